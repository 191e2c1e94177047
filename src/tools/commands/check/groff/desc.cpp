// The rules by which groff reads DESC.
#include "commands/check/groff/groff.hpp"
#include "message/messages.hpp"
#include "syntax/keywords.hpp"
#include "syntax/paper.hpp"

namespace ditfont::commands::check::groff {
namespace {

constexpr std::string_view same_line = "put the value on the keyword's own line";

class DescChecker {
public:
    explicit DescChecker(GroffDesc& desc) : desc_(desc), text_(desc.text) {}

    void check() {
        text_.drop_invalid_bytes();
        while (text_.next_line()) {
            const auto keyword = text_.word();
            if (keyword == "charset")
                break;
            read_line(keyword);
        }
        for (const auto* keyword : {"res", "unitwidth", "fonts", "sizes"})
            if (!desc_.values.contains(keyword))
                text_.refuse({}, formatted("a DESC with no '{}' line", keyword),
                             formatted("begin a line with '{}', above any 'charset'", keyword));
    }

private:
    void read_line(std::string_view keyword) {
        const auto& numbers = model::number_keywords;
        if (contains(numbers, keyword, &model::NumberKeyword::name))
            read_number(keyword);
        else if (keyword == "family" || keyword == "image_generator")
            read_value(keyword);
        else if (keyword == "fonts")
            read_fonts(keyword);
        else if (keyword == "sizes")
            read_sizes(keyword);
        else if (keyword == "styles")
            read_styles();
        else if (keyword == "papersize")
            read_paper(keyword);
        else if (keyword == "postpro" || keyword == "prepro" || keyword == "print")
            read_program(keyword);
        else if (keyword == "codeset" || keyword != lower_case(keyword))
            text_.check_ignored(keyword, syntax::is_desc_keyword);
        else
            desc_.values[keyword] = text_.rest();
    }

    std::string_view read_value(std::string_view keyword) {
        const auto value = desc_.values[keyword] = text_.word();
        if (value.empty())
            text_.refuse(keyword, formatted("'{}' with no value", keyword), same_line);
        return value;
    }

    void read_number(std::string_view keyword) {
        const auto value = read_value(keyword);
        const auto number = leading_number(value);
        const bool is_spare = keyword == "biggestfont" || keyword.starts_with("spare");
        if (!value.empty() && (!number || (*number < 1 && !is_spare)))
            text_.refuse(value, formatted("{} for '{}'", quote(value), keyword),
                         formatted("'{}' takes a whole number above 0", keyword));
        text_.check_ignored(text_.word(), syntax::is_desc_keyword);
    }

    // Only `fonts` and `sizes` may run on. Empty at the end of the file.
    std::string_view next_of_list() {
        const auto word = text_.word();
        return word.empty() && text_.next_line() ? text_.word() : word;
    }

    void read_fonts(std::string_view keyword) {
        desc_.fonts.clear();
        const auto value = read_value(keyword);
        const auto count = leading_number(value).value_or(0);
        if (count < 1) {
            if (!value.empty())
                text_.refuse(value, formatted("{} as the count of fonts", quote(value)),
                             "mount at least one font");
            return;
        }
        std::vector<std::string_view> fonts;
        for (std::int32_t i = 0; i < count; ++i) {
            if (fonts.emplace_back(next_of_list()).empty()) {
                text_.refuse(value, formatted("a list of fewer than {} fonts", count),
                             "correct the count, or the list");
                return;
            }
        }
        if (const auto surplus = text_.word(); !surplus.empty())
            text_.refuse(surplus,
                         formatted("{} after the list of {}", quote(surplus),
                                   count_of(fonts.size(), "font")),
                         "correct the count; a remark needs a line of its own");
        else
            desc_.fonts = std::move(fonts);
    }

    void read_sizes(std::string_view keyword) {
        desc_.values[keyword] = keyword;
        for (bool is_first = true;; is_first = false) {
            const auto word = next_of_list();
            const auto low = leading_number(word);
            const auto dash = word.find_first_not_of("0123456789", 1);
            const auto high = dash != std::string_view::npos && word[dash] == '-'
                                  ? leading_number(word.substr(dash + 1))
                                  : std::nullopt;
            if (word.empty())
                text_.refuse(keyword, "sizes that do not end with 0", "add the 0");
            else if (!low || *low < 0 || high.value_or(*low) < *low)
                text_.refuse(word, formatted("{} as a size", quote(word)),
                             "a size is N or a rising N-M, and the list ends with 0");
            else if (*low != 0)
                continue;
            else if (is_first)
                text_.refuse(word, "a list of no sizes", "list at least one, above 0");
            text_.check_ignored(text_.word(), syntax::is_desc_keyword);
            return;
        }
    }

    void read_styles() {
        desc_.styles.clear();
        for (auto style = text_.word(); !style.empty(); style = text_.word())
            desc_.styles.push_back(style);
    }

    void read_paper(std::string_view keyword) {
        if (!desc_.values.contains("res"))
            text_.refuse_since(23, keyword, "'papersize' above 'res'", "move it below 'res'");
        const auto choices = text_.rest();
        for (auto choice = read_value(keyword); !choice.empty(); choice = text_.word()) {
            if (syntax::gives_paper(choice))
                return;
            if (const auto line = syntax::paper_file_line(choice))
                text_.tolerate(choice,
                               formatted("groff passes over the file {}, which begins with {}",
                                         quote(choice), quote(*line)),
                               "it reads only the first line: put a paper size alone there");
        }
        if (!choices.empty())
            text_.refuse(choices, formatted("{} as a paper size", quote(choices)),
                         "name one, such as a4, letter or 11i,8.5i");
    }

    void read_program(std::string_view keyword) {
        const auto value = desc_.values[keyword] = text_.rest();
        if (value.empty())
            text_.refuse(keyword, formatted("'{}' with no value", keyword), same_line);
        else if (keyword != "print" && std::ranges::any_of(value, is_blank))
            text_.refuse(value, formatted("{} as a program", quote(value)),
                         "give its name alone, with no argument or remark");
    }

    GroffDesc& desc_;
    GroffText& text_;
};

} // namespace

std::string_view GroffDesc::value(std::string_view keyword) const {
    const auto found = values.find(keyword);
    return found != values.end() ? found->second : std::string_view{};
}

std::int32_t GroffDesc::number(std::string_view keyword, std::int32_t otherwise) const {
    return leading_number(value(keyword)).value_or(otherwise);
}

std::optional<GroffDesc> check_groff_desc(const std::string& path,
                                          fault::Diagnostics& diagnostics) {
    auto text = GroffText::open(path, "groff", diagnostics);
    if (!text)
        return std::nullopt;
    GroffDesc desc{std::move(*text)};
    DescChecker(desc).check();
    if (!desc.values.contains("postpro"))
        diagnostics.report(message::no_postpro, desc.text.source().at());
    return desc;
}

} // namespace ditfont::commands::check::groff
