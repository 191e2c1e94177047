// Builds a font from what the font grammar finds. What runs for every glyph line is inline.
#pragma once

#include "limits.hpp"
#include "syntax/builder.hpp"
#include "syntax/parser.hpp"

#include <algorithm>

namespace ditfont::syntax {

class FontBuilder : public SourceBuilder {
public:
    enum class Section { header, charset, kernpairs, ranges };

    FontBuilder(model::Source source, const FontContext& context, fault::Diagnostics& diagnostics);

    void expected(const Expectation& what, std::string_view found);
    [[nodiscard]] Section section() const { return section_; }
    void begin_charset(std::string_view word);
    void begin_kernpairs(std::string_view word);
    void begin_ranges(std::string_view word);
    void ignored_word(std::string_view word) { report(fault::stray_word, word, word); }

    // The header.
    void number(std::int32_t value) { number_ = value; }
    void name(std::string_view name) {
        check_blanks(name);
        font_.name = name;
        font_.name_follows_internal = !font_.internal_name.empty();
    }
    void internal_name(std::string_view name) {
        check_blanks(name);
        font_.internal_name = name;
        font_.name_follows_internal = false;
    }
    void special() { font_.special = true; }
    void spare1(std::string_view value);
    void space_width(std::string_view span);
    void default_width(std::string_view span);
    void begin_ligatures(std::string_view word);
    bool ligature(std::string_view word);
    bool unknown_ligature(std::string_view word);
    void unended_ligatures();
    bool slant(std::string_view value);
    void aps_value(std::string_view value);
    void key_name(std::string_view name) { keyword_ = name; }
    void key_value(std::string_view value) { add_key(font_.keys, {keyword_, value}); }
    void glyph_in_header(std::string_view value);

    // Glyph lines.
    [[nodiscard]] bool may_name_glyph(std::string_view name) const;
    void skipped_line(std::string_view line);
    void begin_glyph(std::string_view name) { name_ = name; }
    void add_alias();
    // Field by field, since clearing the whole record compiles to a slow string instruction.
    void width(std::int32_t value) {
        glyph_.name = name_;
        glyph_.metrics = {value};
        glyph_.kern = glyph_.code = glyph_.physical_font = glyph_.aps_code = 0;
        glyph_.code_bytes = glyph_.entity = {};
        glyph_.quoted = false;
        metrics_ = 1;
    }
    bool metric(std::int32_t value);
    bool add_prototype();
    bool add_remarked_prototype(std::string_view remark);
    void kern(std::int32_t value) { glyph_.kern = value; }
    bool code(std::uint32_t value) {
        glyph_.code = static_cast<std::int32_t>(value);
        return value <= INT32_MAX;
    }
    void negate_code() { glyph_.code = -glyph_.code; }
    [[gnu::noinline]] void hexadecimal(std::string_view span);
    /// The length of the quoted code that `text` begins with; 0 if there is none.
    std::size_t quoted_code(std::string_view text);
    /// False unless the word is characters of the code set beyond ASCII.
    bool unquoted_code(std::string_view word);
    void no_code();
    void remarks(std::string_view text);
    void add_glyph() {
        if (!has_room_for_glyph())
            return;
        font_.glyphs.push_back(glyph_);
        check_name();
    }

    // The APS-5's pairs after a glyph's code.
    [[nodiscard]] bool takes_aps_pairs() const { return aps_pairs_; }
    void aps_slant(std::int32_t slant);
    void aps_font(std::int32_t font);
    bool aps_range(std::int32_t range);

    // CWI's words.
    [[nodiscard]] bool knows_fonttab() const { return target_.chosen_dialect().words.fonttab; }
    void fonttab();
    void whole_slant(std::string_view span);
    [[nodiscard]] bool has_fonttab() const { return font_.has_fonttab; }
    void physical_font(std::int32_t font) { glyph_.physical_font = font; }

    // Ranges. Their metrics, type and entity are read as a glyph's are.
    bool range_name(std::string_view name);
    void add_range();

    // Kern pairs.
    void right_glyph(std::string_view name) { right_ = name; }
    void add_pair();

    model::Font finish();

private:
    bool has_room_for_glyph() {
        return font_.glyphs.size() < font_.glyphs.capacity() ||
               grow(font_.glyphs, limit::glyphs, "glyphs");
    }
    void check_name() {
        if (context_.names.classic_entry(name_) == NameIndex::absent)
            check_other_name();
    }
    [[gnu::noinline]] void check_other_name();
    void needs_wide(std::string_view span, std::string_view what);
    [[nodiscard]] bool allows_short_lines() const;
    bool add_short_line();
    void check_sections();
    void check_prototypes();
    void check_edition();

    // Makes room at one go for all that the rest of the text could hold, once a list proves long:
    // doubling would need the old and the new memory together.
    template <class Item>
    [[gnu::noinline]] bool grow(std::vector<Item>& items, std::size_t most, std::string_view noun) {
        const auto rest = static_cast<std::size_t>(text().data() + text().size() - name_.data());
        if (!has_room(items.size(), most, noun, name_))
            return false;
        const std::size_t wanted = items.size() < 4096 ? items.size() * 4 + 256 : most;
        items.reserve(std::min({wanted, items.size() + rest / 4 + 1, most}));
        return true;
    }

    const FontContext& context_;
    model::Font font_;
    model::Target target_;
    bool groff_;
    Section section_ = Section::header;
    bool saw_charset_ = false;
    bool aps_pairs_ = false;
    bool told_wide_ = false;
    bool faulty_glyph_ = false;
    std::optional<bool> is_utf8_;
    std::int32_t number_ = 0;
    std::string_view name_;
    std::string_view right_;
    std::string_view header_glyph_;
    std::map<std::uint32_t, std::string_view> prototype_spans_;
    std::optional<std::size_t> glyphs_at_prototype_; ///< Their count at the latest one.
    model::Range range_;
    model::Glyph glyph_;
    std::size_t metrics_ = 0;
    fault::Tally unknown_names_;
    fault::Tally uncoded_;
};

} // namespace ditfont::syntax
