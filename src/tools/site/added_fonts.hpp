// The files that `add` has made for a font. No record is kept: the files themselves tell.
#pragma once

#include <set>
#include <string>
#include <vector>

namespace ditfont::site {

/// A remark in each source that `add` writes. The first release wrote none.
constexpr std::string_view mark_of_add = "Made by 'ditfont add'.";

/// Empty if there is no such file. Throws FileError.
std::string text_of(const std::string& path);

/// A directory that groff is given with -F.
struct GroffFolders {
    std::string site;

    /// The path of a file of the device `ps` or `pdf`, or with no file, of its folder.
    [[nodiscard]] std::string at(std::string_view device, std::string_view file = {}) const;
    /// The path of the macros that put a font's pieces in its place.
    [[nodiscard]] std::string macros_of(std::string_view font) const;
};

/// The name that groff's -m takes for those macros.
std::string macro_package_of(std::string_view font);
/// troff's name for a piece of a font, from 0. See commands/add/add.hpp.
std::string piece_name(std::string_view font, std::size_t number);

/// What belongs to some fonts alone.
struct Parts {
    std::vector<std::string> files;
    std::set<std::string> postscript_names = {}; ///< Of their lines in `download`.
};

bool is_added(const GroffFolders& folders, const std::string& font);
/// Of those of `fonts` that `add` made. What another font of the site uses is left out.
Parts parts_of(const GroffFolders& folders, const std::vector<std::string>& fonts);
/// True if a source of the site but those of `others` has that `internalname`.
bool is_in_use(const GroffFolders& folders, const std::string& postscript_name,
               const std::set<std::string>& others);

/// For a font of the classic device in `directory`.
bool is_added_to_classic(const std::string& directory, const std::string& font);
/// The last line of what dpost is to send for it.
std::string host_definition(std::string_view font, std::string_view postscript_name);
/// The path of that file in `host`, if it is there and is that font's. Else empty.
std::string host_file_of(const std::string& directory, const std::string& font,
                         const std::string& host);

/// The remark that tells where a classic font's outlines are. Empty if the path is no plain text.
std::string host_remark(const std::string& directory, const std::string& host);
/// The directory that such a remark in the font's source names, or empty.
std::string remembered_host(const std::string& directory, const std::string& font);
/// True if two files that `add` writes differ at most in that remark, or in how a font's copyright
/// notice was read.
bool is_same_addition(std::string_view a, std::string_view b);

} // namespace ditfont::site
