// Table to model. The model owns its strings.
#pragma once

#include "table/font_view.hpp"

namespace ditfont::table {

/// From a device's body whose sections have been checked. Throws Error.
model::Device decompile_device_block(std::string_view body, const std::string& path);

/// From the block if there is one. In a classic font, a name that no source line could give is
/// left out. Throws Error.
model::Font decompile_font(const FontView& view, const Charset* charset, const std::string& path);

/// Turns a decompiled classic font's `spare1` into APS-5 header lines, and the codes that F.add
/// explains into pairs. `add` is empty if the file is lost.
void recover_aps(model::Font& font, std::string_view add, model::ByteOrder order);

/// The byte order in which the font numbers of F.add are smaller, if there is one.
std::optional<model::ByteOrder> order_of_add(std::string_view add);

/// True if a source can hold `word` as a value, and a terminal can show it.
bool is_plain_word(std::string_view word);

} // namespace ditfont::table
