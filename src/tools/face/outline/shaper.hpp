// What HarfBuzz makes of short texts in an OpenType font. Only so are the rules of GPOS and GSUB
// seen as other programs apply them.
#pragma once

#include "face/outlines.hpp"

#include <map>

#include <ft2build.h>
#include FT_FREETYPE_H
#include <hb-ot.h>

namespace ditfont::face::outline {

template <class Object>
using Owner = std::unique_ptr<Object, void (*)(Object*)>;

/// A font as it is to be set.
struct Instance {
    FT_Face font;
    std::vector<float> coordinates = {};     ///< One for each axis, or none for the default.
    std::vector<hb_feature_t> features = {}; ///< Besides those that HarfBuzz applies unasked.
};

/// A text as the font sets it, in thousandths of an em.
struct Setting {
    std::vector<FacePart> parts;
    double advance = 0;
};

class Shaper {
public:
    /// A shaper of `glyphs` takes texts of code_of_outline(), and only places them.
    enum class Input : bool { characters, glyphs };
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
    std::map<Rules, std::vector<hb_feature_t>> features_;
    Owner<hb_buffer_t> buffer_{hb_buffer_create(), hb_buffer_destroy};
    std::map<std::pair<hb_script_t, Rules>, Plan> plans_;
};

/// HB_SCRIPT_INVALID for a digit or a sign that all scripts share.
hb_script_t script_of(char32_t code);
/// The script that a character is set in when it stands alone. A shared one counts as Latin.
hb_script_t own_script_of(char32_t code);
hb_unicode_general_category_t category_of(char32_t code);

/// Without the blanks that fill a short one.
std::string text_of_tag(hb_tag_t tag);

/// The ASCII of its copyright notice.
std::string copyright_of(FT_Face font);
/// The printing characters in the font's map.
std::vector<char32_t> characters_in(FT_Face font);
/// The font's outline for a character, by its map alone; 0 if it has none.
std::uint32_t outline_of(FT_Face font, char32_t code);

/// Gives the face a glyph for each character, ligature and composed letter, with its parts and
/// advance.
void add_shaped_glyphs(const Instance& instance, Face& face, const std::string& path);

/// As Outlines::add_pairs.
bool add_shaped_pairs(const Instance& instance, Face& face, const Progress& progress);

} // namespace ditfont::face::outline
