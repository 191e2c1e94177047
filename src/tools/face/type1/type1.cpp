// Writes outlines as a Type 1 font, as Adobe's "Type 1 Font Format" describes it.
#include "face/type1/type1.hpp"

#include "limits.hpp"
#include "names/characters.hpp"

#include <algorithm>
#include <cmath>

namespace ditfont::face::type1 {
namespace {

constexpr std::uint16_t glyph_key = 4330, private_key = 55665;
constexpr long farthest = 16'000; ///< So that every step fits the 16 bits that interpreters allow.
constexpr std::size_t longest_string = 65'535;

constexpr char rlineto = 5, hlineto = 6, vlineto = 7, rrcurveto = 8, closepath = 9,
               subr_return = 11, escape = 12, hsbw = 13, endchar = 14, rmoveto = 21, vhcurveto = 30,
               hvcurveto = 31;
constexpr char divide = 12; ///< After `escape`.

std::uint16_t next_key(std::uint16_t key, char cipher) {
    return static_cast<std::uint16_t>((byte_of(cipher) + key) * 52'845U + 22'719U);
}

// Four bytes of filler come first. Zeros there also tell a reader that the cipher is binary.
std::string encrypt(std::string_view plain, std::uint16_t key) {
    auto cipher = std::string(4, '\0').append(plain);
    for (auto& c : cipher) {
        c = static_cast<char>(byte_of(c) ^ key >> 8);
        key = next_key(key, c);
    }
    return cipher;
}

long whole(double distance) {
    return std::lround(std::clamp<double>(distance, -farthest, farthest));
}

void add_number(std::string& code, long number) {
    const auto small = [](long value) { return static_cast<char>(value + 139); };
    const long size = std::abs(number);
    if (size <= 107) {
        code += small(number);
    } else if (size <= 1131) {
        code += static_cast<char>((size - 108) / 256 + (number > 0 ? 247 : 251));
        code += static_cast<char>((size - 108) % 256);
    } else {
        code += '\xff';
        for (int shift = 24; shift >= 0; shift -= 8)
            code += static_cast<char>(size >> shift);
        // gropdf 1.24 loses the sign of a number of this size, so it is divided by -1.
        if (number < 0)
            code += {small(-1), escape, divide};
    }
}

struct Offset {
    long x = 0, y = 0;

    bool operator==(const Offset&) const = default;
};

void add_operator(std::string& code, char name, std::initializer_list<long> numbers) {
    for (const auto number : numbers)
        add_number(code, number);
    code += name;
}

// The short forms leave out the zeros of a step that is level or upright.
void add_line(std::string& code, Offset step) {
    if (step.y == 0)
        add_operator(code, hlineto, {step.x});
    else if (step.x == 0)
        add_operator(code, vlineto, {step.y});
    else
        add_operator(code, rlineto, {step.x, step.y});
}

void add_curve(std::string& code, const std::array<Offset, 3>& steps) {
    const auto& [first, middle, last] = steps;
    if (first.y == 0 && last.x == 0)
        add_operator(code, hvcurveto, {first.x, middle.x, middle.y, last.y});
    else if (first.x == 0 && last.y == 0)
        add_operator(code, vhcurveto, {first.y, middle.x, middle.y, last.x});
    else
        add_operator(code, rrcurveto, {first.x, first.y, middle.x, middle.y, last.x, last.y});
}

// Positions are rounded, and not steps, so that errors do not add up along a contour.
std::string program_of(double advance, const std::vector<Stroke>& strokes) {
    std::string code;
    add_operator(code, hsbw, {0, whole(advance)});
    Offset at;
    const auto step_to = [&at](Stroke::Point point) {
        const auto from = std::exchange(at, Offset{whole(point.x), whole(point.y)});
        return Offset{at.x - from.x, at.y - from.y};
    };
    for (const auto& [kind, points] : strokes) {
        const auto step = step_to(points[0]);
        if (kind == Stroke::Kind::curve) {
            add_curve(code, {step, step_to(points[1]), step_to(points[2])});
        } else if (kind == Stroke::Kind::move) {
            if (&kind != &strokes[0].kind)
                code += closepath;
            add_operator(code, rmoveto, {step.x, step.y});
        } else if (step != Offset{}) {
            add_line(code, step);
        }
    }
    if (!strokes.empty())
        code += closepath;
    return code + endchar;
}

bool has_paired_parentheses(std::string_view text) {
    int depth = 0;
    for (const char c : text)
        if (depth += c == '(' ? 1 : c == ')' ? -1 : 0; depth < 0)
            return false;
    return depth == 0;
}

// One line of a PostScript string, with nothing in it that could end the string.
std::string harmless(std::string_view notice) {
    const auto text = clip(names::ascii_spelling(notice), 200);
    const bool is_paired = has_paired_parentheses(text);
    std::string kept;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const char c = text[i];
        // A Type 1 font's own notice may spell a byte as \251.
        if (c != '\\' || (i + 1 < text.size() && is_digit(text[i + 1])))
            kept += is_paired ? c : c == '(' ? '[' : c == ')' ? ']' : c;
    }
    // Readers find the start of the cipher by this word.
    return kept.find("eexec") == std::string::npos ? kept : "";
}

std::string clear_text(const Face& face) {
    std::array<long, 4> box{};
    for (const auto& glyph : face.glyphs)
        box = {std::min(box[0], whole(glyph.left)), std::min(box[1], whole(glyph.bottom)),
               std::max(box[2], whole(glyph.right)), std::max(box[3], whole(glyph.top))};
    return formatted("%!PS-AdobeFont-1.0: {0} 001.000\n"
                     "12 dict begin\n"
                     "/FontInfo 4 dict dup begin\n"
                     "/FullName ({0}) readonly def\n"
                     "/Notice ({1}) readonly def\n"
                     "/ItalicAngle {2:g} def\n"
                     "/isFixedPitch {3} def\n"
                     "end readonly def\n"
                     "/FontName /{0} def\n"
                     "/Encoding StandardEncoding def\n"
                     "/PaintType 0 def\n"
                     "/FontType 1 def\n"
                     "/FontMatrix [0.001 0 0 0.001 0 0] readonly def\n"
                     "/FontBBox {{{4} {5} {6} {7}}} readonly def\n"
                     "currentdict end\n"
                     "currentfile eexec",
                     face.name, harmless(face.notice), 0 - face.slant, face.is_monospaced, box[0],
                     box[1], box[2], box[3]);
}

std::string binary_string(std::string_view program) {
    return formatted("{} RD {}", program.size() + 4, encrypt(program, glyph_key));
}

// No glyph calls them, but gropdf 1.24 copies the first five, and warns of each that is missing.
std::string subroutines() {
    constexpr int count = 5;
    auto text = formatted("/Subrs {} array\n", count);
    for (int i = 0; i < count; ++i)
        text += formatted("dup {} {} NP\n", i, binary_string({&subr_return, 1}));
    return text + "ND\n";
}

} // namespace

std::string decrypt_private(std::string_view cipher) {
    std::string plain;
    plain.reserve(cipher.size());
    auto key = private_key;
    for (const char c : cipher) {
        plain += static_cast<char>(byte_of(c) ^ key >> 8);
        key = next_key(key, c);
    }
    return plain;
}

// The last letter of the word may be the cipher's last byte, so the newline is made anew.
std::optional<std::string> whole_cipher(std::string_view bytes) {
    constexpr std::string_view last_word = "closefile";
    const auto end = decrypt_private(bytes).rfind(last_word);
    if (end == std::string::npos)
        return std::nullopt;
    std::string cipher(bytes.substr(0, end + last_word.size()));
    auto key = private_key;
    for (const char c : cipher)
        key = next_key(key, c);
    return cipher + static_cast<char>('\n' ^ key >> 8);
}

std::string draw_type1(const Face& face, Outlines& outlines, const std::string& path,
                       const Progress& progress) {
    auto secret = formatted("dup /Private 9 dict dup begin\n"
                            "/RD {{string currentfile exch readstring pop}} executeonly def\n"
                            "/ND {{noaccess def}} executeonly def\n"
                            "/NP {{noaccess put}} executeonly def\n"
                            "/BlueValues [] def\n"
                            "/MinFeature {{16 16}} def\n"
                            "/password 5839 def\n"
                            "{}2 index /CharStrings {} dict dup begin\n",
                            subroutines(), face.glyphs.size() + 2);
    std::set<std::string_view> written;
    const auto add = [&](std::string_view name, const std::string& program) {
        if (program.size() + 4 > longest_string || secret.size() > limit::outline_bytes / 2)
            throw FileError(Error::Kind::invalid, path,
                            formatted("at glyph {}: the outlines are too large (the limit is 64 "
                                      "KiB for a glyph, and {} MiB in all)",
                                      name, limit::outline_bytes / limit::mebibyte));
        if (written.insert(name).second)
            secret += formatted("/{} {} ND\n", name, binary_string(program));
    };
    add(".notdef", program_of(0, {}));
    for (const auto& glyph : face.glyphs) {
        progress("outlines", written.size(), face.glyphs.size());
        add(glyph.name, program_of(glyph.advance, outlines.draw(glyph)));
    }
    add("space", program_of(face.space_width(), {}));
    secret += "end\nend\nreadonly put\nnoaccess put\n"
              "dup /FontName get exch definefont pop\nmark currentfile closefile\n";
    return encrypt(secret, private_key);
}

std::string write_type1(const Face& face, std::string_view cipher) {
    return join_pfa(clear_text(face), cipher, "");
}

} // namespace ditfont::face::type1
