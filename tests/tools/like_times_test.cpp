// Whole documents, set in Times and in an added family, give the same messages, text and bookmarks.
#include "tools/printing.hpp"

using namespace test;

namespace {
namespace like_times {

struct Outcome {
    std::string messages, text;
    Words bookmarks;
};

// Debian 12's Ghostscript writes a ligature's text as its letters, and later ones as one character.
std::string spelt_out(std::string text) {
    for (const auto& [ligature, letters] :
         Files{{"ﬀ", "ff"}, {"ﬁ", "fi"}, {"ﬂ", "fl"}, {"ﬃ", "ffi"}, {"ﬄ", "ffl"}})
        text = with_each(text, ligature, letters);
    return text;
}

Outcome outcome_of(const Scratch& dir, const Groff& groff, const Words& options) {
    const auto set =
        run(groff(Words{"groff", "-Kutf8", "-wchar", "-wfont", "-F", dir / "site"}) + options);
    REQUIRE_MESSAGE(set.status == 0, set.err);
    const auto pdf = dir / "page.pdf";
    if (set.out.starts_with("%PDF"))
        write(pdf, set.out);
    else
        quietly({"gs", "-q", "-dSAFER", "-sDEVICE=pdfwrite", "-o", pdf, "-"}, set.out);
    auto titles = split(run({"qpdf", "--json", "--json-key=outlines", pdf}).out, '\n');
    std::erase_if(titles, [](const auto& line) { return !has(line, "\"title\""); });
    return {set.err, spelt_out(without_blanks(run({"pdftotext", "-raw", pdf, "-"}).out)), titles};
}

Words options_for(const std::string& document, const std::string& family) {
    const std::map<std::string, Words> options{
        {"paper.ms", {"-e", "-t", "-ms", "-dFAM=" + family, "-f" + family}},
        {"book.mom", {"-mom", "-dface=" + family}},
        {"page.man", {"-man", "-dHF=" + family + 'B', "-f" + family}}};
    return options.at(document) + Words{testdata("documents/" + document)};
}

void check_documents(const Groff& groff) {
    const Scratch dir;
    REQUIRE(add(dir, {"--family", "L", "--pairs=none", libertine + "R.otf", libertine + "RI.otf",
                      libertine + "RB.otf", libertine + "RBI.otf"})
                .status == 0);
    for (const auto& [name, part] :
         Files{{"paper.ms", "x=−b±√"}, {"book.mom", "firstoffice“Hello,”"}, {"page.man", "all"}})
        for (const std::string device : {"-Tps", "-Tpdf"}) {
            const auto& document = name;
            INFO(document, " ", device);
            const auto times = outcome_of(dir, groff, Words{device} + options_for(document, "T"));
            const auto ours = outcome_of(dir, groff, Words{device} + options_for(document, "L"));
            CHECK(quietly({"pdffonts", dir / "page.pdf"}) == Has("LinLibertineO "));
            CHECK(ours.text == Has(part));
            CHECK(ours.text == times.text);
            CHECK(ours.messages == times.messages);
            CHECK(ours.bookmarks == times.bookmarks);
            CHECK((document != "book.mom" || device != "-Tpdf" || ours.bookmarks.size() == 3));
        }
}

TEST_CASE("a family does what Times does, with the groff on PATH" * needs_fonts()) {
    check_documents(own_groff);
}

TEST_CASE("a family does what Times does, with groff 1.23" * (needs_fonts() & groff_123().need())) {
    check_documents(groff_123());
}

TEST_CASE("a family does what Times does, with groff 1.24" * (needs_fonts() & groff_124().need())) {
    check_documents(groff_124());
}

TEST_CASE("a family does what Times does, with groff 1.25" * (needs_fonts() & groff_125().need())) {
    check_documents(groff_125());
}

} // namespace like_times
} // namespace
