// The rules by which groff reads a font.
#include "model/font.hpp"
#include "commands/check/groff/groff.hpp"
#include "syntax/keywords.hpp"

#include <cstdlib>
#include <filesystem>
#include <utility>

namespace ditfont::commands::check::groff {
namespace {

constexpr std::string_view glyph_form =
    "a glyph line is NAME METRICS TYPE CODE; groff has no comments here, no prototypes and no "
    "quoted codes";

bool is_section(std::string_view word) {
    return word == "charset" || word == "kernpairs" || word == "charset-range";
}

bool is_range(std::string_view name) {
    constexpr std::string_view hexadecimal = "0123456789ABCDEFabcdef";
    const auto dots = name.find_first_not_of(hexadecimal, 1);
    return name.starts_with('u') && dots > 1 && dots != std::string_view::npos &&
           name.substr(dots).starts_with("..u") &&
           name.substr(dots + 3).find_first_of(hexadecimal) == 0;
}

class FontChecker {
public:
    FontChecker(GroffText& text, GroffFont& font) : text_(text), font_(font) {}

    void check(bool is_unicode) {
        auto section = read_header();
        // With no section, groff takes the last value of the header for the name of one.
        if (section.empty() && is_unicode && ends_with_value_)
            text_.refuse({}, "a font that is only a header", "add 'charset', and a glyph");
        while (!section.empty())
            section = read_section(section);
        if (!has_name_)
            text_.refuse_since(23, {}, "a font with no 'name' line",
                               formatted("add a line 'name {}'", font_.file));
        if (!has_glyphs_ && !is_unicode)
            text_.refuse({}, "a font with no 'charset' line", "add one above the glyphs");
        if (!has_space_ && text_.release() >= 23 && !text_.has_failed())
            text_.tolerate({},
                           "there is no 'spacewidth', which groff 1.23 complains of on each use",
                           "add one; a third of an em is used now");
    }

private:
    // Returns the word that begins the first section; empty if there is none.
    std::string_view read_header() {
        while (text_.next_line()) {
            const auto keyword = text_.word();
            if (is_section(keyword))
                return keyword;
            ends_with_value_ = true;
            if (keyword == "ligatures") {
                read_ligatures();
            } else if (keyword == "name" || keyword == "internalname" || keyword == "slant" ||
                       keyword == "spacewidth") {
                read_value(keyword);
            } else if (keyword != "special") {
                ends_with_value_ = !text_.rest().empty();
                font_.keys.push_back({keyword, text_.rest()});
                text_.check_ignored(keyword, syntax::is_font_keyword);
                continue;
            }
            text_.check_ignored(text_.word(), syntax::is_font_keyword);
        }
        return {};
    }

    void read_value(std::string_view keyword) {
        const auto value = text_.word();
        has_name_ = has_name_ || keyword == "name";
        has_space_ = has_space_ || keyword == "spacewidth";
        if (value.empty() && keyword != "name") {
            text_.refuse(keyword, formatted("'{}' with no value", keyword),
                         "put the value on the keyword's own line");
        } else if (keyword == "internalname") {
            font_.internal_name = value;
        } else if (keyword == "name" && value != font_.file) {
            text_.refuse_since(23, value.empty() ? keyword : value,
                               formatted("the name {} in a file of another name", quote(value)),
                               advice_on_name(value));
        } else if (keyword == "spacewidth" && leading_number(value).value_or(0) < 1) {
            text_.refuse(value, formatted("{} for 'spacewidth'", quote(value)),
                         "it takes a whole number above 0");
        } else if (keyword == "slant") {
            const std::string number(value);
            char* end = nullptr;
            const auto degrees = std::strtod(number.c_str(), &end);
            font_.slant = degrees;
            if (end == number.c_str() || degrees <= -90 || degrees >= 90)
                text_.refuse(value, formatted("{} for 'slant'", quote(value)),
                             "it takes degrees between -90 and 90");
        }
    }

    // To edit a link would break the font that it leads to.
    std::string advice_on_name(std::string_view name) const {
        std::error_code no_link;
        const auto target = std::filesystem::read_symlink(text_.source().path(), no_link);
        return no_link ? formatted("say 'name {}'", font_.file)
                       : formatted("{0} is a link to {1}: make it a copy with its own 'name', or "
                                   "remove it and say '.ftr {0} {2}' in the document",
                                   font_.file, target.string(), clip(name, 80));
    }

    void read_ligatures() {
        auto word = text_.word();
        for (; !word.empty() && word != "0"; word = text_.word())
            if (model::ligature_bit(word) == 0)
                text_.refuse(word, formatted("{} as a ligature", quote(word)),
                             "they are ff, fi, fl, ffi and ffl; put 0 before a remark");
        ends_with_value_ = !word.empty();
    }

    // A line of one word ends a section. Returns the next section's word; empty at the end.
    std::string_view read_section(std::string_view section) {
        if (section == "charset-range") {
            font_.range_section = section;
            text_.refuse_in({oldest_release, 23}, section, "'charset-range'",
                            "the font needs groff 1.24");
        }
        bool has_entry = false;
        std::string_view next;
        while (next.empty() && text_.next_line(GroffText::Comments::keep)) {
            const auto first = text_.word();
            const auto second = text_.word();
            if (second.empty() && is_section(first))
                next = first;
            else if (second.empty())
                text_.refuse(first, formatted("a line that is only {}", quote(first)),
                             "below the header, only a section's name may stand alone");
            else if (section == "kernpairs")
                read_pair(first, second);
            else if (section == "charset")
                read_glyph(first, second, std::exchange(has_entry, true));
            else if (is_range(first))
                read_metrics(first, second);
            has_entry = has_entry || (!second.empty() && is_range(first));
        }
        if (section != "kernpairs") {
            has_glyphs_ = true;
            if (!has_entry)
                text_.refuse(section, formatted("a '{}' with no glyphs", section),
                             "list at least one");
        }
        return next;
    }

    void read_pair(std::string_view left, std::string_view right) {
        if (const auto amount = text_.word(); !leading_number(amount))
            text_.refuse(amount.empty() ? left : amount,
                         formatted("the pair {} {} with no amount", quote(left), quote(right)),
                         "a pair is NAME NAME AMOUNT; groff has no comments here, not even after "
                         "'charset'");
    }

    void refuse_field(std::string_view name, std::string_view field, std::string_view noun) {
        text_.refuse(field.empty() ? name : field,
                     field.empty()
                         ? formatted("a line for {} with no {}", quote(name), noun)
                         : formatted("{} as the {} of {}", quote(field), noun, quote(name)),
                     glyph_form);
    }

    void read_metrics(std::string_view name, std::string_view metrics) {
        const auto word = text_.word();
        const auto type = leading_number(word);
        if (!leading_number(metrics))
            refuse_field(name, metrics, "width");
        else if (!type)
            refuse_field(name, word, "type");
        else if (*type < 0 || *type > UINT8_MAX)
            text_.refuse(word, formatted("{} as the type of {}", quote(word), quote(name)),
                         "a type, the third field, is from 0 to 255");
    }

    void read_glyph(std::string_view name, std::string_view second, bool follows_glyph) {
        if (second.starts_with('"')) {
            if (!follows_glyph)
                text_.refuse(name, "an alias as the first glyph", "give it metrics of its own");
            else if (name == model::unnamed)
                text_.refuse(name, "'---' as an alias", "remove the line");
            return;
        }
        read_metrics(name, second);
        const auto word = text_.word();
        const std::string number(word);
        char* end = nullptr;
        const auto code = std::strtoll(number.c_str(), &end, 0);
        if (end == number.c_str())
            refuse_field(name, word, "code");
        else if (code < INT32_MIN || code > INT32_MAX)
            text_.refuse_since(24, word, "a code of more than 32 bits", "use a smaller code");
        else if (code < 0)
            text_.refuse_in({oldest_release, 22}, word, "a negative code", "it aborts on that");
        const auto width = leading_number(second).value_or(0);
        font_.glyphs.emplace_back(name, width);
        if (const auto entity = text_.word(); !entity.empty())
            font_.widths[entity] = width;
    }

    GroffText& text_;
    GroffFont& font_;
    bool has_name_ = false;
    bool has_space_ = false;
    bool has_glyphs_ = false;
    bool ends_with_value_ = false;
};

} // namespace

std::optional<GroffFont> check_groff_font(const std::string& file, const std::string& path,
                                          const GroffDesc& desc, fault::Diagnostics& diagnostics) {
    auto text = GroffText::open(path, "groff", diagnostics);
    if (!text)
        return std::nullopt;
    text->drop_invalid_bytes();
    GroffFont font{file, text->source()};
    FontChecker(*text, font).check(desc.values.contains("unicode"));
    return font;
}

} // namespace ditfont::commands::check::groff
