#pragma once

#include "cli/subcommand.hpp"
#include "message/messages.hpp"
#include "page/typefaces.hpp"
#include "troff/run.hpp"

namespace ditfont::cli {

/// Says that a font lacks a glyph, and which mounted font has it.
inline std::string describe(const troff::Missing& missing, const troff::Troff& troff) {
    const auto name = missing.code ? formatted("\\N'{}'", *missing.code) : clip(missing.name, 80);
    auto sentence =
        formatted("no glyph '{}' in font {} or the {} fonts", name, missing.font->file_name,
                  troff.searches_from_position ? "mounted" : "special");
    if (missing.holder == missing.font)
        sentence += "; its source lists the name, but troff cannot ask for it";
    else if (missing.holder != nullptr && troff.searches_from_position)
        sentence +=
            formatted("; {} has it, but troff does not reach it", missing.holder->file_name);
    else if (missing.holder != nullptr && missing.holder->table.is_special())
        sentence += formatted("; {} lists the name, but troff cannot ask for it",
                              missing.holder->file_name);
    else if (missing.holder != nullptr)
        sentence += formatted("; {} has it, but is not special", missing.holder->file_name);
    return sentence;
}

/// A note for each font, on the glyphs that an SVG file shows only as a mark.
inline void tell_unknown_pictures(const page::UnknownPictures& pictures) {
    for (const auto& [font, names] : pictures)
        tell({message::no_picture,
              {},
              count_of(names.size(), "glyph"),
              font,
              list_some({names.begin(), names.end()})});
}

} // namespace ditfont::cli
