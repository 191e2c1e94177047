#include "bitmap/numbering.hpp"

#include "model/text.hpp"

namespace ditfont::bitmap {
namespace {

struct Run {
    std::int32_t first;
    std::string_view names; ///< For that code and those after it.
};

// ASCII, except where a run says otherwise.
Numbering over_ascii(std::initializer_list<Run> runs) {
    Numbering numbering;
    for (char c = '!'; c <= '~'; ++c)
        numbering[c] = {std::string(1, c)};
    for (auto [code, names] : runs)
        for (const auto name : split_words(names))
            numbering[code++] = {std::string(name)};
    return numbering;
}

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

} // namespace ditfont::bitmap
