// Calls every public method of release 1.0, and prints the answers. It is compiled with each
// release's headers and linked with today's library, so neither it nor they may change.
// usage: old_client testdata/block-v1 DIRECTORY-WITH-COMPILED-devsample
#include <ditfont/ditfont.hpp>

#include <iostream>
#include <utility>

namespace {

using ditfont::Device;
using ditfont::Font;
using ditfont::Glyph;

template <class... Values>
void print(const Values&... values) {
    ((std::cout << values << '|'), ...) << '\n';
}

void print_glyph(const Device& device, const char* how, const std::optional<Glyph>& glyph) {
    if (!glyph)
        return print(how, "none");
    const auto metrics = glyph->metrics();
    print(how, glyph->font().name(), static_cast<int>(glyph->origin()), glyph->slot(),
          glyph->width(), glyph->name(), glyph->kern(), glyph->code(),
          glyph->code_bytes().value_or("-"), glyph->entity(), metrics.height, metrics.depth,
          metrics.italic_correction, metrics.left_italic_correction, metrics.subscript_correction,
          device.width(*glyph, 12 * device.size_scale()));
}

void print_font(const Device& device, const Font& font) {
    print("font", font.name(), font.internal_name(), font.is_special(), font.has_ligature("fi"),
          font.space_width(), font.key("encoding").value_or("-"), font.glyph_count(),
          font.kerning("A", "V"), font.checksum_is_valid());
    print_glyph(device, "first", font.at(1));
    print_glyph(device, "last", font.at(font.glyph_count()));
    print_glyph(device, "beyond", font.at(font.glyph_count() + 1));
    print_glyph(device, "em", font.find("em"));
    print_glyph(device, "code 65", font.find_code(65));
    print_glyph(device, "code 260", font.find_code(260));
}

void print_device(const Device& device) {
    print("device", device.resolution(), device.horizontal_step(), device.vertical_step(),
          device.unit_width(), device.size_scale(), device.paper_width(), device.paper_length(),
          device.codeset(), device.key("family").value_or("-"),
          device.nearest_size(12 * device.size_scale()),
          device.scale(250, 12 * device.size_scale()), device.checksum_is_valid());
    for (const auto name : device.mounted())
        print("mounted", name);
    const auto& roman = device.font("R");
    print_font(device, roman);
    print_font(device, device.font("S"));
    for (const auto* name : {"*a", "bu", "zz"})
        print_glyph(device, name, device.find(roman, name));
    print_glyph(device, "A", device.find_character(roman, "A"));
    print_glyph(device, "kanji", device.find_character(roman, U'\u6f22'));
    try {
        print(device.font("ZZ").name());
    } catch (const ditfont::Error& error) {
        print("error", static_cast<int>(error.kind()));
    }
}

} // namespace

int main(int argc, char** argv) try {
    if (argc != 3)
        return 2;
    const std::string extended = argv[1];
    auto device = Device::open(extended + "/eucjp");
    print_device(device);
    device = Device::open(extended + "/groff");
    print_device(device);
    device = Device::open_named("sample", {argv[2]});
    const Device moved(std::move(device));
    print_device(moved);
    print_font(moved, moved.font("CW"));
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
