// Which tables may share a file through a link.
#pragma once

#include "compile/compiler.hpp"

namespace ditfont::install {

/// The writer's options for what `compiler` has built from `sources`. Two names stay one file only
/// if their tables would be the same but for name padding. A linked name that this run does not
/// write is judged by its own source, if it has one. The compiler must outlive the result.
write::WriteOptions link_rules(compile::Compiler& compiler, const std::string& sources,
                               const std::string& destination);

} // namespace ditfont::install
