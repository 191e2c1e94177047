// The limits of a troff that reads tables. makedev applies them to what a run writes, and
// `ditfont check` to a whole install.
#pragma once

#include "emit/emitter.hpp"
#include "table/font_view.hpp"
#include "troff/choice.hpp"

namespace ditfont::install {

/// `path` is the file that a message should name.
emit::FontFacts facts_of(std::string file, std::string path, const table::FontView& font);

struct DeviceFacts {
    const model::Device& desc; ///< From DESC, or from DESC.out.
    const model::Dialect& dialect;
    bool has_classic_bytes;
    /// The copies in DESC.out, by position. A copy that is not known has only its `file`.
    std::vector<emit::FontFacts> mounted;
};

/// The tables that are an extension block alone.
void check_classic_bytes(const DeviceFacts& device, std::span<const emit::FontFacts> fonts,
                         fault::Diagnostics& diagnostics);

/// The glyphs that only a font's extension block holds. They are an error for a troff that --for
/// names. For a guess, those that troff can ask for are a warning.
void check_block_glyphs(const table::FontView& font, const std::string& path,
                        const troff::Choice& choice, fault::Diagnostics& diagnostics);

/// The ASCII characters that a font leaves to a prototype, which only AIX's troff knows.
void check_unlisted_ascii(const emit::FontFacts& font, const troff::Choice& choice,
                          fault::Diagnostics& diagnostics);

/// Whether the troff reads tables of that dialect at all.
void check_readable(const DeviceFacts& device, const troff::Troff& troff,
                    fault::Diagnostics& diagnostics);

/// What stops troff before it reads any F.out.
void check_device_limits(const DeviceFacts& device, const troff::Troff& troff,
                         fault::Diagnostics& diagnostics);

/// What stops troff from loading these F.out files, by `.ft` or by `.fp`.
void check_font_limits(const DeviceFacts& device, std::span<const emit::FontFacts> fonts,
                       const troff::Troff& troff, fault::Diagnostics& diagnostics);

} // namespace ditfont::install
