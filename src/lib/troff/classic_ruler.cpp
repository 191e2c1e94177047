// How a classic troff walks through a run of text. It has no kerning.
#include "troff/classic.hpp"

namespace ditfont::troff::classic {
namespace {

using Kind = TextItem::Kind;

class Ruler {
public:
    Ruler(const Typesetter& setter, const Run& run, const MeasuringRules& rules)
        : setter_(setter), device_(setter.device()), run_(run), rules_(rules), font_(run.font),
          last_font_(run.font) {}

    Measurement measure() {
        add_all(run_.items);
        return std::move(result_);
    }

private:
    void add_all(std::span<const TextItem> items) {
        while (!items.empty())
            items = items.subspan(add(items));
    }

    void add_letters(std::string_view text) {
        std::vector<TextItem> letters;
        letters.reserve(text.size());
        for (const char& letter : text)
            letters.push_back({Kind::character, {&letter, 1}});
        add_all(letters);
    }

    // Returns the count of items used.
    std::size_t add(std::span<const TextItem> items) {
        const auto& item = items.front();
        if (item.kind == Kind::font) {
            change_font(item.text);
        } else if (!item.spelling.empty() &&
                   rules_.lacking_escapes.find(item.spelling[0]) != std::string_view::npos) {
            add_letters(item.spelling);
        } else if (item.kind == Kind::escape) {
            add_escape(item.text);
        } else if (item.kind == Kind::character && item.text == " ") {
            advance(rules_.space_width(device_, *font_));
        } else if (const auto* ligature = ligature_at(items)) {
            set({Kind::name, ligature->glyph});
            return ligature->letters.size();
        } else {
            set(item);
        }
        return 1;
    }

    void add_escape(std::string_view escape) {
        const char letter = escape[1];
        const auto em = (std::int64_t{device_.desc().res} * run_.style.size + 36) / 72;
        if (rules_.space_escapes.find(letter) != std::string_view::npos)
            advance(rules_.space_width(device_, *font_));
        else if ((letter == '|' || letter == '^') && rules_.has_space_glyphs)
            set({Kind::name, escape});
        else if (letter == '|' || letter == '^') // A font's own lines for these do not count.
            result_.advance(em / (letter == '|' ? 6 : 12));
        else if (letter == '0' || letter == '~' || letter == ')' || letter == ':')
            set({Kind::character, escape.substr(1)});
        else if (letter != '&' && letter != '%')
            set(glyph_of_escape(escape));
    }

    void change_font(std::string_view name) {
        if (name == "0" || (name == "S" && rules_.ignores_font_s))
            return;
        const auto* font = last_font_;
        if (!name.empty() && name != "P") {
            font = font_named(name);
            if (font == nullptr)
                return;
        }
        last_font_ = std::exchange(font_, font);
        if (rules_.shares_position_0 && !is_mounted(*font_) && !is_mounted(*last_font_))
            last_font_ = font_;
    }

    // A number is a position first, and a name only failing that. Null for a position that this
    // troff refuses.
    const view::Font* font_named(std::string_view name) {
        const auto position = to_integer(name);
        const auto* font = position ? setter_.on_position(*position) : nullptr;
        if (font == nullptr)
            return &device_.font(name);
        if (!rules_.stops_at_special || (name.size() == 1 && is_before_special(*position)))
            return font;
        try {
            return &device_.font(name);
        } catch (const Error& error) {
            if (error.kind() != Error::Kind::not_found)
                throw;
        }
        result_.add_refused(name);
        return nullptr;
    }

    // With no special font, no position is.
    bool is_before_special(std::int32_t position) const {
        for (std::int32_t other = 1; device_.name_on(other); ++other)
            if (const auto* font = setter_.on_position(other);
                font != nullptr && font->table.is_special())
                return position < other;
        return false;
    }

    bool is_mounted(const view::Font& font) const {
        return font.mount_index || contains(device_.desc().fonts, font.file_name);
    }

    // The longest ligature that the items begin with. Its letters must touch, and the font need
    // only claim it: the glyph is searched for like any other.
    const model::LigatureName* ligature_at(std::span<const TextItem> items) const {
        if (!run_.style.ligatures || items[0].text != "f")
            return nullptr;
        const auto spells = [](const TextItem& item, const char& letter) {
            return item.kind == Kind::character && item.text == std::string_view(&letter, 1);
        };
        const auto& all = model::ligature_names;
        const auto found = std::find_if(all.rbegin(), all.rend(), [&](const auto& ligature) {
            const auto letters = ligature.letters;
            return items.size() >= letters.size() &&
                   std::ranges::equal(items.first(letters.size()), letters, spells) &&
                   font_->has_ligature(letters) && font_->has_ligature(letters.substr(0, 2));
        });
        return found != all.rend() ? &*found : nullptr;
    }

    void set(const TextItem& item) {
        const auto hit = find_item(setter_, *font_, item, run_.is_utf8);
        if (hit && !rules_.cannot_name(device_, *hit->font, item)) {
            result_.advance(setter_.width(*hit, run_.style.size));
            return;
        }
        result_.add_missing(device_, *font_, item);
        advance(rules_.missing_width(device_, *font_, item));
    }

    void advance(std::int32_t width) { result_.advance(setter_.scale(width, run_.style.size)); }

    const Typesetter& setter_;
    const view::Device& device_;
    const Run& run_;
    const MeasuringRules& rules_;
    const view::Font* font_;
    const view::Font* last_font_;
    Measurement result_;
};

} // namespace

Measurement measure(const Typesetter& setter, const Run& run, const MeasuringRules& rules) {
    return Ruler(setter, run, rules).measure();
}

} // namespace ditfont::troff::classic
