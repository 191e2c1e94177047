// DESC.out's own part, before its fonts, to a source.
#pragma once

#include "compile/compiler.hpp"
#include "table/device_table.hpp"

namespace ditfont::device {

/// The device, with the directives that its head needs. It mounts `fonts`, by file name.
model::Device desc_source(const table::DeviceTable& desc, const model::Target& target,
                          const std::vector<std::string>& fonts);

/// True if DESC's `fonts` line can hold the name, and `makedev --all` would find such a file.
bool can_mount(std::string_view name);

} // namespace ditfont::device
