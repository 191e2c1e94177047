// Whether a table that a run writes is the same font as another table, or another source.
#pragma once

#include "compare/compare.hpp"
#include "compile/compiler.hpp"

namespace ditfont::install {

/// False if either is no font's table.
bool tables_agree(std::string_view a, std::string_view b, const table::Charset& charset,
                  const compare::Leeway& leeway = {});

enum class FontFileKind : bool { table, add };

/// True if the source at that path would give `output`, or if there is no such source.
bool source_agrees(compile::Compiler& compiler, const std::string& source, FontFileKind kind,
                   const write::Output& output);

} // namespace ditfont::install
