// Which troff a device is for. The library, the compiler and the tools all ask here.
//
// The answer chooses how text is measured, and whose limits apply. It may be a guess, so nobody may
// use it to pass over a fault.
#pragma once

#include "model/font.hpp"
#include "table/device_table.hpp"
#include "troff/troff.hpp"

#include <functional>

namespace ditfont::troff {

/// What is known of a device. One of `source` and `table` must be given.
struct Evidence {
    const Troff* asked = nullptr; ///< By --for.
    const model::Device* source = nullptr;
    const table::DeviceTable* table = nullptr;
    const Troff* named = nullptr;            ///< By `#: troff`, for a caller that has no `source`.
    const model::Dialect* dialect = nullptr; ///< Where the caller knows better than those two.
    /// Reads a mounted font's source, as far as it can be read. Not called if there is a `table`.
    std::function<std::optional<model::Font>(std::string_view file)> read_font = {};
};

struct Choice {
    /// In the order in which they are tried.
    enum class Reason {
        asked,
        directive,
        groff_keyword,
        dialect,
        stipples,
        utf8_name,
        nothing_else
    };

    const Troff* troff;
    Reason reason;
    std::string sign = {}; ///< The keyword, the dialect, or the glyph's name.
    std::string font = {}; ///< The font that has that glyph.

    [[nodiscard]] bool is_guess() const { return reason > Reason::directive; }
    /// The reason, as a clause for a person.
    [[nodiscard]] std::string why() const;
};

Choice choose(const Evidence& evidence);

/// The troff by whose rules DESC's own numbers and names are read: the one that it names, or else
/// groff if it has a line of groff's. All other troffs agree in those rules, so Solaris's stands
/// for them. This is choose() as far as it goes without a look at dialects and fonts.
const Troff& reader_of(const model::Device& desc);
/// What a size is divided by to give points, for that troff.
inline std::int32_t size_scale(const model::Device& desc) {
    return reader_of(desc).size_scale(desc);
}
/// The width that it gives a space, in a font whose `spacewidth` is `given`, or 0 if there is none.
std::int64_t space_width(const model::Device& desc, std::int32_t given = 0);

/// For a device that is open for look-ups. Classic tables cannot keep `#: troff`, so that one line
/// is sought in the DESC beside them: the library has no parser.
Choice choose_for_tables(const view::Device& device);

} // namespace ditfont::troff
