#include "page/pdf.hpp"
#include "page/pdf/cairo.hpp"

#include <bit>
#include <cstring>

namespace ditfont::page::pdf {
namespace {

// cairo's first bit is the lowest of a word, on a little-endian machine.
unsigned char in_cairos_order(unsigned char bits) {
    unsigned char turned = 0;
    for (int bit = 0; bits != 0 && bit < 8; ++bit)
        turned |= (bits >> bit & 1) << (7 - bit);
    return std::endian::native == std::endian::little ? turned : bits;
}

} // namespace

Surface surface_of(const Image& image) {
    const bool is_bits = image.kind == Image::Kind::bits;
    Surface surface(cairo_image_surface_create(is_bits ? CAIRO_FORMAT_A1 : CAIRO_FORMAT_RGB24,
                                               image.width, image.height));
    if (cairo_surface_status(surface.get()) != CAIRO_STATUS_SUCCESS)
        throw std::bad_alloc();
    const std::size_t row_bytes = image.rows.size() / image.height;
    const std::size_t step = image.kind == Image::Kind::colour ? 1 : 0;
    for (std::ptrdiff_t y = 0; y < image.height; ++y) {
        const auto* from =
            reinterpret_cast<const unsigned char*>(image.rows.data()) + y * row_bytes;
        auto* to = cairo_image_surface_get_data(surface.get()) +
                   y * cairo_image_surface_get_stride(surface.get());
        if (is_bits)
            std::transform(from, from + row_bytes, to, in_cairos_order);
        for (int x = 0; !is_bits && x < image.width; ++x, from += 1 + 2 * step, to += 4) {
            const std::uint32_t pixel = from[0] << 16 | from[step] << 8 | from[2 * step];
            std::memcpy(to, &pixel, sizeof pixel);
        }
    }
    cairo_surface_mark_dirty(surface.get());
    return surface;
}

// A mask would be written as white on black.
std::string png_of(const Image& image) {
    auto shown = image;
    for (auto& byte : image.kind == Image::Kind::bits ? std::span(shown.rows) : std::span<char>())
        byte = static_cast<char>(~byte);
    std::string bytes;
    const auto add = [](void* closure, const unsigned char* data, unsigned size) {
        static_cast<std::string*>(closure)->append(reinterpret_cast<const char*>(data), size);
        return CAIRO_STATUS_SUCCESS;
    };
    if (cairo_surface_write_to_png_stream(surface_of(shown).get(), add, &bytes) !=
        CAIRO_STATUS_SUCCESS)
        throw std::bad_alloc();
    return bytes;
}

} // namespace ditfont::page::pdf
