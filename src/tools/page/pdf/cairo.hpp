// What the files of this folder share.
#pragma once

#include "page/sheet.hpp"

#include <cairo.h>

namespace ditfont::page::pdf {

template <auto Destroy>
struct Destroyer {
    void operator()(auto* object) const { Destroy(object); }
};

using Context = std::unique_ptr<cairo_t, Destroyer<cairo_destroy>>;
using Surface = std::unique_ptr<cairo_surface_t, Destroyer<cairo_surface_destroy>>;
using FontFace = std::unique_ptr<cairo_font_face_t, Destroyer<cairo_font_face_destroy>>;
using ScaledFont = std::unique_ptr<cairo_scaled_font_t, Destroyer<cairo_scaled_font_destroy>>;

/// Adds path data to the current path. It knows what we write: each command once, with blanks
/// between its numbers, and only arcs of circles.
void add_path(cairo_t* context, std::string_view data);

/// For one of bits, a mask.
Surface surface_of(const Image& image);

} // namespace ditfont::page::pdf
