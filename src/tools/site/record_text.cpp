// A record as text, and back.
#include "file_error.hpp"
#include "model/device.hpp"
#include "read/source_file.hpp"
#include "site/record.hpp"
#include "syntax/quoted.hpp"

#include <array>

namespace ditfont::site {
namespace {

constexpr std::string_view first_word = "ditfont-record", format_version = "1";
constexpr auto role_words =
    std::to_array<std::string_view>({"font", "document", "map", "other", "size"});

constexpr std::array lists_of_font{std::pair("wrote", &FontRecord::files),
                                   std::pair("found", &FontRecord::found),
                                   std::pair("line", &FontRecord::lines)};
constexpr std::array lists_of_place{std::pair("replaced", &Record::replaced),
                                    std::pair("began", &Record::begun)};

std::string as_word(std::string_view text) {
    const bool is_plain = !text.empty() && std::ranges::all_of(text, [](char c) {
        return c > ' ' && c <= '~' && c != '"' && c != '#';
    });
    return is_plain ? std::string(text) : syntax::quote(text);
}

std::string entry_lines(const auto& owner, const auto& lists, std::string_view indent) {
    std::string text;
    for (const auto& [keyword, list] : lists)
        for (const auto& [file, value] : owner.*list)
            text += formatted("{}{} {} {}\n", indent, keyword, as_word(file), as_word(value));
    return text;
}

class RecordReader {
public:
    explicit RecordReader(const std::string& path) : path_(path) {}

    Record parse(std::string_view text) {
        if (!take_words(text) || words_.size() != 2 || words_[0] != first_word)
            fail(formatted("expected '{} {}'", first_word, format_version));
        if (words_[1] != format_version)
            throw FileError(
                Error::Kind::unknown_layout, path_,
                formatted("this record is of version {}, and this program reads {}: use "
                          "a later ditfont",
                          clip(words_[1], 20), format_version));
        for (;;) {
            if (!take_words(text))
                fail("the record is cut short: it has no 'end' line");
            if (is("end", 0))
                break;
            if (!obey() && (record_.fonts.empty() || !obey_in(record_.fonts.back())))
                fail(formatted("this '{}' line has no meaning here", clip(words_[0], 40)));
        }
        if (take_words(text))
            fail("there is more after the 'end' line");
        std::ranges::sort(record_.fonts, {}, &FontRecord::name);
        return std::move(record_);
    }

private:
    [[noreturn]] void fail(std::string_view cause) const {
        throw FileError(
            Error::Kind::damaged, formatted("{}:{}", path_, std::max(line_, 1)),
            formatted("{}; mend it, or delete the record and add its fonts again", cause));
    }

    // Takes lines up to one that has words. False at the end.
    bool take_words(std::string_view& text) {
        for (words_.clear(); words_.empty() && !text.empty();) {
            ++line_;
            for (auto line = take_line(text);;) {
                line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
                if (line.empty() || line.starts_with('#'))
                    break;
                words_.push_back(line.starts_with('"') ? take_quoted(line)
                                                       : std::string(take_word(line)));
            }
        }
        return !words_.empty();
    }

    std::string take_quoted(std::string_view& line) const {
        auto quoted = syntax::parse_quoted(line, codeset::Scheme::none);
        if (!quoted)
            fail("a quote is not closed");
        line.remove_prefix(quoted->length);
        return std::move(quoted->bytes);
    }

    bool is(std::string_view keyword, std::size_t values) const {
        return words_[0] == keyword && words_.size() == values + 1;
    }

    // A record may have come with someone else's site, and must not make us touch another folder.
    const std::string& file(std::size_t index) const {
        if (!is_name_in_place(words_[index]))
            fail(formatted("'{}' is not a file of this place", clip(words_[index], 80)));
        return words_[index];
    }

    int number(int most) const {
        const auto value = to_integer(words_[1]);
        if (!value || *value < 0 || *value > most)
            fail(formatted("'{}' is not a number from 0 to {}", clip(words_[1], 40), most));
        return *value;
    }

    bool take_entry(auto& owner, const auto& lists) const {
        for (const auto& [keyword, list] : lists)
            if (is(keyword, 2)) {
                (owner.*list).push_back({file(1), words_[0] == "replaced" ? file(2) : words_[2]});
                return true;
            }
        return false;
    }

    bool obey() {
        if (is("font", 1) &&
            (!model::is_plain_file_name(words_[1]) || !names_.insert(words_[1]).second))
            fail(formatted("'{}' is no font's name, or stands twice", clip(words_[1], 80)));
        if (is("font", 1))
            record_.fonts.push_back({words_[1]});
        else if (is("made", 1))
            record_.made.push_back(file(1));
        else if (is("bitmaps", 1))
            record_.bitmap_folder = words_[1];
        else
            return take_entry(record_, lists_of_place);
        return true;
    }

    bool obey_in(FontRecord& font) const {
        if (is("revision", 1))
            font.revision = number(INT32_MAX);
        else if (is("unfinished", 0))
            font.is_unfinished = true;
        else if (is("style", 1))
            font.style = number(3);
        else if (is("family", 1))
            font.family = words_[1];
        else if (is("copied", 0))
            font.filling = FontRecord::Filling::copied;
        else if (is("slanted", 0))
            font.filling = FontRecord::Filling::slanted;
        else if (is("option", 1))
            font.options.push_back(words_[1]);
        else if (is("from", 3) || is("from", 4))
            return take_input(font);
        else
            return take_entry(font, lists_of_font);
        return true;
    }

    bool take_input(FontRecord& font) const {
        const auto role = std::ranges::find(role_words, words_[1]) - role_words.begin();
        if (role == std::ssize(role_words) || (role == 0) != font.inputs.empty())
            return false;
        auto& input = font.inputs.emplace_back();
        input.role = static_cast<Input::Role>(role);
        input.checksum = words_[2];
        input.paths.assign(words_.begin() + 3, words_.end());
        return true;
    }

    const std::string& path_;
    int line_ = 0;
    std::vector<std::string> words_;
    std::set<std::string> names_;
    Record record_;
};

} // namespace

Record parse_record(std::string_view text, const std::string& path) {
    return RecordReader(path).parse(read::text_of(std::string(text)));
}

std::string print_record(const Record& record) {
    auto text =
        formatted("# What 'ditfont add' has done here. 'ditfont update' and 'ditfont remove' "
                  "need this file.\n{} {}\n",
                  first_word, format_version);
    for (const auto& font : record.fonts) {
        text += formatted("\nfont {}\n    revision {}\n", as_word(font.name), font.revision);
        text += font.is_unfinished ? "    unfinished\n" : "";
        text += font.style ? formatted("    style {}\n", *font.style) : "";
        text += font.family.empty() ? "" : formatted("    family {}\n", as_word(font.family));
        text += font.filling == FontRecord::Filling::copied ? "    copied\n" : "";
        text += font.filling == FontRecord::Filling::slanted ? "    slanted\n" : "";
        for (const auto& option : font.options)
            text += formatted("    option {}\n", as_word(option));
        for (const auto& input : font.inputs)
            text += formatted("    from {} {} {}\n",
                              role_words.at(static_cast<std::size_t>(input.role)),
                              as_word(input.checksum), join(mapped(input.paths, as_word), " "));
        text += entry_lines(font, lists_of_font, "    ");
    }
    text += '\n' + entry_lines(record, lists_of_place, "");
    for (const auto& name : record.made)
        text += formatted("made {}\n", as_word(name));
    if (!record.bitmap_folder.empty())
        text += formatted("bitmaps {}\n", as_word(record.bitmap_folder));
    return text + "end\n";
}

} // namespace ditfont::site
