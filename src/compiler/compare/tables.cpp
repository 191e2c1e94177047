// Compares two tables of a font.
#include "compare/compare.hpp"
#include "table/decompiler.hpp"

#include <functional>

namespace ditfont::compare {
namespace {

using table::ClassicFont;
using table::FontView;

bool classic_alike(const ClassicFont& a, const ClassicFont& b, const Leeway& leeway) {
    if (b.slots() < leeway.padded_to && a.slots() == leeway.padded_to)
        return classic_alike(a, ClassicFont(b.with_slots(leeway.padded_to), b.shape()), leeway);
    return a.same_but_for_carried(b) && (leeway.name || a.name() == b.name()) &&
           (leeway.internal_name || a.internal_name() == b.internal_name()) &&
           (leeway.spare1 || a.spare1() == b.spare1());
}

// For a block alone against classic bytes alone, which have no part in common.
bool block_gives(const FontView& block, const FontView& classic) {
    if (block.glyph_count() < classic.glyph_count() ||
        block.space_width() != classic.space_width() ||
        block.is_special() != classic.is_special() || block.ligatures() != classic.ligatures())
        return false;
    for (std::uint32_t slot = 1; slot <= classic.glyph_count(); ++slot)
        if (const auto a = block.glyph(slot), b = classic.glyph(slot);
            a.width() != b.width() || a.kern != b.kern ||
            (a.aps_code == 0 && a.physical_font != b.physical_font) ||
            (a.aps_code != 0 ? a.aps_code : a.code) != b.code)
            return false;
    for (std::size_t entry = 0; entry < classic.classic_font()->index().size(); ++entry)
        if (const auto name = classic.charset()->name_at(entry);
            block.find(name).slot != classic.find(name).slot)
            return false;
    return true;
}

// The font, without what may have been inherited.
model::Font own_lines(const FontView& view, const Leeway& leeway) {
    auto font = table::decompile_font(view, view.charset(), "");
    if (view.record() == nullptr) {
        font.name = leeway.name ? "" : font.name;
        font.internal_name = leeway.internal_name ? "" : font.internal_name;
        font.spare1 = leeway.spare1 ? '\0' : font.spare1;
    }
    return font;
}

Value slots_of(const FontView& view) {
    return view.classic_font() != nullptr ? value_of(view.classic_font()->slots()) : Value();
}

} // namespace

Leeway leeway_of_mounted(const table::DeviceTable& desc, std::size_t index,
                         const model::Dialect& dialect) {
    const auto& font = *desc.mounted()[index];
    const auto* own = font.classic_font();
    if (own == nullptr)
        return {.name = true, .internal_name = true, .spare1 = true, .mounted = true};
    const auto* before = index > 0 && desc.mounted()[index - 1]
                             ? desc.mounted()[index - 1]->classic_font()
                             : nullptr;
    // What is blank here was not given, so another run may have left anything in its place.
    const auto may_inherit = [&](auto field) {
        const auto value = std::invoke(field, *own);
        return value == decltype(value){} ||
               (before != nullptr && value == std::invoke(field, *before));
    };
    return {font.name().empty(), dialect.carry.names && may_inherit(&ClassicFont::internal_name),
            dialect.carry.spare1 && may_inherit(&ClassicFont::spare1), true, dialect.slots.mounted};
}

bool alike(const FontView& a, const FontView& b, const Leeway& leeway) {
    const bool block_is_spare =
        leeway.mounted && b.body().empty() && !a.has_flag(table::block::wide);
    if (!block_is_spare && a.body() != b.body())
        return false;
    if (a.classic_font() != nullptr && b.classic_font() != nullptr)
        return classic_alike(*a.classic_font(), *b.classic_font(), leeway);
    if (b.classic_font() == nullptr)
        return a.classic_font() == nullptr;
    return leeway.mounted && (!b.body().empty() || block_gives(a, b));
}

bool files_alike(std::string_view a, std::string_view b, const table::Charset& charset,
                 const Leeway& leeway) {
    const auto first = table::font_in(a, charset), second = table::font_in(b, charset);
    return a == b || (first && second && alike(*first, *second, leeway));
}

Differences tables(const FontView& a, const FontView& b, const Leeway& leeway) {
    if (alike(a, b, leeway))
        return {};
    Collector out{fonts(own_lines(a, leeway), own_lines(b, leeway))};
    out.header("spacewidth", a.space_width(), b.space_width());
    if (a.classic_font() != nullptr ? a.classic_font()->slots() != leeway.padded_to
                                    : !leeway.mounted)
        out.check(Part::form, "the count of slots", {}, slots_of(a), slots_of(b));
    out.check(Part::form, "the extension block", {}, flag(!a.body().empty()),
              flag(!b.body().empty()));
    if (!out.found.empty())
        return std::move(out.found);
    return a.body() != b.body() ? bytes(a.body(), b.body()) : bytes(a.classic(), b.classic());
}

Differences bytes(std::string_view a, std::string_view b) {
    Collector out;
    out.check(Part::form, "the size in bytes", {}, value_of(a.size()), value_of(b.size()));
    if (const auto [left, right] = std::ranges::mismatch(a, b);
        a.size() == b.size() && left != a.end())
        out.check(Part::byte, {}, std::to_string(left - a.begin()), value_of(byte_of(*left)),
                  value_of(byte_of(*right)));
    return std::move(out.found);
}

} // namespace ditfont::compare
