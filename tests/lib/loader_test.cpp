// The public library.
#include "support/support.hpp"

#include <ditfont/ditfont.hpp>

#include <atomic>
#include <thread>

using namespace test;
using namespace std::string_literals;
using ditfont::Device;
using ditfont::Error;
using ditfont::Origin;

namespace {

template <class Action>
Error error_of(Action action) {
    try {
        action();
    } catch (const Error& error) {
        return error;
    }
    FAIL("no error");
    return {Error::Kind::invalid, ""};
}

// Touches every byte that the API hands out.
std::size_t read_everything(const std::string& directory) {
    const auto device = Device::open(directory);
    std::string seen(device.key("family").value_or(device.codeset()));
    for (const auto& font : {&device.font("R"), &device.font("U")}) {
        seen.append(font->name()).append(font->key("slant").value_or(""));
        for (std::uint32_t slot = 1; slot <= font->glyph_count(); ++slot) {
            const auto glyph = font->at(slot).value();
            seen.append(glyph.name())
                .append(glyph.entity())
                .append(glyph.code_bytes().value_or(""));
            seen += std::to_string(device.width(glyph, 12) + font->kerning(glyph.name(), "a"));
            seen += device.find(*font, glyph.name()) && font->find_code(glyph.code()) ? "+" : "-";
        }
    }
    return seen.size();
}

} // namespace

TEST_SUITE_BEGIN("portable");

TEST_CASE("Solaris troff's widths hold, in both byte orders" * (needs_shared() & needs_tools())) {
    const auto rows = split(read(shared("expected/solaris-post.widths.tsv")), '\n');
    std::map<std::pair<std::string, std::string>, std::pair<Words, std::string>> runs;
    for (const auto& row : rows) {
        const auto fields = split(row, '\t');
        auto& [texts, widths] = runs[{fields[0], fields[1]}];
        texts.push_back(fields[2]);
        widths += fields[3] + '\n';
    }
    CHECK(rows.size() == 40);
    for (const auto* order : {"little", "big"})
        for (const auto& [style, run] : runs)
            CHECK(tool_output(Words{"width", "-C", shared("expected/solaris-post.dwb."s + order),
                                    "-f", style.first, "-s", style.second, "--"} +
                              run.first) == run.second);
}

TEST_CASE("classic and extended tables answer alike") {
    for (const auto* flag : {"--byte-order=little", "--byte-order=big", "--wide"}) {
        const Scratch dir(read_all(testdata("devsample")));
        compile(dir.path(), {"--all", flag});
        const auto device = Device::open(dir.path());
        const auto& roman = device.font("R");
        CHECK(device.resolution() == 720);
        CHECK(device.mounted() == std::vector<std::string_view>{"R", "I", "B", "S"});
        CHECK(device.nearest_size(13) == 12);
        CHECK(roman.has_ligature("ffi"));
        CHECK(roman.space_width() == 25);
        const auto hyphen = device.find(roman, "hy").value();
        CHECK(hyphen.slot() == roman.find("-").value().slot());
        CHECK(hyphen.name() == "hy");
        CHECK(hyphen.code() == 45);
        CHECK(device.width(hyphen, 11) == (34 * 11 + 5) / 10);
        CHECK(roman.find_code(33).value().kern() == 2);
        CHECK(roman.at(1).value().name() == "!");
        CHECK_FALSE(roman.at(0));
        CHECK_FALSE(roman.at(roman.glyph_count() + 1));
        CHECK_FALSE(roman.find("*a"));
        CHECK(device.find(device.font("CW"), "*a").value().origin() == Origin::special);
        CHECK_FALSE(device.find(roman, "zz"));
        CHECK_FALSE(device.find(roman, ""));
        CHECK(device.checksum_is_valid());
    }
}

TEST_CASE("a device is found on the search path, and a failure lists the places") {
    const Scratch dir;
    compile(testdata("devsample"), {"--all", "-o", dir / "devx"});
    CHECK(Device::open_named("x", {"/nowhere", dir.path()}).resolution() == 720);
    const std::string text = error_of([&] { Device::open_named("y", {dir.path()}); }).what();
    CHECK(text == Has(dir / "devy"));
    CHECK(text == Has("/usr/lib/font/devy"));
    CHECK(error_of([&] { return &Device::open(dir / "devx").font("../devx/R"); }).kind() ==
          Error::Kind::not_found);
}

TEST_CASE("a font that was compiled against another DESC is stale") {
    for (const auto& [flag, names] : {std::pair("-q", "em hy bu"), std::pair("--wide", "em hy bu"),
                                      std::pair("--wide", "hy em")}) {
        auto files = clean_device();
        files["U"] = files["R"];
        const Scratch dir(files);
        compile(dir.path(), {"--all", flag});
        write(dir / "DESC", replaced(files["DESC"], "em hy", names));
        compile(dir.path(), {"DESC", flag});
        const auto device = Device::open(dir.path());
        CHECK(error_of([&] { return &device.font("U"); }).kind() == Error::Kind::stale);
    }
}

TEST_CASE("a changed byte fails the checksum, and a later version is refused by name") {
    const Scratch dir(clean_device());
    compile(dir.path(), {"--wide", "DESC"});
    auto bytes = read(dir / "DESC.out");
    write(dir / "DESC.out", replaced(bytes, "em\0hy"s, "em\0hz"s));
    CHECK_FALSE(Device::open(dir.path()).checksum_is_valid());
    bytes[bytes.size() - 16] = 7;
    write(dir / "DESC.out", bytes);
    const auto error = error_of([&] { Device::open(dir.path()); });
    CHECK(error.kind() == Error::Kind::unknown_version);
    CHECK(error.what() == Has("version 7"));
}

TEST_CASE("every cut and every changed byte of a table is refused, or read within bounds") {
    for (const auto* flag : {"--dialect=1981", "--wide"}) {
        auto files = clean_device();
        files["U"] =
            files["R"] + (flag == "--wide"s ? "hy \"\nb 1 0 \"xy\"\nkernpairs\na a 1\n" : "");
        const Scratch dir(files);
        compile(dir.path(), {"--all", "--dialect=1981", flag});
        std::size_t refused = 0;
        std::size_t read_through = 0;
        for (const auto* file : {"DESC.out", "U.out"}) {
            const auto whole = read(dir / file);
            for (std::size_t i = 0; i < whole.size() * 3; ++i) {
                auto bytes = i % 3 == 0 ? whole.substr(0, i / 3) : whole;
                if (i % 3 != 0)
                    bytes[i / 3] = static_cast<char>(i % 3 == 1 ? 0xff : bytes[i / 3] + 1);
                std::filesystem::remove(dir / file);
                write(dir / file, bytes);
                try {
                    read_through += read_everything(dir.path()) != 0 ? 1 : 0;
                } catch (const Error&) {
                    ++refused;
                }
            }
            write(dir / file, whole);
        }
        CHECK(refused > 300);
        CHECK(read_through > 100);
    }
}

TEST_CASE("many threads open fonts and look glyphs up at once") {
    const Scratch dir(read_all(testdata("devsample")));
    compile(dir.path());
    const auto device = Device::open(dir.path());
    std::atomic<int> total = 0;
    {
        std::vector<std::jthread> threads(8);
        for (auto& thread : threads)
            thread = std::jthread([&] {
                for (int i = 0; i < 500; ++i)
                    total += device.find(device.font("CW"), "a").value().width();
            });
    }
    CHECK(total == 8 * 500 * device.font("CW").find("a").value().width());
}

TEST_CASE("tables and dumps of extension block version 1 stay readable") {
    const auto japanese = Device::open(testdata("block-v1/eucjp"));
    CHECK(japanese.checksum_is_valid());
    CHECK(japanese.codeset() == "IBM-eucJP");
    CHECK(japanese.find(japanese.font("R"), "\xb4\xc1").value().width() == 100);
    CHECK(japanese.find(japanese.font("R"), "em").value().code_bytes() == "\x1b$B!=\x1b(B");

    const auto groff = Device::open(testdata("block-v1/groff"));
    const auto& roman = groff.font("R");
    CHECK(roman.checksum_is_valid());
    CHECK(roman.internal_name() == "Made-Up-Roman");
    CHECK(roman.key("encoding") == "text.enc");
    CHECK(roman.kerning("A", "V") == -130);
    CHECK(roman.find("\xe9").value().entity() == "eacute");
    CHECK(roman.find_code(260).value().metrics().depth == 210);
    CHECK(groff.paper_width() == 595276);
    const Scratch out;
    compile(testdata("block-v1/groff"), {"--all", "-o", out.path()});
    CHECK(out.files() == tables_in(testdata("block-v1/groff")));
}

TEST_SUITE_END();

TEST_CASE("the example builds against the shared library, and runs") {
    const Scratch dir(clean_device());
    compile(dir.path());
    CHECK(run({EXAMPLE, dir.path(), "R", "a", "em", "zz"}).out == "44 R\n100 R\nmissing\n");
}

TEST_CASE("look-ups allocate nothing, and opening reads no whole table" * needs_plain_build()) {
    auto files = read_all(testdata("deveucjp"));
    files["big"] = "#: wide\nname big\ninternalname 9\ncharset\n";
    for (int i = 0; i < 20'000; ++i)
        files["big"] += "g" + std::to_string(i) + " 1 0 1\n";
    const Scratch extended(files);
    const Scratch classic(read_all(testdata("devsample")));
    for (const auto* dir : {&extended, &classic}) {
        compile(dir->path());
        const auto device = Device::open(dir->path());
        const auto& font = device.font("R");
        const auto before = allocated_bytes();
        std::int64_t total = 0;
        for (const auto* name :
             {"m", "em", "*a", "\xa1\xa3", "\xb4\xc1", "no such name in any font here"})
            if (const auto glyph = device.find(font, name))
                total += device.width(*glyph, 10);
        const auto used = allocated_bytes() - before;
        CHECK(used == 0);
        CHECK(total > 200);
    }
    const auto before = allocated_bytes();
    const auto device = Device::open(extended.path());
    CHECK(device.font("big").find("g19999").value().slot() == 20'000);
    CHECK(allocated_bytes() - before < std::filesystem::file_size(extended / "big.out") / 20);
}
