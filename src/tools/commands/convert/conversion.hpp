// Devices between groff's form and the classic one.
#pragma once

#include "codeset/codeset.hpp"
#include "device/models.hpp"
#include "model/font.hpp"

namespace ditfont::commands::convert {

struct Conversion {
    model::Device device;
    std::vector<device::NamedFont> fonts;
    std::vector<std::string> report; ///< What was renamed, dropped and rounded; a sentence each.

    template <class... Args>
    void say(fmt::format_string<Args...> line, Args&&... args) {
        report.push_back(formatted(line, std::forward<Args>(args)...));
    }
};

/// What the user asked for.
struct Wishes {
    std::optional<std::int32_t> res;
    std::optional<std::int32_t> unitwidth;
    bool fit = false;   ///< To ditroff: drop glyphs until troff can load every font.
    bool ranges = true; ///< To groff: `charset-range` may be used, which needs groff 1.24.
    std::optional<std::string> postpro = {}; ///< To groff: the driver.
    /// What each old font's device says of its typeface, by file.
    std::map<std::string, std::string> typefaces = {};

    /// The remark that keeps that, if there is any.
    [[nodiscard]] std::vector<std::string> remarks_for(const std::string& file) const;
};

// Both throw Error if the wishes cannot be met.
Conversion to_ditroff(const device::DeviceModels& folder, const Wishes& wishes);
Conversion to_groff(const device::DeviceModels& folder, const Wishes& wishes);

// What both directions ask about a font's glyphs.

/// The names that lead to each glyph: of a repeated name, only the last. Slot n is at n - 1.
std::vector<std::vector<std::string_view>> live_names(const model::Font& font, bool groff);

/// The character that a name spells in the code set, or else in UTF-8 or Latin-1.
std::optional<char32_t> spelt_character(std::string_view name, const codeset::Codeset* codeset);

/// The name that groff seeks a character by: `em`, `u3042` or `u304B_3099`. One that groff takes
/// for another, as it does a compatibility ideograph, gets a name of its own code point.
std::string groff_name_for(char32_t code);

/// Lists the printable ASCII characters that the font lacks, each with its own code.
void add_ascii(model::Font& font, std::int32_t width, bool groff);

} // namespace ditfont::commands::convert
