#include "glyph_lists.hpp"
#include "names/postscript_names.hpp"
#include "support/support.hpp"

namespace ditfont {

TEST_CASE("a PostScript name stands for characters as Adobe's rules say" *
          test::needs_glyph_names()) {
    REQUIRE(names::has_glyph_lists());
    for (const auto& [name, codes] :
         std::map<std::string, std::u32string>{{"eacute", U"é"},
                                               {"afii10024", U"Ж"},
                                               {"uni0416", U"Ж"},
                                               {"u1F600", U"\U0001F600"},
                                               {"f_f_i", U"ffi"},
                                               {"uni00660069", U"fi"},
                                               {"a.sc", U""},
                                               {"uniD800", U""},
                                               {"uni041", U""},
                                               {"u110000", U""},
                                               {"a12", U""},
                                               {"", U""}})
        CHECK_MESSAGE((names::characters_of_postscript_name(name) == codes), name);
    CHECK((names::characters_of_postscript_name("a12", names::GlyphList::dingbats) == U"☞"));
    for (const char32_t code : {U' ', U'A', U'z', U'~', U'`', U'é', U'Ω', U'Ж', U'\U0001F600'})
        CHECK((names::characters_of_postscript_name(names::postscript_name_of(code)) ==
               std::u32string(1, code)));
}

TEST_CASE("every name in Adobe's list is found" * test::needs_glyph_names()) {
    std::size_t count = 0;
    for (const auto& line : test::split(std::string(names::glyph_lists::all), '\n'))
        if (const auto fields = test::split(line, ';'); fields.size() == 2 && line[0] != '#') {
            const auto codes = names::characters_of_postscript_name(fields[0]);
            count += !codes.empty() && codes[0] == std::stoul(fields[1], nullptr, 16) ? 1 : 0;
        }
    CHECK(count == 4281);
}

} // namespace ditfont
