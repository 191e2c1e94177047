// The examples of docs/printing.md run as shown.
#include "tools/pdf.hpp"

#include <filesystem>
#include <regex>

using namespace test;

namespace {
namespace printing_guide {

TEST_CASE("the printing guide's examples run" * needs_pdf()) {
    const Scratch dir(Files{{"paper.ms", ".LP\nfirst office\n"}});
    for (const auto* device : {"font/devaps", "devpost", "old/dev202"}) {
        std::filesystem::create_directories(dir / device);
        std::filesystem::copy(testdata("devsample"), dir / device);
    }
    std::string pages = "x T aps\nx res 720 1 1\nx init\n";
    for (const char digit : std::string("123456789"))
        pages += std::string("p") + digit + "\nf1 s10 H720 V720 c" + digit + '\n';
    for (const auto* file : {"sam.out", "paper.out"})
        write(dir / file, pages + "x stop\n");
    for (const auto& line : split(read(source_path("docs/printing.md")), '\n')) {
        if (!line.starts_with("    ") || std::isupper(line.at(4)) != 0) // A line for --fonts.
            continue;
        INFO(line);
        const auto command = std::regex_replace(
            std::regex_replace(line, std::regex("troff -F[^|]*"), "cat paper.out "),
            std::regex("/usr/lib/"), "");
        const auto result =
            run({"sh", "-c", "PATH='" PROGRAM_DIR "':$PATH\n" + command}, {dir.path()});
        CHECK_MESSAGE(result.status == 0, result.all());
    }
    CHECK(text_of_pdf(read(dir / "sam.pdf")).starts_with("1\f2\f"));
    CHECK(text_of_pdf(read(dir / "paper.pdf")).starts_with("first office"));
    CHECK(text_of_pdf(read(dir / "part.pdf")) == "2\f3\f4\f5\f9\f");
}

} // namespace printing_guide
} // namespace
