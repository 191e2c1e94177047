// Model to bytes. Nothing else makes a table.
#pragma once

#include "codeset/scheme.hpp"
#include "model/diagnostics.hpp"
#include "model/font.hpp"
#include "table/charset.hpp"

namespace ditfont::table {

/// What every table of a device is laid out against. The device must outlive it.
struct DeviceLayout {
    /// Reports what the classic layout cannot hold.
    DeviceLayout(const model::Device& device, Target flags, Scheme scheme,
                 Diagnostics& diagnostics);

    [[nodiscard]] Target target_of(const model::Font& font) const {
        return font.directives.resolve(flags, device.directives.target);
    }

    const model::Device& device;
    Charset charset;
    Target flags;  ///< From the command line.
    Target target; ///< Those, over DESC's directives.
    Scheme scheme;
    bool groff;
    bool extended;       ///< DESC.out gets a block, whatever its fonts hold.
    bool classic = true; ///< DESC's own numbers fit, so tables have classic bytes.
};

/// A font, laid out once. Only its classic header depends on what was compiled before it.
struct FontImage {
    std::string path;
    std::string name;
    std::string internal_name;
    std::optional<std::uint8_t> spare1;
    std::optional<NameFields> name_fields;
    std::vector<Patch> patches;
    std::size_t glyph_lines = 0;
    std::int64_t space_width = 0;

    std::string classic; ///< With blank name fields; empty if the font has no classic bytes.
    std::string add;     ///< F.add, or empty.
    std::string body;    ///< Of its block, or empty.
};

FontImage lay_out_font(const model::Font& font, const DeviceLayout& layout,
                       Diagnostics& diagnostics);

/// The one font header that the original compilers reuse through a whole run.
class SharedHeader {
public:
    explicit SharedHeader(bool always_fresh = false) : always_fresh_(always_fresh) {}

    /// The font's classic bytes, under this header as the font leaves it. `before`, or else the
    /// font's `#: name-fields`, replaces what earlier fonts left.
    std::string stamp(const FontImage& font, Diagnostics& diagnostics,
                      std::optional<NameFields> before = {});

    /// This header as it stands, to stamp the next font again later.
    [[nodiscard]] SharedHeader snapshot() const {
        SharedHeader copy(always_fresh_);
        copy.fields_ = fields_;
        copy.spare1_ = spare1_;
        return copy;
    }

private:
    bool always_fresh_;
    NameFields fields_;
    std::uint8_t spare1_ = 0;
    std::set<std::string> warned_;
};

struct MountedFont {
    std::string classic;
    std::string_view body;
};

/// DESC.out. It has a block if the device is extended or any font brings a body, and classic bytes
/// if every font does.
std::string emit_device(const DeviceLayout& layout, const std::vector<MountedFont>& fonts,
                        Diagnostics& diagnostics);

// The parts, for the decompiler's trials as well as for the above.

/// The classic bytes before the first font, with no patch applied and no `filesize`.
std::string emit_device_head(const DeviceLayout& layout);
std::string emit_device_body(const DeviceLayout& layout, const std::vector<MountedFont>& fonts);
std::string emit_font_body(const model::Font& font, const DeviceLayout& layout,
                           Diagnostics& diagnostics);

} // namespace ditfont::table
