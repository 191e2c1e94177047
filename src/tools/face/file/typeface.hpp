// Which typeface a troff font is, by what its device says of it.
#pragma once

#include "directory/font_path.hpp"
#include "model/device.hpp"

#include <optional>
#include <string>
#include <vector>

namespace ditfont::face::file {

/// Opens the remark in which `convert` keeps a font's description.
constexpr std::string_view typeface_remark = "Typeface: ";

/// A font's `fontname`; or else its `internalname`, where that names a typeface, as groff's does.
std::string_view typeface_key(const model::Device& device, std::optional<std::string_view> fontname,
                              std::string_view internal_name);

/// What the device says that a font is: its F.name; or else that `key`, or what its source says in
/// a key or a remark. Empty if nothing tells.
std::string description_of(const directory::FontPath& device, const std::string& font,
                           std::string_view key);

struct Typeface {
    enum class Kind { serif, sans, monospaced, symbols, dingbats };

    std::string name = {};                  ///< As it was described. Empty if this is a guess.
    std::vector<std::string> families = {}; ///< The best first.
    Kind kind = Kind::serif;
    bool is_bold = false;
    bool is_italic = false;
    bool is_narrow = false;

    auto operator<=>(const Typeface&) const = default;
};

/// The widths of a few letters, in any one unit.
struct LetterWidths {
    double i, m, n, s;
};

/// By the description; and where that is silent, by troff's customary names and by the widths.
Typeface typeface_of(std::string_view description, std::string_view font,
                     const std::optional<LetterWidths>& widths);

} // namespace ditfont::face::file
