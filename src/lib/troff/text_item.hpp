// One piece of troff's input text: a character, a name or an escape.
#pragma once

#include <cstdint>
#include <string_view>

namespace ditfont::troff {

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
    /// All of a \C or \N after its backslash, which a troff that lacks the escape prints.
    std::string_view spelling = {};

    [[nodiscard]] bool is_name() const { return kind == Kind::name || kind == Kind::bracketed; }
};

} // namespace ditfont::troff
