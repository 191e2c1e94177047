#include "face/outline/sfnt.hpp"
#include "message/messages.hpp"

#include <algorithm>

namespace ditfont::face::outline {
namespace {

constexpr std::array<hb_tag_t, 2> layout_tables{HB_OT_TAG_GSUB, HB_OT_TAG_GPOS};

Owner<hb_set_t> new_set() {
    return {hb_set_create(), hb_set_destroy};
}

unsigned script_count(hb_face_t* face, hb_tag_t table) {
    return hb_ot_layout_table_get_script_tags(face, table, 0, nullptr, nullptr);
}

// The place of a language's rules among those of a script, if it has any.
std::optional<unsigned> place_of_language(hb_face_t* face, hb_tag_t table, unsigned script,
                                          hb_language_t language) {
    std::array<hb_tag_t, HB_OT_MAX_TAGS_PER_LANGUAGE> tags{};
    unsigned count = tags.size();
    hb_ot_tags_from_script_and_language(HB_SCRIPT_INVALID, language, nullptr, nullptr, &count,
                                        tags.data());
    unsigned place = 0;
    return hb_ot_layout_script_select_language(face, table, script, count, tags.data(), &place) != 0
               ? std::optional(place)
               : std::nullopt;
}

// A feature's lookups in any script.
std::set<unsigned> lookups_of(hb_face_t* face, hb_tag_t table, hb_language_t language,
                              hb_tag_t feature) {
    std::set<unsigned> lookups;
    for (unsigned script = 0, index = 0; script < script_count(face, table); ++script) {
        const auto place = place_of_language(face, table, script, language)
                               .value_or(HB_OT_LAYOUT_DEFAULT_LANGUAGE_INDEX);
        if (hb_ot_layout_language_find_feature(face, table, script, place, feature, &index) == 0)
            continue;
        auto count = hb_ot_layout_feature_get_lookups(face, table, index, 0, nullptr, nullptr);
        std::vector<unsigned> own(count);
        hb_ot_layout_feature_get_lookups(face, table, index, 0, &count, own.data());
        lookups.insert(own.begin(), own.end());
    }
    return lookups;
}

// What a feature's rules do.
struct Effects {
    bool has_rules = false;
    bool needs_context = false;
    bool joins_others = false; ///< It joins glyphs that none of troff's ligatures has.
    unsigned choices = 1;      ///< The most alternates that it has for one glyph.
};

void add_swaps(FT_Face font, hb_face_t* face, unsigned lookup, const hb_set_t* input,
               Effects& effects) {
    for (auto glyph = HB_SET_VALUE_INVALID; hb_set_next(input, &glyph) != 0;) {
        effects.choices = std::max(effects.choices, hb_ot_layout_lookup_get_glyph_alternates(
                                                        face, lookup, glyph, 0, nullptr, nullptr));
        const auto is_this = [&](char32_t code) { return outline_of(font, code) == glyph; };
        if (hb_ot_layout_lookup_would_substitute(face, lookup, &glyph, 1, 1) == 0 &&
            std::ranges::none_of(std::u32string_view(U"fil\ufb00"), is_this))
            effects.joins_others = true;
    }
}

Effects effects_of(const Instance& instance, hb_face_t* face, hb_tag_t feature) {
    auto* const font = instance.font;
    Effects effects{.has_rules = feature == HB_TAG('k', 'e', 'r', 'n') && has_kern_table(font)};
    for (const auto table : layout_tables) {
        for (const auto lookup : lookups_of(face, table, instance.language, feature)) {
            const auto around = new_set();
            const auto input = new_set();
            hb_ot_layout_lookup_collect_glyphs(face, table, lookup, around.get(), input.get(),
                                               around.get(), nullptr);
            effects.has_rules = true;
            if (hb_set_is_empty(around.get()) == 0)
                effects.needs_context = true;
            else if (table == HB_OT_TAG_GSUB)
                add_swaps(font, face, lookup, input.get(), effects);
        }
    }
    return effects;
}

// Empty if a troff font can have all of it.
std::string_view obstacle_to(const Effects& effects) {
    if (!effects.has_rules)
        return "the font has no rule for it, or only for a language that --language must name";
    if (effects.needs_context)
        return "its rules that depend on the neighbouring glyphs are left out";
    return effects.joins_others ? "troff joins only ff, fi, fl, ffi and ffl" : "";
}

// In a line they would move glyphs up and down, and change no width.
bool is_for_columns(std::string_view tag) {
    return contains(split_words("valt vapk vchw vhal vkrn vpal"), tag);
}

// These are on unasked, so one may turn them off in any font.
bool is_usual(std::string_view tag) {
    return tag == "kern" || tag == "liga" || tag == "clig" || tag == "calt";
}

} // namespace

std::vector<std::string> feature_tags(FT_Face font) {
    const Shaper shaper({font}, Shaper::Input::characters);
    std::set<std::string> names;
    if (has_kern_table(font))
        names.emplace("kern");
    for (const auto table : layout_tables) {
        auto count = hb_ot_layout_table_get_feature_tags(shaper.face(), table, 0, nullptr, nullptr);
        std::vector<hb_tag_t> tags(count);
        hb_ot_layout_table_get_feature_tags(shaper.face(), table, 0, &count, tags.data());
        for (const auto tag : tags)
            names.insert(text_of_tag(tag));
    }
    return {names.begin(), names.end()};
}

hb_language_t choose_language(FT_Face font, const std::string& tag, const std::string& path,
                              fault::Diagnostics& diagnostics) {
    const auto* const language = hb_language_from_string(tag.c_str(), -1);
    const Shaper shaper({font}, Shaper::Input::characters);
    for (const auto table : layout_tables)
        for (unsigned script = 0; script < script_count(shaper.face(), table); ++script)
            if (place_of_language(shaper.face(), table, script, language))
                return language;
    diagnostics.report(message::unused_language, {path}, clip(tag, 40));
    return language;
}

std::vector<hb_feature_t> choose_features(const Instance& instance, const Variant& variant,
                                          const std::string& path,
                                          fault::Diagnostics& diagnostics) {
    const auto asked = parse_items(variant.features, hb_feature_from_string, "smcp,-liga,salt=2");
    if (asked.empty())
        return {};
    const auto tags = feature_tags(instance.font);
    const Shaper shaper(instance, Shaper::Input::characters);
    std::vector<hb_feature_t> features;
    for (const auto& feature : asked) {
        const auto tag = text_of_tag(feature.tag);
        const bool lacks =
            !std::ranges::binary_search(tags, tag) && (feature.value != 0 || !is_usual(tag));
        if (lacks && variant.may_lack_features) {
            diagnostics.report(message::missing_feature, {path}, tag);
            continue;
        }
        if (lacks)
            throw FileError(
                Error::Kind::not_found, path,
                formatted("it has no feature '{}'{}", tag,
                          tags.empty() ? ", nor any other" : ", but " + join(tags, " ")));
        if (feature.start != HB_FEATURE_GLOBAL_START || feature.end != HB_FEATURE_GLOBAL_END) {
            diagnostics.report(
                message::inexpressible_feature, {path}, tag,
                "a font has it everywhere or nowhere, so with a range it is ignored");
            continue;
        }
        if (feature.value != 0 && is_for_columns(tag)) {
            diagnostics.report(message::inexpressible_feature, {path}, tag,
                               "it spaces vertical text, so it is ignored");
            continue;
        }
        features.push_back(feature);
        if (feature.value == 0)
            continue;
        const auto effects = effects_of(instance, shaper.face(), feature.tag);
        if (feature.value > effects.choices && !effects.needs_context)
            throw FileError(Error::Kind::invalid, path,
                            formatted("its feature '{}' takes 0 to {}, and not {}", tag,
                                      effects.choices, feature.value));
        if (const auto obstacle = obstacle_to(effects); !obstacle.empty())
            diagnostics.report(message::inexpressible_feature, {path}, tag, obstacle);
    }
    return features;
}

} // namespace ditfont::face::outline
