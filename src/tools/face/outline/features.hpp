// An OpenType font's features, such as small capitals, and how far a troff font can have them.
#pragma once

#include "face/outline/shaper.hpp"

namespace ditfont::face::outline {

/// In the order of their bytes.
std::vector<std::string> feature_tags(FT_Face font);

/// Reads a list in hb-shape's syntax. Warns of each feature that troff cannot express, or not all
/// of. Throws FileError for a tag or a value that the font lacks.
std::vector<hb_feature_t> choose_features(FT_Face font, std::string_view list,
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
