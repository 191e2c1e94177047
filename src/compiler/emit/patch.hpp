// `#: patch`: the last resort of an exact round trip.
#pragma once

#include "fault/diagnostics.hpp"
#include "model/target.hpp"

namespace ditfont::emit {

/// The kind of bytes that a patch is for. Their first few depend on other files, so a patch's
/// checksum leaves those out.
struct Patched {
    std::size_t unsummed = 0;
    std::size_t unpatched = 0; ///< No patch changes so many first bytes.
    bool is_add_file = false;

    /// The part of DESC.out before its fonts. It begins with `filesize`.
    static Patched device_head() { return {2, 2}; }
    static Patched font(const model::FontShape& shape) { return {shape.header_size}; }
    static Patched add_file() { return {.is_add_file = true}; }
};

/// The patches that turn `built` into `wanted`.
std::vector<model::Patch> make_patches(std::string_view built, std::string_view wanted,
                                       Patched what);

/// Applies those that were made for these bytes, and warns of the rest.
void apply_patches(std::string& bytes, const std::vector<model::Patch>& patches, Patched what,
                   const model::Place& place, fault::Diagnostics& diagnostics);

} // namespace ditfont::emit
