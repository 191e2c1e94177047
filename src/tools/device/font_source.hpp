// One font's table to a source that compiles to the same bytes.
#pragma once

#include "compile/compiler.hpp"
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

} // namespace ditfont::device
