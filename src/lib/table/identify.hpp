// Tells which compiler made a device's tables. show, verify, dump and --like all ask here.
#pragma once

#include "table/device_table.hpp"

namespace ditfont::table {

/// Every dialect that these tables allow, best first, with their byte order and --wide. There is
/// always one. `fonts` are the F.out files beside DESC.out. Several dialects can give the same
/// bytes, and then the `source` of DESC, if it is not null, breaks the tie.
std::vector<model::Target> identify(const DeviceTable& desc, std::span<const FontView> fonts,
                                    const model::Device* source);

/// The same for an F.out that has no DESC.out, only the `source` of its DESC.
model::Target identify_font(std::string_view bytes, const model::Device& source);

} // namespace ditfont::table
