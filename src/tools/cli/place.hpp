// The options by which `add`, `update` and `remove` are told where a font goes.
#pragma once

#include "cli/subcommand.hpp"
#include "site/place.hpp"

namespace ditfont::cli {

constexpr Option drivers_option{'T', nullptr, "NAME",
                                "ps or pdf: either means both of these devices of groff"};
constexpr Option site_option{
    'o', nullptr, "SITE", "the directory for groff's -F (default: the first of GROFF_FONT_PATH)"};
constexpr Option classic_option{'C', nullptr, "DIR", "the classic device in DIR"};
constexpr Option host_option{0, "host", "DIR", "the directory that dpost is given with -H"};

/// Throws UsageError unless they name a site of groff's, or a classic device. Throws FileError too.
site::Place chosen_place(const Arguments& arguments);
/// For a command that makes no place. Throws FileError.
void require_place(const site::Place& place);

inline constexpr std::array style_names{"roman", "italic", "bold", "bold italic"};

/// A family's fonts, in that order.
std::array<std::string, 4> family_fonts(const Arguments& arguments, const std::string& family);

} // namespace ditfont::cli
