// Whether groff can use a device: its troff, and the driver that `postpro` names.
#pragma once

#include "commands/check/groff/text.hpp"
#include "directory/font_path.hpp"

#include <map>

namespace ditfont::commands::check::groff {

/// What groff takes from a DESC. The views point into `text`.
struct GroffDesc {
    GroffText text;
    std::map<std::string_view, std::string_view> values = {}; ///< The last, by keyword.
    std::vector<std::string_view> fonts = {};
    std::vector<std::string_view> styles = {};

    /// Empty if there is no such line.
    [[nodiscard]] std::string_view value(std::string_view keyword) const;
    [[nodiscard]] std::int32_t number(std::string_view keyword, std::int32_t otherwise) const;
};

/// What a driver needs of a font. The views point into `source`.
struct GroffFont {
    std::string file;
    model::Storage source;
    std::string_view internal_name = {};
    /// The lines of the header that troff leaves to the driver.
    std::vector<model::Key> keys = {};
    double slant = 0;
    std::string_view range_section = {}; ///< The word `charset-range`, if it has one.
    std::map<std::string_view, std::int32_t> widths = {};               ///< By PostScript name.
    std::vector<std::pair<std::string_view, std::int32_t>> glyphs = {}; ///< Names and widths.
};

/// Reports what troff or the `groff` command fails on. Nothing if the file cannot be read.
std::optional<GroffDesc> check_groff_desc(const std::string& path, fault::Diagnostics& diagnostics);
/// The same for the font that groff looks for as `file`, and finds at `path`.
std::optional<GroffFont> check_groff_font(const std::string& file, const std::string& path,
                                          const GroffDesc& desc, fault::Diagnostics& diagnostics);
/// Reports what the device's driver fails on, if it is one of groff's own.
void check_driver(const GroffDesc& desc, const std::vector<GroffFont>& fonts,
                  const directory::FontPath& path, fault::Diagnostics& diagnostics);

// Each follows the fonts through `download` to the files that the driver embeds.
void check_grops_download(const std::vector<GroffFont>& fonts, const directory::FontPath& path,
                          fault::Diagnostics& diagnostics);
void check_gropdf_download(const GroffDesc& desc, const std::vector<GroffFont>& fonts,
                           const directory::FontPath& path, fault::Diagnostics& diagnostics);
/// Reports a file that grops cannot copy into its output.
void check_grops_resource(GroffText& text);

/// All of these, on DESC, the fonts that it asks for, and the other fonts that the user means.
void check_groff(const directory::FontPath& path, fault::Diagnostics& diagnostics);

} // namespace ditfont::commands::check::groff
