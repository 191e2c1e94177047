// Compares across forms: a source with a table, or the tables of two dialects.
//
// A classic table holds less than its source says, and how much less depends on its dialect. So
// each side is first cut down to what both forms can hold, and put in an order of its own.
#pragma once

#include "compare/compare.hpp"

namespace ditfont::compare {

/// What a font or a DESC was read from.
struct Form {
    const Dialect* classic = nullptr;      ///< Null for a source or a block, which hold everything.
    const model::Device* device = nullptr; ///< For a font, its DESC; null if that is unknown.
    const NameIndex* names = nullptr;      ///< The special names of that DESC.
};

/// Gives no Part::form and no Part::byte. A glyph with no name is called `\N'code'`.
Differences fonts(const model::Font& a, const Form& form_a, const model::Font& b,
                  const Form& form_b);

/// Leaves the mounted fonts aside.
Differences devices(model::Device a, const Form& form_a, model::Device b, const Form& form_b);

} // namespace ditfont::compare
