#include "troff/run.hpp"

#include "codeset/unicode.hpp"

#include <algorithm>
#include <set>
#include <tuple>
#include <utility>

namespace ditfont::troff {
namespace {

using syntax::TextItem;
using view::Hit;
using Kind = TextItem::Kind;

// A font may list such a glyph under the escape itself, or under the name that it stands for.
std::optional<Hit> find_escape(const Typesetter& setter, const view::Font& font,
                               std::string_view escape) {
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
    const auto hit = setter.find(font, escape);
    return hit ? hit : setter.find(font, synonym->second);
}

class Ruler {
public:
    Ruler(const Typesetter& setter, const Run& run, const RunRules& rules)
        : setter_(setter), run_(run), rules_(rules), font_(run.font), last_font_(run.font) {}

    Measurement measure() {
        for (auto rest = run_.items; !rest.empty();)
            rest = rest.subspan(add(rest));
        return std::move(result_);
    }

private:
    // Returns the count of items used.
    std::size_t add(std::span<const TextItem> items) {
        const auto& item = items.front();
        if (item.kind == Kind::font) {
            last_font_ = std::exchange(font_, font_after(item.text));
        } else if (const auto width = motion(item)) {
            advance(*width);
            previous_.reset();
        } else if (const auto length = run_.style.ligatures ? add_ligature(items) : 0) {
            return length;
        } else if (const auto hit = find_item(setter_, *font_, item, run_.is_utf8)) {
            set(*hit, kerning_before(*hit));
        } else {
            add_missing(item);
        }
        return 1;
    }

    void add_missing(const TextItem& item) {
        const bool by_code = item.kind == Kind::code;
        if (missed_
                .emplace(font_, by_code ? "" : item.text,
                         by_code ? std::optional(item.number) : std::nullopt)
                .second)
            result_.missing.push_back(by_code
                                          ? Missing{font_, "", item.number, nullptr}
                                          : Missing::named(setter_.device(), *font_, item.text));
    }

    // The font that \f selects. Here a number is a position first, and a name only failing that.
    [[nodiscard]] const view::Font* font_after(std::string_view name) const {
        if (name.empty() || name == "P")
            return last_font_;
        const auto position = to_integer(name);
        const auto* mounted = position ? setter_.device().on_position(*position) : nullptr;
        return mounted != nullptr ? mounted : &setter_.device().font(name);
    }

    // The width of an item that only moves.
    [[nodiscard]] std::optional<std::int64_t> motion(const TextItem& item) const {
        const auto size = run_.style.size;
        const auto text =
            item.kind == Kind::character || item.kind == Kind::escape ? item.text : "";
        if (text == " " || text == "\\ " || text == "\\~")
            return setter_.scale(font_->table.space_width(), size);
        if (text == "\\&" || text == "\\%" || text == "\\)" || text == "\\:")
            return 0;
        if (text != "\\0" && text != "\\|" && text != "\\^")
            return std::nullopt;
        if (const auto hit = text == "\\0" ? setter_.find(*font_, "0") : font_->find(text))
            return setter_.width(*hit, size);
        const auto& device = setter_.device();
        const auto em = std::int64_t{size} * device.desc().res / 72 / device.size_scale();
        return text == "\\0" ? 0 : rules_.round(device, em / (text == "\\|" ? 6 : 12));
    }

    [[nodiscard]] std::optional<Hit> ligature(const model::LigatureName& name) const {
        return font_->has_ligature(name.letters) ? font_->find(name.glyph) : std::nullopt;
    }

    // Sets the longest ligature that the items begin with, and returns its count of letters.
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
            const auto hit = ligature(*name);
            if (!hit || (length == 3 && !ff && rules_.long_ligatures_need_ff))
                continue;
            // The f is kerned before it grows into ff and ffi. That kern stays, unless a later
            // stage has one of its own; and where the f had none, none is added.
            auto kern = kerning_before(*f);
            for (const auto& stage : {length == 3 ? ff : std::nullopt, hit})
                if (stage && kern != 0 && kerning_before(*stage) != 0)
                    kern = kerning_before(*stage);
            set(*hit, kern);
            return length;
        }
        return 0;
    }

    [[nodiscard]] std::int32_t kerning_before(const Hit& hit) const {
        if (!run_.style.kern || !previous_ || previous_->font != hit.font)
            return 0;
        return hit.font->table.kerning(previous_->name(), hit.name());
    }

    void set(const Hit& hit, std::int32_t kern) {
        advance(setter_.scale(kern, run_.style.size));
        advance(setter_.width(hit, run_.style.size));
        previous_ = hit;
    }

    void advance(std::int64_t units) {
        if (__builtin_add_overflow(result_.width, units, &result_.width))
            throw Error(Error::Kind::invalid, "the width does not fit 64 bits");
    }

    const Typesetter& setter_;
    const Run& run_;
    const RunRules& rules_;
    const view::Font* font_;
    const view::Font* last_font_;
    std::optional<Hit> previous_;
    std::set<std::tuple<const view::Font*, std::string_view, std::optional<std::int32_t>>> missed_;
    Measurement result_;
};

} // namespace

Missing Missing::named(const view::Device& device, const view::Font& font, std::string_view name) {
    Missing missing{&font, std::string(name), std::nullopt, nullptr};
    for (std::size_t i = 0; i < device.desc().fonts.size() && missing.holder == nullptr; ++i)
        if (const auto* other = device.mounted(i); other != nullptr && other->find(name))
            missing.holder = other;
    return missing;
}

Measurement measure_in_order(const Typesetter& setter, const Run& run, const RunRules& rules) {
    return Ruler(setter, run, rules).measure();
}

std::optional<Hit> find_item(const Typesetter& setter, const view::Font& font, const TextItem& item,
                             bool is_utf8) {
    if (item.kind == Kind::code)
        return setter.find_code(font, item.number);
    if (item.kind == Kind::escape)
        return find_escape(setter, font, item.text);
    if (const auto [code, length] = decode_utf8(item.text);
        is_utf8 && length == item.text.size() && length > 1)
        return setter.find_character(font, code);
    // A name of one byte stands for the escape: \[-] is \-.
    if (item.kind == Kind::name && item.text.size() == 1)
        if (auto hit = setter.find(font, '\\' + std::string(item.text)))
            return hit;
    const auto hit = setter.find(font, item.text);
    // A name such as u00E9 also finds the character under its other names.
    const bool may_be_code_point =
        item.text.size() > 4 && item.text.find('_') == std::string_view::npos;
    if (const auto code = !hit && may_be_code_point ? character_named(item.text) : std::nullopt)
        return setter.find_character(font, *code);
    return hit;
}

} // namespace ditfont::troff
