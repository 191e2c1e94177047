// groff's `download` files, as far as `add` has lines in them.
//
// A line ends with a PostScript name and a file. gropdf's may have a foundry first, and then it is
// about other fonts than ours.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ditfont::site {

enum class Driver : bool { grops, gropdf };

/// The files that `text` gives for a PostScript name.
std::vector<std::string_view> downloads_of(std::string_view text, std::string_view name);

/// `text` with that file as the only one for the name. Every other line stays as it is.
std::string with_download(std::string_view text, Driver driver, std::string_view name,
                          std::string_view file);
std::string without_download(std::string_view text, std::string_view name);

} // namespace ditfont::site
