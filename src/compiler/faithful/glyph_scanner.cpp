// Glyph lines as the original compilers read them. Every line after `charset` is one.
#include "faithful/font_scanner.hpp"
#include "limits.hpp"
#include "model/aps.hpp"

namespace ditfont::faithful {
namespace {

constexpr std::size_t line_bytes = 99; // With the newline.
constexpr std::size_t field_bytes = 9;
constexpr int most_aps_pairs = 3;
enum : std::size_t { name_field, width_field, kern_field, code_field, font_field };

constexpr std::string_view line_shape = "a glyph line is NAME WIDTH KERN CODE";
constexpr std::string_view may_differ = "its table may differ from this one";
constexpr LineFault blank_line{"blank line", "below 'charset' it repeats the line before it",
                               "remove it"};
constexpr LineFault comment_line{"comment", "below 'charset' it is stored as a glyph",
                                 "move it above 'charset'"};
constexpr LineFault short_line{
    "short glyph line", "the missing fields are those of the last line that had them", line_shape};
constexpr LineFault long_line{"long line", "what follows 99 bytes is read as another line",
                              "shorten it"};
constexpr LineFault wide_value{"out-of-range number", "the low byte is stored",
                               "a classic table holds 0 to 255"};
constexpr LineFault wide_font{"out-of-range physical font", "the low 16 bits are stored",
                              "a table holds 0 to 65535"};
constexpr LineFault bad_number{"malformed number", "its leading digits count; with none, it is 0",
                               "numbers are decimal, but a code is octal after 0; 0x is not known"};
constexpr LineFault bad_code{"unreadable code",
                             "the code before it is stored, or the place of the name before it in "
                             "DESC's charset",
                             "a code is decimal, or octal after 0"};
constexpr LineFault early_alias{"early alias", "no glyph stands before it, so it has no effect",
                                "give the first glyph a width, a kern and a code"};
constexpr LineFault unset_field{"incomplete glyph line", {}, line_shape};
constexpr LineFault long_field{
    "long field", "past 9 bytes the original compiler overwrites its memory; it is read whole",
    may_differ};
constexpr LineFault odd_name{
    "unprintable name", "the original compiler writes outside its index; the glyph gets no name",
    may_differ};
constexpr LineFault high_name{
    "unprintable name",
    "the glyph gets no name. Where char is signed, the original compiler writes outside its index. "
    "Where char is unsigned, as on AIX, it defines special name number byte - 128, counted from 0",
    "to get that table, give the glyph that special name"};
constexpr LineFault surplus_glyph{
    "surplus glyph", "the original compiler writes past the end of its arrays; all are kept",
    may_differ};

} // namespace

void FontScanner::scan_glyphs() {
    saw_charset_ = true;
    for (bool is_whole = true; !input_.at_end() && !stopped();) {
        const auto line = input_.line(line_bytes);
        const bool is_cut = !line.ends_with('\n') && !input_.at_end();
        if (is_cut && is_whole)
            line_faults_.add(long_line, line);
        is_whole = !is_cut;
        scan_line(line);
    }
}

void FontScanner::scan_line(std::string_view line) {
    Input words(line);
    const std::size_t wanted = font_.has_fonttab ? font_field + 1 : font_field;
    std::size_t count = 0;
    bool overflows = false;
    for (; count < wanted && !words.next_word().empty(); ++count) {
        fields_.at(count) = words.word();
        overflows = overflows || fields_.at(count).size() > field_bytes;
    }
    const auto where = count != 0 ? fields_[name_field] : line.substr(0, 0);
    const bool is_alias = fields_[width_field].starts_with('"');
    const bool has_glyph_shape = count > 1 && (is_alias || is_whole_number(fields_[width_field]));
    const bool is_comment = where.starts_with('#') && !has_glyph_shape;
    if (count == 0)
        line_faults_.add(blank_line, where);
    else if (is_comment)
        line_faults_.add(comment_line, where);
    else if (count < (is_alias ? width_field + 1 : wanted))
        line_faults_.add(short_line, where);
    if (overflows)
        line_faults_.add(long_field, where);

    if (is_alias && font_.glyphs.empty())
        line_faults_.add(early_alias, where);
    if (!is_alias) {
        if (!has_room(font_.glyphs.size(), limit::glyphs, "glyphs", where))
            return;
        if (fields_.at(wanted - 1).empty())
            line_faults_.add(unset_field, where);
        add_glyph(where, count == wanted && !is_comment);
        if (has_aps_flags_ && !words.next_word().empty())
            scan_aps_pairs(words);
    }
    name_glyph(is_alias);
}

// `is_whole` is false for a line that has its warning already.
void FontScanner::add_glyph(std::string_view where, bool is_whole) {
    if (font_.glyphs.size() >= original_compiler_of(dialect_).most_glyphs)
        line_faults_.add(surplus_glyph, where);
    const auto byte = [&](std::size_t index) {
        return low_byte(decimal(fields_.at(index), is_whole), fields_.at(index), is_whole);
    };
    auto& glyph = font_.glyphs.emplace_back();
    glyph.metrics = {byte(width_field)};
    glyph.kern = byte(kern_field);
    glyph.code = code(where, is_whole);
    if (font_.has_fonttab) {
        const auto font = decimal(fields_[font_field], is_whole);
        glyph.physical_font = static_cast<std::uint16_t>(font);
        if (glyph.physical_font != font && is_whole)
            line_faults_.add(wide_font, fields_[font_field]);
    }
}

std::int32_t FontScanner::decimal(std::string_view field, bool is_whole) {
    if (is_whole && !is_whole_number(field))
        line_faults_.add(bad_number, field);
    return Input(field).number().value_or(0);
}

std::int32_t FontScanner::code(std::string_view where, bool is_whole) {
    const auto field = fields_[code_field];
    const unsigned base = field.starts_with('0') ? 8 : 10;
    const auto value = Input(field).number(base);
    if (value || field.empty())
        counter_ = value;
    else if (!counter_)
        line_faults_.add(unset_field, where);
    if (is_whole && !is_whole_number(field, base))
        line_faults_.add(value ? bad_number : bad_code, field);
    return low_byte(counter_.value_or(0), field, is_whole && value);
}

std::int32_t FontScanner::low_byte(std::int32_t value, std::string_view span, bool warn) {
    const auto stored = static_cast<std::uint8_t>(value);
    if (stored != value && warn)
        line_faults_.add(wide_value, span);
    return stored;
}

// This is the only glyph line that an original compiler refuses, so we refuse it too.
void FontScanner::scan_aps_pairs(Input line) {
    auto& glyph = font_.glyphs.back();
    unsigned flags = model::aps::marker;
    for (int pair = 0; pair < most_aps_pairs && !line.next_word().empty(); ++pair) {
        const auto word = line.word();
        const auto field = line.word();
        const auto value = decimal(field, !field.empty());
        if (!field.empty() && word == "font") {
            flags |= model::aps::has_font;
            glyph.physical_font = value;
        } else if (!field.empty() && word == "slant") {
            flags = model::aps::with_slant(flags, value);
        } else if (word == "max_range" && value >= 1 && value <= 4) {
            flags = model::aps::with_range(flags, value);
        } else {
            expected(syntax::expectation::aps_pair, word);
            return;
        }
    }
    glyph.aps_code = static_cast<std::uint8_t>(flags);
}

void FontScanner::name_glyph(bool is_alias) {
    const auto name = fields_[name_field];
    const bool is_unnamed = name == model::unnamed;
    if (name.empty() || (is_unnamed && original_compiler_of(dialect_).knows_unnamed))
        return;
    bool is_known = true;
    if (name.size() > 1) {
        const auto place = context_.names.find(name);
        is_known = place != NameIndex::absent;
        counter_ = static_cast<std::int32_t>(is_known ? place : context_.device.nchtab());
    } else if (byte_of(name[0]) < NameIndex::first_ascii || !is_ascii(name)) {
        line_faults_.add(is_ascii(name) ? odd_name : high_name, name);
        return;
    }
    if (font_.glyphs.empty() || (is_unnamed && !is_known))
        return;
    if (!is_known && !target_.wide)
        unknown_names_.add(name);
    // Only as an alias can `---` be a name in the model.
    if (!is_alias && !is_unnamed)
        font_.glyphs.back().name = name;
    else if (has_room(font_.aliases.size(), limit::aliases, "aliases", name))
        font_.aliases.push_back({name, static_cast<std::uint32_t>(font_.glyphs.size())});
}

} // namespace ditfont::faithful
