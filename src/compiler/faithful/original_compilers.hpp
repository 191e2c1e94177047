// How the original compilers differ in reading a faulty font. Only --faithful needs these.
#pragma once

#include "model/dialect.hpp"

namespace ditfont::faithful {

struct OriginalCompiler {
    std::string_view dialect;
    std::size_t most_glyphs; ///< The glyph lines that its arrays hold.
    /// The code of a first glyph whose code is no number. The compiler reads codes into the counter
    /// that has just cleared those arrays.
    std::int32_t first_code;
    bool knows_unnamed = false; ///< It does not look `---` up in DESC's charset.
};

inline constexpr std::array<OriginalCompiler, model::dialects.size()> original_compilers{{
    {.dialect = "dwb", .most_glyphs = 253, .first_code = 254, .knows_unnamed = true},
    {"solaris", 255, 256},
    {"1981", 199, 200},
    {"aps", 255, 256},
    {"berkeley-1983", 199, 200},
    {"berkeley-1984", 199, 200},
    {"berkeley", 199, 200},
    {"cwi-unpadded", 199, 200},
    {"cwi", 199, 200},
}};
static_assert(std::ranges::equal(original_compilers, model::dialects, {},
                                 &OriginalCompiler::dialect, &model::Dialect::name),
              "each dialect needs a row here, in the same order");

constexpr const OriginalCompiler& original_compiler_of(const model::Dialect& dialect) {
    return original_compilers.at(model::number_of(dialect));
}

} // namespace ditfont::faithful
