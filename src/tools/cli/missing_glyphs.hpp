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

/// A note if DESC names no code set, and the font has the character under its bytes in one.
inline void suggest_codeset(const view::Device& device, const troff::Missing& missing) {
    if (!device.desc().codeset.empty() || is_ascii(missing.name) || !is_utf8(missing.name))
        return;
    std::vector<std::string_view> fitting;
    for (const auto* name : {"IBM-eucJP", "IBM-932", "IBM-eucKR", "IBM-eucCN", "IBM-eucTW", "BIG5",
                             "KOI8-R", "ISO8859-2", "ISO8859-5", "ISO8859-7"})
        if (!codeset::Codeset::is_lacking(name))
            if (const auto bytes = codeset::Codeset(name).from_utf8(missing.name);
                bytes && !is_ascii(*bytes) && missing.font->find(*bytes))
                fitting.emplace_back(name);
    if (!fitting.empty())
        tell({message::maybe_codeset,
              {},
              missing.font->file_name,
              missing.name,
              join(fitting, " or "),
              fitting.front()});
}

/// A note for each font, on the glyphs that were drawn only as a mark, or perhaps wrongly.
inline void tell_unknown_pictures(const page::Typefaces& typefaces) {
    for (const auto& font : typefaces.doubtful)
        tell({message::odd_letters, {}, font});
    for (const auto& [font, names] : typefaces.unknown)
        tell({message::no_picture,
              {},
              count_of(names.size(), "glyph"),
              font,
              list_some({names.begin(), names.end()})});
}

} // namespace ditfont::cli
