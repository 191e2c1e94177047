// A run of troff's input text, as between the quotes of \w.
#pragma once

#include "codeset/scheme.hpp"

#include <string_view>
#include <vector>

namespace ditfont::syntax {

struct TextItem {
    enum class Kind {
        character, ///< `text` is one character.
        name,      ///< `text` is a special name, from \( or \C.
        bracketed, ///< `text` is what stands in \[ ]: a name, or a number for a character.
        escape,    ///< `text` is a backslash and one byte, such as `\-` or `\|`.
        code,      ///< \N: `number` is a printer code.
        font,      ///< \f: `text` is a font's name, a position, or `P` or nothing for the last.
    };
    Kind kind;
    std::string_view text;
    std::int32_t number = 0;

    [[nodiscard]] bool is_name() const { return kind == Kind::name || kind == Kind::bracketed; }
};

/// The items point into `text`, whose bytes group as `scheme` says. Throws Error.
std::vector<TextItem> parse_text(std::string_view text, Scheme scheme);

} // namespace ditfont::syntax
