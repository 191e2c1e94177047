#include "syntax/builder.hpp"

#include "limits.hpp"
#include "syntax/keywords.hpp"

namespace ditfont::syntax {
namespace {

bool is_all_digits(std::string_view text) {
    text.remove_prefix(text.starts_with('-') || text.starts_with('+') ? 1 : 0);
    return !text.empty() && std::ranges::all_of(text, is_digit);
}

// True if the field is numbers, as a width with groff's metrics is, and one passes 32 bits.
bool overflows(std::string_view field, Expectation::Kind kind) {
    if (kind == Expectation::Kind::code) {
        field.remove_prefix(field.starts_with('-') || field.starts_with('+') ? 1 : 0);
        const bool hexadecimal = field.starts_with("0x") || field.starts_with("0X");
        const int base = hexadecimal ? 16 : field.starts_with('0') ? 8 : 10;
        field.remove_prefix(hexadecimal ? 2 : 0);
        const auto* digits = base == 16  ? "0123456789abcdefABCDEF"
                             : base == 8 ? "01234567"
                                         : "0123456789";
        return !field.empty() && field.find_first_not_of(digits) == std::string_view::npos &&
               !to_integer(field, base);
    }
    while (kind != Expectation::Kind::word && !field.empty()) {
        const auto number = take_until(field, ",");
        if (!is_all_digits(number))
            return false;
        if (!to_signed(number))
            return true;
    }
    return false;
}

std::string_view advice_for(Expectation::Kind kind, std::string_view found) {
    const bool code = kind == Expectation::Kind::code;
    if (code && found.starts_with('0') && is_all_digits(found) &&
        found.find_first_of("89") != std::string_view::npos)
        return "a leading 0 makes a code octal, which has no digits 8 and 9";
    if (code && found.starts_with('"'))
        return "a quoted code must close on its line, before a blank";
    if (!is_ascii(found))
        return "the field holds a character that is not ASCII, such as a no-break space or a "
               "typographic quote";
    if (code)
        return "a code is decimal, octal after 0, hexadecimal after 0x, or a quoted string";
    if (kind == Expectation::Kind::glyph_number)
        return "a glyph line is NAME WIDTH KERN CODE, with whole numbers; another name for the "
               "glyph above is NAME \"";
    return "";
}

} // namespace

void SourceBuilder::expected(const Expectation& what, std::string_view found) {
    if (overflows(found, what.kind)) {
        report(fault::out_of_range, found, what.noun.empty() ? keyword_ : what.noun,
               clip(found, 80),
               formatted("a number has 32 bits: from {} to {}", INT32_MIN, INT32_MAX));
        return;
    }
    check_blanks_in_line(found);
    report(fault::expected, found,
           what.follows_keyword ? formatted("{} for '{}'", what.description, keyword_)
                                : std::string(what.description),
           found.empty() ? "the end of the line" : formatted("'{}'", clip(found, 80)),
           advice_for(what.kind, found));
}

void SourceBuilder::check_blanks_in_line(std::string_view span) {
    if (span.data() < text().data() || span.data() > text().data() + text().size())
        return;
    const auto above = text().substr(0, span.data() - text().data());
    auto line = above.substr(above.rfind('\n') + 1);
    for (auto word = take_word(line); !word.empty() && !check_blanks(word);)
        word = take_word(line);
}

bool SourceBuilder::check_blanks(std::string_view word) {
    return report_odd_blank(source_.at(word), diagnostics_);
}

void SourceBuilder::keyword(std::string_view word) {
    keyword_ = word;
    if (std::ranges::any_of(word, [](char c) { return c != to_lower(c); }))
        departures_.note(model::Departure::capital_keyword, word);
    if (!begins_line(source_.at(word)))
        departures_.note(model::Departure::second_keyword_on_line, word);
}

bool SourceBuilder::has_room(std::size_t size, std::size_t most, std::string_view noun,
                             std::string_view span) {
    if (size >= most && !stopped_) {
        report(fault::over_limit, span, most, noun);
        stopped_ = true;
    }
    return size < most;
}

void SourceBuilder::suggest_dialect(std::string_view word, const model::Target& target) {
    const bool is_cwi = word == "fonttab" || word == "slant";
    const bool is_aps = word == "default_slant" || word == "alternate_font" || word == "max_range";
    const auto words = is_cwi ? &model::Words::fonttab : &model::Words::aps_flags;
    if ((!is_cwi && !is_aps) || !target.may_overlook(words))
        return;
    const auto owner = model::dialect_with(words).name;
    diagnostics_.report_once(owner, fault::other_dialect, source_.at(word), word, owner);
}

void SourceBuilder::end_without_charset(model::Font& font, bool may_be_empty) {
    if (!may_be_empty || font.name.empty() || !font.keys.empty()) {
        report(fault::missing_line, {}, "charset", "charset");
        return;
    }
    report(fault::empty_font, {});
    font.directives.slots = font.directives.slots.value_or(0);
}

void SourceBuilder::add_key(std::vector<model::Key>& keys, model::Key key) {
    if (!has_room(keys.size(), limit::keys, "postprocessor keys", key.name))
        return;
    check_unknown_key(source_.at(key.name), diagnostics_);
    if (is_keyword(key.name, source_.subject()))
        if (const auto lower = lower_case(key.name); lower != key.name)
            key.name = source_.keep(lower);
    keys.push_back(key);
    stopped_ = diagnostics_.full();
}

} // namespace ditfont::syntax
