// The record of added fonts, in the process.
#include "site/record.hpp"
#include "support/support.hpp"

using namespace test;

namespace {
namespace recording {

using namespace ditfont::site;

Record sample() {
    Input font;
    font.checksum = checksum_of("123456789");
    font.paths = {"../my fonts/Ж \"#1\"\\\n.ttf", "/f.ttf"};
    return {.fonts = {{.name = "XB",
                       .is_unfinished = true,
                       .style = 2,
                       .options = {"--face=Bold Italic", ""},
                       .inputs = {font},
                       .files = {{"devps/XB", "1:00000002"}},
                       .found = {{"host/XB", "3:00000004"}},
                       .lines = {{"devpdf/download", "\tX\tX.pfa"}}}},
            .replaced = {{"devps/XB", "devps/XB.old"}},
            .begun = {{"devpdf/download", "0:00000000"}},
            .made = {"devpdf"}};
}

std::string refusal_of(const std::string& text) {
    try {
        parse_record(text, "r");
    } catch (const std::exception& error) {
        return error.what();
    }
    return "none";
}

TEST_CASE("a record reads back as it was, also as an editor saves it" *
          doctest::test_suite("portable")) {
    const auto text = print_record(sample());
    CHECK(text == Has("    from font 9:cbf43926 \"../my fonts/"));
    std::string saved = "\xef\xbb\xbf";
    for (const auto& line : split(text, '\n'))
        saved += '\t' + line + " \r\n";
    for (const auto& variant : {text, saved, text.substr(0, text.size() - 1)})
        CHECK((parse_record(variant, "r") == sample()));
}

TEST_CASE("a faulty record is refused, with its line") {
    const std::string start = "ditfont-record 1\nfont X\n";
    for (const auto& [text, cause] :
         Files{{"", "r:1: expected 'ditfont-record 1'"},
               {"ditfont-record 2\n", "r: this record is of version 2"},
               {start, "r:2: the record is cut short"},
               {start + "wrote ../../x 1:0\nend\n", "r:3: '../../x' is not a file of this place"},
               {start + "wrote /etc/x 1:0\nend\n", "r:3: '/etc/x' is not a file"},
               {start + "replaced X devps/..\nend\n", "r:3: 'devps/..' is not a file"},
               {start + "font X\nend\n", "r:3: 'X' is no font's name, or stands twice"},
               {start + "style 4\nend\n", "r:3: '4' is not a number from 0 to 3"},
               {start + "option \"x\nend\n", "r:3: a quote is not closed"},
               {start + "from map 1:0 m\nend\n", "r:3: this 'from' line has no meaning here"},
               {start + "end\nfont Y\n", "r:4: there is more after"}})
        CHECK(refusal_of(text) == Has(cause));
}

} // namespace recording
} // namespace
