// DESC as the original compilers read it: words, with comments only where a keyword may stand.
#include "faithful/faithful.hpp"
#include "faithful/scanning.hpp"
#include "syntax/desc_builder.hpp"
#include "syntax/keywords.hpp"

namespace ditfont::faithful {
namespace {

constexpr LineFault wide_number{"out-of-range number", "the low 16 bits are stored",
                                "a number in DESC is at most 32767"};
constexpr LineFault no_motion{"step", "it is below 1, and is stored as it is",
                              "'hor 1' and 'vert 1' are probably meant"};
constexpr LineFault comment_in_charset{"comment", "below 'charset' each word is a special name",
                                       "removing it changes every table of the device"};
constexpr std::size_t most_names = 255;
constexpr LineFault many_names{"surplus special name",
                               "past 255 the original compiler overwrites its memory; all are kept",
                               "its tables may differ from these"};

class DescScanner : syntax::DescBuilder {
public:
    DescScanner(model::Source source, fault::Diagnostics& diagnostics)
        : syntax::DescBuilder(std::move(source), diagnostics), input_(text()) {}

    model::Device scan() {
        for (auto word = input_.word(); !word.empty() && !stopped(); word = input_.word()) {
            if (word[0] == '#')
                input_.line();
            else if (!obey(word))
                skip(word);
            else if (word.data() < key_end_)
                line_faults_.add(line_fault::keyword_in_value, word);
        }
        auto device = finish();
        for (const auto& [field, value] : numbers_)
            device.*field = value;
        line_faults_.report(source_, diagnostics_);
        return device;
    }

private:
    bool obey(std::string_view word) {
        const auto* numeric =
            std::ranges::find(model::number_keywords, word, &model::NumberKeyword::name);
        if (numeric != model::number_keywords.end())
            scan_number(word, *numeric);
        else if (word == "sizes")
            scan_sizes(word);
        else if (word == "fonts")
            scan_fonts(word);
        else if (word == "stipples")
            scan_stipples(word);
        else if (word == "charset")
            scan_charset(word);
        else
            return false;
        return true;
    }

    // The word begins a postprocessor's key, unless it is part of one.
    void skip(std::string_view word) {
        if (word.data() < key_end_)
            return;
        const auto value = input_.line_value();
        key_end_ = value.empty() ? word.data() : value.data() + value.size();
        if (syntax::is_desc_keyword(word)) {
            line_faults_.add(line_fault::unknown_word, word);
        } else {
            key_name(word);
            key_value(value);
        }
    }

    std::int16_t to_short(std::int32_t value, std::string_view span) {
        const auto stored = static_cast<std::int16_t>(value);
        if (!is_whole_number(span))
            line_faults_.add(line_fault::bad_value, span);
        else if (stored != value || value < 0)
            line_faults_.add(wide_number, span);
        return stored;
    }

    void scan_number(std::string_view word, const model::NumberKeyword& keyword) {
        const auto span = input_.next_word();
        const auto value = input_.number();
        if (!value) {
            line_faults_.add(line_fault::bad_value, word);
            return;
        }
        const auto stored = to_short(*value, span);
        // Every width is worked out from these two, so the builder still refuses a 0 there.
        const bool vital =
            keyword.field == &model::Device::res || keyword.field == &model::Device::unitwidth;
        if (!vital && *value == 0 && keyword.least > 0)
            line_faults_.add(no_motion, span);
        number_keyword(word);
        number(vital ? stored : keyword.least);
        set_number(span);
        if (!vital || stored > 0)
            numbers_.emplace_back(keyword.field, stored);
    }

    void scan_sizes(std::string_view word) {
        begin_sizes(word);
        while (!stopped()) {
            const auto span = input_.next_word();
            const auto size = input_.number();
            if (span.empty())
                unended_sizes();
            else if (!size) // The original never gets past this word.
                expected(syntax::expectation::size, span);
            if (size.value_or(0) == 0)
                return;
            size_low(to_short(*size, span));
            add_size(span);
        }
    }

    void scan_fonts(std::string_view word) {
        begin_fonts(word);
        const auto span = input_.next_word();
        const auto count = input_.number();
        if (count.value_or(-1) < 0) {
            expected(syntax::expectation::font_count, span);
            return;
        }
        number(*count);
        font_count(span);
        for (auto name = input_.next_word(); wants_font() && !name.empty() && add_font(name);
             name = input_.next_word())
            input_.word();
        end_fonts();
    }

    // To a compiler without stipples these are unknown words, so all dialects can read them alike.
    void scan_stipples(std::string_view word) {
        const auto count = input_.number().value_or(0);
        auto value = std::to_string(count);
        for (std::int32_t i = 0; i < count; ++i) {
            if (const auto name = input_.next_word(); name.empty() || syntax::is_desc_keyword(name))
                break;
            value.append(1, ' ').append(input_.word());
        }
        // The builder keeps a tidy list as it was typed. In any other, a comment's words are names.
        const std::string_view typed(word.data(), input_.word(0).data());
        if (typed.find('#') == std::string_view::npos && parse_stipples(typed))
            return;
        key_name(word);
        key_value(source_.keep(value));
    }

    void scan_charset(std::string_view word) {
        begin_charset(word);
        std::size_t count = 0;
        while (!input_.at_end()) {
            Input line(input_.line());
            bool is_first = true;
            for (auto name = line.word(); !name.empty(); name = line.word()) {
                if (!add_name(name))
                    return;
                if (name[0] == '#' && (is_first || name.size() == 1))
                    line_faults_.add(comment_in_charset, name);
                if (++count > most_names)
                    line_faults_.add(many_names, name);
                is_first = false;
            }
        }
    }

    Input input_;
    LineFaults line_faults_;
    const char* key_end_ = text().data();
    /// What each keyword stores, which the builder might refuse.
    std::vector<std::pair<std::int32_t model::DeviceNumbers::*, std::int32_t>> numbers_;
};

} // namespace

model::Device scan_desc(model::Source source, fault::Diagnostics& diagnostics) {
    source.subject = model::Subject::device;
    return DescScanner(std::move(source), diagnostics).scan();
}

} // namespace ditfont::faithful
