#include "syntax/desc_builder.hpp"

#include "limits.hpp"
#include "syntax/directives.hpp"
#include "syntax/keywords.hpp"
#include "syntax/paper.hpp"

namespace ditfont::syntax {
namespace {

// A later line overrides an earlier one.
void drop_overridden(std::vector<model::Key>& keys) {
    std::map<std::string_view, std::size_t> left;
    for (const auto& key : keys)
        ++left[key.name];
    std::vector<model::Key> kept;
    for (const auto& key : keys)
        if (--left[key.name] == 0)
            kept.push_back(key);
    keys = std::move(kept);
}

} // namespace

DescBuilder::DescBuilder(model::Source source, fault::Diagnostics& diagnostics)
    : SourceBuilder(model::Storage(std::move(source)), diagnostics) {
    device_.storage = source_;
    device_.directives = parse_directives(source_, diagnostics);
}

bool DescBuilder::number_keyword(std::string_view word) {
    for (const auto& candidate : model::number_keywords) {
        if (equal_ignoring_case(word, candidate.name)) {
            keyword(word);
            number_keyword_ = &candidate;
            device_.spans[candidate.name] = word;
            return true;
        }
    }
    return false;
}

void DescBuilder::set_number(std::string_view span) {
    const auto& [name, field, least] = *number_keyword_;
    device_.spans[name] = span;
    if (number_ < least)
        report(fault::out_of_range, span, name, number_, formatted("at least {}", least));
    else
        device_.*field = number_;
}

void DescBuilder::begin_sizes(std::string_view word) {
    keyword(word);
    device_.spans["sizes"] = word;
    device_.sizes.clear();
}

bool DescBuilder::size_high(std::int32_t value) {
    size_.high = value;
    return value >= size_.low && value > 0;
}

void DescBuilder::add_size(std::string_view span) {
    if (size_.low < 1 || size_.largest() > limit::size)
        report(fault::out_of_range, span, "size", span, formatted("1 to {}", limit::size));
    else if (has_room(device_.sizes.size(), limit::sizes, "sizes", span))
        device_.sizes.push_back(size_);
    if (size_.low > limit::classic_short)
        device_.spans.emplace("large size", span);
}

void DescBuilder::unended_sizes() {
    report(fault::unended_sizes, keyword_);
    departures_.note(model::Departure::unended_sizes, keyword_);
}

void DescBuilder::begin_fonts(std::string_view word) {
    keyword(word);
    device_.spans["fonts"] = word;
    device_.fonts.clear();
}

void DescBuilder::font_count(std::string_view span) {
    device_.spans["fonts"] = span;
    font_count_ = static_cast<std::size_t>(number_);
}

bool DescBuilder::wants_font() const {
    return device_.fonts.size() < font_count_;
}

bool DescBuilder::add_font(std::string_view name) {
    if (is_desc_keyword(name) || is_known_key(name) ||
        !has_room(device_.fonts.size(), limit::mounted_fonts, "mounted fonts", name))
        return false;
    if (!model::is_plain_file_name(name) || name == "DESC")
        report(fault::unsafe_font_name, name, name);
    check_blanks(name);
    device_.fonts.push_back(name);
    return !stopped_;
}

void DescBuilder::end_fonts() {
    if (device_.fonts.size() != font_count_ && !stopped_)
        report(fault::font_count, device_.spans["fonts"], font_count_,
               count_of(device_.fonts.size(), "name"));
}

bool DescBuilder::stipple_count(std::string_view span) {
    stipples_.words = {span};
    stipples_.missing = number_;
    return number_ >= 0;
}

// On a later line, a keyword begins the next statement.
bool DescBuilder::add_stipple(std::string_view name) {
    if (stipples_.runs_over_lines && is_desc_keyword(name))
        return false;
    stipples_.words.push_back(name);
    --stipples_.missing;
    return true;
}

void DescBuilder::end_stipples() {
    const auto word = stipples_.keyword;
    const auto& words = stipples_.words;
    device_.spans["stipples"] = word;
    check_unknown_key(source_.at(word), diagnostics_);
    const std::string_view typed(words.front().data(), words.back().data() + words.back().size());
    if (has_room(device_.keys.size(), limit::keys, "postprocessor keys", word))
        device_.keys.push_back(
            {"stipples", stipples_.runs_over_lines ? source_.keep(join(words, " ")) : typed});
}

void DescBuilder::codeset(std::string_view name) {
    device_.codeset = device_.spans["codeset"] = name;
}

void DescBuilder::key_value(std::string_view value) {
    add_key(device_.keys, {keyword_, value});
    if (equal_ignoring_case(keyword_, "papersize")) {
        device_.spans.erase("paperwidth");
        device_.spans.erase("paperlength");
        device_.paperwidth = device_.paperlength = 0;
    }
}

void DescBuilder::begin_charset(std::string_view word) {
    keyword(word);
    device_.spans["charset"] = word;
    device_.has_charset = true;
    auto rest = source_.text().substr(word.data() + word.size() - source_.text().data());
    if (const auto next = take_word(rest); !next.empty())
        departures_.note(model::Departure::words_on_charset_line, next);
}

bool DescBuilder::add_name(std::string_view name) {
    if (!has_room(device_.charset.size(), limit::special_names, "special names", name))
        return false;
    check_blanks(name);
    device_.charset.push_back(name);
    return true;
}

void DescBuilder::check_required() {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 4> required{
        {{"res", "res 720"},
         {"unitwidth", "unitwidth 10"},
         {"sizes", "sizes 8 10 12 0"},
         {"fonts", "fonts 1 R"}}};
    for (const auto& [name, example] : required)
        if (!device_.spans.contains(name))
            report(fault::missing_line, {}, name, example);
    for (const std::string_view name : {"hor", "vert"})
        if (!device_.spans.contains(name) && !device_.is_groff())
            report(fault::no_motion, {}, name);
}

model::Device DescBuilder::finish() {
    if (!stopped_)
        check_required();
    if (device_.is_groff()) {
        drop_overridden(device_.keys);
        resolve_paper(device_, diagnostics_);
    }
    device_.departures = departures_;
    return std::move(device_);
}

} // namespace ditfont::syntax
