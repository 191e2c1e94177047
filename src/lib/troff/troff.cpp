#include "troff/troff.hpp"

namespace ditfont::troff {

std::vector<std::string_view> troff_names() {
    std::vector<std::string_view> names{"troff"};
    for (const auto* troff : troffs)
        names.push_back(troff->name);
    return names;
}

const Troff* troff_named(std::string_view name) {
    const auto found =
        std::ranges::find(troffs, name == "troff" ? solaris.name : name, &Troff::name);
    return found != troffs.end() ? *found : nullptr;
}

std::uint8_t number_of(const Troff& troff) {
    return static_cast<std::uint8_t>(std::ranges::find(troffs, &troff) - troffs.begin() + 1);
}

const Troff* troff_numbered(std::uint8_t number) {
    return number >= 1 && number <= troffs.size() ? troffs.at(number - 1) : nullptr;
}

void Typesetter::mount(std::int32_t position, const view::Font* font) {
    const auto [entry, is_new] = remounted_.try_emplace(position, font);
    if ((is_new || std::exchange(entry->second, font) != font) && position != 0)
        knows_fallbacks_ = false;
}

const view::Font* Typesetter::announced(std::int32_t position, std::string_view name) const {
    const auto listed = device_->name_on(position);
    if (!listed || (*listed != name && !troff_->output.gives_name_lines))
        return nullptr;
    const auto* font = device_->on_position(position);
    return font != nullptr && (*listed == name || font->table.name() == name) ? font : nullptr;
}

const view::Font* Typesetter::on_position(std::int32_t position) const {
    const auto font_on = [this](std::int32_t place) {
        const auto entry = remounted_.find(place);
        return entry != remounted_.end() ? entry->second : device_->on_position(place);
    };
    const auto* font = font_on(position);
    if (!troff_->searches_from_position || font == nullptr)
        return font;
    const auto most = static_cast<std::int32_t>(troff_->limits.mounted_fonts);
    for (std::int32_t other = 1; other < position && other <= most; ++other) {
        if (font_on(other) == font) {
            const std::lock_guard lock(mutex_);
            return &twins_.try_emplace({position, font}, *font).first->second;
        }
    }
    return font;
}

Fonts Typesetter::mounted() const {
    Fonts fonts;
    std::int32_t position = 1;
    for (; device_->name_on(position); ++position)
        fonts.push_back(on_position(position));
    for (auto entry = remounted_.lower_bound(position); entry != remounted_.end(); ++entry)
        fonts.push_back(on_position(entry->first));
    std::erase(fonts, nullptr);
    return fonts;
}

const Fonts& Typesetter::fallbacks() const {
    if (!knows_fallbacks_.load(std::memory_order_acquire)) {
        const std::lock_guard lock(mutex_);
        if (!knows_fallbacks_)
            fallbacks_ = troff_->fallbacks(*this);
        knows_fallbacks_.store(true, std::memory_order_release);
    }
    return fallbacks_;
}

std::optional<view::Hit> Typesetter::find_character(const view::Font& font, char32_t code) const {
    const auto utf8 = encode_utf8(code);
    if (code < 0x80)
        return find(font, utf8);
    if (code > 0x10ffff || !is_utf8(utf8))
        return std::nullopt;
    const auto* codeset = device_->codeset();
    if (codeset == nullptr)
        return troff_->find_unicode(*this, font, code);
    const auto bytes = codeset->from_utf8(utf8);
    return bytes && codeset->has_character(*bytes) ? find(font, *bytes) : std::nullopt;
}

std::optional<view::Hit> Typesetter::find_character(const view::Font& font,
                                                    std::string_view character) const {
    const auto utf8 = codeset::locale_to_utf8(character);
    if (!utf8)
        return codeset::locale_is_ascii() ? find(font, character) : std::nullopt;
    const auto [code, length] = decode_utf8(*utf8);
    return length != 0 && length == utf8->size() ? find_character(font, code) : std::nullopt;
}

} // namespace ditfont::troff
