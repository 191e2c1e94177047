// Tells which compiler made a device's tables.
#pragma once

#include "table/device_table.hpp"

namespace ditfont {

/// The dialect whose rule gives the most slot counts, among the mounted fonts and `others`.
Dialect infer_dialect(const table::DeviceTable& desc,
                      const std::vector<table::FontView>& others = {});

/// Dialect and byte order, as far as DESC.out shows them.
Target infer_target(const table::DeviceTable& desc,
                    const std::vector<table::FontView>& others = {});

/// The slots that a dialect gives this font.
std::size_t slots_by_rule(Dialect dialect, std::int32_t biggestfont, std::size_t glyphs);

} // namespace ditfont
