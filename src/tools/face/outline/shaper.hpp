// What HarfBuzz makes of short texts in an OpenType font. Only so are the rules of GPOS and GSUB
// seen as other programs apply them.
#pragma once

#include "face/outline/scripts.hpp"
#include "face/outlines.hpp"

#include <map>

#include <ft2build.h>
#include FT_FREETYPE_H
#include <hb-ot.h>

namespace ditfont::face::outline {

template <class Object>
using Owner = std::unique_ptr<Object, void (*)(Object*)>;

constexpr hb_feature_t feature_off(hb_tag_t tag) {
    return {tag, 0, 0, UINT32_MAX};
}

/// A font as it is to be set.
struct Instance {
    FT_Face font;
    hb_script_t script = HB_SCRIPT_LATIN; ///< Its own, in which it sets digits and punctuation.
    hb_language_t language = HB_LANGUAGE_INVALID;
    std::vector<float> coordinates = {};     ///< One for each axis, or none for the default.
    std::vector<hb_feature_t> features = {}; ///< Besides those that HarfBuzz applies unasked.
    std::vector<char32_t> characters = {};   ///< Those that it maps.
};

/// A text as the font sets it, in thousandths of an em. An invisible character has no parts.
struct Setting {
    std::vector<FacePart> parts;
    double advance = 0;
};

class Shaper {
public:
    /// A shaper of `glyphs` takes texts of code_of_outline(), and only places them. One of `marks`
    /// never puts a precomposed letter for a base and its mark.
    enum class Input { characters, marks, glyphs };
    /// Each has the rules of the one before, and more.
    enum class Rules { alone, ligatures, all };

    Shaper(const Instance& instance, Input input);

    /// A private character, so that no rule of Unicode touches it.
    static constexpr char32_t code_of_outline(std::uint32_t outline) { return 0xf0000 + outline; }

    [[nodiscard]] hb_face_t* face() const { return face_.get(); }
    /// From the font's units to thousandths of an em.
    [[nodiscard]] double scaled(hb_position_t distance) const { return distance * scale_; }

    /// An outline's own advance, before any rule.
    [[nodiscard]] double plain_advance(std::uint32_t outline) const {
        return scaled(hb_font_get_glyph_h_advance(font_.get(), outline));
    }

    /// The font's own, for a character that scripts share.
    [[nodiscard]] hb_script_t script_for(char32_t code) const;

    /// In the script of its first character.
    Setting set(std::u32string_view text, Rules rules);
    /// In the font's units.
    hb_position_t advance(std::u32string_view text, hb_script_t script);

private:
    using Plan = std::pair<hb_segment_properties_t, Owner<hb_shape_plan_t>>;

    void shape(std::u32string_view text, hb_script_t script, Rules rules);
    const Plan& plan_for(hb_script_t script, Rules rules);

    Owner<hb_face_t> face_;
    Owner<hb_font_t> font_;
    double scale_;
    hb_script_t own_script_;
    hb_language_t language_;
    std::map<Rules, std::vector<hb_feature_t>> features_;
    Owner<hb_buffer_t> buffer_{hb_buffer_create(), hb_buffer_destroy};
    std::map<std::pair<hb_script_t, Rules>, Plan> plans_;
};

/// Without the blanks that fill a short one.
std::string text_of_tag(hb_tag_t tag);

/// In UTF-8.
std::string copyright_of(FT_Face font);
/// The printing characters in the font's map.
std::vector<char32_t> characters_in(FT_Face font);
/// The font's outline for a character, by its map alone; 0 if it has none.
std::uint32_t outline_of(FT_Face font, char32_t code);

/// troff has one glyph for a mark, whatever it follows. This finds the one that suits most letters.
class MarkSetter {
public:
    explicit MarkSetter(const Instance& instance);

    /// As it stands after a letter, from that letter's end. Nothing if it always merges with one.
    std::optional<Setting> set(char32_t mark);

private:
    /// Some marks, as in Tibetan, give every letter another form to make room for them.
    enum class Letter : bool { unchanged, in_any_form };

    std::optional<Setting> set_after(char32_t letter, char32_t mark, Letter form);
    std::optional<Setting> set_in(hb_script_t script, char32_t mark, Letter form);

    Shaper shaper_;
    std::map<hb_script_t, std::u32string> letters_;
};

/// Gives the face a glyph for each character, ligature and composed letter, with its parts and
/// advance.
void add_shaped_glyphs(const Instance& instance, const CharacterFilter& wanted, Face& face,
                       const std::string& path);

/// As Outlines::add_pairs.
bool add_shaped_pairs(const Instance& instance, Face& face, const Progress& progress);

/// As Outlines::hard_scripts.
std::vector<std::string> hard_scripts_of(const Instance& instance, const Face& face);

} // namespace ditfont::face::outline
