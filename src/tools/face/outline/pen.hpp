// Gathers the steps of an outline from FreeType, as cubic curves.
#pragma once

#include "face/outlines.hpp"

#include <ft2build.h>
#include FT_FREETYPE_H

namespace ditfont::face::outline {

struct Pen {
    double scale;
    Stroke::Point origin = {};
    std::vector<Stroke> strokes = {};
    Stroke::Point at = {};

    [[nodiscard]] Stroke::Point scaled(const FT_Vector* point) const {
        return {origin.x + static_cast<double>(point->x) * scale,
                origin.y + static_cast<double>(point->y) * scale};
    }
    template <Stroke::Kind Kind>
    static int straight(const FT_Vector* to, void* self) {
        auto& pen = *static_cast<Pen*>(self);
        pen.strokes.push_back({Kind, {pen.at = pen.scaled(to)}});
        return 0;
    }
    static int quadratic(const FT_Vector* control, const FT_Vector* to, void* self) {
        auto& pen = *static_cast<Pen*>(self);
        const auto towards = [pull = pen.scaled(control)](Stroke::Point end) {
            return Stroke::Point{(end.x + 2 * pull.x) / 3, (end.y + 2 * pull.y) / 3};
        };
        const auto end = pen.scaled(to);
        pen.strokes.push_back({Stroke::Kind::curve, {towards(pen.at), towards(end), end}});
        pen.at = end;
        return 0;
    }
    static int cubic(const FT_Vector* first, const FT_Vector* second, const FT_Vector* to,
                     void* self) {
        auto& pen = *static_cast<Pen*>(self);
        pen.at = pen.scaled(to);
        pen.strokes.push_back(
            {Stroke::Kind::curve, {pen.scaled(first), pen.scaled(second), pen.at}});
        return 0;
    }
};

} // namespace ditfont::face::outline
