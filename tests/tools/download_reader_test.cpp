// The reader and editor of `download` files, in the process.
#include "site/download.hpp"
#include "support/support.hpp"

using namespace test;

namespace {
namespace downloading {

using namespace ditfont::site;

Words entries(const std::string& text, Driver driver) {
    Words found;
    for (const auto& download : downloads_in(text, driver))
        found.push_back(std::string(download.name) + '=' + std::string(download.file));
    return found;
}

TEST_CASE("each driver's lines of download are read as it parts them") {
    CHECK(entries("# A a.pfa\nB b.pfa\nC\t\tmy fonts/c.pfa\r\nD\td.pfa # Mine.\nE\n\n F  f.pfa",
                  Driver::grops) == Words{"B=b.pfa", "C=my fonts/c.pfa", "D=d.pfa", "F=f.pfa"});
    CHECK(entries("#\tA\ta.pfa\n\tB\t/x/my fonts/b.pfa\nU\tC\tc.pfa\nD "
                  "d.pfa\n\tE\t\t*e.pfa\r\n\tF\tf.pfa#x",
                  Driver::gropdf) == Words{"B=/x/my fonts/b.pfa", "E=*e.pfa", "F=f.pfa"});
}

TEST_CASE("grops takes the last line for a name, and gropdf the first whose file is there") {
    const GropsDownload grops("A one.pfa\nA\tmy two.pfa\n");
    CHECK(grops.by_name.at("A").old.file == "my");
    CHECK(grops.by_name.at("A").whole_file() == "my two.pfa");

    const Scratch dir({{"b.pfa", ""}, {"c.pfa", ""}});
    GropdfDownloads gropdf;
    CHECK(
        gropdf.read("\tA\ta.pfa\n\tA\tb.pfa\n\tA\tc.pfa\nU\tA\tc.pfa\n# x\n", dir.path()).size() ==
        4);
    CHECK(gropdf.find("AR", "A", 23)->path == dir / "b.pfa");
    CHECK(gropdf.find("U-AR", "A", 23)->path == dir / "c.pfa");
    CHECK(gropdf.find("AR", "B", 23) == nullptr);
    CHECK(gropdf.find("AR", "A", 22)->path == dir / "c.pfa");
    CHECK(foundry_of("DejaVu-R", 23) == "DejaVu");
    CHECK(foundry_of("DejaVu-R", 24) == "");
    CHECK(foundry_of("U-AR", 24) == "U");
}

TEST_CASE("an edit of download touches only our own line") {
    const std::string theirs = "# X X.pfa\n\tX\t/my fonts/X.pfa\nU\tX\tX.pfa\r\n\tY\tX.pfa\n";
    const auto line = download_line(Driver::gropdf, "X", "X.pfa");
    CHECK_FALSE(has_line(theirs, line));
    CHECK(with_line(theirs, line) == theirs + "\tX\tX.pfa\n");
    CHECK(without_line(theirs + "\tX\tX.pfa", line) == theirs);
    CHECK(without_line(theirs, line) == theirs);
    CHECK(without_line("A a.pfa\r\nX\tX.pfa\r\nB b.pfa", "X\tX.pfa") == "A a.pfa\r\nB b.pfa");
    CHECK(with_line("A a.pfa\nB b.pfa", "X\tX.pfa") == "A a.pfa\nX\tX.pfa\nB b.pfa");
}

} // namespace downloading
} // namespace
