// The input is a DESC.out, and after the word FONT perhaps an F.out. No look-up leaves its bytes,
// and every classic table that opens survives dump and compile.
#include "fuzz.hpp"
#include "loader/loader.hpp"
#include "recover/font_source.hpp"
#include "recover/recover.hpp"

namespace ditfont {
namespace {

// Exactly its size, so that a sanitizer sees the first byte too many.
io::Bytes exact_copy(std::string_view bytes) {
    const auto owner = std::make_shared<std::vector<char>>(bytes.begin(), bytes.end());
    return {owner, {owner->data(), owner->size()}};
}

void look_up_all(const Device& device, const Font& font) {
    std::string seen(font.key("slant").value_or(font.internal_name()));
    for (std::uint32_t slot = 0; slot <= font.glyph_count(); ++slot) {
        const auto glyph = slot != 0 ? font.at(slot) : device.find(font, "\xa4\xa2");
        if (!glyph)
            continue;
        seen = std::string(glyph->entity()).append(glyph->code_bytes().value_or(""));
        static_cast<void>(device.width(*glyph, device.nearest_size(INT32_MAX)));
        static_cast<void>(device.scale(font.kerning(glyph->name(), "a"), INT32_MAX));
        static_cast<void>(font.find_code(glyph->code()));
        static_cast<void>(device.find(font, glyph->name()));
    }
}

} // namespace

void fuzz(std::string_view input) {
    const auto mark = std::min(input.find("FONT\n"), input.size());
    const auto font_bytes = exact_copy(input.substr(std::min(mark + 5, input.size())));
    const Device device(std::make_unique<Device::Impl>(
        exact_copy(input.substr(0, mark)), "",
        [&](const std::string& /*name*/) { return io::Bytes(font_bytes); }));
    const auto& table = device.impl().table;
    const auto recovery = recover::recover_device(table, {}, false);
    require(table.record() != nullptr || recovery.inexact.empty(),
            "the dump of a classic table is exact");
    for (const auto name : device.mounted())
        if (name != model::no_font)
            look_up_all(device, device.font(name));

    const auto& font = device.font("unmounted");
    look_up_all(device, font);
    Diagnostics ignored;
    recover::font_source({"F.out", &font.impl().view}, Compiler(recovery.device, "", {}, ignored));
}

} // namespace ditfont
