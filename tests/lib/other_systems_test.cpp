// The same answers with another system's iconv and locales.
#include "codeset/codeset.hpp"
#include "codeset/unicode.hpp"
#include "support/support.hpp"
#include "text.hpp"

#include <algorithm>
#include <cstdlib>

#include <unistd.h>

using namespace test;

namespace {

Need needs_glibc_codesets() {
    return {"glibc's code sets", ditfont::codeset::Converter("EUC-JP-MS", "UTF-8").is_open() &&
                                     ditfont::codeset::Converter("IBM943", "UTF-8").is_open()};
}

} // namespace

TEST_CASE("a character's cells need no locale") {
    for (const char32_t wide : {U'\u1100', U'字', U'\uff21', U'\U0001f600', U'\U00020000'})
        CHECK(ditfont::codeset::terminal_cells(wide) == 2);
    for (const char32_t narrow : {U'a', U'é', U'\u2014', U'\u3099', U'\uff71', U'\U0010ffff'})
        CHECK(ditfont::codeset::terminal_cells(narrow) == 1);
}

TEST_CASE("a decimal is read without the locale's point") {
    CHECK(ditfont::to_decimal("-15.25") == -15.25);
    CHECK(ditfont::to_decimal(".1") == 0.1);
    CHECK(ditfont::to_decimal("3.") == 3.0);
    for (const auto* bad : {".", "-.", "1.2.3", ".-1", "1.-", ""})
        CHECK_FALSE(ditfont::to_decimal(bad).has_value());
}

TEST_CASE("IBM's Japanese code sets convert alike with every iconv") {
    const ditfont::codeset::Codeset euc("IBM-eucJP");
    CHECK(euc.to_utf8("\xa1\xc1\xad\xa1\xf5\xa1\x8f\xf5\xa1") == "\uff5e①\ue000\ue3ac");
    CHECK(euc.from_utf8("\uff5e\u301c漢") == "\xa1\xc1\xa1\xc1\xb4\xc1");
    const ditfont::codeset::Codeset older("IBM-932");
    CHECK(older.to_utf8("\x81\x5c\x88\xb1\xf0\x40") == "\u2014\u9c3a\ue000");
    CHECK_FALSE(older.from_utf8("①").has_value());
    CHECK(ditfont::codeset::Codeset("IBM-943").from_utf8("\u2014\u9bf5\u2160") ==
          "\x81\x5c\x88\xb1\xfa\x4a");
    CHECK(ditfont::codeset::Codeset("IBM-eucKR").from_utf8("가") == "\xb0\xa1");
}

TEST_CASE("corrections turn a cousin into glibc's code set" * needs_glibc_codesets()) {
    for (const auto* name : {"EUC-JP-MS", "IBM932", "IBM943"}) {
        const auto names = ditfont::codeset::iconv_names_of(name);
        const auto cousin = std::ranges::find_if(
            names, [](const auto& other) { return other.corrections != nullptr; });
        REQUIRE(cousin != names.end());
        const ditfont::codeset::Codeset own(name);
        const ditfont::codeset::Codeset corrected(name, *cousin);
        Words differences;
        for (char32_t code = 1; code <= 0xffff; ++code) {
            const auto text = ditfont::encode_utf8(code);
            const std::string pair{static_cast<char>(code >> 8), static_cast<char>(code)};
            if (own.from_utf8(text) != corrected.from_utf8(text))
                differences.push_back(ditfont::codeset::unicode_name(code));
            for (const auto& bytes : {pair, '\x8f' + pair})
                if (own.to_utf8(bytes) != corrected.to_utf8(bytes))
                    differences.push_back("code " + ditfont::codeset::unicode_name(code));
        }
        INFO(std::string(name), ": ", ditfont::join(differences, " ").substr(0, 200));
        CHECK(differences.empty());
    }
}

TEST_CASE("tables in a code set that iconv lacks are unchecked" * needs_tools()) {
    auto files = clean_device();
    files["DESC"].insert(0, "codeset IBM-850\n");
    const Scratch dir(files);
    compile(dir.path());
    write(dir / "DESC", replaced(files["DESC"], "IBM-850", "IBM-99999"));
    const auto result = tool({"verify", dir.path()});
    CHECK(result.status == 1);
    CHECK(result.out == Has("unchecked"));
    CHECK(result.out == Has("this system's iconv lacks it (tried IBM-99999, IBM99999, CP99999)"));
    CHECK_FALSE(has(result.out, "different"));
}

TEST_CASE("groff's fonts are found beside the groff on PATH" * needs_tools()) {
    for (const std::string font :
         {"groff/current/font", "groff/1.23.0/font", "groff/font", "groff_font"}) {
        const Scratch dir;
        const auto device = dir / ("cellar/share/" + font + "/devps");
        for (const auto& folder : {device, dir / "cellar/bin", dir / "bin"})
            std::filesystem::create_directories(folder);
        if (font == "groff/1.23.0/font")
            std::filesystem::create_directories(dir / "cellar/share/groff/1.9/font");
        write(device + "/DESC", "res 72000\nhor 1\nvert 1\nsizescale 1000\nunitwidth 1000\n"
                                "sizes 1000-10000000 0\nfonts 1 TR\ntcommand\n");
        write(device + "/TR", "name TR\nspacewidth 250\ncharset\nA 999 2 65\n");
        write(dir / "cellar/bin/groff", "");
        std::filesystem::permissions(dir / "cellar/bin/groff", std::filesystem::perms::owner_all);
        std::filesystem::create_symlink("../cellar/bin/groff", dir / "bin/groff");
        const auto path = dir / "none:" + dir / "bin:/usr/bin";
        const auto set_path = [&] { ::setenv("PATH", path.c_str(), 1); }; // NOLINT(*-mt-unsafe)
        CHECK(tool({"width", "-T", "ps", "-f", "TR", "A"}, {.prepare = set_path}).all() ==
              "9990\n");
        // This groff has no utf8 device, whatever another has.
        const auto lacking = tool({"check", "-T", "utf8"}, {.prepare = set_path});
        CHECK(lacking.status == 2);
        CHECK(lacking.err == Has("only the groff that is first on PATH is searched"));
    }
}

namespace {

// A folder on an exFAT image.
struct CaselessDisk {
    Scratch dir;
    std::string path = dir / "disk";
    bool is_mounted = run({"sh", "-c",
                           "PATH=$PATH:/usr/sbin:/sbin; mkdir disk && truncate -s 8M image && "
                           "mkfs.exfat image && mount -t exfat-fuse -o loop image disk"},
                          {dir.path()})
                          .status == 0;

    CaselessDisk() = default;
    CaselessDisk(const CaselessDisk&) = delete;
    CaselessDisk& operator=(const CaselessDisk&) = delete;
    ~CaselessDisk() {
        if (is_mounted)
            run({"umount", path});
    }
};

Need needs_exfat() {
    return {"root, FUSE, loop devices and exfat-fuse",
            ::access("/dev/fuse", W_OK) == 0 && ::access("/dev/loop-control", W_OK) == 0 &&
                ::access("/usr/sbin/mount.exfat-fuse", X_OK) == 0};
}

} // namespace

TEST_CASE("names that differ only in case are an error on a disk that ignores it" *
          (needs_exfat() & needs_tools())) {
    const CaselessDisk disk;
    REQUIRE(disk.is_mounted);
    auto files = clean_device();
    files["HB"] = replaced(files["R"], "name R", "name HB");
    files["Hb"] = replaced(files["R"], "name R", "name Hb");
    const Scratch dir(files);
    compile(dir.path());
    const auto is_refused = [&](const Result& result, const Files& before) {
        CHECK(result.status == 2);
        CHECK(result.err == Has("ignores case"));
        CHECK(result.err == Has("HB"));
        CHECK(result.err == Has("Hb"));
        CHECK(read_all(disk.path) == before);
    };
    is_refused(makedev({"-o", disk.path, "--all"}, {dir.path()}), {});
    is_refused(tool({"dump", "-o", disk.path, dir.path()}), {});

    compile(dir.path(), {"-o", disk.path, "DESC", "HB"});
    compile(dir.path(), {"-o", disk.path, "DESC", "HB"});
    write(disk.path + "/DESC", files["DESC"]);
    write(disk.path + "/HB", files["HB"]);
    const auto before = read_all(disk.path);
    is_refused(makedev({"-o", disk.path, "Hb"}, {dir.path()}), before);
    is_refused(makedev({"-o", dir / "elsewhere", "Hb"}, {disk.path}), before);
}
