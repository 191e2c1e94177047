// What an OpenType font's tables tell, beyond what FreeType says of them.
#pragma once

#include "face/outline/shaper.hpp"

namespace ditfont::face::outline {

/// FreeType passes over a table that is too short or lies beyond the end, so a damaged font could
/// seem whole. `bytes` is the file that `font` was opened from. Throws FileError.
void check_sfnt_tables(FT_Face font, std::string_view bytes, const std::string& path);

bool has_colour_tables(FT_Face font);
/// One of those that held pairs before GPOS did.
bool has_kern_table(FT_Face font);

// A variable font's axes, and a place on each.

/// It has 32 bits, and FreeType does not always carry their sign into its wider type.
inline double from_fixed(FT_Fixed number) {
    return static_cast<std::int32_t>(number) / 65'536.0;
}

/// Each axis has the value of the named instance, from 1; or for 0, its default. Empty if the font
/// does not vary.
std::vector<Axis> axes_of(FT_Face font, unsigned instance);

/// Sets values from a list in hb-shape's syntax, and gives the axes that it names. Throws Error.
std::vector<Axis> vary(std::vector<Axis>& axes, std::string_view list, const std::string& path);

/// As Outlines::variations_in_style. `own` has the style's values.
std::string vary_in_style(const std::vector<Axis>& own, bool is_bold, bool is_italic,
                          std::string_view list, const std::string& path);

// An OpenType font's features, such as small capitals, and how far a troff font can have them.

/// In the order of their bytes.
std::vector<std::string> feature_tags(FT_Face font);

/// Reads a tag such as `sr`. Warns if the font has no rules for it.
hb_language_t choose_language(FT_Face font, const std::string& tag, const std::string& path,
                              fault::Diagnostics& diagnostics);

/// Reads the variant's list. Warns of each feature that troff cannot express, or not all
/// of. Throws FileError for a tag or a value that the font lacks.
std::vector<hb_feature_t> choose_features(const Instance& instance, const Variant& variant,
                                          const std::string& path, fault::Diagnostics& diagnostics);

/// The items of such a list, for features and for variations. `parse` is HarfBuzz's reader of one.
/// Throws Error, which shows `example`.
template <class Item>
std::vector<Item> parse_items(std::string_view list, hb_bool_t (*parse)(const char*, int, Item*),
                              std::string_view example) {
    std::vector<Item> items;
    const auto take = [&](std::string_view text) {
        Item item{};
        const bool is_item = parse(text.data(), static_cast<int>(text.size()), &item) != 0;
        if (is_item)
            items.push_back(item);
        return is_item;
    };
    while (!list.empty()) {
        const auto text = list.substr(0, list.find(','));
        list.remove_prefix(std::min(text.size() + 1, list.size()));
        // Blanks part items too, but one such as `"kern" off` has its own.
        for (const auto word : take(text) ? std::vector<std::string_view>{} : split_words(text))
            if (!take(word))
                throw Error(Error::Kind::invalid,
                            formatted("cannot read '{}': write it as hb-shape does, as in {}",
                                      clip(text, 80), example));
    }
    return items;
}

} // namespace ditfont::face::outline
