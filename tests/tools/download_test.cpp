// `check` follows each font through `download` to the file that a driver will embed.
#include "tools/fonts.hpp"

using namespace test;

namespace {

std::string sample_font(const std::string& name) {
    auto font = read(groff_device("ps") + "/freeeuro.pfa");
    while (name != "FreeEuro" && has(font, "FreeEuro"))
        font = replaced(font, "FreeEuro", name);
    return font;
}

// A site's folder with one font, beside a `groff` that only tells its release.
class HandMadeSite {
public:
    explicit HandMadeSite(const std::string& device) : folder_(root_ / "site/dev" + device) {
        put("XR", "name XR\ninternalname Sample\nspacewidth 250\nencoding text.enc\ncharset\n"
                  "H 700 2 72 H\n");
        put("S.pfa", sample_font("Sample"));
        if (device == "ps")
            stock_ = read(groff_device("ps") + "/download");
    }

    void put(const std::string& file, const std::string& text) const { write(path(file), text); }
    [[nodiscard]] std::string path(const std::string& file) const { return folder_ + '/' + file; }

    [[nodiscard]] Result check(const std::string& line, int release = 23) const {
        if (!line.empty())
            put("download", stock_ + line + '\n');
        write(root_ / "bin/groff",
              "#!/bin/sh\necho GNU groff version 1." + std::to_string(release) + ".0\n");
        std::filesystem::permissions(root_ / "bin/groff", std::filesystem::perms::owner_all);
        return run({"env", "PATH=" + root_ / "bin", ditfont_path, "check", folder_});
    }

    void expect(const std::string& line, int release, int status, const std::string& part) const {
        INFO(line, " under 1.", release);
        const auto result = check(line, release);
        CHECK(result.status == status);
        CHECK(result.err == Has(part));
    }

private:
    Scratch root_;
    std::string folder_;
    std::string stock_;
};

const std::string all_is_well = "0 errors, 0 warnings\n";

} // namespace

TEST_CASE("check looks inside the file that grops will send" * needs_groff()) {
    const HandMadeSite site("ps");
    for (const int release : {22, 23, 24})
        CHECK(site.check("Sample\tS.pfa", release).last_line() == all_is_well);
    site.put("S.afm", "StartFontMetrics 2.0\n");
    site.expect("Sample\tS.afm", 23, 1, "holds metrics and no font");
    site.expect("Sample\tS.afm", 23, 1, "'ditfont add'");
    site.put("S.t42", "%!PS-TrueTypeFont\n/FontName /Sample def\n");
    CHECK(site.check("Sample\tS.t42").last_line() == all_is_well);
    site.put("E.pfa", sample_font("FreeEuro"));
    site.expect("Sample\tE.pfa", 23, 1, "E.pfa defines the font FreeEuro, and not Sample");
}

TEST_CASE("what only some releases of grops refuse is an error under those" * needs_groff()) {
    const HandMadeSite site("ps");
    site.put("My S.pfa", sample_font("Sample"));
    for (const auto* line : {"Sample S.pfa", "Sample \tS.pfa"}) {
        site.expect(line, 23, 0, "warning: grops 1.24 or later does not accept");
        site.expect(line, 24, 1, "error: grops 1.24 or later, as is on PATH,");
    }
    site.expect("Sample\tMy S.pfa", 24, 0, "warning: grops before 1.24 does not accept a blank");
    site.expect("Sample\tMy S.pfa", 22, 1, "[other-groff]");
}

TEST_CASE("check says that a link is one" * needs_groff()) {
    const HandMadeSite site("ps");
    std::filesystem::create_symlink("XR", site.path("X"));
    site.expect("Sample\tS.pfa", 23, 1, "link to");
    site.expect("Sample\tS.pfa", 23, 1, ".ftr");
}

TEST_CASE("check follows gropdf's download" * needs_fonts()) {
    const HandMadeSite site("pdf");
    site.expect("", 23, 0, "no 'download' on the path lists Sample");
    CHECK(site.check("\tSample\tS.pfa").last_line() == all_is_well);
    site.expect("\tXR\tS.pfa", 23, 0, "needs its 'internalname', Sample");
    site.expect("Sample\tS.pfa", 23, 0, "gropdf finds no file on this line");
    site.expect("\tSample\tgone.pfa", 23, 0, "gropdf 1.22 stops");
    site.expect("\tSample\tgone.pfa", 22, 1, "'gone.pfa'");
    site.put("S.t42", "%!PS-TrueTypeFont\n");
    site.expect("\tSample\tS.t42", 23, 1, "S.t42, a Type 42 font");
    site.put("L.pfa", replaced(sample_font("Sample"), "AdobeFont-1.0", "AdobeFont-1.1"));
    site.expect("\tSample\tL.pfa", 24, 1, "whose first line is not");
    site.expect("\tSample\t" + tex_fonts + "type1/public/lm/lmr10.pfb", 23, 0, "no glyph prints");
    site.put("XR", read(site.path("XR")) + "charset-range\nu4E00..u4E0F 1000 0 ---\n");
    site.expect("\tSample\tS.pfa", 24, 1, "gropdf");
}

TEST_CASE("check follows what only some releases of gropdf do" * needs_groff()) {
    const HandMadeSite site("pdf");
    for (const std::string line : {"  ", "  # note"})
        site.expect("\tSample\tS.pfa\n" + line, 23, 0, "Perl's warnings");
    site.expect("\tSample\tS.pfa\n\tSample\tgone.pfa", 22, 1, "'gone.pfa'");
    site.expect("\tSample\tS.pfa\n\tSample\tgone.pfa", 23, 0, "gropdf 1.22 stops");

    std::string windows;
    for (const auto& line : split(sample_font("Sample"), '\n'))
        windows += line + "\r\n";
    site.put("W.pfa", windows);
    site.expect("\tSample\tW.pfa", 25, 1, "end in CR LF");
    site.expect("\tSample\tW.pfa", 22, 0, "gropdf 1.24 or later");

    site.put("Own-R", replaced(read(site.path("XR")), "name XR", "name Own-R"));
    site.expect("\tSample\tS.pfa", 23, 0, "lists Sample for foundry 'Own'");
    CHECK(site.check("\tSample\tS.pfa", 24).last_line() == all_is_well);
    std::filesystem::remove(site.path("XR"));
    site.expect("Own\tSample\tS.pfa", 23, 0, "a foundry of several characters");
    site.expect("Own\tSample\tS.pfa", 24, 0, "[not-embedded]");
}

TEST_CASE("check misses grops's line for a font that add made" * needs_groff()) {
    const HandMadeSite site("ps");
    CHECK(site.check("# None.").last_line() == all_is_well);
    site.put("XR", "# Made by 'ditfont add'.\n" + read(site.path("XR")));
    site.expect("# None.", 23, 0, "there is no line for 'Sample'");
}

TEST_CASE("check tells a font's look-alike from another font" * needs_fonts()) {
    const HandMadeSite site("pdf");
    site.put("XR", replaced(read(groff_device("pdf") + "/NR"), "name NR", "name XR"));
    const auto line = "\tNewCenturySchlbk-Roman\t" + urw_type1;
    CHECK(site.check(line + "C059-Roman.t1").last_line() == all_is_well);
    site.expect(line + "C059-Italic.t1", 23, 0, "C059-Italic, which is not like font XR");
}
