#include "face/outline/sfnt.hpp"

#include <algorithm>
#include <cmath>

#include <boost/endian/conversion.hpp>

#include FT_MULTIPLE_MASTERS_H
#include FT_TRUETYPE_TABLES_H

namespace ditfont::face::outline {
namespace {

/// 0 if there is no such table.
FT_ULong table_size(FT_Face font, std::string_view tag) {
    FT_ULong size = 0;
    return FT_Load_Sfnt_Table(font, FT_MAKE_TAG(tag[0], tag[1], tag[2], tag[3]), 0, nullptr,
                              &size) == 0
               ? size
               : 0;
}

void check_directory(FT_Long member, std::string_view bytes, const std::string& path) {
    const auto cut_short = [&](const std::string& detail) {
        return FileError(Error::Kind::damaged, path,
                         formatted("at offset {}: cut short{}", bytes.size(), detail));
    };
    const auto number = [&](std::uint64_t offset) -> std::uint64_t {
        if (offset + 4 > bytes.size())
            throw cut_short("");
        return boost::endian::load_big_u32(reinterpret_cast<const FT_Byte*>(&bytes[offset]));
    };
    const auto start = bytes.starts_with("ttcf") ? number(12 + 4 * member) : 0;
    for (std::uint64_t i = 0, count = number(start + 4) >> 16; i < count; ++i)
        if (const auto entry = start + 12 + 16 * i;
            number(entry + 8) + number(entry + 12) > bytes.size())
            throw cut_short(
                formatted(": its table '{}' runs past the end", bytes.substr(entry, 4)));
}

} // namespace

void check_sfnt_tables(FT_Face font, std::string_view bytes, const std::string& path) {
    if (!bytes.starts_with("wOF"))
        check_directory(font->face_index & 0xffff, bytes, path);
    if (!FT_IS_SCALABLE(font))
        return;
    const auto require = [&](std::string_view tag, FT_Long count, FT_Long each) {
        if (const auto size = static_cast<FT_Long>(table_size(font, tag));
            count == 0 || size < count * each)
            throw FileError(Error::Kind::damaged, path,
                            formatted("it is damaged: its table '{}' has room for {} of its {}",
                                      tag, count == 0 ? 0 : size / each,
                                      count_of(font->num_glyphs, "glyph")));
    };
    if (const auto* line = static_cast<const TT_HoriHeader*>(FT_Get_Sfnt_Table(font, FT_SFNT_HHEA)))
        require("hmtx", std::min<FT_Long>(line->number_Of_HMetrics, font->num_glyphs), 4);
    if (const auto* head = static_cast<const TT_Header*>(FT_Get_Sfnt_Table(font, FT_SFNT_HEAD));
        head != nullptr && table_size(font, "glyf") != 0)
        require("loca", font->num_glyphs, head->Index_To_Loc_Format != 0 ? 4 : 2);
}

bool has_kern_table(FT_Face font) {
    return table_size(font, "kern") != 0 || table_size(font, "kerx") != 0;
}

bool has_colour_tables(FT_Face font) {
    return std::ranges::any_of(std::array{"COLR", "SVG ", "sbix", "CBDT"},
                               [&](const char* tag) { return table_size(font, tag) != 0; });
}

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
    auto ranges = mapped(axes, [](const auto& axis) {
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

std::string vary_in_style(const std::vector<Axis>& own, bool is_bold, bool is_italic,
                          std::string_view list, const std::string& path) {
    constexpr double regular = 400, bold = 700;
    auto axes = own;
    std::vector<std::string> items;
    for (const auto& asked : vary(axes, list, path)) {
        const auto value = std::ranges::find(own, asked.tag, &Axis::tag)->value;
        const auto step = is_bold && asked.tag == "wght" ? value * (bold - regular) / bold
                          : is_italic && (asked.tag == "slnt" || asked.tag == "ital") ? value
                                                                                      : 0;
        const auto moved =
            step == 0 ? asked.value : std::clamp(asked.value + step, asked.least, asked.most);
        if (step != 0 && std::abs(moved - asked.value) < std::abs(step) / 10)
            throw FileError(Error::Kind::invalid, path,
                            formatted("at {}={:g} the axis has no room left for the family's {}: "
                                      "name each style with --styles, or add one font with --name",
                                      asked.tag, asked.value,
                                      asked.tag == "wght" ? "bold" : "italic"));
        items.push_back(formatted("{}={:g}", asked.tag, moved));
    }
    return join(items, ",");
}

} // namespace ditfont::face::outline
