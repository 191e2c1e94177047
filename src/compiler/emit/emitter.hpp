// Model to bytes. Nothing else makes a table.
//
// The original compilers reuse one font header through a whole run, so a font's table can hold
// bytes of the font before it. A font is therefore laid out once, as a FontImage with blank names,
// and a CarriedHeader fills those in for each place that the font has in a run.
#pragma once

#include "codeset/scheme.hpp"
#include "fault/diagnostics.hpp"
#include "model/font.hpp"
#include "table/charset.hpp"

namespace ditfont::emit {

/// What every table of a device is laid out against. The device must outlive it.
struct DeviceContext {
    /// Reports what the classic layout cannot hold.
    DeviceContext(const model::Device& device, model::Target flags, codeset::Scheme scheme,
                  fault::Diagnostics& diagnostics);

    [[nodiscard]] model::Target target_of(const model::Font& font) const {
        return font.directives.resolve(flags, device.directives.target);
    }

    /// True if the font's table is to hold `char97` as `a`. Where it has no such name, its syntax
    /// decides, since the answer is stored.
    [[nodiscard]] bool resolves_numbered_names(const model::Font& font) const;

    const model::Device& device;
    model::Target flags;  ///< From the command line.
    model::Target target; ///< Those, over DESC's directives.
    table::Charset charset;
    codeset::Scheme scheme;
    bool groff;               ///< Its sources are in groff's syntax.
    bool extended;            ///< DESC.out gets a block, whatever its fonts hold.
    bool fits_classic = true; ///< DESC's own numbers fit, so tables have classic bytes.
};

/// Reports what only a block holds, though --wide was not given.
void report_loss(const model::Device& device, fault::Fault loss, fault::Diagnostics& diagnostics);

/// Reports that a table gets no classic bytes: a note if --wide asked for that, else a loss.
void report_no_classic(const model::Device& device, const model::Place& place,
                       std::string_view cause, bool wide, fault::Diagnostics& diagnostics);

/// The facts about a font's table that a troff's limits depend on.
struct FontFacts {
    std::string file;
    std::string path = {};
    std::string name = {}; ///< From its `name` line.
    std::size_t slots = 0; ///< 0 if it has no classic bytes.
    std::size_t glyphs = 0;
    bool is_block_alone = false;
    bool has_slots_directive = false;
    std::string unlisted_ascii = {};            ///< See ascii_left_to_prototype.
    const model::Dialect* dialect = nullptr;    ///< Null unless this run has compiled it.
    std::optional<model::ByteOrder> order = {}; ///< Of its fonttab or F.add, if it has one.
};

/// The printing ASCII characters that only a prototype covers, so that classic bytes lack them.
std::string ascii_left_to_prototype(const model::Font& font);

/// A font, laid out once. Only its classic header depends on what was compiled before it.
struct FontImage {
    const model::Dialect* dialect = &model::default_dialect;
    std::optional<model::ByteOrder> order; ///< Of its fonttab or F.add, if it has one.
    std::string path;
    std::string name;
    std::string internal_name;
    bool name_follows_internal = false;
    bool is_for_groff = false; ///< groff reads the source, so what the header inherits is harmless.
    bool has_slots_directive = false;
    std::optional<std::uint8_t> spare1;
    std::optional<model::CarriedFields> name_fields;
    std::vector<model::Patch> patches;
    std::size_t glyph_lines = 0;
    std::int64_t space_width = 0;
    std::string unlisted_ascii;

    std::string classic; ///< With blank name fields; empty if the font has no classic bytes.
    std::string add;     ///< F.add, or empty.
    std::string body;    ///< Of its block, or empty.

    /// Of its classic bytes, which it must have.
    [[nodiscard]] std::size_t slots() const {
        return table::ClassicFont(classic, dialect->shape).slots();
    }
    [[nodiscard]] FontFacts facts(std::string file) const {
        return {.file = std::move(file),
                .path = path,
                .name = name,
                .slots = classic.empty() ? 0 : slots(),
                .glyphs = glyph_lines,
                .is_block_alone = classic.empty() && !body.empty(),
                .has_slots_directive = has_slots_directive,
                .unlisted_ascii = unlisted_ascii,
                .dialect = dialect,
                .order = order};
    }
};

FontImage lay_out_font(const model::Font& font, const DeviceContext& context,
                       fault::Diagnostics& diagnostics);

/// The one font header that the original compilers reuse through a whole run.
class CarriedHeader {
public:
    /// With `always_fresh`, no font inherits anything.
    explicit CarriedHeader(bool always_fresh = false) : always_fresh_(always_fresh) {}

    /// Writes the font's own lines over the header, and gives its classic bytes with the result.
    /// `before`, or else the font's `#: name-fields`, replaces what earlier fonts left.
    std::string apply(const FontImage& font, fault::Diagnostics& diagnostics,
                      std::optional<model::CarriedFields> before = {});

private:
    bool always_fresh_;
    model::CarriedFields fields_;
    std::set<std::string> warned_; ///< A mounted font may pass twice, and is warned of once.
};

struct MountedFont {
    std::string classic;
    std::string_view body;
};

/// DESC.out. It has a block if the device is extended or any font brings a body, and classic bytes
/// if every font does.
std::string emit_device(const DeviceContext& context, const std::vector<MountedFont>& fonts,
                        fault::Diagnostics& diagnostics);

// The parts, for the decompiler's trials as well as for the above.

/// The classic bytes before the first font, with no patch applied and no `filesize`.
std::string emit_device_head(const DeviceContext& context);
std::string emit_device_body(const DeviceContext& context, const std::vector<MountedFont>& fonts);
std::string emit_font_body(const model::Font& font, const DeviceContext& context,
                           fault::Diagnostics& diagnostics);

} // namespace ditfont::emit
