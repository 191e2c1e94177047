#include "directory/font_sources.hpp"

#include "io/wrapping.hpp"
#include "limits.hpp"
#include "model/source_lines.hpp"
#include "read/font_formats.hpp"
#include "read/gzip.hpp"
#include "read/source_file.hpp"
#include "syntax/keywords.hpp"

#include <algorithm>
#include <cerrno>

#include <unistd.h>

namespace ditfont::directory {
namespace {

using syntax::is_font_keyword;

constexpr std::size_t sniffed_bytes = 65'536;

// "name R" begins a font; "name of the author" and "special thanks" begin notes.
bool begins_font(const model::SourceLine& line) {
    const auto& words = line.words;
    if (!is_font_keyword(words[0]) && !line.begins("fontname"))
        return false;
    const bool flag = line.begins("special") || line.begins("charset") ||
                      line.begins("kernpairs") || line.begins("alternate_font");
    const std::size_t next = flag ? 1 : 2;
    if (line.begins("ligatures"))
        return words.size() == 1 || words[1] == "0" || words[1].starts_with('f');
    return words.size() <= next || words[next].starts_with('#') || is_font_keyword(words[next]);
}

// A header may have several keywords on a line, so `charset` need not come first.
bool has_charset(std::string_view text) {
    while (const auto line = model::take_statement(text)) {
        for (const auto word : line->words) {
            if (word.starts_with('#'))
                break;
            if (equal_ignoring_case(word, "charset") || equal_ignoring_case(word, "charset-range"))
                return true;
        }
    }
    return false;
}

// Takes lines from `text` up to one that is just the keyword. False if there is none.
bool skip_to(std::string_view keyword, std::string_view& text) {
    while (const auto line = model::take_statement(text))
        if (line->is(keyword))
            return true;
    return false;
}

bool has_line(std::string_view keyword, std::string_view text) {
    return skip_to(keyword, text);
}

// Whatever stands above it, `charset` and then glyph lines make a font. A DESC has names there, and
// notes or a script that quote a font go on with other things.
bool ends_in_glyphs(std::string_view text) {
    skip_to("charset", text);
    std::size_t glyphs = 0;
    std::size_t others = 0;
    for (auto line = model::take_statement(text); line && !line->begins("kernpairs");
         line = model::take_statement(text)) {
        const auto& words = line->words;
        const bool is_glyph =
            words.size() > 1 &&
            (words[1] == "\"" || (to_signed(words[1].substr(0, words[1].find(','))) &&
                                  (words.size() == 2 || to_signed(words[2]))));
        ++(is_glyph ? glyphs : others);
    }
    return glyphs > others;
}

Content content_of_text(std::string bytes) {
    if (bytes.starts_with("#!"))
        return Content::other;
    const auto text = read::text_of(std::move(bytes));
    std::string_view rest = text;
    const auto first = model::take_statement(rest);
    if (!first)
        return Content::other;
    if (begins_font(*first))
        return has_charset(text) ? Content::font : Content::half_font;
    // A title, a dialect's own word or a fault in the first line must not hide a font.
    if ((is_font_keyword(first->words[0]) && has_line("charset", rest)) || ends_in_glyphs(text))
        return Content::font;
    return has_line("kernpairs", rest) ? Content::half_font : Content::other;
}

// Guesses from the name of a file that cannot be read: `CW.Z` may be a font, but not `fonts.tar.Z`.
Content content_by_name(std::string_view path) {
    constexpr auto others = std::to_array<std::string_view>(
        {"changelog", "copying", "download", "license", "makefile", "prologue", "readme"});
    auto name = io::base_name(path);
    name = name.substr(0, name.rfind(';')); // A disc's version.
    name = io::without_compression_suffix(name).value_or(name);
    return name.find('.') == std::string_view::npos && !contains(others, lower_case(name))
               ? Content::unreadable
               : Content::other;
}

bool is_link_to_nothing(const std::string& path) {
    return !io::status_of(path) && errno != EACCES && io::has_entry(path);
}

Content content_of_unopened(const std::string& path) {
    if (is_link_to_nothing(path))
        return content_by_name(path);
    const auto status = io::status_of(path);
    if (!status)
        return errno == EACCES ? Content::unreadable : Content::other;
    if (!S_ISREG(status->st_mode))
        return Content::other;
    // Any other failure may be temporary, so the file is taken for a font, and compiling it tries
    // again.
    return !io::may_access(path, R_OK) || read::is_gzipped(path) ? Content::unreadable
                                                                 : Content::font;
}

} // namespace

Content content_of(const std::string& path) {
    auto start = read::read_inflated_start(path, sniffed_bytes);
    if (!start)
        return content_of_unopened(path);
    if (io::compression_of(*start) != nullptr)
        return content_by_name(path);
    const bool is_whole = start->size() < sniffed_bytes;
    const auto content = content_of_text(std::move(*start));
    if (content != Content::half_font || is_whole)
        return content;
    // Kern pairs can come first, and be many. If the rest is not text, compiling it says so.
    const auto all = read::read_inflated_start(path, limit::source_bytes).value_or("");
    return content_of_text(all) == Content::half_font ? Content::half_font : Content::font;
}

void refuse_known_font(const std::string& path) {
    if (content_of(path) == Content::font)
        throw FileError(
            Error::Kind::invalid, path,
            formatted("this is the source of one troff font. 'ditfont convert --to ditroff {} "
                      "NEW-DIR', or --to groff, converts it with the rest of its device",
                      io::absolute_path(io::directory_of(path))));
    if (const auto font = read::foreign_font_in(io::read_start(path, limit::mebibyte).value_or("")))
        throw FileError(Error::Kind::invalid, path,
                        formatted("this is {}: {}", font->kind, font->advice));
}

fault::Fault fault_of_unreadable(const std::string& path) {
    std::string reason = "it has changed while it was read";
    try {
        if (const auto* kind = io::compression_of(read::read_inflated(path, limit::source_bytes)))
            reason =
                formatted("it is compressed with {}: {}", kind->program, io::how_to_undo(*kind));
    } catch (const FileError& error) {
        reason = is_link_to_nothing(path) ? "it is a symbolic link to nothing" : error.reason();
    }
    return {fault::unreadable_font, {path}, reason};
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
