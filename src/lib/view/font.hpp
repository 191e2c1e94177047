// An open font, and a glyph that a look-up has found in it.
#pragma once

#include "io/file.hpp"
#include "table/font_view.hpp"

#include <ditfont/ditfont.hpp>

#include <map>
#include <mutex>

namespace ditfont::view {

struct Font;

/// A glyph that was found. It is small, and making one allocates nothing.
struct Hit {
    const Font* font = nullptr; ///< The font that lists it, or that gives its width.
    std::uint32_t slot = 0;     ///< From 1; 0 for a glyph that no font lists.
    std::uint32_t name_id =
        0;                  ///< Which of the slot's names matched, or 0; with no slot, its range.
    std::int32_t width = 0; ///< As the table has it, not scaled to a size.
    /// The bytes of a glyph that no font lists, since no table holds its name.
    std::array<char, 4> character{};
    std::uint8_t character_size = 0;
    Origin origin = Origin::font;

    static Hit unlisted(const Font& font, Origin origin, std::string_view character,
                        std::int32_t width) noexcept;

    /// True if a line of `charset-range` gives it. Its origin is then Origin::prototype.
    [[nodiscard]] bool is_from_range() const noexcept { return slot == 0 && name_id != 0; }

    /// Empty for an unnamed glyph. The name of an unlisted one points into this Hit.
    [[nodiscard]] std::string_view name() const noexcept;
    /// Its metrics, code and name. For an unlisted glyph the strings point into this Hit.
    [[nodiscard]] model::Glyph glyph() const noexcept;
    /// The same without the name, which takes a search in a classic table.
    [[nodiscard]] model::Glyph fields() const noexcept;
};

/// A table indexes only the last glyph of a name. This holds the first, by the last one's name_id.
struct RepeatedNames {
    std::once_flag known;
    std::map<std::uint32_t, table::FontView::Hit> first;
};

/// The last glyph that is named for each byte, by the byte itself or by its number.
struct NamedBytes {
    std::once_flag known;
    std::vector<table::FontView::Hit> glyphs;
};

/// Its look-ups see only the glyphs that it lists. Searching other fonts is a troff's business.
struct Font {
    table::FontView table;
    table::Frame frame; ///< Of the file that holds it.
    io::Bytes bytes;    ///< Keeps its own file open. Empty if it lies in the device's table.
    /// What the device calls it. A classic device's table keeps no file names, so for a font in
    /// one this is the font's `name` line.
    std::string file_name;
    std::string path;
    /// Its place in DESC's `fonts` line, from 0, if it lies in the device's table.
    std::optional<std::size_t> mount_index;
    std::shared_ptr<RepeatedNames> repeated = std::make_shared<RepeatedNames>();
    std::shared_ptr<NamedBytes> named_bytes = std::make_shared<NamedBytes>();
    io::Bytes add = {}; ///< Its F.add, if it has codes there.
    std::optional<FileError> add_fault = {};

    /// Throws Error if its F.add could not be read. troff needs none, so its widths still hold.
    void require_codes() const {
        if (add_fault)
            throw FileError(*add_fault);
    }

    [[nodiscard]] std::optional<Hit> find(std::string_view name) const noexcept {
        const auto [slot, name_id] = table.find(name);
        if (slot == 0)
            return std::nullopt;
        return Hit{this, slot, name_id, table.width(slot)};
    }
    /// Of glyphs that share a name, find() gives the last and this the first. Its first call reads
    /// every name.
    [[nodiscard]] std::optional<Hit> find_first(std::string_view name) const;
    /// The glyph for a byte, under any name that model::byte_numbered takes for it too. Its first
    /// call reads every name.
    [[nodiscard]] std::optional<Hit> find_byte(unsigned char byte) const;
    [[nodiscard]] std::optional<Hit> at(std::uint32_t slot) const noexcept;
    [[nodiscard]] std::optional<Hit> find_code(std::int32_t code) const noexcept {
        return at(table.find_code(code));
    }
    /// A character that the font does not list, but a prototype or `defaultwidth` covers.
    [[nodiscard]] std::optional<Hit> find_prototype(std::string_view character) const noexcept;
    /// A character that a range covers. As in groff, only a name such as `u4E00` reaches one.
    [[nodiscard]] std::optional<Hit> find_in_range(std::string_view name) const noexcept;
    /// True if its `ligatures` line has these letters, such as `ffi`.
    [[nodiscard]] bool has_ligature(std::string_view letters) const noexcept;
};

} // namespace ditfont::view
