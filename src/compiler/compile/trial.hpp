// Whether a source gives a table. makedev, the tools' opener and `verify` all ask here.
//
// The source is compiled on its own, so its header inherits nothing. The table may then differ in
// the padding of its names, and in a line that the source lacks and the dialect carries over.
#pragma once

#include "compare/compare.hpp"
#include "compile/compiler.hpp"

namespace ditfont::compile {

/// Where a table lies, if it is a font's copy in DESC.out.
struct Mount {
    const table::DeviceTable& desc;
    std::size_t index;
};

/// How `table` differs from what the source `name` gives, whose image that is. Throws FileError if
/// the source's patches make a damaged table.
compare::Differences differences_from_source(const table::FontView& table,
                                             std::optional<Mount> mount, Compiler& compiler,
                                             const std::string& name, const emit::FontImage& image);
/// True if the source compiles, and nothing differs.
bool source_gives(Compiler& compiler, const std::string& name, const table::FontView& table,
                  std::optional<Mount> mount = {});
/// The same for the source at a path, and an F.out or F.add that a run is to write. True if there
/// is no such source.
bool source_allows(Compiler& compiler, const std::string& path, const write::Output& output);

/// How all of DESC.out but its fonts differs from what the compiler's DESC gives.
compare::Differences differences_in_head(const table::DeviceTable& desc, const Compiler& compiler);

} // namespace ditfont::compile
