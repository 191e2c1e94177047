// Where `add` puts fonts: a site of groff's, or a classic device with dpost's host directory
// and its folder of bitmaps.
//
// A file of a place has a name that stays true when the place is moved: `devps/X` or `X-pdf.tmac`
// in a site; `X.out`, `host/X` or `bitmaps/X.10` for a classic device.
#pragma once

#include <string>
#include <vector>

namespace ditfont::site {

/// A remark in each source that `add` writes. The first release wrote none.
constexpr std::string_view mark_of_add = "Made by 'ditfont add'.";

struct Place {
    std::string directory;    ///< What groff is given with -F, or the classic device.
    std::string host = {};    ///< Empty for a site, and if the user has named none.
    std::string bitmaps = {}; ///< Empty for a site.

    [[nodiscard]] bool is_classic() const { return !host.empty() || !bitmaps.empty(); }
    [[nodiscard]] std::string path_of(std::string_view name) const;
    /// The name of a font's source in it. In a site, that is grops's.
    [[nodiscard]] std::string source_name(std::string_view font) const;
    /// The folders that may hold its files, with `directory` first.
    [[nodiscard]] std::vector<std::string> folders() const;
};

std::string in_ps(std::string_view file);
std::string in_pdf(std::string_view file);
std::string in_host(std::string_view file);
std::string in_bitmaps(std::string_view file);
/// The name in a place of the folder of bitmaps itself.
constexpr std::string_view bitmap_folder_name = "bitmaps";
/// False for a name that could lead out of a place.
bool is_name_in_place(std::string_view name);

/// The name that groff's -m takes for the macros that put a font's pieces in its place.
std::string macro_package_of(std::string_view font);
std::string macro_file_of(std::string_view font);
/// troff's name for a piece of a font, from 0. See commands/add/add.hpp.
std::string piece_name(std::string_view font, std::size_t number);

/// Empty if there is no such file. Throws FileError.
std::string text_of(const std::string& path);

} // namespace ditfont::site
