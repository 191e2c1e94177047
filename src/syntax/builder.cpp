#include "syntax/builder.hpp"

#include "model/limits.hpp"
#include "syntax/keywords.hpp"

#include <algorithm>

namespace ditfont::syntax {
namespace {

bool is_all_digits(std::string_view text) {
    text.remove_prefix(text.starts_with('-') || text.starts_with('+') ? 1 : 0);
    return !text.empty() && std::ranges::all_of(text, is_digit);
}

std::string_view advice_for(std::string_view what, std::string_view found) {
    const bool code = what.starts_with("a code");
    if (code && found.starts_with('0') && is_all_digits(found) &&
        found.find_first_of("89") != std::string_view::npos)
        return "a leading 0 makes a code octal, which has no digits 8 and 9";
    if (is_all_digits(found) && found.size() > 9)
        return "the number is too large: numbers must fit 32 bits";
    if (code && found.starts_with('"'))
        return "a quoted code must close on its line, before a blank";
    if (!is_ascii(found))
        return "the field holds a character that is not ASCII, such as a no-break space or a "
               "typographic quote";
    if (code)
        return "a code is decimal, octal after 0, hexadecimal after 0x, or a quoted string";
    if (what == "a width" || what == "a kern")
        return "a glyph line is NAME WIDTH KERN CODE, with whole numbers; another name for the "
               "glyph above is NAME \"";
    return "";
}

} // namespace

void SourceBuilder::expected(const std::string& what, std::string_view found) {
    const auto wanted = what.ends_with(" for") ? fmt::format("{} '{}'", what, keyword_) : what;
    report("expected", found, wanted,
           found.empty() ? "the end of the line" : fmt::format("'{}'", clip(found, 80)),
           advice_for(what, found));
}

void SourceBuilder::keyword(std::string_view word) {
    keyword_ = word;
    check_keyword_style(source_.at(word), diagnostics_);
}

bool SourceBuilder::has_room(std::size_t size, std::size_t most, std::string_view noun,
                             std::string_view span) {
    if (size >= most && !stopped_) {
        report("over-limit", span, most, noun);
        stopped_ = true;
    }
    return size < most;
}

void SourceBuilder::add_key(std::vector<Key>& keys, Key key, bool in_desc) {
    if (!has_room(keys.size(), limit::keys, "postprocessor keys", key.name))
        return;
    check_unknown_key(source_.at(key.name), in_desc, diagnostics_);
    if (in_desc ? is_desc_keyword(key.name) : is_font_keyword(key.name))
        if (const auto lower = lower_case(key.name); lower != key.name)
            key.name = source_.keep(lower);
    keys.push_back(key);
    stopped_ = diagnostics_.full();
}

} // namespace ditfont::syntax
