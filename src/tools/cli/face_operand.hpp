// What a command's operand means: a font file, or else the name of an installed font.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace ditfont::cli {

struct ChosenFace {
    std::string path;
    std::string face;                      ///< As --face takes it; empty for the first.
    std::optional<std::size_t> style = {}; ///< If fontconfig tells: 1 for italic, plus 2 for bold.
};

// `face` is the value of --face, or empty. Both throw Error.

/// Of an installed family, the regular one.
ChosenFace one_face(const std::string& operand, const std::string& face);
/// Those in the four usual styles.
std::vector<ChosenFace> family_faces(const std::string& operand, const std::string& face);

} // namespace ditfont::cli
