// GNU troff. It differs from the classic troffs in knowing Unicode, and in rounding every distance
// to the device's horizontal step.
#include "codeset/unicode.hpp"
#include "troff/classic.hpp"
#include "troff/run.hpp"

namespace ditfont::troff {
namespace {

std::optional<view::Hit> find_listed(const Typesetter& setter, const view::Font& font,
                                     std::string_view name) {
    // A font that has all of Unicode lacks nothing, so groff never turns to a special font.
    return setter.device().has_all_unicode() ? font.find(name)
                                             : classic::find_listed(setter, font, name);
}

std::optional<view::Hit> find_unlisted(const Typesetter& setter, const view::Font& font,
                                       std::string_view name) {
    if (setter.device().has_all_unicode() && !font.find_prototype(name))
        if (const auto code = character_named(model::groff_name(name)))
            return view::Hit::unlisted(font, Origin::unicode, encode_utf8(*code),
                                       cell_width * terminal_cells(*code));
    return classic::find_unlisted(setter, font, name);
}

std::optional<view::Hit> find_unicode(const Typesetter& setter, const view::Font& font,
                                      char32_t code) {
    std::vector<std::string> names;
    for (const auto& named : named_characters())
        if (named.code == code)
            names.emplace_back(named.name);
    names.push_back(unicode_name(code));
    if (auto hit = classic::find_listed_character(setter, font, code, std::move(names)))
        return hit;
    return find_unlisted(
        setter, font, setter.device().has_all_unicode() ? unicode_name(code) : encode_utf8(code));
}

// On a Unicode device, a printer code is a code point.
std::optional<view::Hit> find_code(const Typesetter& setter, const view::Font& font,
                                   std::int32_t code) {
    const auto hit = font.find_code(code);
    if (hit || !setter.device().has_all_unicode() || code < 0)
        return hit;
    return setter.find(font, unicode_name(static_cast<char32_t>(code)));
}

// With an even `hor` this is the nearest multiple, a tie towards zero. With an odd one groff's
// integer halving rounds a little more often towards zero, and so do we.
std::int64_t round_to_step(const view::Device& device, std::int64_t units) {
    const std::int64_t hor = device.desc().hor;
    if (hor <= 1)
        return units;
    return (units < 0 ? units - hor / 2 + 1 : units + hor / 2 - 1) / hor * hor;
}

std::int64_t scale(const view::Device& device, std::int32_t amount, std::int32_t size) {
    return round_to_step(device, classic::scale(device, amount, size));
}

std::int64_t width(const view::Device& device, const view::Hit& hit, std::int32_t size) {
    std::int64_t units = hit.width;
    // A wide character takes two cells. An unlisted glyph's width counts them already.
    if (device.has_all_unicode() && hit.slot != 0 && std::abs(units) < INT32_MAX / 2)
        if (const auto code = hit.fields().code; code > 0)
            units *= terminal_cells(static_cast<char32_t>(code));
    if (!device.has_unscaled_widths())
        units = scale_rounded(units, size, device.desc().unitwidth);
    return round_to_step(device, units);
}

Measurement measure(const Typesetter& setter, const Run& run) {
    // groff joins letter by letter, so it reaches ffi and ffl only by way of ff.
    return measure_in_order(setter, run, {.long_ligatures_need_ff = true, .round = round_to_step});
}

} // namespace

constinit const Troff groff{
    .name = "groff",
    .limits = {},
    .output = {.default_scheme = Scheme::single_byte},
    .has_fractional_sizes = true,
    .measures_at_nearest_size = true,
    .find_listed = find_listed,
    .find_unlisted = find_unlisted,
    .find_unicode = find_unicode,
    .find_code = find_code,
    .nearest_size = classic::nearest_size,
    .scale = scale,
    .width = width,
    .measure = measure,
};

} // namespace ditfont::troff
