// Type 1 fonts in their printable form, PFA. It is the one format that grops, gropdf and dpost all
// send to a printer.
#pragma once

#include "face/outlines.hpp"

namespace ditfont::face::type1 {

/// Letters, digits and a few marks, which mean nothing to PostScript, a shell or a path.
bool is_plain_font_name(std::string_view name);
/// The same for a glyph, whose name may begin with any of them.
bool is_plain_glyph_name(std::string_view name);
/// What is left of `name` when it is made plain.
std::string plain_font_name(std::string_view name);

struct Type1Parts {
    std::string before; ///< It ends with `eexec`.
    std::string cipher; ///< In binary.
    std::string after;  ///< What follows `cleartomark`.
};

/// Of a Type 1 file in any form. Throws FileError.
Type1Parts split_type1(std::string_view bytes, const std::string& path);
/// The text of its cipher, in which each glyph is still encrypted.
std::string decrypt_private(std::string_view cipher);

/// Up to the word that ends it, and a newline. Nothing if it has no end.
std::optional<std::string> whole_cipher(std::string_view bytes);

/// A Type 1 file in any form, with its glyphs and hints as they are. Throws FileError.
std::string as_pfa(std::string_view bytes, const std::string& path);

/// The ItalicAngle in a Type 1 file's clear text; 0 if there is none.
double italic_angle_in(std::string_view bytes);

/// The cipher of a new font with the glyphs of `face`, whose names must be plain. It has no hints.
/// Throws FileError about `path`.
std::string draw_type1(const Face& face, Outlines& outlines, const std::string& path,
                       const Progress& progress);
/// That font as a PFA. The face may have been renamed since it was drawn.
std::string write_type1(const Face& face, std::string_view cipher);

/// The three parts of a Type 1 font as a PFA. The text before the cipher ends with `eexec`.
std::string join_pfa(std::string_view before, std::string_view cipher, std::string_view after);

} // namespace ditfont::face::type1
