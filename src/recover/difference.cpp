#include "recover/difference.hpp"

#include "model/diagnostics.hpp"
#include "syntax/printer.hpp"
#include "table/decompiler.hpp"

#include <algorithm>

namespace ditfont::recover {
namespace {

constexpr std::size_t groups_shown = 4; // For each field.

std::string text_of(std::string_view text) {
    return text.empty() ? "absent" : fmt::format("'{}'", clip(text, 200));
}

std::string text_of(const std::optional<std::int32_t>& number) {
    return number ? std::to_string(*number) : "absent";
}

class Differences {
public:
    Differences(std::string a, std::string b) : a_(std::move(a)), b_(std::move(b)) {}

    void compare(std::string_view what, const std::string& a, const std::string& b) {
        if (a != b)
            lines_.push_back(fmt::format("{} is {} in {}, {} in {}", what, a, a_, b, b_));
    }

    void compare_keys(const std::vector<Key>& a, const std::vector<Key>& b) {
        std::map<std::string_view, std::array<std::string, 2>> values;
        for (const auto* keys : {&a, &b})
            for (const auto& key : *keys)
                values.try_emplace(key.name, std::array<std::string, 2>{"absent", "absent"})
                    .first->second.at(keys == &a ? 0 : 1) =
                    key.value.empty() ? "set" : text_of(key.value);
        for (const auto& [name, value] : values)
            compare(name, value[0], value[1]);
    }

    /// A field of a named thing. Those that change alike are told together.
    void compare_item(std::string_view field, std::string_view name, const std::string& a,
                      const std::string& b) {
        if (a == b)
            return;
        auto& groups = fields_[field];
        const auto same = std::ranges::find_if(
            groups.shown, [&](const Group& g) { return g.a == a && g.b == b; });
        if (same != groups.shown.end())
            same->add(name);
        else if (groups.shown.size() < groups_shown)
            groups.shown.push_back({a, b, std::string(name)});
        else
            ++groups.more;
    }

    void only(bool in_a, std::string_view noun, const Tally& names) {
        if (names.count() != 0)
            lines_.push_back(fmt::format("{} only in {}: {}", count_of(names.count(), noun),
                                         in_a ? a_ : b_, names.list()));
    }

    std::vector<std::string> finish() {
        for (const auto& [field, groups] : fields_) {
            for (const auto& group : groups.shown) {
                compare(fmt::format("{} of '{}'", field, group.name), group.a, group.b);
                if (group.others != 0)
                    lines_.back() += fmt::format("; likewise for {} more", group.others);
            }
            if (groups.more != 0)
                lines_.push_back(fmt::format("{} differs for {} more", field, groups.more));
        }
        return std::move(lines_);
    }

private:
    struct Group {
        std::string a, b, name;
        std::size_t others = 0;

        // A small letter makes the best example.
        void add(std::string_view other) {
            const auto is_small = [](std::string_view n) {
                return n.size() == 1 && n[0] >= 'a' && n[0] <= 'z';
            };
            ++others;
            if (is_small(other) && (!is_small(name) || other < name))
                name = other;
        }
    };
    struct Groups {
        std::vector<Group> shown;
        std::size_t more = 0;
    };

    std::string a_, b_;
    std::vector<std::string> lines_;
    std::map<std::string_view, Groups, std::greater<>> fields_;
};

void compare_headers(Differences& found, const model::Font& a, const model::Font& b) {
    found.compare("name", text_of(a.name), text_of(b.name));
    found.compare("internalname", text_of(a.internal_name), text_of(b.internal_name));
    found.compare("special", a.special ? "set" : "absent", b.special ? "set" : "absent");
    found.compare("ligatures", text_of(join(a.ligature_letters(), " ")),
                  text_of(join(b.ligature_letters(), " ")));
    found.compare("spare1", text_of(byte_of(a.spare1)), text_of(byte_of(b.spare1)));
    found.compare("defaultwidth", text_of(a.default_width), text_of(b.default_width));
    for (std::size_t i = 0; i < a.prototypes.size(); ++i)
        found.compare(fmt::format("prototype X{}", i), text_of(a.prototypes.at(i)),
                      text_of(b.prototypes.at(i)));
    found.compare_keys(a.keys, b.keys);
}

void compare_glyph(Differences& found, std::string_view name, const model::Glyph& a,
                   const model::Glyph& b) {
    if (a == b)
        return;
    for (std::size_t i = 0; i < a.metrics.size(); ++i)
        found.compare_item(model::metric_names.at(i), name, text_of(a.metrics.at(i)),
                           text_of(b.metrics.at(i)));
    found.compare_item("kern", name, text_of(a.kern), text_of(b.kern));
    found.compare_item("code", name, syntax::print_code(a), syntax::print_code(b));
    found.compare_item("entity", name, text_of(a.entity), text_of(b.entity));
}

void compare_glyphs(Differences& found, const model::Font& a, const model::Font& b) {
    const auto in_a = a.slots_by_name();
    const auto in_b = b.slots_by_name();
    Tally only_a;
    Tally only_b;
    a.for_each_name([&](std::string_view name, std::uint32_t slot) {
        if (const auto other = in_b.find(name); other == in_b.end())
            only_a.add(name);
        else if (in_a.at(name) == slot)
            compare_glyph(found, name, a.glyphs[slot - 1], b.glyphs[other->second - 1]);
    });
    b.for_each_name([&](std::string_view name, std::uint32_t /*slot*/) {
        if (!in_a.contains(name))
            only_b.add(name);
    });
    found.only(true, "name", only_a);
    found.only(false, "name", only_b);
    found.compare("the count of glyphs", std::to_string(a.glyphs.size()),
                  std::to_string(b.glyphs.size()));
    for (std::size_t i = 0; a.glyphs.size() == b.glyphs.size() && i < a.glyphs.size(); ++i)
        if (a.glyphs[i].name == model::unnamed && b.glyphs[i].name == model::unnamed)
            compare_glyph(found, fmt::format("--- (slot {})", i + 1), a.glyphs[i], b.glyphs[i]);
}

void compare_pairs(Differences& found, const model::Font& a, const model::Font& b) {
    std::map<std::pair<std::string_view, std::string_view>,
             std::array<std::optional<std::int32_t>, 2>>
        amounts;
    for (const auto* font : {&a, &b})
        for (const auto& pair : font->pairs)
            amounts[{pair.left, pair.right}].at(font == &a ? 0 : 1) = pair.amount;
    for (const auto& [names, amount] : amounts)
        if (amount[0] != amount[1])
            found.compare_item("kerning", fmt::format("{} {}", names.first, names.second),
                               text_of(amount[0]), text_of(amount[1]));
}

std::string slots_of(const table::FontView& view) {
    return view.header() != nullptr ? std::to_string(view.header()->slots) : "none";
}

Tally names_not_in(const model::Device& device, const model::Device& other) {
    const NameIndex index(other.charset);
    Tally names;
    for (const auto name : device.charset)
        if (index.find(name) == NameIndex::absent)
            names.add(name);
    return names;
}

} // namespace

std::vector<std::string> font_differences(const FontSide& a, const FontSide& b) {
    const auto first = table::decompile_font(a.view, &a.charset, a.label);
    const auto second = table::decompile_font(b.view, &b.charset, b.label);
    Differences found(a.label, b.label);
    compare_headers(found, first, second);
    found.compare("spacewidth", text_of(a.view.space_width()), text_of(b.view.space_width()));
    found.compare("the count of slots", slots_of(a.view), slots_of(b.view));
    found.compare("the extension block", a.view.body().empty() ? "absent" : "present",
                  b.view.body().empty() ? "absent" : "present");
    compare_glyphs(found, first, second);
    compare_pairs(found, first, second);
    auto lines = found.finish();
    if (!lines.empty())
        return lines;
    const bool in_classic = !table::equivalent_tables(a.view.classic(), b.view.classic());
    return {"every name has the same numbers, but the order or the unused bytes differ: " +
            byte_difference(in_classic ? a.view.classic() : a.view.body(), a.label,
                            in_classic ? b.view.classic() : b.view.body(), b.label)};
}

std::vector<std::string> device_differences(const DeviceSide& a, const DeviceSide& b) {
    Differences found(a.label, b.label);
    for (const auto& [name, field, least] : model::number_keywords)
        found.compare(name, text_of(a.device.*field), text_of(b.device.*field));
    found.compare("sizes", text_of(join(a.device.size_texts(), " ")),
                  text_of(join(b.device.size_texts(), " ")));
    found.compare("codeset", text_of(a.device.codeset), text_of(b.device.codeset));
    found.compare_keys(a.device.keys, b.device.keys);
    const auto only_a = names_not_in(a.device, b.device);
    const auto only_b = names_not_in(b.device, a.device);
    found.only(true, "special name", only_a);
    found.only(false, "special name", only_b);
    auto lines = found.finish();
    if (only_a.count() + only_b.count() == 0 &&
        (a.device.charset != b.device.charset || a.device.nchtab() != b.device.nchtab()))
        lines.push_back(
            fmt::format("'charset' has the same names in {} and {}, but is not the same list",
                        a.label, b.label));
    return lines;
}

std::string byte_difference(std::string_view a, std::string_view a_label, std::string_view b,
                            std::string_view b_label) {
    if (a.size() != b.size())
        return fmt::format("{} bytes in {}, {} in {}", a.size(), a_label, b.size(), b_label);
    const auto [left, right] = std::ranges::mismatch(a, b);
    if (left == a.end())
        return "the same bytes";
    return fmt::format("byte {} is {} in {}, {} in {}", left - a.begin(), byte_of(*left), a_label,
                       byte_of(*right), b_label);
}

} // namespace ditfont::recover
