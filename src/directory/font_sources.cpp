#include "directory/font_sources.hpp"

#include "io/file.hpp"
#include "syntax/keywords.hpp"
#include "syntax/source_file.hpp"

#include <algorithm>
#include <array>

namespace ditfont::directory {
namespace {

using syntax::is_font_keyword;

constexpr std::size_t sniffed_bytes = 65'536;

// "name R" begins a font; "name of the author" and "special thanks" begin notes.
bool begins_font(const std::vector<std::string_view>& words) {
    const auto is = [&](std::string_view keyword) {
        return equal_ignoring_case(words[0], keyword);
    };
    if (!is_font_keyword(words[0]) && !is("fontname"))
        return false;
    const bool flag = is("special") || is("charset") || is("kernpairs") || is("alternate_font");
    const std::size_t next = flag ? 1 : 2;
    if (is("ligatures"))
        return words.size() == 1 || words[1] == "0" || words[1].starts_with('f');
    return words.size() <= next || words[next].starts_with('#') || is_font_keyword(words[next]);
}

} // namespace

bool is_font_source(const std::string& path) {
    auto start = io::read_start(path, sniffed_bytes);
    if (!start || start->starts_with("#!"))
        return false;
    Diagnostics ignored;
    const auto source = syntax::decode_source({path, std::move(*start)}, ignored);
    for (std::string_view text = source ? source->text : std::string_view{}; !text.empty();) {
        const auto words = split_words(text);
        if (!words.empty() && !words[0].starts_with('#')) {
            const std::string_view rest = source->text;
            // A faulty first line must not hide a font.
            return begins_font(words) || (is_font_keyword(words[0]) &&
                                          rest.find("\ncharset\n") != std::string_view::npos);
        }
        text.remove_prefix(std::min(text.find('\n'), text.size() - 1) + 1);
    }
    return false;
}

bool may_name_font_source(std::string_view name) {
    constexpr auto endings = std::to_array<const char*>(
        {".out", ".add", "~", ".bak", ".backup", ".old", ".orig", ".rej", ".sav", ".save", ".swp",
         ".tmp", ",v", ".rpmsave", ".rpmnew", ".rpmorig", ".mounted"});
    const auto lower = lower_case(name);
    return !name.empty() && name != "DESC" && !name.starts_with('.') && !name.starts_with('#') &&
           lower.find(".dpkg-") == std::string::npos &&
           std::ranges::none_of(endings, [&](const char* end) { return lower.ends_with(end); });
}

} // namespace ditfont::directory
