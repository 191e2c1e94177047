// Why a font's classic bytes do not fit their DESC.out.
//
// Several mishaps can leave the same bytes. A table that lacks its last two, say, may have been
// built for two special names fewer, or been cut short. So each mishap that we know is tried, and
// the error names all that fit. "Unknown layout" is for bytes that none explains.
#pragma once

#include "file_error.hpp"
#include "table/charset.hpp"
#include "table/classic_font.hpp"

namespace ditfont::table {

/// The error for bytes that are no sound font under `charset`. `original` is the table that the
/// font's source or its mounted copy gives, or empty. It can prove one mishap among several.
FileError font_mishap(std::string_view bytes, const Charset& charset, const std::string& path,
                      std::string_view original = {});

/// True if a transfer in text mode is among those mishaps. Then no byte can be trusted.
bool may_be_from_text_mode(std::string_view bytes, const Charset& charset);

/// True if the bytes have the size of a font under `charset`, but are one of another shape.
bool has_other_shape(std::string_view bytes, const Charset& charset);

/// What follows "it was built for", in the error for a font of that shape or that `nchtab`.
std::string other_shape(const model::FontShape& shape, const Charset& charset);
std::string other_names(std::size_t nchtab, const Charset& charset);

/// How many things in a font's header no compiler is likely to have written. Nothing if none can
/// have. The bytes may stop anywhere after the header.
std::optional<std::size_t> header_oddities(const ClassicFont& font);

/// True if the bytes can be the start of a font, or all of it, in a DESC with that `nchtab`.
bool can_begin_font(const ClassicFont& font, std::size_t nchtab);

} // namespace ditfont::table
