// libditfont: glyph widths and codes from compiled troff tables. See ditfont(3).
//
// Every const method may be called from many threads, while none calls another method.
// No look-up but find_character allocates.
// Fonts, glyphs and strings are borrowed from their Device, and last as long as it does.
#pragma once

#include <ditfont/error.hpp>

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ditfont {

class Font;

/// Where a look-up found its glyph.
enum class Origin : std::uint8_t {
    font,      ///< The font lists it.
    special,   ///< Another mounted font lists it: as a rule, a special one.
    prototype, ///< A prototype, `defaultwidth` or a line of `charset-range` gives its width.
    unicode,   ///< Nothing lists it, but this groff device has all of Unicode.
};

/// What groff's fonts say besides the width. All are 0 in a classic font.
struct Metrics {
    std::int32_t height = 0;
    std::int32_t depth = 0;
    std::int32_t italic_correction = 0;
    std::int32_t left_italic_correction = 0;
    std::int32_t subscript_correction = 0;
};

/// An entry of DESC's `sizes`. For a single size the two are equal.
struct SizeRange {
    std::int32_t low = 0;
    std::int32_t high = 0;
};

/// A small handle. Its numbers are those of the table: Device::width scales them.
class DITFONT_API Glyph {
    struct Key {
        explicit Key() = default;
    };

public:
    /// For the library alone, which so builds a glyph in the place where it is returned.
    Glyph(Key /*key*/, const Font& font, std::uint32_t slot, std::uint32_t name_id,
          std::int32_t width) noexcept
        : font_(&font), slot_(slot), name_id_(name_id), width_(width) {}

    /// The font that lists it, or whose prototype it is.
    [[nodiscard]] const Font& font() const noexcept { return *font_; }
    [[nodiscard]] Origin origin() const noexcept { return origin_; }
    /// From 1, in the order of the source; 0 for a glyph that no font lists.
    [[nodiscard]] std::uint32_t slot() const noexcept { return slot_; }
    [[nodiscard]] std::int32_t width() const noexcept { return width_; }
    /// The name that it was found by; empty if it has none. For a glyph that no font lists, this
    /// and code_bytes() are the character's own bytes, and point into this handle.
    [[nodiscard]] std::string_view name() const noexcept;
    /// 1 if it descends, 2 if it rises, 3 if both.
    [[nodiscard]] std::int32_t kern() const noexcept;
    /// The printer's code if it is a number; else 0. On the APS-5 it may come from F.add.
    [[nodiscard]] std::int32_t code() const noexcept;
    /// The typesetter's font in which that code counts: the glyph's own, under CWI's `fonttab` or
    /// the APS-5's `font N`; else its font's `internalname`, or 0 if that is no number.
    [[nodiscard]] std::int32_t physical_font() const noexcept;
    /// The printer's code if it is a string: a quoted code, or a prototype character.
    [[nodiscard]] std::optional<std::string_view> code_bytes() const noexcept;
    [[nodiscard]] Metrics metrics() const noexcept;
    /// groff's entity name, or empty.
    [[nodiscard]] std::string_view entity() const noexcept;

private:
    friend class Font;
    friend class Device;

    const Font* font_;
    std::uint32_t slot_;
    std::uint32_t name_id_;
    std::int32_t width_;
    std::array<char, 4> character_{};
    std::uint8_t character_size_ = 0;
    Origin origin_ = Origin::font;
};

/// One font, classic or extended. Its look-ups see only the glyphs that it lists.
class DITFONT_API Font {
public:
    struct Impl;
    explicit Font(std::unique_ptr<Impl> impl);
    Font(const Font&) = delete;
    Font& operator=(const Font&) = delete;
    ~Font();

    [[nodiscard]] std::string_view name() const noexcept;
    [[nodiscard]] std::string_view internal_name() const noexcept;
    [[nodiscard]] bool is_special() const noexcept;
    /// `letters` is one of ff, fi, fl, ffi and ffl.
    [[nodiscard]] bool has_ligature(std::string_view letters) const noexcept;
    [[nodiscard]] std::int32_t space_width() const noexcept;
    /// The value of a header line such as `slant` or `fontname`. Classic tables keep only CWI's
    /// `slant`, if that is not 0.
    [[nodiscard]] std::optional<std::string_view> key(std::string_view name) const noexcept;

    /// The last slot in use.
    [[nodiscard]] std::uint32_t glyph_count() const noexcept;
    [[nodiscard]] std::optional<Glyph> at(std::uint32_t slot) const noexcept;
    /// By special name (`em`, `\-`), or by a character's bytes in the device's code set.
    [[nodiscard]] std::optional<Glyph> find(std::string_view name) const noexcept;
    /// By numeric printer code, as troff's \N does.
    [[nodiscard]] std::optional<Glyph> find_code(std::int32_t code) const noexcept;
    /// The amount of the kern pair with these names, unscaled; 0 if there is none.
    [[nodiscard]] std::int32_t kerning(std::string_view left,
                                       std::string_view right) const noexcept;

    /// Reads the font's whole file. True for a classic table, which has no checksum.
    [[nodiscard]] bool checksum_is_valid() const noexcept;

    /// For the library alone: Impl is not installed.
    [[nodiscard]] const Impl& impl() const noexcept { return *impl_; }

private:
    std::unique_ptr<Impl> impl_;
};

/// What a Device does with each table that it opens, at once or later. Join flags with `|`.
enum class OpenFlags : std::uint32_t {
    none = 0,
    check = 1, ///< Test the checksum of an extension block, and throw Error if it is wrong.
    copy = 2,  ///< Read the file into memory, so that it may be rewritten in place.
};

constexpr OpenFlags operator|(OpenFlags a, OpenFlags b) noexcept {
    return static_cast<OpenFlags>(static_cast<std::uint32_t>(a) | static_cast<std::uint32_t>(b));
}

/// A directory of tables. Sizes are in points; on a groff device, in points times size_scale().
class DITFONT_API Device {
public:
    /// Opens `directory`/DESC.out. Throws Error.
    static Device open(const std::string& directory);
    /// Opens the first `devNAME` with a DESC.out, in `directories` and then the usual places.
    /// Throws Error, which lists where it looked.
    static Device open_named(std::string_view name,
                             const std::vector<std::string>& directories = {});
    /// The same two, with flags. One that the library does not know is an Error.
    static Device open(const std::string& directory, OpenFlags flags);
    static Device open_named(std::string_view name, const std::vector<std::string>& directories,
                             OpenFlags flags);

    struct Impl;
    explicit Device(std::unique_ptr<Impl> impl);
    Device(Device&& other) noexcept;
    Device& operator=(Device&& other) noexcept;
    ~Device();

    [[nodiscard]] std::int32_t resolution() const noexcept;
    [[nodiscard]] std::int32_t horizontal_step() const noexcept;
    [[nodiscard]] std::int32_t vertical_step() const noexcept;
    [[nodiscard]] std::int32_t unit_width() const noexcept;
    /// 1 except on a groff device: classic troff ignores `sizescale`.
    [[nodiscard]] std::int32_t size_scale() const noexcept;
    [[nodiscard]] std::int32_t paper_width() const noexcept;
    [[nodiscard]] std::int32_t paper_length() const noexcept;
    /// As DESC spells it; empty if it has none.
    [[nodiscard]] std::string_view codeset() const noexcept;
    /// The value of a line such as `family` or `PDL`. Classic tables keep none.
    [[nodiscard]] std::optional<std::string_view> key(std::string_view name) const noexcept;
    /// The names in DESC's `fonts` line.
    [[nodiscard]] const std::vector<std::string_view>& mounted() const noexcept;
    /// DESC's `sizes`, and the names in its `charset`, each in DESC's order.
    [[nodiscard]] std::vector<SizeRange> sizes() const;
    [[nodiscard]] const std::vector<std::string_view>& special_names() const noexcept;

    /// The troff whose search, sizes and rounding apply, as `ditfont width --for` names it.
    [[nodiscard]] std::string_view troff() const noexcept;
    /// Overrides the choice that opening made. Throws Error for an unknown name.
    void set_troff(std::string_view name);
    /// The listed size nearest to `size`. Of two, the first listed; on a groff device, the smaller.
    [[nodiscard]] std::int32_t nearest_size(std::int32_t size) const noexcept;

    /// A font, or a groff style in the default family. As in troff, a mounted font comes from
    /// DESC.out, and any other from its own table, which is opened on first use. A number
    /// that is no font's name is a position, from 1: two mounted fonts may share a name, and
    /// the name gives the first. Throws Error.
    [[nodiscard]] const Font& font(std::string_view name) const;

    /// Puts a font on a position, from 0, as `x font` does, and gives it. Searches then see it, and
    /// not the font that was there. Throws Error, and then changes nothing.
    const Font& mount(std::int32_t position, std::string_view name);
    /// What mount() or else DESC has put there; null if it is empty. Throws Error.
    [[nodiscard]] const Font* on_position(std::int32_t position) const;

    /// Searches as this device's troff does: the font, other mounted fonts, and then prototypes.
    [[nodiscard]] std::optional<Glyph> find(const Font& font, std::string_view name) const;
    /// The same, for one character in the encoding of the current locale (LC_CTYPE).
    [[nodiscard]] std::optional<Glyph> find_character(const Font& font,
                                                      std::string_view character) const;
    /// The same, for a Unicode character.
    [[nodiscard]] std::optional<Glyph> find_character(const Font& font, char32_t code) const;

    /// A glyph's width at nearest_size(size), in basic units, rounded as this device's troff does.
    [[nodiscard]] std::int64_t width(const Glyph& glyph, std::int32_t size) const noexcept;
    /// The same for a space width or a kern amount.
    [[nodiscard]] std::int64_t scale(std::int32_t amount, std::int32_t size) const noexcept;

    /// Reads all of DESC.out. True for a classic table, which has no checksum.
    [[nodiscard]] bool checksum_is_valid() const noexcept;

    /// For the library alone: Impl is not installed.
    [[nodiscard]] const Impl& impl() const noexcept { return *impl_; }

private:
    [[nodiscard]] std::optional<Glyph> find_listed(const Font& font, std::string_view name) const;
    [[nodiscard]] std::optional<Glyph> find_unlisted(const Font& font, std::string_view name) const;

    std::unique_ptr<Impl> impl_;
};

} // namespace ditfont
