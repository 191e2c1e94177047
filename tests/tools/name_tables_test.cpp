// The tables of glyph names, in the process.
#include "names/characters.hpp"
#include "support/support.hpp"
#include "text.hpp"

using namespace test;

TEST_CASE("groff's names and a classic device's own both have their characters") {
    for (const auto& row : Files{{"em", "—"},
                                 {"*a", "α"},
                                 {"u4E00", "一"},
                                 {"a", "a"},
                                 {"bx", "■"},
                                 {"ob", "○"},
                                 {"\\'", "´"},
                                 {"\\`", "`"},
                                 {"\\_", "_"},
                                 {"\\e", "\\"},
                                 {"``", "“"},
                                 {"''", "”"},
                                 {"\\-", "−"},
                                 {"\\|", " "}})
        CHECK_MESSAGE(ditfont::names::text_named(row.first).value_or("nothing") == row.second,
                      row.first);
    for (const auto* name : {"", "zz", "u4e00", "uD800", "---"})
        CHECK_MESSAGE(!ditfont::names::text_named(name), std::string(name));
}

TEST_CASE("the name that groff seeks a character by leads back to that character" *
          needs_unicode()) {
    using namespace ditfont;
    for (char32_t code = 0xa1; code < 0x530; ++code) {
        const auto name = codeset::groff_name_of(code, names::decompose);
        std::u32string parts;
        const auto text = names::text_named(name).value_or("");
        for (std::string_view rest = text; !rest.empty();
             rest.remove_prefix(decode_utf8(rest).length))
            parts += names::decompose(decode_utf8(rest).code);
        // One that decomposes to ASCII, as the Greek question mark does, has no name.
        CHECK_MESSAGE((name.empty() || parts == names::decompose(code)), name);
    }
}

TEST_CASE("a character has all of its names, and ASCII its stand-ins") {
    Words found;
    for (const auto& entry : ditfont::names::names_of_character(0x2212))
        found.emplace_back(entry.name);
    CHECK(found == Words{"\\-", "mi"});
    CHECK(ditfont::names::names_of_character(0x4e00).empty());
    CHECK((ditfont::names::characters_behind('-') == U"\u2212\u2010"));
    CHECK(ditfont::names::characters_behind('a').empty());
}
