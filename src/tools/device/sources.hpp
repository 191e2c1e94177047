// The steps of recover.hpp: one table to a source that compiles to the same bytes.
#pragma once

#include "compile/compiler.hpp"
#include "directory/listing.hpp"
#include "table/device_table.hpp"
#include "table/font_view.hpp"

namespace ditfont::device {

struct FontTable {
    std::string path;
    const table::FontView* view = nullptr;
    std::optional<std::string> add = {};
    bool is_mounted_copy = false; ///< It lies in DESC.out.
    /// The field differs between copies of this font, so it was inherited.
    bool inherits_internal_name = false;
    bool inherits_spare1 = false;
};

/// The font, with the directives that it needs when `compiler` gives it a fresh header. Throws
/// Error.
model::Font font_source(const FontTable& table, const compile::Compiler& compiler);

/// Adds what the font needs to compile alike under a DESC that lacks `compiler`'s directives.
void make_self_contained(model::Font& font, const FontTable& table,
                         const compile::Compiler& compiler);

// DESC.out's own part, before its fonts, to a source.

/// The device, with the directives that its head needs. It mounts `fonts`, by file name.
model::Device desc_source(const table::DeviceTable& desc, const model::Target& target,
                          const std::vector<std::string>& fonts);

/// True if DESC's `fonts` line can hold the name, and `makedev --all` would find such a file.
bool can_mount(std::string_view name);

// A DESC for a font's table that has lost its own.

/// A device under which the table can be read: its numbers and special names are made up, and only
/// their count is true. It mounts the font as `name`. Nothing for a table whose block was built
/// with special names or a code set, since it holds a checksum of them. No name is one of
/// `taken`. Throws FileError.
std::optional<model::Device> invent_desc(const directory::Files& files, const std::string& name,
                                         std::span<const std::string_view> taken = {});

} // namespace ditfont::device
