// GNU troff, without its macro files. It differs from the classic troffs in knowing Unicode, in
// searching only special fonts, and in rounding every distance to the device's horizontal step.
#include "troff/groff.hpp"

#include "codeset/unicode.hpp"
#include "troff/classic.hpp"

namespace ditfont::troff::gnu {
namespace {

using Kind = TextItem::Kind;

// A font has a glyph if it lists it, or a range covers it. On a `unicode` device it also has any
// that is a character.
std::optional<view::Hit> find_in(const view::Device& device, const view::Font& font,
                                 std::string_view name) {
    if (auto hit = font.find(name))
        return hit;
    if (auto hit = font.find_in_range(name))
        return hit;
    if (auto hit = font.find_prototype(name))
        return hit;
    // To groff a ligature is several characters.
    if (device.has_all_unicode() &&
        !contains(model::ligature_names, name, &model::LigatureName::glyph))
        if (const auto code = codeset::character_named(model::groff_name(name)))
            return view::Hit::unlisted(font, Origin::unicode, encode_utf8(*code),
                                       codeset::cell_width * codeset::terminal_cells(*code));
    return std::nullopt;
}

Fonts fallbacks(const Typesetter& setter) {
    const auto& device = setter.device();
    auto fonts = Positions(device).special();
    for (const auto& [position, font] : setter.remounted()) {
        const auto replaced = device.name_on(position);
        std::erase_if(fonts, [&](const auto* old) { return old->file_name == replaced; });
    }
    for (const auto& [position, font] : setter.remounted())
        if (font != nullptr && font->table.is_special() && !contains(fonts, font))
            fonts.push_back(font);
    return fonts;
}

std::optional<view::Hit> find_listed(const Typesetter& setter, const view::Font& font,
                                     std::string_view name) {
    const auto& device = setter.device();
    const auto hit = find_in(device, font, name);
    return hit ? hit : search(device, font, setter.fallbacks(), name);
}

// groff has selected the glyph's own font, so its drivers do not search.
std::optional<view::Hit> find_printed(const Typesetter& setter, const view::Font& font,
                                      std::string_view name) {
    return find_in(setter.device(), font, name);
}

// find_listed has already asked each font for all that it has.
std::optional<view::Hit> find_unlisted(const Typesetter& /*setter*/, const view::Font& /*font*/,
                                       std::string_view /*name*/) {
    return std::nullopt;
}

// `name` is what a character's code leads to. From 1.24, a Greek letter's no longer leads to `*a`
// and its like.
std::string in_release(const Typesetter& setter, std::string name) {
    const auto code = name.size() == 2 ? codeset::character_named(name).value_or(0) : 0;
    return codeset::is_named_greek(code) && setter.release() >= 24 ? codeset::unicode_name(code)
                                                                   : std::move(name);
}

std::string name_of_character(const Typesetter& setter, char32_t code) {
    return in_release(setter, codeset::groff_name_of(code, setter.decomposer()));
}

std::optional<view::Hit> find_unicode(const Typesetter& setter, const view::Font& font,
                                      char32_t code) {
    return setter.find(font, name_of_character(setter, code));
}

// On a Unicode device, a printer code is a code point.
std::optional<view::Hit> find_code(const Typesetter& setter, const view::Font& font,
                                   std::int32_t code) {
    auto hit = font.find_code(code);
    // Only a table that was made from groff's syntax has the last glyph with a code in its index.
    if (hit && !font.table.has_flag(table::block::groff))
        for (auto slot = hit->slot + 1; slot <= font.table.glyph_count(); ++slot)
            if (const auto glyph = font.table.glyph(slot); glyph.code == code && code != 0)
                hit = font.at(slot);
    if (hit || !setter.device().has_all_unicode() || code < 0 || code > 0x10ffff)
        return hit;
    const auto character = static_cast<char32_t>(code);
    return view::Hit::unlisted(font, Origin::unicode, encode_utf8(character),
                               codeset::cell_width * codeset::terminal_cells(character));
}

std::optional<view::Hit> find_item(const Typesetter& setter, const view::Font& font,
                                   const TextItem& item, bool is_utf8) {
    return item.kind == Kind::code ? setter.find_code(font, item.number)
                                   : setter.find(font, name_of(setter, item, is_utf8));
}

// A tie goes to the smaller.
std::int32_t nearest_size(const view::Device& device, std::int32_t size) {
    const auto [below, above] = device.sizes_around(size);
    return std::int64_t{above} - size < std::int64_t{size} - below ? above : below;
}

std::int64_t scale(const view::Device& device, std::int32_t amount, std::int32_t size) {
    return round_to_step(device, classic::scale(device, amount, size));
}

std::int64_t width(const Typesetter& setter, const view::Hit& hit, std::int32_t size) {
    const auto& device = setter.device();
    std::int64_t units = hit.width;
    // A wide character takes two cells, and an unlisted glyph's width counts them already. From
    // 1.24, a listed one has the width that its line gives.
    if (device.has_all_unicode() && hit.slot != 0 && std::abs(units) < INT32_MAX / 2)
        if (const auto code = hit.fields().code; code > 0)
            if (const auto cells = codeset::terminal_cells(static_cast<char32_t>(code));
                cells > 1 && setter.release() < 24)
                units *= cells;
    if (!device.has_unscaled_widths() || hit.is_from_range())
        units = scale_rounded(units, size, device.desc().unitwidth);
    return round_to_step(device, units);
}

} // namespace

Positions::Positions(const view::Device& device)
    : device_(device), styles_(device.desc().styles().size()), fonts_(styles_) {
    for (std::size_t i = 0; i < device.desc().fonts.size(); ++i)
        fonts_.push_back(device.mounted(i));
    find_special();
    try {
        if (styles_ != 0)
            mount(*device.on_position(1));
    } catch (const Error& error) {
        if (error.kind() != Error::Kind::not_found) // `ditfont check` tells of that.
            throw;
    }
}

void Positions::find_special() {
    special_.clear();
    std::ranges::copy_if(fonts_, std::back_inserter(special_), [](const auto* font) {
        return font != nullptr && font->table.is_special();
    });
}

std::size_t Positions::mount(const view::Font& font) {
    auto place = std::ranges::find(fonts_, &font);
    if (place == fonts_.end()) {
        place =
            std::find(fonts_.begin() + static_cast<std::ptrdiff_t>(styles_), fonts_.end(), nullptr);
        if (place == fonts_.end())
            place = fonts_.emplace(place);
        *place = &font;
        if (font.table.is_special())
            find_special();
    }
    return place - fonts_.begin() + 1;
}

std::size_t Positions::select(std::string_view name) {
    const std::size_t position = std::max(to_integer(name).value_or(0), 0);
    if (position >= 1 && position <= styles_)
        return mount(*device_.on_position(static_cast<std::int32_t>(position)));
    if (position >= 1 && position <= fonts_.size() && fonts_[position - 1] != nullptr)
        return position;
    return mount(device_.font(name));
}

std::string name_of(const Typesetter& setter, const TextItem& item, bool is_utf8) {
    if (item.kind == Kind::escape)
        return std::string(glyph_of_escape(item.text).text);
    if (const auto code = wide_character(item, is_utf8)) {
        const auto* codeset = setter.device().codeset();
        return codeset != nullptr ? codeset->from_utf8(item.text).value_or("")
                                  : name_of_character(setter, *code);
    }
    if (item.is_name() && item.text.size() == 1) // `\[-]` is `\-`, and `\C'-'` nothing.
        return item.kind == Kind::bracketed ? '\\' + std::string(item.text) : "";
    const auto name = model::groff_name(item.text);
    return item.kind == Kind::bracketed && !codeset::code_points_of(name).empty()
               ? in_release(setter, codeset::resolve_groff_name(name, setter.decomposer()))
               : std::string(name);
}

std::optional<view::Hit> search(const view::Device& device, const view::Font& font,
                                const Fonts& special, std::string_view name) {
    auto hit = find_in(device, font, name);
    for (auto other = special.begin(); !hit && other != special.end(); ++other)
        if (hit = find_in(device, **other, name); hit && hit->origin == Origin::font)
            hit->origin = Origin::special;
    return hit;
}

// With an even `hor` this is the nearest multiple, a tie towards zero. With an odd one groff's
// integer halving rounds a little more often towards zero, and so do we.
std::int64_t round_to_step(const view::Device& device, std::int64_t units) {
    const std::int64_t hor = device.desc().hor;
    if (hor <= 1)
        return units;
    return (units < 0 ? units - hor / 2 + 1 : units + hor / 2 - 1) / hor * hor;
}

} // namespace ditfont::troff::gnu

constinit const ditfont::troff::Troff ditfont::troff::groff{
    .name = "groff",
    .title = "groff",
    .input = Input::groff_sources,
    .limits = {},
    .output = {.find_name = gnu::find_printed,
               .find_code = gnu::find_code,
               .default_scheme = codeset::Scheme::single_byte},
    .searches_font_path = true,
    .has_styles = true,
    .has_numbered_names = true,
    .prefers_last_code = true,
    .has_fractional_sizes = true,
    .prefers_first_name = false,
    .fallbacks = gnu::fallbacks,
    .find_listed = gnu::find_listed,
    .find_unlisted = gnu::find_unlisted,
    .find_unicode = gnu::find_unicode,
    .find_code = gnu::find_code,
    .find_item = gnu::find_item,
    .nearest_size = gnu::nearest_size,
    .scale = gnu::scale,
    .width = gnu::width,
    .measure = gnu::measure,
};
