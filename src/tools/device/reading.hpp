// Tells whether an install's tables were made from faulty lines, as --faithful reads them.
#pragma once

#include "compile/compiler.hpp"
#include "table/device_table.hpp"

namespace ditfont::device {

/// Faithful if the DESC at `path` says what the table holds only when it is read so.
model::Reading reading_of_desc(const std::string& path, const table::DeviceTable& table);

/// Faithful if the font's source gives that table only when it is read so.
model::Reading reading_of_font(const compile::Compiler& compiler, const std::string& name,
                               const table::FontView& table);

} // namespace ditfont::device
