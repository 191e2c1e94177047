// Proofs as Chromium lays them out.
#include "support/support.hpp"

#include <cmath>

using namespace test;

namespace {

// Prints each glyph's origin on the page, in points.
constexpr auto origins = R"(
for (const mark of svg.querySelectorAll('tspan, .shape')) {
    const isText = mark.tagName == 'tspan';
    const origin = isText ? mark.getStartPositionOfChar(0) : {x: 0, y: 0};
    const at = new DOMPoint(origin.x, origin.y).matrixTransform(toPage(mark));
    lines.push(at.x + ' ' + at.y);
})";

// Walks round the outermost lines, and prints how many steps it takes, and how many meet no ink.
constexpr auto gaps = R"(
const strokes = [...svg.querySelectorAll('path')];
const xs = [], ys = [];
for (const path of strokes) {
    const box = path.getBBox(), corner = new DOMPoint(box.x, box.y).matrixTransform(toPage(path));
    box.width == 0 ? xs.push(corner.x) : ys.push(corner.y);
}
const [left, right, top_, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
const steps = [];
for (let x = left; x <= right; x += 0.1) steps.push([x, top_], [x, bottom]);
for (let y = top_; y <= bottom; y += 0.1) steps.push([left, y], [right, y]);
const fromPage = strokes.map(path => toPage(path).inverse());
const isInked = ([x, y]) => strokes.some((path, i) =>
    path.isPointInStroke(new DOMPoint(x, y).matrixTransform(fromPage[i])));
lines.push(steps.length, steps.filter(step => !isInked(step)).length);
)";

// The lines that `script` gives for the first page of a proof.
Words in_chromium(const std::string& pages, const std::string& script) {
    const Scratch dir;
    REQUIRE(tool({"proof", "--svg", dir.path()}, {".", pages}).status == 0);
    const auto svg = read(dir / "page-001.svg");
    write(dir / "page.html",
          "<!DOCTYPE html><meta charset=utf-8><body>" + svg.substr(svg.find("<svg")) +
              "<script>const svg = document.querySelector('svg'), lines = [];"
              "const toPage = mark => svg.getScreenCTM().inverse().multiply(mark.getScreenCTM());" +
              script + "\ndocument.body.innerText = '@' + lines.join(',') + '@';</script>");
    const auto result =
        run({"timeout", "120", "chromium", "--headless", "--no-sandbox", "--disable-gpu",
             "--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND",
             "--user-data-dir=" + dir / "profile", "--dump-dom", "file://" + dir / "page.html"});
    const auto parts = split(result.out, '@');
    REQUIRE_MESSAGE((parts.size() == 3 && !has(result.out, "<script>")), result.err);
    return split(parts[1], ',');
}

void check_places(const std::string& pages, double resolution) {
    const auto listed = split(tool({"proof", "--glyphs"}, {".", pages}).out, '\n');
    const auto drawn = in_chromium(pages, origins);
    REQUIRE(listed.size() > 40);
    REQUIRE(drawn.size() == listed.size());
    for (std::size_t i = 0; i < listed.size(); ++i) {
        const auto fields = split(listed[i], '\t');
        const auto place = split(drawn[i], ' ');
        INFO(listed[i], " is drawn at ", drawn[i]);
        CHECK(std::abs(std::stod(place[0]) - std::stod(fields[1]) * 72 / resolution) < 0.05);
        CHECK(std::abs(std::stod(place[1]) - std::stod(fields[2]) * 72 / resolution) < 0.05);
    }
}

void check_closed(const std::string& pages) {
    const auto counts = in_chromium(pages, gaps);
    REQUIRE(counts.size() == 2);
    CHECK(std::stoi(counts[0]) > 1000);
    CHECK(counts[1] == "0");
}

} // namespace

TEST_CASE("in Chromium, groff's glyphs stand where --glyphs says, and boxes close" *
          needs_chromium()) {
    check_places(run({"groff", "-Z", "-p", "-t", "-e", testdata("specimen.tr")}).out, 72'000);
    check_closed(
        run({"groff", "-Z", "-t"}, {".", ".TS\nallbox;\nl l.\none\ttwo\nthree\tfour\n.TE\n"}).out);
}

TEST_CASE("in Chromium, Plan 9's glyphs stand where --glyphs says, and boxes close" *
          needs_chromium()) {
    // Classic tbl builds its boxes from these same glyphs.
    const std::string box = ".nf\n.sp 2\n\\l'1i\\(ul'\n\\(brone\\h'|1i'\\(br\n"
                            "\\(brtwo\\h'|0'\\l'1i\\(ul'\\(br\n";
    const auto set = [](const std::string& text) {
        return run({plan9_troff}, {".", ".vs 10\n" + text}).out;
    };
    check_places(set(box + "`\\fIit\\fP' \\(sr\\l'1i\\(rn' \\b'\\(lt\\(lk\\(lb'\\S'15'\\(*a\n"),
                 720);
    check_closed(set(box));
}
