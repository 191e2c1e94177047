#pragma once

#include "cli/subcommand.hpp"
#include "page/typefaces.hpp"

namespace ditfont::cli {

/// A note for each font, on the glyphs that an SVG file shows only as a mark.
inline void tell_unknown_pictures(const page::UnknownPictures& pictures) {
    for (const auto& [font, names] : pictures)
        complain(fmt::format(
            "note: no picture is known for {} of font {}, so each is a dotted box: {}",
            count_of(names.size(), "glyph"), font, list_some({names.begin(), names.end()})));
}

} // namespace ditfont::cli
