// A font's table, borrowed and checked.
//
// The contract: once the constructor returns, no accessor reads outside the bytes given to it,
// whatever they hold. A classic table is checked whole. A block's sections are checked to lie
// inside it; references in its records are checked as they are followed, and a bad one reads as
// empty. Nothing is repaired.
#pragma once

#include "codeset/scheme.hpp"
#include "model/font.hpp"
#include "table/charset.hpp"
#include "table/classic_layout.hpp"

namespace ditfont::table {

// F.add, where the APS-5's driver finds the code of a glyph whose own byte holds flags.

/// Borrows the bytes: a font number for each slot, and then a code for each.
class AddFile {
public:
    explicit AddFile(std::string_view bytes = {}, model::ByteOrder order = model::native_order)
        : bytes_(bytes), order_(order) {}

    [[nodiscard]] std::size_t slots() const { return bytes_.size() / add_file_size(1); }
    [[nodiscard]] std::uint8_t code(std::size_t slot) const {
        return byte_of(bytes_[4 * slots() + slot]);
    }
    [[nodiscard]] std::int32_t physical_font(std::size_t slot) const {
        return order_ == model::ByteOrder::big
                   ? record_at<Ordered<model::ByteOrder::big, std::int32_t>>(bytes_, 4 * slot)
                         .value()
                   : record_at<Ordered<model::ByteOrder::little, std::int32_t>>(bytes_, 4 * slot)
                         .value();
    }

private:
    std::string_view bytes_;
    model::ByteOrder order_;
};

class FontView {
public:
    struct Hit {
        std::uint32_t slot = 0; ///< 0 for none.
        std::uint32_t name_id = 0;
    };

    /// Either part may be empty. Without a `charset`, there must be a block. Throws Error.
    FontView(std::string_view classic, std::string_view body, const Charset* charset,
             const std::string& path);

    /// True if it has no block, and the APS-5's driver would take some of its codes for flags.
    [[nodiscard]] bool has_flagged_codes() const;
    /// Makes such codes come from F.add, which must outlive the view. Throws Error if that is not
    /// for a font of this size.
    void take_codes_from(std::string_view add, const std::string& path);

    [[nodiscard]] std::string_view classic() const { return classic_.bytes(); }
    [[nodiscard]] std::string_view body() const { return body_; }
    /// Null if that part is absent.
    [[nodiscard]] const ClassicFont* classic_font() const {
        return classic_.bytes().empty() ? nullptr : &classic_;
    }
    [[nodiscard]] const block::FontRecord* record() const { return record_; }
    [[nodiscard]] const Charset* charset() const { return charset_; }
    [[nodiscard]] bool has_flag(block::Flag flag) const {
        return record_ != nullptr && (record_->flags & flag) != 0;
    }

    [[nodiscard]] std::string_view name() const;
    [[nodiscard]] std::string_view internal_name() const;
    [[nodiscard]] bool is_special() const;
    [[nodiscard]] std::uint8_t ligatures() const;
    [[nodiscard]] std::int32_t space_width() const;
    /// Of a header line. Classic bytes keep only CWI's `slant`.
    [[nodiscard]] std::optional<std::string_view> key(std::string_view name) const;
    [[nodiscard]] std::uint32_t glyph_count() const { return glyph_count_; }

    [[nodiscard]] Hit find(std::string_view name) const noexcept {
        if (record_ != nullptr)
            return find_in_block(name);
        const auto entry = charset_->index.classic_entry(name);
        return entry == NameIndex::absent ? Hit{} : Hit{byte_of(index_[entry]), entry + 1};
    }
    [[nodiscard]] std::uint32_t find_code(std::int32_t code) const noexcept;
    [[nodiscard]] std::int32_t kerning(std::string_view left,
                                       std::string_view right) const noexcept;
    /// The width that a prototype gives, if `name` is one character.
    [[nodiscard]] std::optional<std::int32_t> prototype(std::string_view name) const noexcept;

    /// The number, from 1, of the range that serves a code point; 0 if none does.
    [[nodiscard]] std::uint32_t find_range(char32_t code) const noexcept;
    /// `number` is from 1 to the count of its ranges.
    [[nodiscard]] model::Range range(std::uint32_t number) const noexcept;
    /// Its sections are empty if the font has none.
    [[nodiscard]] block::Appendix appendix() const noexcept;

    /// Its `defaultwidth`.
    [[nodiscard]] std::optional<std::int32_t> default_width() const noexcept;
    /// Calls visit(Hit) for each glyph and alias of its block.
    template <class Visit>
    void for_each_name(Visit visit) const {
        for (std::uint32_t slot = 1; slot <= glyphs_.size(); ++slot)
            visit(Hit{slot, slot});
        for (std::uint32_t i = 0; i < aliases_.size(); ++i)
            if (const std::uint32_t slot = aliases_[i].slot; slot >= 1 && slot <= glyph_count_)
                visit(Hit{slot, glyph_count_ + i + 1});
    }

    /// For these, `slot` is from 1 to glyph_count().
    [[nodiscard]] std::int32_t width(std::uint32_t slot) const noexcept {
        return record_ != nullptr ? glyphs_[slot - 1].metrics[0].value() : classic_.width(slot);
    }
    /// All but the name.
    [[nodiscard]] model::Glyph glyph(std::uint32_t slot) const noexcept;
    /// The typesetter's font in which the glyph's code counts: its own, or else this font's
    /// `internalname`, or else 0. `slot` may be 0.
    [[nodiscard]] std::int32_t physical_font(std::uint32_t slot) const noexcept;
    /// With a name_id of 0, the slot's first name.
    [[nodiscard]] std::string_view name_of(Hit hit) const noexcept;

private:
    void open_classic(const std::string& path);
    void open_block(const std::string& path);
    [[nodiscard]] bool is_in_add(std::uint32_t slot) const noexcept;
    [[nodiscard]] Hit find_in_block(std::string_view name) const noexcept;
    [[nodiscard]] std::string_view string(const block::Span& span) const {
        return block::string(body_, span);
    }
    [[nodiscard]] std::string_view canonical(std::string_view name) const {
        return has_flag(block::groff) ? model::groff_name(name) : name;
    }

    ClassicFont classic_;
    std::string_view body_;
    const Charset* charset_;
    const block::FontRecord* record_ = nullptr;
    std::string_view index_;
    std::span<const block::GlyphRecord> glyphs_;
    std::span<const block::AliasRecord> aliases_;
    std::span<const block::U32> name_index_;
    std::uint32_t glyph_count_ = 0;
    AddFile add_;
};

/// As split_table, for an F.out: its charset tells where classic bytes end and padding begins.
Frame split_font(std::string_view file, const Charset* charset, const std::string& path);

/// The view of a whole F.out.
FontView open_font(const Frame& frame, const Charset* charset, const std::string& path);
/// The same from its bytes. Nothing if they are no font of that charset.
std::optional<FontView> font_in(std::string_view file, const Charset& charset);

} // namespace ditfont::table
