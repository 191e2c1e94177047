// What a font file of another kind says: AFM, Type 1, TrueType, OpenType or TFM.
#pragma once

#include "read/font_formats.hpp"

#include <array>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace ditfont::face {

/// One outline of the file, and how far it is moved.
struct FacePart {
    std::uint32_t outline; ///< FreeType's number for it.
    double x = 0, y = 0;

    bool operator==(const FacePart&) const = default;
};

/// Its distances are in thousandths of an em.
struct FaceGlyph {
    std::string name;          ///< In PostScript. A TFM has none.
    std::u32string characters; ///< Several for a ligature, and none if its meaning is unknown.
    std::int32_t code = -1;    ///< In the font's own encoding.
    double advance = 0;
    double left = 0, bottom = 0, right = 0, top = 0; ///< The edges of its ink.
    /// The italic, left italic and subscript corrections, where the file gives them.
    std::array<std::optional<double>, 3> corrections = {};
    std::vector<FacePart> parts = {}; ///< As a rule, one. An AFM and a TFM have none.
    /// troff's names for it, from a map. They come before those that its characters give it.
    std::vector<std::string> mapped_names = {};
};

struct FacePair {
    std::uint32_t left, right; ///< Indexes of glyphs.
    double amount;
};

/// What only a TFM has.
struct TexFields {
    std::int32_t checksum = 0;
    std::int32_t design_size = 0;
    std::string coding_scheme;
    /// Each is two codes, and the code that they make.
    std::vector<std::array<std::int32_t, 3>> ligatures;
};

struct Face {
    read::FaceFormat format = read::FaceFormat::afm;
    std::string name; ///< In PostScript.
    std::string notice;
    double slant = 0; ///< In degrees, to the right.
    bool is_bold = false;
    bool is_italic = false;
    bool is_monospaced = false;
    std::optional<double> space;
    double x_height = 450;
    double ascender_threshold = -1;  ///< A glyph of this height or more rises, for its kern field.
    double descender_threshold = -1; ///< And one of this depth descends.
    std::vector<FaceGlyph> glyphs;
    std::vector<FacePair> pairs;
    /// The bits of those `ligature_names` that an OpenType font's own rules make.
    std::uint8_t ligatures = 0;
    std::optional<TexFields> tex;
    std::size_t unread = 0; ///< Characters of the file that Variant::characters left out.

    [[nodiscard]] double space_width() const { return space.value_or(1000.0 / 3); }
};

/// Asks about each glyph once, in order. Drops the other glyphs, and their pairs.
void keep_glyphs(Face& face, const std::function<bool(const FaceGlyph&)>& stays);

// Which characters everyday text has, and which of them it sets side by side.

/// 0 for the commonest letters and signs, 1 for the rest of everyday text, else 2.
int rarity_of(char32_t code);

/// True for the letters of Latin-1, the basic Greek and Russian ones, and the usual punctuation.
bool is_commonly_typed(char32_t code);

/// True for two everyday characters that may meet in a word, or at its edge.
bool is_everyday_pair(char32_t left, char32_t right);

} // namespace ditfont::face
