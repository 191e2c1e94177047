// Compares across forms: a source with a table, or the tables of two dialects.
//
// A classic table holds less than its source says, and how much less depends on its dialect. So
// each side is first cut down to what both forms can hold, and put in an order of its own.
#pragma once

#include "codeset/codeset.hpp"
#include "compare/compare.hpp"
#include "model/device.hpp"
#include "model/font.hpp"

namespace ditfont::commands::diff {

/// What a font or a DESC was read from.
struct Form {
    const model::Dialect* classic =
        nullptr;                           ///< Null for a source or a block, which hold everything.
    const model::Device* device = nullptr; ///< For a font, its DESC; null if that is unknown.
    const NameIndex* names = nullptr;      ///< The special names of that DESC.
    const codeset::Codeset* codeset = nullptr; ///< That of its names, if it has one.
    bool is_table = false;
    /// The lines that a classic table may have taken from the font compiled before it.
    compare::Leeway leeway = {.name = true, .internal_name = true, .spare1 = true};
    /// Whether F.add is there, for a table whose header has the APS-5's flags.
    std::optional<bool> has_add = {};
};

/// Gives no Part::form and no Part::byte. A glyph with no name is called `\N'code'`. Names are in
/// UTF-8 where a side has a code set.
compare::Differences fonts(const model::Font& a, const Form& form_a, const model::Font& b,
                           const Form& form_b);

/// Leaves the mounted fonts aside.
compare::Differences devices(model::Device a, const Form& form_a, model::Device b,
                             const Form& form_b);

// A model's names and words in UTF-8, so that devices of two code sets can be compared.
//
// A code is what the printer is sent, and keeps its bytes. A character that Unicode lacks, or that
// has another code too, is spelt as AIX's troff would take it: `\[8eaca1a1]`.

/// With no `codeset`, these change nothing.
model::Font decoded(model::Font font, const codeset::Codeset* codeset);
model::Device decoded(model::Device device, const codeset::Codeset* codeset);

} // namespace ditfont::commands::diff
