// Whether Plan 9's troff, or DWB's, can use a device. They read sources by words, and check nearly
// nothing: most of these faults end in a crash, or in a loop without end.
#include "commands/check/plan9/plan9.hpp"

#include "limits.hpp"
#include "message/messages.hpp"
#include "read/gzip.hpp"

#include <unordered_set>

namespace ditfont::commands::check::plan9 {
namespace {

constexpr std::size_t most_sizes = 100;
constexpr std::size_t longest_desc_word = 99;
constexpr std::size_t longest_font_word = 299;
constexpr std::size_t longest_name = 63;
constexpr std::size_t longest_glyph_line = 98;
constexpr std::size_t lines_to_tell_a_font = 10;

/// The names that troff adds to a device's own.
constexpr auto built_in_names =
    std::to_array<const char*>({"hy", "em", "ru", "\\-", "fi", "fl", "ff", "Fi", "Fl", "aa", "ga",
                                "ul", "rn", "br", "lh", "dg", "__"});

std::string_view next_word(std::string_view& text) {
    return take_token(text, " \t\n\v\f\r");
}

// Its test of whether a file is a font at all.
bool begins_as_font(std::string_view text) {
    std::string_view word; // A blank line counts as the line before it.
    for (std::size_t lines = 0; lines < lines_to_tell_a_font && !text.empty();) {
        auto line = take_line(text);
        if (const auto first = next_word(line); !first.empty())
            word = first;
        if (word == "name" || word == "fontname" || word == "special" || word == "charset")
            return true;
        lines += word.starts_with('#') ? 0 : 1;
    }
    return false;
}

enum class Loaded : bool { at_start, on_demand };

class Plan9Checker {
public:
    Plan9Checker(const device::StoredDevice& stored, const troff::Troff& troff,
                 fault::Diagnostics& diagnostics)
        : stored_(stored), troff_(troff), diagnostics_(diagnostics) {}

    void check() {
        if (!open("DESC"))
            return;
        const auto desc = source_;
        read_desc();
        std::set<std::string> files;
        for (const auto name : mounted_) {
            const std::string file(name.substr(0, troff_.limits.name_length));
            source_ = desc;
            if (!model::is_plain_file_name(file) || stored_.path().find(file).empty())
                refuse(name, formatted("mounted font '{}', which has no file", file),
                       "add the file; only the first two bytes of a mounted name count");
            else if (files.insert(file).second)
                check_font(file, Loaded::at_start);
        }
        source_ = desc;
        if (names_.size() > troff_.limits.special_names)
            refuse({}, too_many(names_.size()), "mount fewer or smaller fonts");
        // Reading the device's models has told of these.
        std::ranges::move(stored_.listing().unreadable_sources(),
                          std::inserter(files, files.end()));
        for (const auto& file : stored_.listing().font_sources())
            if (!files.contains(file))
                check_font(file, Loaded::on_demand);
    }

private:
    bool open(const std::string& file) {
        auto path = file == "DESC" ? stored_.desc_files().source : stored_.path().find(file);
        if (path.empty())
            path = io::join_path(stored_.path().home(), file);
        try {
            source_ = model::Storage({path, read::read_inflated(path, limit::source_bytes)});
        } catch (const FileError& error) {
            diagnostics_.report(fault::bad_source, {path},
                                formatted("cannot read: {}", error.reason()), "");
            return false;
        }
        rest_ = source_.text();
        return true;
    }

    void refuse(std::string_view span, std::string_view what, std::string_view advice) {
        diagnostics_.report(message::not_plan9, source_.at(span), troff_.title, what, advice);
    }

    std::string too_many(std::size_t names) const {
        return formatted("{} glyph names at once: it holds {}", names, troff_.limits.special_names);
    }

    std::string_view word(std::size_t longest) {
        const auto word = next_word(rest_);
        if (word.size() > longest)
            refuse(word, formatted("a word of more than {} bytes here", longest), "shorten it");
        return word;
    }

    void skip_line(std::string_view keyword) {
        if (rest_.find('\n') == std::string_view::npos)
            refuse(keyword, "a last line with no newline", "it never stops reading: end the line");
        take_line(rest_);
    }

    // Takes nothing from the text if no number is next.
    std::optional<std::int32_t> number() {
        auto after = rest_;
        const auto word = next_word(after);
        const auto digits = word.substr(0, word.find_first_not_of("0123456789", 1));
        const auto value = to_signed(digits);
        if (value)
            rest_.remove_prefix(digits.data() + digits.size() - rest_.data());
        return value;
    }

    void read_desc() {
        std::map<std::string_view, std::int32_t> divisors{{"unitwidth", 0}, {"vert", 0}};
        for (auto keyword = word(longest_desc_word); !keyword.empty();
             keyword = word(longest_desc_word)) {
            if (keyword == "charset") {
                for (auto name = word(longest_desc_word); !name.empty();
                     name = word(longest_desc_word))
                    names_.emplace(name);
                break;
            }
            if (keyword == "sizes")
                read_sizes(keyword);
            else if (keyword == "fonts")
                read_fonts(keyword);
            else if (divisors.contains(keyword))
                divisors[keyword] = number().value_or(0);
            skip_line(keyword);
        }
        for (const auto& [keyword, value] : divisors)
            if (value == 0)
                refuse({}, formatted("a DESC with no '{}', or one of 0", keyword),
                       "it divides by that number");
        if (mounted_.empty())
            refuse({}, "a device that mounts no font", "add a line such as 'fonts 1 R'");
    }

    void read_sizes(std::string_view keyword) {
        std::size_t count = 0;
        auto size = number();
        for (; size.value_or(0) != 0; size = number())
            ++count;
        if (count > most_sizes)
            diagnostics_.report(fault::tolerated, source_.at(keyword),
                                formatted("{} reads only {} sizes", troff_.title, most_sizes),
                                "list fewer");
        else if (!size)
            refuse(keyword, "sizes that do not end with 0", "list whole sizes, and then 0");
    }

    void read_fonts(std::string_view keyword) {
        mounted_.clear();
        const auto count = static_cast<std::size_t>(std::max(number().value_or(0), 0));
        if (count > troff_.limits.mounted_fonts)
            refuse(keyword, formatted("more than {} mounted fonts", troff_.limits.mounted_fonts),
                   "leave the rest to '.fp'");
        while (mounted_.size() < std::min(count, troff_.limits.mounted_fonts))
            mounted_.push_back(word(longest_desc_word));
    }

    void check_font(const std::string& file, Loaded loaded) {
        if (diagnostics_.full() || !open(file))
            return;
        if (!begins_as_font(rest_))
            refuse({},
                   formatted("a font with no 'name' in its first {} lines", lines_to_tell_a_font),
                   "move the 'name' line up");
        for (auto keyword = word(longest_font_word); !keyword.empty();
             keyword = word(longest_font_word)) {
            if (keyword == "name")
                word(longest_name);
            else if (keyword == "ligatures")
                read_ligatures(keyword);
            skip_line(keyword);
            if (keyword == "charset")
                read_glyphs(loaded);
        }
    }

    void read_ligatures(std::string_view keyword) {
        auto word = next_word(rest_);
        while (model::ligature_bit(word) != 0)
            word = next_word(rest_);
        if (word != "0")
            refuse(keyword, "an unknown ligature, or a list that does not end with 0",
                   "the ligatures are ff, fi, fl, ffi and ffl");
    }

    // Its table of bytes is indexed by a signed char, or by a number, and has a byte for a width.
    void check_glyph(std::string_view name, std::string_view fields) {
        if (name.size() == 1 && !is_ascii(name))
            diagnostics_.report(
                fault::tolerated, source_.at(name),
                formatted(
                    "where char is signed, as on x86, {} writes outside its table for this name",
                    troff_.title),
                formatted("name the byte by its number: \\0{:o}", byte_of(name[0])));
        if (model::byte_numbered(name) > UINT8_MAX)
            refuse(name, "a name for a byte above 255", "its input is one byte a character");
        const auto field = next_word(fields);
        if (const auto width = to_signed(field);
            width && (*width < 0 || *width > troff_.limits.glyph_width))
            refuse(field, formatted("a width outside 0 to {}", troff_.limits.glyph_width),
                   "it keeps the low byte: lower 'unitwidth' and scale the widths");
    }

    // One table holds the names of DESC and of every font that was ever loaded.
    void read_glyphs(Loaded loaded) {
        std::unordered_set<std::string> added;
        fault::Tally long_lines;
        while (!rest_.empty()) {
            auto line = take_line(rest_);
            const bool is_long = line.size() > longest_glyph_line;
            const auto word = next_word(line);
            if (troff_.has_numbered_bytes)
                check_glyph(word, line);
            std::string name(word);
            if (is_long)
                long_lines.add(word);
            if (name == model::unnamed)
                name += line;
            if (name.size() > 1 && !name.starts_with("\\0") && !names_.contains(name))
                added.insert(std::move(name));
        }
        if (loaded == Loaded::at_start)
            names_.merge(added);
        else if (const auto count = names_.size() + added.size();
                 count > troff_.limits.special_names &&
                 names_.size() <= troff_.limits.special_names)
            refuse({}, too_many(count), "DESC's and the mounted fonts' count too: split the font");
        if (long_lines.count() != 0)
            diagnostics_.report(fault::tolerated, source_.at(long_lines.first()),
                                formatted("{} reads a line of more than {} bytes as "
                                          "two glyphs: {}",
                                          troff_.title, longest_glyph_line, long_lines.list()),
                                "shorten the remark", long_lines.list());
    }

    const device::StoredDevice& stored_;
    const troff::Troff& troff_;
    fault::Diagnostics& diagnostics_;
    model::Storage source_; ///< The file in hand.
    std::string_view rest_;
    std::vector<std::string_view> mounted_;
    std::unordered_set<std::string> names_{built_in_names.begin(), built_in_names.end()};
};

} // namespace

void check_plan9(const device::StoredDevice& stored, const troff::Troff& troff,
                 fault::Diagnostics& diagnostics) {
    Plan9Checker(stored, troff, diagnostics).check();
}

} // namespace ditfont::commands::check::plan9
