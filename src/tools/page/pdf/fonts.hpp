// Which glyphs of which of cairo's fonts draw a look.
#pragma once

#include "page/pdf/cairo.hpp"

namespace ditfont::page::pdf {

/// A straight line, level or upright, as the box of its ink.
struct Rule {
    double left, top, right, bottom;
};

struct FontGlyphs {
    cairo_font_face_t* face = nullptr; ///< Null if no font has it.
    std::vector<cairo_glyph_t> glyphs =
        {};                   ///< Each with its place, in ems. As a rule there is one.
    std::string text = {};    ///< What they copy as.
    double advance = 0;       ///< In ems.
    bool is_fitted = false;   ///< To the width that troff has left for it.
    double slant = 0;         ///< In degrees, for an italic that the face lacks.
    bool keeps_shape = false; ///< Such as a circle, which is fitted in both directions.
    /// In ems. Its glyph is then blank, and gives only the text: viewers show a seam between
    /// glyphs.
    std::optional<Rule> rule = {};
};

class Fonts {
public:
    explicit Fonts(Typefaces& typefaces);
    Fonts(const Fonts&) = delete;
    Fonts& operator=(const Fonts&) = delete;
    ~Fonts();

    /// What it gives lasts as long as this. Throws Error if no font is installed at all.
    const FontGlyphs& glyphs_for(const GlyphLook& look);
    /// Null if no font is installed.
    cairo_font_face_t* face_for_labels();

private:
    class File;

    File& open(const std::string& path, long index, bool goes_by_names);
    FontGlyphs from_path(const GlyphLook& look);
    FontGlyphs from_stand_in(const GlyphLook& look);

    Typefaces& typefaces_;
    std::map<std::pair<std::string, long>, std::unique_ptr<File>> files_;
    std::map<const FontLook*, std::vector<File*>> fallbacks_;
    std::unordered_map<const GlyphLook*, FontGlyphs> known_;
    FontFace paths_;                      ///< Draws any look that is a path.
    std::vector<const GlyphLook*> drawn_; ///< Its glyphs, from 1.
};

} // namespace ditfont::page::pdf
