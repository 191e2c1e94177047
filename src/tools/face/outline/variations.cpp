#include "face/outline/sfnt.hpp"

#include <algorithm>
#include <cmath>

#include FT_MULTIPLE_MASTERS_H

namespace ditfont::face::outline {

std::vector<Axis> axes_of(FT_Face font, unsigned instance) {
    FT_MM_Var* design = nullptr;
    if (!FT_IS_SFNT(font) || FT_Get_MM_Var(font, &design) != 0)
        return {};
    const bool is_named = instance != 0 && instance <= design->num_namedstyles;
    std::vector<Axis> axes;
    for (FT_UInt i = 0; i < design->num_axis; ++i) {
        const auto& axis = design->axis[i];
        axes.push_back({.tag = text_of_tag(axis.tag),
                        .least = from_fixed(axis.minimum),
                        .most = from_fixed(axis.maximum),
                        .value = from_fixed(is_named ? design->namedstyle[instance - 1].coords[i]
                                                     : axis.def)});
    }
    FT_Done_MM_Var(font->glyph->library, design);
    return axes;
}

std::vector<Axis> vary(std::vector<Axis>& axes, std::string_view list, const std::string& path) {
    auto ranges = mapped(axes, [&](const auto& axis) {
        return formatted("{} {:g} to {:g}", axis.tag, axis.least, axis.most);
    });
    const auto refusal = [&](const std::string& cause) {
        return FileError(Error::Kind::invalid, path,
                         cause + (axes.empty() ? ": it is not a variable font"
                                               : ": its axes are " + join(ranges, ", ")));
    };
    std::vector<Axis> named;
    for (const auto& [tag, value] : parse_items(list, hb_variation_from_string, "wght=550")) {
        const auto axis = std::ranges::find(axes, text_of_tag(tag), &Axis::tag);
        if (axis == axes.end())
            throw refusal(formatted("it has no axis '{}'", text_of_tag(tag)));
        constexpr double slack = 0.001; // A font keeps its limits in 65,536ths.
        if (std::isnan(value) || value < axis->least - slack || value > axis->most + slack)
            throw refusal(formatted("{}={:g} is out of range", axis->tag, value));
        axis->value = value;
        named.push_back(*axis);
    }
    return named;
}

} // namespace ditfont::face::outline
