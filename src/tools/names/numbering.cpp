#include "names/numbering.hpp"

#include "names/characters.hpp"
#include "text.hpp"

#include <array>

namespace ditfont::names {
namespace {

struct Run {
    std::int32_t first;
    std::string_view names; ///< For that code and those after it.
};

Numbering changed(Numbering numbering, std::initializer_list<Run> runs) {
    for (auto [code, names] : runs) {
        for (const auto name : split_words(names)) {
            if (name == "---")
                numbering.erase(code++);
            else
                numbering[code++] = {std::string(name)};
        }
    }
    return numbering;
}

// ASCII, except where a run says otherwise.
Numbering over_ascii(std::initializer_list<Run> runs) {
    Numbering numbering;
    for (char c = '!'; c <= '~'; ++c)
        numbering[c] = {std::string(1, c)};
    return changed(std::move(numbering), runs);
}

Numbering tex_italic() {
    return changed(tex_text(), {{'$', "Po"}});
}

// The small capitals and the smallest size of Computer Modern.
Numbering tex_without_ligatures() {
    return changed(tex_text(), {{11, "ua da aq r! r?"}, {'<', "< = >"}});
}

Numbering tex_typewriter() {
    return changed(tex_without_ligatures(),
                   {{' ', "u2423 ! \""}, {'\\', "\\"}, {'_', "_"}, {'{', "{ | }"}});
}

Numbering tex_typewriter_italic() {
    return changed(tex_typewriter(), {{'$', "Po"}});
}

Numbering tex_math_italic() {
    return changed(
        letters_and_digits(),
        {{0, "*G *D *H *L *C *P *S *U *F *Q *W *a *b *g *d +e *z *y *h *i *k *l *m *n *c *p "
             "*r *s *t *u *f *x *q *w *e +h +p u03F1 ts +f u21BC u21BD u21C0 u21C1"},
         {58, ". , < / > u22C6 pd"},
         {91, "u266D u266E u266F u2323 u2322 u2113"},
         {123, ".i .j wp"}});
}

Numbering tex_math_symbols() {
    auto numbering = changed(
        {},
        {{0, "mi md mu ** di u22C4 +- -+ c+ u2296 c* u2298 u2299 ci u2218 bu u224D == ib ip <= >= "
             "u2AAF u2AB0 ap ~~ sb sp << >> u227A u227B <- -> ua da <> u2197 u2198 |= lA rA uA "
             "dA hA u2196 u2199 pt fm if mo st u25B3 u25BD --- --- fa te no es Re Im u22A4 pp Ah "
             "A B C D E F G H I J K L M N O P Q R S T U V W X Y Z cu ca u228E AN OR u22A2 u22A3 "
             "lf rf lc rc { } la ra | u2225 va vA \\ u2240 sr u2A3F gr is u2294 u2293 u2291 u2292 "
             "sc dg dd ps CL u2662 u2661 SP"}});
    numbering[0].emplace_back("\\-");
    return numbering;
}

// Most of its glyphs are larger sizes, which troff has no names for.
Numbering tex_math_extension() {
    return changed({}, {{48, "parenlefttp parenrighttp bracketlefttp bracketrighttp bracketleftbt "
                             "bracketrightbt bracketleftex bracketrightex lt rt lb rb lk rk bv --- "
                             "parenleftbt parenrightbt parenleftex parenrightex"},
                        {88, "sum product integral"},
                        {97, "coproduct"}});
}

Numbering tex_cork() {
    return over_ascii(
        {{0, "ga aa a^ a~ ad a\" ao ah ab a- a. ac ho bq fo fc lq rq Bq Fo Fc en em --- --- .i .j "
             "ff fi "
             "fl Fi Fl u2423"},
         {127,
          "hy u0041_0306 u0041_0328 'C u0043_030C u0044_030C u0045_030C u0045_0328 u0047_0306 "
          "u004C_0301 u004C_030C /L u004E_0301 u004E_030C u014A u004F_030B u0052_0301 u0052_030C "
          "u0053_0301 vS u0053_0327 u0054_030C u0054_0327 u0055_030B u0055_030A :Y u005A_0301 vZ "
          "u005A_0307 IJ u0049_0307 u0111 sc u0061_0306 u0061_0328 'c u0063_030C u0064_030C "
          "u0065_030C u0065_0328 u0067_0306 u006C_0301 u006C_030C /l u006E_0301 u006E_030C u014B "
          "u006F_030B u0072_0301 u0072_030C u0073_0301 vs u0073_0327 u0074_030C u0074_0327 "
          "u0075_030B u0075_030A :y u007A_0301 vz u007A_0307 ij r! r? Po"},
         {192,
          "`A 'A ^A ~A :A oA AE ,C `E 'E ^E :E `I 'I ^I :I -D ~N `O 'O ^O ~O :O OE /O `U 'U ^U :U "
          "'Y TP --- `a 'a ^a ~a :a oa ae ,c `e 'e ^e :e `i 'i ^i :i Sd ~n `o 'o ^o ~o :o oe /o "
          "`u 'u ^u :u 'y Tp ss"}});
}

struct TexEncoding {
    std::string_view scheme; ///< As a font's coding scheme begins, in small letters.
    std::string_view fonts;  ///< The names of fonts that have it, less their sizes.
    Numbering (*numbering)();
};

constexpr auto tex_encodings = std::to_array<TexEncoding>({
    {"tex text without f-ligatures", "cmcsc", tex_without_ligatures},
    {"tex text subset", "cminch", letters_and_digits},
    {"-", "cmitt", tex_typewriter_italic},
    {"tex typewriter text", "cmtt cmsltt cmtcsc", tex_typewriter},
    {"tex text companion", "", nullptr},
    {"-", "cmti cmbxti cmu cmfi", tex_italic},
    {"tex text",
     "cmr cmb cmbx cmsl cmbxsl cmss cmssi cmssbx cmssdc cmssq cmssqi cmdunh cmff cmfib cmvtt",
     tex_text},
    {"tex math italic", "cmmi cmmib", tex_math_italic},
    {"tex math symbols", "cmsy cmbsy", tex_math_symbols},
    {"tex math extension", "cmex", tex_math_extension},
    {"ec encoding", "", tex_cork},
    {"extended tex font encoding", "", tex_cork},
});

} // namespace

Numbering berkeley_text() {
    auto numbering = over_ascii({{1, "fi fl ff \\- ru em bu sq Fi Fl de dg fm co rg ct 14 12 34"}});
    numbering['-'].emplace_back("hy");
    numbering['_'].emplace_back("\\_");
    return numbering;
}

Numbering berkeley_special() {
    return over_ascii({
        {1, "if ip pt rh cu rn bs +- <= >= sr ts is sl bv lf rf lc rc lt lb rt rb lk rk sb sp ca "
            "no lh mo"},
        {39, "aa gr ) mu pl , mi . di == ~= ap != <- -> ua da sc **"},
        {'=', "eq"},
        {'A', "*A *B *G *D *E *Z *Y *H *I *K *L *M *N *C *O *P *R *S *T *U *F *X *Q *W dd br ib"},
        {']', "ci ^ ul ga"},
        {'a', "*a *b *g *d *e *z *y *h *i *k *l *m *n *c *o *p *r *s *t *u es *x *q *w pd *f"},
    });
}

Numbering berkeley_ascii() {
    auto numbering = over_ascii({{1, "da *a *b an no mo *p *l *g *d ua +- O+ if pd sb sp ca cu fa "
                                     "te OX <> <- -> != ap <= >= == or"}});
    numbering['-'] = {"-", "hy", "\\-"};
    return numbering;
}

Numbering letters_and_digits() {
    auto numbering = over_ascii({});
    std::erase_if(numbering, [](const auto& entry) {
        return !is_letter(entry.second[0][0]) && !is_digit(entry.second[0][0]);
    });
    return numbering;
}

std::optional<Numbering> tex_numbering(std::string_view coding_scheme, std::string_view font_name) {
    const auto scheme = lower_case(coding_scheme);
    const auto name = lower_case(font_name);
    const auto family = name.substr(0, name.find_first_of("0123456789."));
    for (const auto& encoding : tex_encodings)
        if (scheme.starts_with(encoding.scheme) || contains(split_words(encoding.fonts), family))
            return encoding.numbering != nullptr ? std::optional(encoding.numbering())
                                                 : std::nullopt;
    // The EC fonts have names such as ecrm1000, and other fonts in that encoding begin with ec-.
    if (name.starts_with("ec-") || ((family.starts_with("ec") || family.starts_with("dc")) &&
                                    family.size() <= 6 && family.size() < name.size()))
        return tex_cork();
    return std::nullopt;
}

Numbering tex_text() {
    auto numbering = over_ascii({
        {0, "*G *D *H *L *C *P *S *U *F *Q *W ff fi fl Fi Fl .i .j ga aa ah ab a- ao ac ss ae oe "
            "/o AE OE /O"},
        {'"', "rq"},
        {'<', "r! = r?"},
        {'\\', "lq"},
        {'_', "a."},
        {'{', "en em a\" ~ ad"},
    });
    numbering['-'].emplace_back("hy");
    return numbering;
}

Numbering with_groff_synonyms(Numbering numbering, bool is_typewriter) {
    std::map<std::string, std::int32_t> codes;
    for (const auto& [code, names] : numbering)
        for (const auto& name : names)
            codes.emplace(name, code);
    const auto give = [&](std::int32_t code, std::string_view name) {
        if (codes.emplace(name, code).second)
            numbering[code].emplace_back(name);
    };
    // In troff the first four are quotes and accents, and not what ASCII calls them.
    const std::map<std::string, std::string_view> own{{"'", "cq"},
                                                      {"`", "oq"},
                                                      {"^", "a^ ha"},
                                                      {"~", is_typewriter ? "a~ ti" : "a~"},
                                                      {"-", is_typewriter ? "hy \\-" : "hy"},
                                                      {"ap", "ti"},
                                                      {"md", "pc"},
                                                      {"*m", "mc"},
                                                      {"~~", "~="}};
    for (const auto& [name, code] : std::map(codes)) {
        if (const auto found = own.find(name); found != own.end())
            for (const auto synonym : split_words(found->second))
                give(code, synonym);
        else if (const auto character = codeset::character_named(name);
                 character && codeset::code_points_of(name).empty())
            for (const auto& entry : names_of_character(*character))
                give(code, entry.name);
    }
    return numbering;
}

std::optional<std::string> character_of(std::int32_t code, const codeset::Codeset* codeset) {
    auto bytes = codeset::bytes_of_code(static_cast<std::uint32_t>(code));
    if (codeset != nullptr ? !codeset->has_character(bytes) : bytes.size() != 1)
        return std::nullopt;
    const auto utf8 = codeset != nullptr ? codeset->to_utf8(bytes) : std::nullopt;
    const auto point = utf8 ? decode_utf8(*utf8).code : static_cast<char32_t>(code);
    const bool prints = point > U' ' && (point < 0x7f || point >= 0xa0);
    return prints ? std::optional(std::move(bytes)) : std::nullopt;
}

} // namespace ditfont::names
