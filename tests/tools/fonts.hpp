// Debian's fonts, and reading what `import` prints.
#pragma once

#include "support/support.hpp"

#include <set>

namespace test {

inline const std::string dejavu = "/usr/share/fonts/truetype/dejavu/DejaVuSerif";
inline const std::string inter = "/usr/share/fonts/truetype/inter-vf/Inter.var.ttf";
inline const std::string ipa_gothic = "/usr/share/fonts/opentype/ipafont-gothic/ipagp.ttf";
inline const std::string urw_opentype = "/usr/share/fonts/opentype/urw-base35/";
inline const std::string urw_type1 = "/usr/share/fonts/type1/urw-base35/";
inline const std::string libertine = "/usr/share/fonts/opentype/linux-libertine/LinLibertine_";
inline const std::string computer_modern = "/usr/share/fonts/truetype/cmu/cmun";
inline const std::string liberation_serif =
    "/usr/share/fonts/truetype/liberation/LiberationSerif-Regular.ttf";
inline const std::string noto = "/usr/share/fonts/truetype/noto/Noto";
inline const std::string lato = "/usr/share/fonts/truetype/lato/Lato-";
inline const std::string fira_code = "/usr/share/fonts/truetype/firacode/FiraCode-Regular.ttf";
inline const std::string tex_fonts = "/usr/share/texmf/fonts/";

/// The fonts above, groff, Ghostscript, poppler, qpdf, netpbm and hb-shape.
Need needs_fonts();

/// Those, and a build with cairo.
Need needs_pdf();
/// Those, and TeX's pktype.
Need needs_pktype();
/// Checks that pktype finds no fault in any PK file below a directory. Gives their count.
std::size_t judge_pk_files(const std::string& directory);

/// The lines of a font source, with pairs and aliases spelt out.
struct FontLines {
    explicit FontLines(const std::string& source);

    std::map<std::string, std::string> header; ///< By keyword.
    std::map<std::string, Words> glyphs; ///< By name: metrics (always six), kern, code, entity.
    std::map<std::string, int> pairs;    ///< By "left right".
    std::set<std::string> repeated;      ///< Names that several glyphs have.
};

/// Where a table of an OpenType font begins.
std::size_t table_offset(const std::string& font, const std::string& tag);

/// Requires that `ditfont import` succeeds.
FontLines imported(const Words& arguments);

} // namespace test
