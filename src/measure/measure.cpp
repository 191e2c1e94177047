#include "measure/measure.hpp"

#include "codeset/unicode.hpp"
#include "loader/loader.hpp"
#include "syntax/text_grammar.hpp"

#include <algorithm>
#include <utility>

namespace ditfont::measure {
namespace {

using syntax::TextItem;
using Kind = TextItem::Kind;

// Text as UTF-8; or, where the locale has no say over its bytes, in the device's code set.
class Text {
public:
    Text(const Device& device, std::string_view text)
        : device_(device), utf8_(locale_to_utf8(text)) {
        if (!utf8_ && !locale_is_ascii())
            throw Error(Error::Kind::invalid,
                        fmt::format("'{}' is not valid in the locale's encoding; with LC_ALL=C, "
                                    "its bytes are taken to be in the device's code set",
                                    clip(text, 80)));
        items = utf8_ ? syntax::parse_text(*utf8_, Scheme::utf8)
                      : syntax::parse_text(text, device.impl().table.scheme());
    }

    [[nodiscard]] std::optional<Glyph> find(const Font& font, const TextItem& item) const {
        if (item.kind == Kind::code)
            return by_code(font, item.number);
        if (item.kind == Kind::escape)
            return by_escape(font, item.text);
        if (const auto [code, length] = decode_utf8(item.text);
            utf8_ && length == item.text.size() && length > 1)
            return device_.find_character(font, code);
        // To groff, \[-] is \-.
        if (item.kind == Kind::name && item.text.size() == 1)
            if (auto glyph = device_.find(font, '\\' + std::string(item.text)))
                return glyph;
        auto glyph = device_.find(font, item.text);
        const bool numbered = item.text.size() > 4 && item.text.find('_') == std::string_view::npos;
        if (const auto code = !glyph && numbered ? character_named(item.text) : std::nullopt)
            return device_.find_character(font, *code);
        return glyph;
    }

    std::vector<TextItem> items;

private:
    [[nodiscard]] std::optional<Glyph> by_code(const Font& font, std::int32_t code) const {
        auto glyph = font.find_code(code);
        if (glyph || !device_.impl().unicode || code < 0)
            return glyph;
        return device_.find(font, unicode_name(static_cast<char32_t>(code)));
    }

    [[nodiscard]] std::optional<Glyph> by_escape(const Font& font, std::string_view escape) const {
        constexpr std::array<std::pair<std::string_view, std::string_view>, 7> synonyms{
            {{"\\e", "\\"},
             {"\\\\", "\\"},
             {"\\.", "."},
             {"\\'", "aa"},
             {"\\`", "ga"},
             {"\\_", "ul"},
             {"\\-", "mi"}}};
        const auto* synonym =
            std::ranges::find(synonyms, escape, [](const auto& pair) { return pair.first; });
        if (synonym == synonyms.end())
            throw Error(Error::Kind::invalid,
                        fmt::format("the escape '{}' is not one that has a width here", escape));
        auto glyph = device_.find(font, escape);
        return glyph ? glyph : device_.find(font, synonym->second);
    }

    const Device& device_;
    std::optional<std::string> utf8_;
};

class Ruler {
public:
    Ruler(const Device& device, const Font& font, const Text& text, const Style& style)
        : device_(device), font_(&font), last_font_(&font), text_(text), style_(style) {}

    Measurement measure() {
        for (std::span<const TextItem> rest = text_.items; !rest.empty();)
            rest = rest.subspan(add(rest));
        return std::move(result_);
    }

private:
    // Returns the count of items used.
    std::size_t add(std::span<const TextItem> items) {
        const auto& item = items.front();
        if (item.kind == Kind::font) {
            change_font(item.text);
        } else if (const auto width = motion(item)) {
            advance(*width);
            previous_.reset();
        } else if (const auto length = style_.ligatures ? add_ligature(items) : 0) {
            return length;
        } else if (const auto glyph = text_.find(*font_, item)) {
            set(*glyph, kerning_before(*glyph));
        } else {
            const auto name = item.kind == Kind::code ? fmt::format("\\N'{}'", item.number)
                                                      : std::string(item.text);
            if (auto sentence = describe_missing(device_, *font_, name);
                std::ranges::count(result_.missing, sentence) == 0)
                result_.missing.push_back(std::move(sentence));
        }
        return 1;
    }

    void change_font(std::string_view name) {
        if (const auto position = to_integer(name))
            name = device_.impl().device().mounted_on(*position).value_or(name);
        last_font_ =
            std::exchange(font_, name.empty() || name == "P" ? last_font_ : &device_.font(name));
    }

    // The width of an item that only moves.
    [[nodiscard]] std::optional<std::int64_t> motion(const TextItem& item) const {
        const auto text =
            item.kind == Kind::character || item.kind == Kind::escape ? item.text : "";
        if (text == " " || text == "\\ " || text == "\\~")
            return device_.scale(font_->space_width(), style_.size);
        if (text == "\\&" || text == "\\%" || text == "\\)" || text == "\\:")
            return 0;
        if (text != "\\0" && text != "\\|" && text != "\\^")
            return std::nullopt;
        if (const auto glyph = text == "\\0" ? device_.find(*font_, "0") : font_->find(text))
            return device_.width(*glyph, style_.size);
        const auto em =
            std::int64_t{style_.size} * device_.resolution() / 72 / device_.size_scale();
        return text == "\\0" ? 0 : device_.impl().quantize(em / (text == "\\|" ? 6 : 12));
    }

    [[nodiscard]] std::optional<Glyph> ligature(const model::LigatureName& name) const {
        return font_->has_ligature(name.letters) ? font_->find(name.glyph) : std::nullopt;
    }

    // groff joins letter by letter. So it reaches ffi only through ff, and a kern before the first
    // f stays unless the ligature has one of its own.
    std::size_t add_ligature(std::span<const TextItem> items) {
        const auto f = font_->find("f");
        const auto ff = ligature(model::ligature_names[0]);
        for (auto name = model::ligature_names.rbegin(); f && name != model::ligature_names.rend();
             ++name) {
            const auto length = name->letters.size();
            const auto spells = [](const TextItem& item, const char& letter) {
                return item.kind == Kind::character && item.text == std::string_view(&letter, 1);
            };
            if (items.size() < length ||
                !std::ranges::equal(items.first(length), name->letters, spells))
                continue;
            const auto glyph = ligature(*name);
            if (!glyph || (length == 3 && !ff && device_.impl().groff))
                continue;
            auto kern = kerning_before(*f);
            for (const auto& stage : {length == 3 ? ff : std::nullopt, glyph})
                if (stage && kern != 0 && kerning_before(*stage) != 0)
                    kern = kerning_before(*stage);
            set(*glyph, kern);
            return length;
        }
        return 0;
    }

    [[nodiscard]] std::int32_t kerning_before(const Glyph& glyph) const {
        if (!style_.kern || !previous_ || &previous_->font() != &glyph.font())
            return 0;
        return glyph.font().kerning(previous_->name(), glyph.name());
    }

    void set(const Glyph& glyph, std::int32_t kern) {
        advance(device_.scale(kern, style_.size));
        advance(device_.width(glyph, style_.size));
        previous_ = glyph;
    }

    void advance(std::int64_t units) {
        if (__builtin_add_overflow(result_.width, units, &result_.width))
            throw Error(Error::Kind::invalid, "the width does not fit 64 bits");
    }

    const Device& device_;
    const Font* font_;
    const Font* last_font_;
    const Text& text_;
    Style style_;
    std::optional<Glyph> previous_;
    Measurement result_;
};

} // namespace

Measurement measure(const Device& device, const Font& font, std::string_view text,
                    const Style& style) {
    return Ruler(device, font, Text(device, text), style).measure();
}

std::optional<Glyph> find_glyph(const Device& device, const Font& font, std::string_view word) {
    if (auto glyph = is_ascii(word) ? device.find(font, word) : device.find_character(font, word))
        return glyph;
    if (word.size() < 2 || word[0] != '\\') {
        const auto code = word.size() > 4 ? character_named(word) : std::nullopt;
        return code ? device.find_character(font, *code) : font.find(word);
    }
    const Text text(device, word);
    return text.items.size() == 1 && text.items[0].kind != Kind::font
               ? text.find(font, text.items[0])
               : std::nullopt;
}

std::string describe_missing(const Device& device, const Font& font, std::string_view name) {
    auto sentence = fmt::format("no glyph '{}' in font {} or the special fonts", clip(name, 80),
                                font.impl().file_name);
    for (const auto other : device.mounted())
        if (other != model::no_font && device.font(other).find(name))
            return fmt::format("{}; {} has it, but is not special", sentence, other);
    return sentence;
}

} // namespace ditfont::measure
