// Builds a device from what the DESC grammar finds, and checks what no grammar can.
#pragma once

#include "model/device.hpp"
#include "syntax/builder.hpp"

namespace ditfont::syntax {

class DescBuilder : public SourceBuilder {
public:
    DescBuilder(model::Source source, fault::Diagnostics& diagnostics);

    bool number_keyword(std::string_view word);
    void number(std::int32_t value) { number_ = value; }
    void set_number(std::string_view span);

    void begin_sizes(std::string_view word);
    void size_low(std::int32_t value) { size_ = {value, 0}; }
    bool size_high(std::int32_t value);
    void add_size(std::string_view span);
    void unended_sizes();

    void begin_fonts(std::string_view word);
    void font_count(std::string_view span);
    [[nodiscard]] bool wants_font() const;
    bool add_font(std::string_view name);
    void end_fonts();

    /// Takes the `stipples` list that `text` holds, if it is well formed. See desc_grammar.cpp.
    bool parse_stipples(std::string_view text);
    void begin_stipples(std::string_view word) { stipples_ = {word}; }
    void stipples_run_over() { stipples_.runs_over_lines = true; }
    bool stipple_count(std::string_view span);
    [[nodiscard]] bool wants_stipple() const { return stipples_.missing > 0; }
    bool add_stipple(std::string_view name);
    void end_stipples();

    void codeset(std::string_view name);
    void key_name(std::string_view name) { keyword_ = name; }
    void key_value(std::string_view value);

    void begin_charset(std::string_view word);
    [[nodiscard]] bool in_charset() const { return device_.has_charset; }
    bool add_name(std::string_view name);

    model::Device finish();

private:
    void check_required();

    model::Device device_;
    const model::NumberKeyword* number_keyword_ = nullptr;
    std::int32_t number_ = 0;
    model::SizeRange size_;
    std::size_t font_count_ = 0;

    struct Stipples {
        std::string_view keyword = {};
        std::vector<std::string_view> words = {}; ///< The count, and then the names.
        std::int32_t missing = 0;
        bool runs_over_lines = false;
    };
    Stipples stipples_;
};

} // namespace ditfont::syntax
