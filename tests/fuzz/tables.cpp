// The input is a DESC.out, and after the word FONT perhaps an F.out. No look-up leaves its bytes,
// and every classic table that opens survives dump and compile.
#include "device/recover.hpp"
#include "device/sources.hpp"
#include "fuzz.hpp"
#include "troff/choice.hpp"
#include "troff/troff.hpp"

namespace ditfont {
namespace {

// Exactly its size, so that a sanitizer sees the first byte too many.
io::Bytes exact_copy(std::string_view bytes) {
    const auto owner = std::make_shared<std::vector<char>>(bytes.begin(), bytes.end());
    return {owner, {owner->data(), owner->size()}};
}

void look_up_all(const troff::Typesetter& setter, const view::Font& font) {
    std::string seen(font.table.key("slant").value_or(font.table.internal_name()));
    for (std::uint32_t slot = 0; slot <= font.table.glyph_count(); ++slot) {
        const auto hit = slot != 0 ? font.at(slot) : setter.find(font, "\xa4\xa2");
        if (!hit)
            continue;
        const auto glyph = hit->glyph();
        seen = std::string(glyph.entity).append(glyph.code_bytes);
        static_cast<void>(setter.width(*hit, setter.nearest_size(INT32_MAX)));
        static_cast<void>(setter.scale(font.table.kerning(hit->name(), "a"), INT32_MAX));
        static_cast<void>(font.find_code(glyph.code));
        static_cast<void>(setter.find(font, hit->name()));
    }
}

} // namespace

void fuzz_tables(std::string_view input) {
    const auto mark = std::min(input.find("FONT\n"), input.size());
    const auto font_bytes = exact_copy(input.substr(std::min(mark + 5, input.size())));
    const view::Device device(exact_copy(input.substr(0, mark)), "",
                              [&](const std::string& /*name*/) {
                                  return view::Device::FontTable{io::Bytes(font_bytes), ""};
                              });
    const troff::Typesetter setter(device, *troff::choose({.table = &device.table()}).troff);
    const auto& table = device.table();
    const auto recovery = device::recover_device(table, {}, device::Fonts::mounted);
    require(table.record() != nullptr || recovery.inexact.empty(),
            "the dump of a classic table is exact");
    for (std::size_t i = 0; i < device.desc().fonts.size(); ++i)
        if (const auto* font = device.mounted(i))
            look_up_all(setter, *font);

    const auto& font = device.font("unmounted");
    look_up_all(setter, font);
    fault::Diagnostics ignored;
    device::font_source({"F.out", &font.table},
                        compile::Compiler(recovery.device, "", {}, ignored));
}

} // namespace ditfont
