// What `import` and `add` share: the options that choose a font's face, glyphs and names.
#pragma once

#include "cli/subcommand.hpp"
#include "directory/font_path.hpp"
#include "fit/forms.hpp"

#include <chrono>
#include <optional>
#include <string>
#include <vector>

namespace ditfont::cli {

constexpr Option face_option{0, "face", "FACE", "a member or named instance, by name or number"};
constexpr Option characters_option{0, "characters", "LIST",
                                   "only these, as in latin,greek,2190-21FF; may be repeated"};
constexpr Option document_option{0,       "characters-from",
                                 "FILE",  "only ASCII and what this document uses; may be repeated",
                                 nullptr, 1};
constexpr Option features_option{
    0, "features", "LIST", "OpenType features to build in, as in smcp,onum,-liga", nullptr, 1};
constexpr Option variations_option{
    0, "variations", "LIST", "a place on a variable font's axes, as in wght=550", nullptr, 1};
constexpr Option language_option{
    0, "language", "TAG", "take the letter forms of a language, as in sr, bg or tr", nullptr, 2};
constexpr Option map_option{0, "map", "FILE",
                            "name glyphs by lines of CODE NAME... or POSTSCRIPT-NAME NAME..."};

std::vector<std::string_view> pair_choices();
constexpr Option pairs_option{0, "pairs", "WHICH", "the kern pairs to keep", pair_choices, 1};
fit::Pairs chosen_pairs(const Arguments& arguments, fit::Pairs otherwise);

/// On a terminal, shows how far work has come once it has taken a while. With a total of 0, it
/// shows the count.
class ProgressLine {
public:
    ProgressLine() = default;
    ProgressLine(const ProgressLine&) = delete;
    ProgressLine& operator=(const ProgressLine&) = delete;
    ~ProgressLine() { clear(); }

    [[nodiscard]] face::Progress callback();
    void clear();

private:
    std::chrono::steady_clock::time_point next_ =
        std::chrono::steady_clock::now() + std::chrono::milliseconds(400);
    bool is_shown_ = false;
};

/// True if only some characters are asked for.
bool chooses_characters(const Arguments& arguments);

// What a command's operand means: a font file, or else the name of an installed font.

struct ChosenFace {
    std::string path;
    std::string face;                           ///< As --face takes it; empty for the first.
    std::optional<std::size_t> style = {};      ///< If it is known: 1 for italic, plus 2 for bold.
    std::optional<std::string> variations = {}; ///< In place of those of --variations.
};

// `face` is the value of --face, or empty. Both throw Error.

/// Of an installed family, the regular one.
ChosenFace one_face(const std::string& operand, const std::string& face);
/// Those in the four usual styles. `variations` are the roman's.
std::vector<ChosenFace> family_faces(const std::string& operand, const std::string& face,
                                     const std::string& variations);

/// What a font is read for.
struct FaceUse {
    const directory::FontPath* device; ///< May be null.
    bool is_for_groff;
    bool is_of_family = false; ///< Not every style need have each feature.
    double slant = 0;          ///< For an italic that is made up.
    /// If set, only the characters that this classic device can use are read.
    const view::Device* only_for = nullptr;
};

/// Reads a font, and applies those options. A map that is not where it is named is looked for in
/// the device's directory `generate`, where groff keeps its own. Throws Error or SourceErrors.
face::file::FontFile read_face(const Arguments& arguments, const ChosenFace& chosen,
                               const FaceUse& use, const face::Progress& progress,
                               fault::Diagnostics& diagnostics);

/// Adds the pairs that only shaping finds, unless none are wanted.
void add_pairs(face::file::FontFile& file, fit::Pairs pairs, const face::Progress& progress,
               fault::Diagnostics& diagnostics);

} // namespace ditfont::cli
