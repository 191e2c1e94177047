// Which font tables stop fitting when DESC.out is replaced.
#pragma once

#include "table/device_table.hpp"
#include "write/writer.hpp"

namespace ditfont::install {

/// True if a font compiled against one means the same against the other, layout aside.
bool same_names(const table::Charset& a, const table::Charset& b);

/// The file names of the tables in `directory` that do not fit `fresh`, and that `outputs` do not
/// replace. `old` may be null. If it has the names and layout of `fresh`, no file is looked at.
std::vector<std::string> stale_tables(const std::string& directory, const table::DeviceTable* old,
                                      const table::DeviceTable& fresh,
                                      const std::vector<write::Output>& outputs);

} // namespace ditfont::install
