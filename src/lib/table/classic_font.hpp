// The offsets of a classic font, for reading and for writing. No other file knows them.
//
// The table is a header, three columns of one byte a slot (widths, kerns and codes), and an index
// that gives each character's slot. CWI's fonts may add a column of shorts, the fonttab. The
// dialect's FontShape says how the header is laid out.
#pragma once

#include "table/classic_layout.hpp"

namespace ditfont::table {

/// A name field's text: up to its NUL, or all of it.
inline std::string_view field_text(std::string_view field) {
    return field.substr(0, field.find('\0'));
}

/// Borrows the bytes. The header's accessors need has_header(); the others need the whole table.
class ClassicFont {
public:
    class Writer;

    /// Only the fonttab has a byte order.
    ClassicFont(std::string_view bytes, const model::FontShape& shape,
                model::ByteOrder order = model::native_order)
        : bytes_(bytes), shape_(&shape), slots_(bytes.empty() ? 1 : byte_of(bytes[slots_at])),
          order_(order) {}

    static constexpr std::size_t size_of(const model::FontShape& shape, std::size_t slots,
                                         std::size_t nchtab, bool fonttab = false) {
        return shape.header_size + (fonttab ? 5 : 3) * slots + NameIndex::ascii_entries + nchtab;
    }
    /// The size that this header calls for, under a DESC with that `nchtab`.
    [[nodiscard]] std::size_t size_for(std::size_t nchtab) const {
        return size_of(*shape_, slots_, nchtab, has_fonttab());
    }

    [[nodiscard]] std::string_view bytes() const { return bytes_; }
    [[nodiscard]] const model::FontShape& shape() const { return *shape_; }
    [[nodiscard]] model::ByteOrder order() const { return order_; }
    [[nodiscard]] bool has_header() const { return bytes_.size() >= shape_->header_size; }
    /// False for flags that no compiler writes. A font with no slots, which is what a source with
    /// no `charset` line gave, must have a name, or else any run of zeros would pass.
    [[nodiscard]] bool has_sound_flags() const;
    /// True if the flags are sound and the name is text.
    [[nodiscard]] bool looks_like_font() const;
    /// True if it also has a name, and a space that is only a width. Few other shapes pass this.
    [[nodiscard]] bool is_convincing() const;

    [[nodiscard]] std::size_t slots() const { return slots_; }
    [[nodiscard]] bool is_special() const { return at(special_at) != 0; }
    [[nodiscard]] std::uint8_t ligatures() const { return at(ligatures_at); }
    [[nodiscard]] std::uint8_t spare1() const { return at(spare1_at); }
    [[nodiscard]] std::string_view name() const { return field_text(field(shape_->name)); }
    [[nodiscard]] std::string_view internal_name() const {
        return field_text(field(shape_->internal_name));
    }
    [[nodiscard]] model::CarriedFields carried() const;
    [[nodiscard]] bool has_fonttab() const { return optional_byte(shape_->fonttab) != 0; }
    /// In degrees.
    [[nodiscard]] int slant() const {
        return static_cast<std::int8_t>(optional_byte(shape_->slant));
    }

    /// Slot 0 holds the width of the space.
    [[nodiscard]] std::uint8_t width(std::size_t slot) const { return at(column(0) + slot); }
    [[nodiscard]] std::uint8_t kern(std::size_t slot) const { return at(column(1) + slot); }
    [[nodiscard]] std::uint8_t code(std::size_t slot) const { return at(column(2) + slot); }
    /// 0 if there is no fonttab.
    [[nodiscard]] std::uint16_t physical_font(std::size_t slot) const;
    [[nodiscard]] bool is_empty(std::size_t slot) const {
        return (width(slot) | kern(slot) | code(slot) | physical_font(slot)) == 0;
    }
    [[nodiscard]] std::string_view codes() const { return bytes_.substr(column(2), slots_); }
    /// A slot for each of NameIndex's classic entries.
    [[nodiscard]] std::string_view index() const {
        return bytes_.substr(column(3), fonttab_at() - column(3));
    }
    [[nodiscard]] unsigned highest_indexed_slot() const;
    /// False if an entry leads beyond the last slot.
    [[nodiscard]] bool has_sound_index() const {
        return highest_indexed_slot() < std::max<std::size_t>(slots_, 1);
    }
    /// False if it has a slot for the space, and no width there.
    [[nodiscard]] bool has_space() const { return slots_ == 0 || width(0) != 0; }

    /// The `nchtab` that these bytes were built for, if they look like a font of this shape.
    [[nodiscard]] std::optional<std::size_t> implied_nchtab() const;
    /// True if the two are the same bytes outside the carried fields.
    [[nodiscard]] bool same_but_for_carried(const ClassicFont& other) const;

    /// The same font with that many slots: the last are dropped, or empty ones added.
    [[nodiscard]] std::string with_slots(std::size_t slots) const;

private:
    static constexpr std::size_t slots_at = 0, special_at = 1, ligatures_at = 2, spare1_at = 3;

    [[nodiscard]] std::uint8_t at(std::size_t offset) const { return byte_of(bytes_[offset]); }
    [[nodiscard]] std::uint8_t optional_byte(model::Field where) const {
        return where.size != 0 && has_header() ? at(where.offset) : 0;
    }
    [[nodiscard]] std::size_t fonttab_at() const {
        return bytes_.size() - (has_fonttab() ? 2 * slots_ : 0);
    }
    [[nodiscard]] std::string_view field(model::Field where) const {
        return bytes_.substr(where.offset, where.size);
    }
    [[nodiscard]] std::size_t column(std::size_t number) const {
        return shape_->header_size + number * slots_;
    }

    std::string_view bytes_;
    const model::FontShape* shape_;
    std::size_t slots_;
    model::ByteOrder order_;
};

/// The shape in which these bytes are a convincing font under that `nchtab`, or null.
const model::FontShape* shape_of_font(std::string_view bytes, std::size_t nchtab);

/// Fills in a table that lives in a string.
class ClassicFont::Writer {
public:
    /// Works on the table that `bytes` holds.
    Writer(std::string& bytes, const model::FontShape& shape)
        : bytes_(bytes.data()), font_(bytes, shape), widths_(font_.column(0)) {}
    /// Makes `bytes` a table of zeros first.
    static Writer blank(std::string& bytes, const model::FontShape& shape, std::size_t slots,
                        std::size_t nchtab, bool fonttab);

    void set_flags(bool special, std::uint8_t ligatures, int slant);
    void set_physical_font(std::size_t slot, int font, model::ByteOrder order);
    void set_carried(const model::CarriedFields& fields);
    void set_slot(std::size_t slot, int width, int kern, int code) {
        put(column(0) + slot, width);
        put(column(1) + slot, kern);
        put(column(2) + slot, code);
    }
    void set_entry(std::size_t entry, std::size_t slot) {
        put(column(3) + entry, static_cast<int>(slot));
    }

private:
    [[nodiscard]] std::size_t column(std::size_t number) const {
        return widths_ + number * font_.slots();
    }
    void put(std::size_t offset, int value) { bytes_[offset] = static_cast<char>(value); }

    char* bytes_;
    ClassicFont font_;
    std::size_t widths_; ///< The offset of the first column.
};

} // namespace ditfont::table
