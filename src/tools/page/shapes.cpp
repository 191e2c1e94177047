#include "page/shapes.hpp"

#include "page/glyph_text.hpp"

#include <cmath>

namespace ditfont::page {
namespace {

// Classic troff's box lines meet at these heights, and each bracket piece is an em tall.
constexpr int box_top = -750, box_bottom = 250;
constexpr int piece_top = -925, piece_bottom = 75, root_top = -917;
constexpr int rule = 40, stem = 55;

// A glyph's measures in thousandths of an em. A classic table has only the width.
struct Box {
    Box(const view::Device& device, const model::Glyph& glyph) {
        const auto scaled = [&](std::size_t i) {
            return static_cast<int>(
                std::clamp(std::round(1000 * ems_of(device, glyph.metrics.at(i))), -1e6, 1e6));
        };
        width = scaled(0);
        overhang = scaled(3);
        has_height = glyph.metrics[1] != 0 || glyph.metrics[2] != 0;
        top = has_height ? -scaled(1) : piece_top;
        bottom = has_height ? scaled(2) : piece_bottom;
    }

    int width, overhang, top, bottom;
    bool has_height;
};

enum class Part { top, middle, bottom, extension };
enum class Bend { square, hook, bow };

struct Piece {
    std::string_view character;
    Part part;
    Bend bend;
    int side;       // 1 if it opens to the right, and -1 if to the left.
    double stem_at; // As a share of its width.
};

constexpr auto pieces = std::to_array<Piece>({
    {"\u239b", Part::top, Bend::bow, 1, 0.17},
    {"\u239c", Part::extension, Bend::bow, 1, 0.17},
    {"\u239d", Part::bottom, Bend::bow, 1, 0.17},
    {"\u239e", Part::top, Bend::bow, -1, 1.1},
    {"\u239f", Part::extension, Bend::bow, -1, 1.1},
    {"\u23a0", Part::bottom, Bend::bow, -1, 1.1},
    {"\u23a1", Part::top, Bend::square, 1, 0.1},
    {"\u23a2", Part::extension, Bend::square, 1, 0.1},
    {"\u23a3", Part::bottom, Bend::square, 1, 0.1},
    {"\u23a4", Part::top, Bend::square, -1, 0.84},
    {"\u23a5", Part::extension, Bend::square, -1, 0.84},
    {"\u23a6", Part::bottom, Bend::square, -1, 0.84},
    {"\u2308", Part::top, Bend::square, 1, 0.1},
    {"\u2309", Part::top, Bend::square, -1, 0.84},
    {"\u230a", Part::bottom, Bend::square, 1, 0.1},
    {"\u230b", Part::bottom, Bend::square, -1, 0.84},
    {"\u23a7", Part::top, Bend::hook, 1, 0.5},
    {"\u23a8", Part::middle, Bend::hook, 1, 0.5},
    {"\u23a9", Part::bottom, Bend::hook, 1, 0.5},
    {"\u23aa", Part::extension, Bend::hook, 1, 0.5},
    {"\u23ab", Part::top, Bend::hook, -1, 0.5},
    {"\u23ac", Part::middle, Bend::hook, -1, 0.5},
    {"\u23ad", Part::bottom, Bend::hook, -1, 0.5},
    {"\u23d0", Part::extension, Bend::hook, 1, 0.5},
});

// Classic troff has one extension, \(bv, for every kind of bracket, so all stems stand alike.
Shape draw_piece(const Piece& piece, const Box& box) {
    constexpr int classic_stem = 250;
    const int x = box.has_height ? static_cast<int>(piece.stem_at * box.width) : classic_stem;
    if (piece.part == Part::extension)
        return {formatted("M{} {}V{}", x, box.top, box.bottom), stem};
    if (piece.part == Part::middle) {
        const int y = (box.top + box.bottom) / 2;
        return {formatted("M{0} {1}V{2}Q{0} {3} {4} {3}Q{0} {3} {0} {5}V{6}", x, box.top, y - 220,
                          y, x - piece.side * 230, y + 220, box.bottom),
                stem};
    }
    const int inward = piece.part == Part::top ? 1 : -1;
    const int joint = piece.part == Part::top ? box.bottom : box.top;
    const int end = (piece.part == Part::top ? box.top : box.bottom) + inward * stem / 2;
    const int reach = piece.side * (piece.bend == Bend::hook ? 210 : 320);
    const int curve = piece.bend == Bend::hook ? 220 : piece.bend == Bend::bow ? 950 : 0;
    const int start = end + inward * std::min(curve, std::abs(joint - end));
    return {piece.bend == Bend::square
                ? formatted("M{} {}V{}h{}", x, joint, end, reach)
                : formatted("M{0} {1}V{2}Q{0} {3} {4} {5}", x, joint, start,
                            piece.bend == Bend::bow ? end + inward * curve / 3 : end, x + reach,
                            end),
            stem};
}

Shape level_line(int left, int right, int y) {
    return {formatted("M{} {}H{}", left, y, right), rule};
}

Shape draw_root(const Box& box) {
    const int top = (box.has_height ? box.top : root_top) + rule / 2;
    const int bottom = box.has_height ? box.bottom - rule : 0;
    const auto x = [&](int percent) { return box.width * percent / 100; };
    const int knee = (top + 2 * bottom) / 3 - 150;
    return {formatted("M{} {}L{} {}L{} {}L{} {}H{}", x(3), knee + 70, x(25), knee, x(72), bottom,
                      x(90), top, box.width),
            rule};
}

// Symbol's own bar lies to the right of its place, where a root sign in that place would end.
Shape draw_root_bar(const Box& box) {
    constexpr int length = 610;
    const int right = box.width + std::max(box.overhang, 0);
    return level_line(box.overhang > box.width ? right - length : 0, right,
                      (box.has_height ? box.top : root_top) + rule / 2);
}

// Plain stand-ins for the parts of AT&T's logo. Each is an em wide, from `x`.
std::string striped_ball(int x) {
    return formatted("M{} -500a460 460 0 0 0 920 0a460 460 0 0 0 -920 0h920"
                     "m-30 -160h-860m100 -160h660m100 480h-860m100 160h660",
                     x + 40);
}

std::string letters_of_att(int x, int y) {
    return formatted("M{} {}l110 -340m0 0l110 340m-185 -100h150m-10 -240h220m-110 0v340"
                     "m370 0l-150 -200a45 45 0 1 1 60 0q-160 110 -80 180q90 50 170 -90"
                     "m-10 -230h220m-110 0v340",
                     x + 30, y - 30);
}

std::optional<Shape> draw_logo(std::string_view name, const Box& box) {
    constexpr int thickness = 65, em = 1000;
    if (box.has_height || box.width < em * 9 / 10)
        return std::nullopt;
    if (name == "L1" || name == "L2" || name == "b0")
        return Shape{striped_ball(0), thickness};
    if (name == "LA")
        return Shape{letters_of_att(0, 0), thickness};
    if (name == "LV")
        return Shape{striped_ball(0) + letters_of_att(0, em / 2), thickness};
    if ((name == "LH" || name == "Lb") && box.width >= 2 * em)
        return Shape{striped_ball(0) + letters_of_att(box.width - em, -300), thickness};
    return std::nullopt;
}

bool is_root_bar(std::string_view name) {
    return name == "radicalex" || name == "sqrtex";
}

} // namespace

std::optional<Shape> shape_of(const view::Device& device, const view::Hit& hit,
                              std::string_view text, bool follows_root) {
    const auto glyph = hit.glyph();
    const auto name = glyph.name;
    // DWB's special font has | as another name of a bracket's extension.
    if (name == "|" && hit.font->find("bv").value_or(view::Hit{}).slot == hit.slot)
        text = "\u23aa";
    else if (name.size() == 1)
        return std::nullopt;
    const Box box(device, glyph);
    if (name == "ci" && !box.has_height) // Documents set a letter within it.
        return Shape{formatted("M{0} -300a{1} {1} 0 0 0 {2} 0a{1} {1} 0 0 0 -{2} 0", rule / 2,
                               (box.width - rule) / 2, std::max(box.width - rule, 0) / 2 * 2),
                     rule};
    if (name == "bs" && text != "\\") // A bell in a ring, for the Bell System's sign.
        return Shape{formatted("M{} -350a370 370 0 0 0 740 0a370 370 0 0 0 -740 0m150 130h440q-70 "
                               "-50 -70 -180q0 -150 -150 -150"
                               "q-150 0 -150 150q0 130 -70 180m220 0v70m0 -400v-60",
                               box.width / 2 - 370),
                     stem};
    if (auto logo = text.empty() ? draw_logo(name, box) : std::nullopt)
        return logo;
    if (text == "\u221a")
        return draw_root(box);
    if (is_root_bar(name) || is_root_bar(glyph.entity) || (name == "rn" && follows_root))
        return draw_root_bar(box);
    if (name == "ru" && glyph.code == '_') // dpost prints a text font's underscore for it.
        return level_line(0, box.width, 100);
    if (name == "ru" || name == "ul" || name == "rn")
        return level_line(0, box.width, name == "ru" ? 0 : name == "ul" ? box_bottom : box_top);
    if (text == "\u23af" || text == "\u2500") // An arrow's extension, and a box line.
        return level_line(0, box.width, -250);
    if (text == "\u2502")
        return Shape{
            formatted("M{} {}V{}", box.width / 2, box_top - rule / 2, box_bottom + rule / 2), rule};
    const bool is_extension = name == "barex" || name == "arrowvertex";
    const auto* piece =
        std::ranges::find(pieces, is_extension ? "\u23d0" : text, &Piece::character);
    return piece != pieces.end() ? std::optional(draw_piece(*piece, box)) : std::nullopt;
}

bool continues_root(std::string_view name, bool follows_root) {
    return name == "sr" || name == "\u221a" || (follows_root && name == "rn");
}

} // namespace ditfont::page
