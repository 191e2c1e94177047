// `#: patch`: the last resort of an exact round trip.
#pragma once

#include "model/diagnostics.hpp"
#include "model/target.hpp"

namespace ditfont::table {

enum class Patched { device_head, font, add_file };

/// The patches that turn `built` into `wanted`.
std::vector<Patch> make_patches(std::string_view built, std::string_view wanted, Patched what);

/// Applies those that were made for these bytes, and warns of the rest.
void apply_patches(std::string& bytes, const std::vector<Patch>& patches, Patched what,
                   std::string_view path, Diagnostics& diagnostics);

} // namespace ditfont::table
