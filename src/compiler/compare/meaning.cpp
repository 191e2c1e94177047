// Compares what two models say.
#include "compare/compare.hpp"
#include "model/aps.hpp"
#include "syntax/printer.hpp"

namespace ditfont::compare {
namespace {

void compare_keys(Collector& out, const std::vector<model::Key>& a,
                  const std::vector<model::Key>& b) {
    std::map<std::string_view, std::array<Value, 2>> values;
    for (const auto* keys : {&a, &b})
        for (const auto& key : *keys)
            values[key.name].at(keys == &a ? 0 : 1) =
                key.value.empty() ? flag(true) : value_of(key.value);
    for (const auto& [name, value] : values)
        out.check(Part::header, name, {}, value[0], value[1]);
}

void compare_headers(Collector& out, const model::Font& a, const model::Font& b) {
    out.header("name", a.name, b.name);
    out.header("internalname", a.internal_name, b.internal_name);
    out.check(Part::header, "special", {}, flag(a.special), flag(b.special));
    out.header("ligatures", join(a.ligature_letters(), " "), join(b.ligature_letters(), " "));
    out.header("spare1", byte_of(a.spare1), byte_of(b.spare1));
    out.header("defaultwidth", a.default_width, b.default_width);
    auto either = a.prototypes;
    either.insert(b.prototypes.begin(), b.prototypes.end());
    for (const auto& [i, width] : either)
        out.header(formatted("prototype X{}", i), a.prototype(i), b.prototype(i));
    const auto classing = [](const model::Font& font) {
        return std::string_view(font.prototypes_by_csid() ? "csid" : "length");
    };
    if (!a.prototypes.empty() && !b.prototypes.empty())
        out.header("prototypes", classing(a), classing(b));
    compare_keys(out, a.keys, b.keys);
}

// The APS-5's pairs after a glyph's code.
void compare_aps_pairs(Collector& out, std::string_view name, unsigned a, unsigned b) {
    const auto pair = [&](std::string_view field, unsigned bit, auto read) {
        const auto value = [&](unsigned flags) {
            return (flags & bit) != 0 ? read(flags) : Value();
        };
        out.check(Part::glyph, field, name, value(a), value(b));
    };
    pair("slant", model::aps::has_slant,
         [](unsigned flags) { return value_of(model::aps::slant_of(flags)); });
    pair("max_range", model::aps::has_range,
         [](unsigned flags) { return value_of(model::aps::range_of(flags)); });
    pair("alternate font", model::aps::has_font, [](unsigned /*flags*/) { return Value(true); });
}

Value code_of(const model::Glyph& glyph) {
    return glyph.quoted ? Value(syntax::print_code(glyph)) : value_of(glyph.code);
}

void compare_glyph(Collector& out, std::string_view name, const model::Glyph& a,
                   const model::Glyph& b) {
    if (a == b)
        return;
    for (std::size_t i = 0; i < a.metrics.size(); ++i)
        out.check(Part::glyph, model::metric_names.at(i), name, value_of(a.metrics.at(i)),
                  value_of(b.metrics.at(i)));
    out.check(Part::glyph, "kern", name, value_of(a.kern), value_of(b.kern));
    out.check(Part::glyph, "code", name, code_of(a), code_of(b));
    out.check(Part::glyph, "physical font", name, value_of(a.physical_font),
              value_of(b.physical_font));
    out.check(Part::glyph, "entity", name, value_of(a.entity), value_of(b.entity));
    compare_aps_pairs(out, name, a.aps_code, b.aps_code);
}

void compare_glyphs(Collector& out, const model::Font& a, const model::Font& b) {
    const auto in_a = a.slots_by_name();
    const auto in_b = b.slots_by_name();
    a.for_each_name([&](std::string_view name, std::uint32_t slot) {
        if (in_a.at(name) != slot)
            return;
        if (const auto other = in_b.find(name); other == in_b.end())
            out.only_in_a(Part::name, name);
        else
            compare_glyph(out, name, a.glyphs[slot - 1], b.glyphs[other->second - 1]);
    });
    b.for_each_name([&](std::string_view name, std::uint32_t slot) {
        if (!in_a.contains(name) && in_b.at(name) == slot)
            out.only_in_b(Part::name, name);
    });
    out.check(Part::form, "the count of glyphs", {}, value_of(a.glyphs.size()),
              value_of(b.glyphs.size()));
    for (std::size_t i = 0; a.glyphs.size() == b.glyphs.size() && i < a.glyphs.size(); ++i)
        if (a.glyphs[i].name == model::unnamed && b.glyphs[i].name == model::unnamed)
            compare_glyph(out, formatted("--- (slot {})", i + 1), a.glyphs[i], b.glyphs[i]);
}

void compare_ranges(Collector& out, const model::Font& a, const model::Font& b) {
    if (a.ranges == b.ranges)
        return;
    const auto before = out.found.size();
    std::map<std::pair<char32_t, char32_t>, std::array<const model::Range*, 2>> by_ends;
    for (const auto* font : {&a, &b})
        for (const auto& range : font->ranges)
            by_ends[{range.first, range.last}].at(font == &a ? 0 : 1) = &range;
    for (const auto& [ends, both] : by_ends) {
        if (const auto [left, right] = both; left != nullptr && right != nullptr)
            compare_glyph(out, left->name(), left->glyph(), right->glyph());
        else
            left != nullptr ? out.only_in_a(Part::name, left->name())
                            : out.only_in_b(Part::name, right->name());
    }
    // Their order says which wins.
    if (const auto [left, right] = std::ranges::mismatch(a.ranges, b.ranges);
        out.found.size() == before && left != a.ranges.end() && right != b.ranges.end())
        out.header(formatted("range {}", left - a.ranges.begin() + 1), left->name(), right->name());
}

void compare_pairs(Collector& out, const model::Font& a, const model::Font& b) {
    std::map<std::pair<std::string_view, std::string_view>,
             std::array<std::optional<std::int32_t>, 2>>
        amounts;
    for (const auto* font : {&a, &b})
        for (const auto& pair : font->pairs)
            amounts[{pair.left, pair.right}].at(font == &a ? 0 : 1) = pair.amount;
    for (const auto& [names, amount] : amounts)
        if (amount[0] != amount[1])
            out.check(Part::pair, "kerning", formatted("{} {}", names.first, names.second),
                      value_of(amount[0]), value_of(amount[1]));
}

void compare_charsets(Collector& out, const model::Device& a, const model::Device& b) {
    const auto before = out.found.size();
    for (const auto* device : {&a, &b}) {
        const NameIndex other((device == &a ? b : a).charset);
        for (const auto name : device->charset)
            if (other.find(name) == NameIndex::absent)
                device == &a ? out.only_in_a(Part::special_name, name)
                             : out.only_in_b(Part::special_name, name);
    }
    if (out.found.size() != before)
        return;
    out.check(Part::form, "the length of 'charset'", {}, value_of(a.nchtab()),
              value_of(b.nchtab()));
    if (const auto [left, right] = std::ranges::mismatch(a.charset, b.charset);
        left != a.charset.end() && right != b.charset.end())
        out.check(Part::form, formatted("special name {}", left - a.charset.begin() + 1), {},
                  value_of(*left), value_of(*right));
}

} // namespace

Differences fonts(const model::Font& a, const model::Font& b) {
    Collector out;
    compare_headers(out, a, b);
    compare_glyphs(out, a, b);
    compare_ranges(out, a, b);
    compare_pairs(out, a, b);
    return std::move(out.found);
}

Differences glyphs(std::string_view name, const model::Glyph& a, const model::Glyph& b) {
    Collector out;
    compare_glyph(out, name, a, b);
    return std::move(out.found);
}

Differences devices(const model::Device& a, const model::Device& b) {
    Collector out;
    for (const auto& [name, field, least] : model::number_keywords)
        out.header(name, a.*field, b.*field);
    out.header("sizes", join(a.size_texts(), " "), join(b.size_texts(), " "));
    out.header("codeset", a.codeset, b.codeset);
    compare_keys(out, a.keys, b.keys);
    compare_charsets(out, a, b);
    return std::move(out.found);
}

} // namespace ditfont::compare
