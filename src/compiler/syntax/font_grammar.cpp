// The grammar of a font file: a header of words, then sections of lines.
#include "syntax/font_builder.hpp"
#include "syntax/keywords.hpp"
#include "syntax/lexical.hpp"

namespace ditfont::syntax {
namespace font_rules {
namespace {

using B = FontBuilder;

constexpr auto integer = x3::omit[int32];
constexpr auto whole_number = x3::raw[int32[call<&B::number>] >> word_end];
constexpr auto fields_end = blanks >> (line_end | &x3::lit('#'));

// What follows the name on a glyph line, with no action: it tells glyphs from comments and keys.
constexpr auto glyph_shape = '"' >> word_end |
                             integer >> *(',' >> integer) >> +blank >> integer >> word_end >>
                                 (fields_end | blanks >> &('"' | -x3::lit('-') >> digit));

// The header

constexpr auto starts(std::string_view name) {
    return keyword(name)[call<&B::keyword>];
}

// A value that stands alone on the next line counts, as it does for the original compilers.
constexpr auto
    to_value = fields_end >> gap >> !word_if(is_font_keyword) >> &(word >> fields_end) | blanks;

template <auto Set>
constexpr auto word_value = to_value >>
                            required(expectation::value, !x3::lit('#') >> word[call<Set>]);

template <auto Set>
constexpr auto number_value = (gap >> &digit | blanks) >>
                              required(expectation::whole_number, whole_number[call<Set>]);

constexpr auto ligatures = keyword("ligatures")[call<&B::begin_ligatures>] >>
                           *(gap >> word[call<&B::ligature>] |
                             blanks >> word[call<&B::unknown_ligature>]) >>
                           (gap >> '0' >> word_end | x3::eps[call<&B::unended_ligatures>]);

constexpr auto section_start = keyword("charset")[call<&B::begin_charset>] |
                               keyword("kernpairs")[call<&B::begin_kernpairs>] |
                               keyword("charset-range")[call<&B::begin_ranges>];

constexpr auto key = word[call<&B::key_name>] >> blanks >>
                     (&glyph_shape >> line_value[call<&B::glyph_in_header>] |
                      line_value[call<&B::key_value>]);

constexpr auto statement =
    gap >>
    (x3::eoi | starts("name") >> word_value<&B::name> |
     starts("internalname") >> word_value<&B::internal_name> |
     section_start >> (fields_end | blanks >> word[call<&B::ignored_word>]) >> next_line |
     starts("special") >> x3::eps[call<&B::special>] | ligatures |
     starts("spacewidth") >> number_value<&B::space_width> |
     starts("spare1") >> word_value<&B::spare1> |
     starts("defaultwidth") >> number_value<&B::default_width> |
     x3::eps[call<&B::knows_fonttab>] >> (starts("fonttab") >> x3::eps[call<&B::fonttab>] |
                                          starts("slant") >> number_value<&B::whole_slant>) |
     starts("slant") >> blanks >> required(expectation::degrees, line_value[call<&B::slant>]) |
     starts("alternate_font") >> x3::raw[x3::eps][call<&B::key_value>] |
     (starts("default_slant") | starts("max_range")) >> word_value<&B::aps_value> | key);

// Glyph lines. In each choice the commonest form stands first.

constexpr auto magnitude = unsigned_code<&B::code>(call<&B::hexadecimal>);
constexpr auto code =
    (magnitude |
     rarely(x3::omit['-' >> magnitude][call<&B::negate_code>] | '+' >> magnitude |
            &x3::lit('"') >> Scanner<&B::quoted_code>{} | word[call<&B::unquoted_code>])) >>
    word_end;

constexpr auto metrics = int32[call<&B::width>] >>
                         *(',' >> rarely(int32[call<&B::metric>])) >> word_end;
constexpr auto kern = int32[call<&B::kern>] >> word_end;

constexpr auto aps_pair = (keyword("slant") >> blanks >> int32[call<&B::aps_slant>] |
                           keyword("font") >> blanks >> int32[call<&B::aps_font>] |
                           keyword("max_range") >> blanks >> int32[call<&B::aps_range>]) >>
                          word_end;
constexpr auto aps_pairs = x3::eps[call<&B::takes_aps_pairs>] >>
                           *(!fields_end >> blanks >> required(expectation::aps_pair, aps_pair));

constexpr auto fifth_column = x3::eps[call<&B::has_fonttab>] >>
                              rarely(required(expectation::physical_font,
                                              int32[call<&B::physical_font>] >> word_end));

constexpr auto after_code =
    fifth_column | line_end | rarely(aps_pairs | x3::raw[rest_of_line][call<&B::remarks>]);
constexpr auto after_kern = code >> blanks >> after_code |
                            rarely(fields_end >> x3::eps[call<&B::no_code>] |
                                   Missing(expectation::glyph_code));
constexpr auto prototype = fields_end >> x3::eps[call<&B::add_prototype>] |
                           !integer >> !fields_end >> line_value[call<&B::add_remarked_prototype>];
constexpr auto after_metrics = x3::omit[kern >> blanks >> after_kern][call<&B::add_glyph>] |
                               rarely(prototype | Missing(expectation::kern));

constexpr auto section_line = &(word >> fields_end) >> section_start;

constexpr auto glyph = word[call<&B::begin_glyph>] >> blanks >>
                       (metrics >> blanks >> after_metrics |
                        rarely(x3::lit('"')[call<&B::add_alias>]));

// A line that begins with `#` is a comment, unless it names a glyph and has a glyph's shape.
constexpr auto not_comment =
    !x3::lit('#') | rarely(&(word[call<&B::may_name_glyph>] >> blanks >> glyph_shape));
constexpr auto skipped = x3::raw[comment | line_end][call<&B::skipped_line>];

constexpr auto glyph_line = blanks >> (not_comment >> glyph |
                                       rarely(skipped | section_line |
                                              word >> blanks >> Missing(expectation::width))) >>
                            next_line;

// Ranges

constexpr auto range = required(expectation::range, word[call<&B::range_name>]) >> blanks >>
                       required(expectation::range_width, metrics) >> blanks >>
                       required(expectation::range_type, kern) >> blanks
                       >> x3::raw[rest_of_line][call<&B::remarks>];
constexpr auto
    range_line = blanks >>
                 (skipped | section_line | x3::omit[range][call<&B::add_range>]) >> next_line;

// Kern pairs

constexpr auto pair =
    word[call<&B::begin_glyph>] >> +blank >> word[call<&B::right_glyph>] >> +blank >> whole_number;
constexpr auto pair_line = blanks >> ((!x3::lit('#') | &(word >> +blank >> word >> +blank >>
                                                         integer >> blanks >> line_end)) >>
                                          x3::omit[pair][call<&B::add_pair>] |
                                      skipped | section_line |
                                      word >> blanks >> -word >> blanks >>
                                          Missing(expectation::pair_amount)) >>
                           next_line;

} // namespace
} // namespace font_rules

model::Font parse_font(model::Source source, const FontContext& context,
                       fault::Diagnostics& diagnostics) {
    FontBuilder builder(std::move(source), context, diagnostics);
    const auto in_charset = [&] { return builder.section() == FontBuilder::Section::charset; };
    parse_lines(builder.text(), builder, [&](Iterator& first, Iterator last) {
        if (builder.section() == FontBuilder::Section::header)
            parse_with(first, last, font_rules::statement, builder);
        else if (builder.section() == FontBuilder::Section::kernpairs)
            parse_with(first, last, font_rules::pair_line, builder);
        else if (builder.section() == FontBuilder::Section::ranges)
            parse_with(first, last, font_rules::range_line, builder);
        else
            parse_while<font_rules::glyph_line>(first, last, builder, in_charset);
    });
    return builder.finish();
}

} // namespace ditfont::syntax
