// The grammar of DESC. Like the original compilers it reads words, so a list may run over lines
// and a keyword may follow another's values.
#include "syntax/desc_builder.hpp"
#include "syntax/keywords.hpp"
#include "syntax/lexical.hpp"
#include "syntax/parser.hpp"

namespace ditfont::syntax {
namespace desc_rules {
namespace {

using B = DescBuilder;

constexpr auto whole_number = x3::raw[int32[call<&B::number>] >> word_end];
constexpr auto to_number = gap >> &digit | blanks;

constexpr auto number_line = word[call<&B::number_keyword>] >> to_number >>
                             required(expectation::whole_number,
                                      whole_number[call<&B::set_number>]);

constexpr auto zero = +x3::lit('0') >> word_end;
constexpr auto size = x3::raw[int32[call<&B::size_low>] >> -('-' >> int32[call<&B::size_high>]) >>
                              word_end][call<&B::add_size>];
// Any word on the list's own line but a keyword is meant as a size.
constexpr auto to_size = gap >> &(-x3::lit('-') >> digit) | blanks >> !(line_end | '#' |
                                                                        word_if(is_desc_keyword) |
                                                                        word_if(is_known_key));
constexpr auto sizes = keyword("sizes")[call<&B::begin_sizes>] >>
                       *(to_size >> !zero >> required(expectation::size, size)) >>
                       (gap >> zero | x3::eps[call<&B::unended_sizes>]);

constexpr auto font_name = !x3::lit('#') >> word[call<&B::add_font>];
constexpr auto surplus_names = *(blanks >> font_name);
constexpr auto fonts = keyword("fonts")[call<&B::begin_fonts>] >> to_number >>
                       required(expectation::font_count,
                                &digit >> whole_number[call<&B::font_count>]) >>
                       *(x3::eps[call<&B::wants_font>] >> gap >> font_name) >> surplus_names
                       >> x3::eps[call<&B::end_fonts>];

constexpr auto codeset = keyword("codeset")[call<&B::keyword>] >> blanks >>
                         required(expectation::name, !x3::lit('#') >> word[call<&B::codeset>]);

// Berkeley's list is kept as one key, so that other dialects can pass it over. A list that is not
// well formed is left to the rule for keys.
constexpr auto to_stipple =
    blanks >> !(line_end | '#') | gap >> x3::eps[call<&B::stipples_run_over>];
constexpr auto stipple =
    x3::eps[call<&B::wants_stipple>] >> to_stipple >> word[call<&B::add_stipple>];
// A word too many makes the count wrong, unless it begins the next statement.
constexpr auto stipples_end = !x3::eps[call<&B::wants_stipple>] >>
                              &(blanks >> (line_end | '#' | word_if(is_desc_keyword)));
constexpr auto stipples = keyword("stipples")[call<&B::begin_stipples>] >> to_stipple >>
                          !x3::lit('+') >> whole_number[call<&B::stipple_count>] >> *stipple >>
                          stipples_end >> x3::eps[call<&B::end_stipples>];

constexpr auto key = word[call<&B::key_name>] >> blanks >> line_value[call<&B::key_value>];

constexpr auto statement = gap >>
                           (x3::eoi | number_line | sizes | fonts | codeset | stipples |
                            keyword("charset")[call<&B::begin_charset>] >> blanks >> -comment |
                            key);

// Within a line of names, `#` alone is a name too, unless a word too long for a name follows it.
constexpr auto short_word = blanks >> word_char >> -word_char >> word_end;
constexpr auto remark = '#' >> word_end >> x3::repeat(0, 20)[short_word] >> !short_word >> blanks
                        >> word_char;
constexpr auto special_name = blanks >> !remark >> word[call<&B::add_name>];
constexpr auto charset_line = blanks >> (comment | *special_name) >> next_line;

} // namespace
} // namespace desc_rules

// The --faithful scanner shares this one rule.
bool DescBuilder::parse_stipples(std::string_view text) {
    Iterator first = text.data();
    return parse_with(first, first + text.size(), desc_rules::stipples, *this);
}

model::Device parse_desc(model::Source source, fault::Diagnostics& diagnostics) {
    source.subject = model::Subject::device;
    DescBuilder builder(std::move(source), diagnostics);
    parse_lines(builder.text(), builder, [&](Iterator& first, Iterator last) {
        if (builder.in_charset())
            parse_with(first, last, desc_rules::charset_line, builder);
        else
            parse_with(first, last, desc_rules::statement, builder);
    });
    return builder.finish();
}

} // namespace ditfont::syntax
