#include "model/device.hpp"

#include "text.hpp"

#include <utility>

namespace ditfont::model {

namespace {

constexpr std::array short_fields{&DeviceNumbers::biggestfont, &DeviceNumbers::spare1,
                                  &DeviceNumbers::spare2};

} // namespace

std::optional<std::vector<std::string_view>> Device::stipples() const {
    auto value = find_key(keys, "stipples").value_or("0");
    const auto count = to_integer(take_word(value));
    auto names = split_words(value);
    if (!count || std::cmp_not_equal(*count, names.size()))
        return std::nullopt;
    return names;
}

std::int32_t Device::value_of(Short stored) const {
    if (stored == Short::stipple_count)
        return static_cast<std::int32_t>(
            stipples().value_or(std::vector<std::string_view>{}).size());
    return this->*short_fields.at(static_cast<std::size_t>(stored));
}

void Device::set_shorts(const Dialect& dialect, std::int32_t short13, std::int32_t short14) {
    for (std::size_t i = 0; i < short_fields.size(); ++i) {
        const auto stored = static_cast<Short>(i);
        this->*short_fields.at(i) = stored == dialect.short13   ? short13
                                    : stored == dialect.short14 ? short14
                                                                : 0;
    }
}

// A dump of an earlier release has a stand-in for that name, such as `?157`, and patches it away.
bool Device::has_empty_last_name() const {
    return directives.target.empty_last_name == true && has_charset &&
           (charset.empty() || !charset.back().starts_with(formatted("?{}", charset.size())));
}

void Device::take_empty_last_name() {
    if (charset.empty() || !charset.back().empty())
        return;
    charset.pop_back();
    directives.target.empty_last_name = true;
    if (!has_empty_last_name()) { // The name before it only looks like a stand-in.
        charset.emplace_back();
        directives.target.empty_last_name.reset();
    }
}

Place Device::place_of(std::string_view keyword) const {
    if (const auto span = spans.find(keyword); span != spans.end())
        return storage.at(span->second);
    const auto key = std::ranges::find(keys, keyword, &Key::name);
    return storage.at(key != keys.end() ? key->name : std::string_view{});
}

std::optional<std::string_view> Device::groff_feature() const {
    for (const auto& key : keys)
        if (contains(groff_keywords, key.name))
            return key.name;
    if (std::ranges::any_of(sizes, [](SizeRange size) { return size.high != 0; }))
        return "sizes";
    if (contains(fonts, no_font))
        return "fonts";
    return std::nullopt;
}

void Device::settle() {
    traits.value = DeviceTraits{is_groff(), is_unicode()};
}

bool Device::is_groff() const {
    return traits.value ? traits.value->groff : groff_feature().has_value();
}

bool Device::is_unicode() const {
    return traits.value ? traits.value->unicode : find_key(keys, "unicode").has_value();
}

std::vector<std::string_view> Device::styles() const {
    return split_words(find_key(keys, "styles").value_or(""));
}

std::string Device::font_of_style(std::string_view style) const {
    auto family = find_key(keys, "family").value_or("T");
    return std::string(take_word(family)).append(style);
}

std::vector<std::string> Device::size_texts() const {
    std::vector<std::string> texts(sizes.size());
    std::ranges::transform(sizes, texts.begin(), &SizeRange::text);
    return texts;
}

bool is_plain_file_name(std::string_view name) {
    return !name.empty() && name != "." && name != ".." &&
           name.find_first_of(std::string_view("/\0", 2)) == std::string_view::npos;
}

} // namespace ditfont::model
