// How each troff uses a device: its search for a glyph, its sizes, its rounding, its ligatures
// and its limits.
//
// The same tables give different widths in different troffs, so these rules belong to neither the
// tables nor the tools. A troff is one row, defined in a file of its name. A tool pairs a row with
// a device in a Typesetter, and asks that.
#pragma once

#include "codeset/groff_names.hpp"
#include "view/device.hpp"

#include <algorithm>
#include <array>
#include <atomic>

namespace ditfont::troff {

/// One piece of troff's input text: a character, a name or an escape.
struct TextItem {
    enum class Kind {
        character, ///< `text` is one character.
        name,      ///< `text` is a special name, from \( or \C.
        bracketed, ///< `text` is what stands in \[ ]: a name, or a number for a character.
        escape,    ///< `text` is a backslash and one byte, such as `\-` or `\|`.
        code,      ///< \N: `number` is a printer code.
        font,      ///< \f: `text` is a font's name, a position, or `P` or nothing for the last.
    };
    Kind kind;
    std::string_view text;
    std::int32_t number = 0;
    /// All of a \C or \N after its backslash, which a troff that lacks the escape prints.
    std::string_view spelling = {};

    [[nodiscard]] bool is_name() const { return kind == Kind::name || kind == Kind::bracketed; }
};

class Typesetter;
struct Run;
class Measurement;

using Fonts = std::vector<const view::Font*>;
/// Fonts by position.
using Mounts = std::map<std::int32_t, const view::Font*>;

constexpr std::size_t unlimited = SIZE_MAX;

/// The most that a troff can use, whatever the tables can hold.
struct Limits {
    model::FontShape shape = model::att_shape; ///< Of the tables that it reads.
    std::size_t mounted_fonts = unlimited;
    std::size_t name_length = unlimited; ///< In bytes, of a font's name or a glyph's.
    std::size_t special_names = unlimited;
    /// For a troff that reads sources: it keeps only the low bits of a wider glyph's width.
    std::int32_t glyph_width = INT32_MAX;
    /// The most slots that a font may have if it is not mounted, and so is loaded on position 0.
    /// That depends on how many special names DESC lists. A font's slots are its table's first
    /// byte.
    std::size_t (*position_0_slots)(std::size_t special_names) = [](std::size_t) {
        return unlimited;
    };
};

using Search = std::optional<view::Hit> (*)(const Typesetter&, const view::Font&,
                                            std::string_view name);
using CodeSearch = std::optional<view::Hit> (*)(const Typesetter&, const view::Font&,
                                                std::int32_t code);

/// What a postprocessor must know about a troff's output.
struct OutputRules {
    /// Finds the glyph that this troff's drivers print for a name. The font is the one that
    /// Typesetter::on_position gives for the current position.
    Search find_name;
    /// The same for the number of an `N` command.
    CodeSearch find_code;
    /// `x font` may give a font's `name` line, and not the name of its file.
    bool gives_name_lines = false;
    /// A blank after `c` or after two digits is a glyph.
    bool has_blank_glyphs = false;
    /// It draws as Berkeley's does: `i` chooses a stipple family, a polygon begins with its
    /// pattern, `Dg` is a curve, `Ds` a line style, and `Dt` does not move.
    bool has_stipples = false;
    /// How bytes group into characters on a device with no code set.
    codeset::Scheme default_scheme = codeset::Scheme::none;
};

/// The files from which a troff learns about a device.
/// DWB's troff reads sources as Plan 9's does, which descends from it.
enum class Input { tables, plan9_sources, groff_sources };

struct Troff {
    std::string_view name;
    std::string_view title; ///< What a message calls it.
    Input input;
    /// Of its own compiler, where the default's tables would not do.
    std::string_view dialect = {};
    Limits limits;
    /// Those of another release of it, which reads tables of another shape.
    std::optional<Limits> other_limits = {};
    OutputRules output;
    /// Its driver may be dpost, which needs more of an install than troff does.
    bool may_use_dpost = false;
    /// It and its drivers take a mounted font from DESC.out alone, even for `.fp`.
    bool needs_only_desc_table = false;
    /// It takes a prototype's width for a character that is not listed. What it reads is made by
    /// IBM's makedev, so the limits of our classic bytes do not matter to it.
    bool knows_prototypes = false;
    /// It looks for each file of a device in every folder of a path.
    bool searches_font_path = false;
    /// A font's name may be a family and a style.
    bool has_styles = false;
    /// A glyph line may leave fields out, to repeat those above, and no number is checked.
    bool takes_short_lines = false;
    /// `char97` is another way to write `a`.
    bool has_numbered_names = false;
    /// Each byte of its input is a character, and a font may name one by its number: `\0351`.
    bool has_numbered_bytes = false;
    /// Of several glyphs with one code, \N takes the last, and not the first.
    bool prefers_last_code = false;
    /// It divides sizes by `sizescale`, and rounds the default space. The others ignore that line,
    /// and truncate.
    bool has_fractional_sizes;
    /// Of two glyphs with one name of several bytes it takes the first, and not the last.
    bool prefers_first_name;
    /// Its search for a glyph begins at the current position, and not at a special font.
    bool searches_from_position = false;

    /// The fonts that it turns to, in order, for a glyph that the current font lacks.
    Fonts (*fallbacks)(const Typesetter&);
    /// Finds a glyph that the font lists, or that another does to which this troff turns.
    Search find_listed;
    /// Makes a glyph for a name that find_listed did not find.
    Search find_unlisted;
    /// Finds a character above ASCII on a device with no code set, where it may have many names.
    std::optional<view::Hit> (*find_unicode)(const Typesetter&, const view::Font&, char32_t code);
    /// Finds a glyph by its printer code, as \N does.
    CodeSearch find_code;

    /// Finds the glyph of a piece of text that is no font change. Throws Error for an escape that
    /// names none.
    std::optional<view::Hit> (*find_item)(const Typesetter&, const view::Font&, const TextItem&,
                                          bool is_utf8);

    /// The size that it sets text in when asked for `size`.
    std::int32_t (*nearest_size)(const view::Device&, std::int32_t size);
    /// A space's width or a kern's amount at a size, in basic units.
    std::int64_t (*scale)(const view::Device&, std::int32_t amount, std::int32_t size);
    /// A glyph's width at a size, in basic units.
    std::int64_t (*width)(const Typesetter&, const view::Hit&, std::int32_t size);
    /// Measures a text as a whole, since ligatures and kerns depend on a glyph's neighbours.
    Measurement (*measure)(const Typesetter&, const Run&);

    [[nodiscard]] bool reads_sources() const { return input != Input::tables; }
    /// What AIX's troff reads is not known, so that one does not count.
    [[nodiscard]] bool reads_only_classic_bytes() const {
        return !reads_sources() && !knows_prototypes;
    }
    /// What a size is divided by to give points.
    [[nodiscard]] std::int32_t size_scale(const model::Device& desc) const {
        return has_fractional_sizes ? std::max(desc.sizescale, 1) : 1;
    }
    /// Null if it cannot read tables of that shape.
    [[nodiscard]] const Limits* limits_for(const model::FontShape& shape) const {
        if (limits.shape == shape)
            return &limits;
        return other_limits && other_limits->shape == shape ? &*other_limits : nullptr;
    }
};

extern const Troff solaris, plan9, groff, aix, v8, v10, berkeley, cwi, dwb;

/// Extension blocks store a troff's place in this list, so a new row goes at the end.
inline constexpr std::array troffs{&solaris, &plan9,    &groff, &aix, &v8,
                                   &v10,     &berkeley, &cwi,   &dwb};

/// The names that `--for` and `#: troff` take: each row's, and `troff` for Solaris's.
std::vector<std::string_view> troff_names();
/// Null for any other name.
const Troff* troff_named(std::string_view name);
/// Its place in `troffs`, from 1.
std::uint8_t number_of(const Troff& troff);
/// Null for 0, and for a number from a later release.
const Troff* troff_numbered(std::uint8_t number);

/// One troff at work on one device, which must outlive it. Many threads may share one, for its
/// const methods.
class Typesetter {
public:
    /// See groff_name_of for what is lost without a `decomposer`.
    Typesetter(const view::Device& device, const Troff& troff,
               codeset::Decomposer decomposer = nullptr)
        : device_(&device), troff_(&troff), decomposer_(decomposer) {}

    [[nodiscard]] const view::Device& device() const { return *device_; }
    [[nodiscard]] const Troff& troff() const { return *troff_; }
    [[nodiscard]] std::int32_t size_scale() const { return troff_->size_scale(device_->desc()); }
    [[nodiscard]] codeset::Decomposer decomposer() const { return decomposer_; }

    /// Gives groff's minor number, such as 24. It is asked only where the releases differ.
    void follow_release(std::function<int()> release) { release_ = std::move(release); }
    /// 0 if it is not known.
    [[nodiscard]] int release() const { return release_ ? release_() : 0; }

    void set_troff(const Troff& troff) {
        troff_ = &troff;
        knows_fallbacks_ = false;
    }
    /// Puts a font of the device on a position, as `.fp` and `x font` do. Null empties it.
    void mount(std::int32_t position, const view::Font* font);
    /// What mount() has put in place.
    [[nodiscard]] const Mounts& remounted() const { return remounted_; }

    // Each of these four may open the fonts that DESC mounts, and throw Error.

    /// The font that DESC mounts on a position, if `x font` means it by that name; else null. troff
    /// begins a document by announcing those fonts, and two of them may have one name.
    [[nodiscard]] const view::Font* announced(std::int32_t position, std::string_view name) const;
    /// Null if the position is empty.
    [[nodiscard]] const view::Font* on_position(std::int32_t position) const;
    /// The fonts on positions 1 and up, in order.
    [[nodiscard]] Fonts mounted() const;
    /// The troff's fallbacks. Only the first call after a change allocates.
    [[nodiscard]] const Fonts& fallbacks() const;

    /// The glyph that this troff takes among those that one font lists.
    [[nodiscard]] std::optional<view::Hit> find_in(const view::Font& font,
                                                   std::string_view name) const {
        if (troff_->has_numbered_bytes && name.size() == 1)
            return font.find_byte(byte_of(name[0]));
        return troff_->prefers_first_name && name.size() > 1 ? font.find_first(name)
                                                             : font.find(name);
    }

    /// By special name, or by a character's bytes in the device's code set.
    [[nodiscard]] std::optional<view::Hit> find(const view::Font& font,
                                                std::string_view name) const {
        auto hit = troff_->find_listed(*this, font, name);
        if (!hit)
            hit = troff_->find_unlisted(*this, font, name);
        return hit;
    }
    [[nodiscard]] std::optional<view::Hit> find_character(const view::Font& font,
                                                          char32_t code) const;
    /// `character` is in the locale's encoding.
    [[nodiscard]] std::optional<view::Hit> find_character(const view::Font& font,
                                                          std::string_view character) const;
    [[nodiscard]] std::optional<view::Hit> find_code(const view::Font& font,
                                                     std::int32_t code) const {
        return troff_->find_code(*this, font, code);
    }

    [[nodiscard]] std::int32_t nearest_size(std::int32_t size) const {
        return troff_->nearest_size(*device_, size);
    }
    [[nodiscard]] std::int64_t scale(std::int32_t amount, std::int32_t size) const {
        return troff_->scale(*device_, amount, size);
    }
    [[nodiscard]] std::int64_t width(const view::Hit& hit, std::int32_t size) const {
        return troff_->width(*this, hit, size);
    }

private:
    const view::Device* device_;
    const Troff* troff_;
    codeset::Decomposer decomposer_;
    std::function<int()> release_;
    Mounts remounted_;
    mutable std::recursive_mutex mutex_;
    mutable std::atomic<bool> knows_fallbacks_ = false;
    mutable Fonts fallbacks_;
    /// For a search from the current position, a font that is mounted twice must be two.
    mutable std::map<std::pair<std::int32_t, const view::Font*>, view::Font> twins_;
};

} // namespace ditfont::troff
