// Tells whether an install's tables were made from faulty lines, as --faithful reads them.
#pragma once

#include "compile/compiler.hpp"
#include "table/device_table.hpp"

namespace ditfont::recover {

/// True if the DESC at `path` says what the table holds only when it is read faithfully.
bool desc_is_faithful(const std::string& path, const table::DeviceTable& table);

/// True if the font's source gives that table only when it is read faithfully.
bool font_is_faithful(const Compiler& compiler, const std::string& name,
                      const table::FontView& table);

} // namespace ditfont::recover
