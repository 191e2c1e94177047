#include "commands/convert/fit.hpp"

#include "limits.hpp"

namespace ditfont::commands::convert {
namespace {

// The names of the first troff, which documents and preprocessors count on.
std::vector<std::string_view> classic_names() {
    return split_words(
        R"(hy em \- \| \^ bu sq ru ul fi fl ff Fi Fl 14 12 34 de dg dd fm ct rg co sc )"
        "aa ga sl pl mi eq ** mu di +- >= <= == ~= ap != -> <- ua da sr rn br or bv "
        "lt lb rt rb lk rk lf rf lc rc cu ca sb sp ib ip if pd gr no is pt es mo ci "
        "rh lh bs ts *a *b *g *d *e *z *y *h *i *k *l *m *n *c *o *p *r *s *t *u *f "
        "*x *q *w *A *B *G *D *E *Z *Y *H *I *K *L *M *N *C *O *P *R *S *T *U *F *X "
        "*Q *W");
}

std::size_t room_with(std::size_t names) {
    return troff::solaris.limits.position_0_slots(names);
}

// The first count of names that gives the most room. Padding can reach it.
std::size_t roomiest_count() {
    std::size_t best = 0;
    for (std::size_t names = 1; names <= classic_names().size(); ++names)
        best = room_with(names) > room_with(best) ? names : best;
    return best;
}

std::size_t most_glyphs_with(std::size_t names) {
    auto glyphs = limit::classic_glyphs;
    while (glyphs > 0 &&
           model::default_dialect.slots.slots(biggestfont_for(glyphs), glyphs) > room_with(names))
        --glyphs;
    return glyphs;
}

// A name's rank is its place in the list, from 1. ASCII has 0.
class Ranks {
public:
    static constexpr std::size_t unnamed = SIZE_MAX;

    explicit Ranks(const std::vector<std::string_view>& names) {
        for (const auto name : names)
            ranks_.emplace(name, ranks_.size() + 1);
    }
    std::size_t operator()(std::string_view name) const {
        return name.size() == 1 ? 0 : ranks_.at(name);
    }
    std::size_t operator()(const Candidate& candidate) const {
        auto best = unnamed;
        for (const auto name : candidate.names)
            best = std::min(best, (*this)(name));
        return best;
    }

private:
    std::map<std::string_view, std::size_t> ranks_;
};

// `fonts` has the ranks of each font's glyphs, in rising order. The first `classic` names count
// most.
std::size_t best_count_of_names(const std::vector<std::vector<std::size_t>>& fonts,
                                std::size_t classic, std::size_t all) {
    const auto kept = [&](std::size_t names) {
        const auto most = most_glyphs_with(names);
        std::array<std::size_t, 2> counts{};
        for (const auto& ranks : fonts) {
            const auto up_to = [&](std::size_t rank) {
                return std::min<std::size_t>(std::ranges::upper_bound(ranks, rank) - ranks.begin(),
                                             most);
            };
            counts[0] += up_to(std::min(classic, names));
            counts[1] += up_to(names);
        }
        return counts;
    };
    auto best = roomiest_count();
    auto best_kept = kept(best);
    for (auto names = best + 1; names <= all && room_with(names) < room_with(names - 1); ++names) {
        if (const auto now = kept(names); now > best_kept) {
            best = names;
            best_kept = now;
        }
    }
    return best;
}

} // namespace

Loading::Loading(const Conversion& conversion) : room(room_with(conversion.device.charset.size())) {
    const auto& device = conversion.device;
    for (const auto& [file, font] : conversion.fonts) {
        if (contains(device.fonts, file))
            continue;
        const auto slots =
            model::default_dialect.slots.slots(device.biggestfont, font.glyphs.size());
        needed = std::max(needed, slots);
        too_big += slots > room ? 1 : 0;
    }
}

// One more than the count suits every dialect.
std::int32_t biggestfont_for(std::size_t glyphs) {
    return static_cast<std::int32_t>(std::min(glyphs + 1, limit::classic_glyphs));
}

void drop_to_fit(std::vector<Selection>& selections, std::vector<std::string_view> names) {
    const auto classic = classic_names();
    const auto others =
        std::ranges::stable_partition(names, [&](auto name) { return contains(classic, name); });
    const Ranks rank(names);
    std::vector<std::vector<std::size_t>> ranks(selections.size());
    for (std::size_t i = 0; i < selections.size(); ++i) {
        std::ranges::transform(selections[i].glyphs, std::back_inserter(ranks[i]), std::cref(rank));
        std::ranges::sort(ranks[i]);
    }
    const auto count = best_count_of_names(ranks, names.size() - others.size(), names.size());
    const auto most = most_glyphs_with(count);

    for (auto& selection : selections) {
        auto& glyphs = selection.glyphs;
        const auto is_lost = [&](const Candidate& candidate) {
            return !candidate.names.empty() && rank(candidate) > count;
        };
        std::ranges::stable_sort(glyphs, {}, [&](const Candidate& candidate) {
            return std::pair(is_lost(candidate), rank(candidate));
        });
        const auto kept =
            std::min<std::size_t>(std::ranges::find_if(glyphs, is_lost) - glyphs.begin(), most);
        for (const auto& candidate : std::span(glyphs).subspan(kept))
            selection.unfitted.add(candidate.glyph.name);
        glyphs.resize(kept);
        for (auto& candidate : glyphs) {
            for (const auto name : candidate.names)
                if (rank(name) > count)
                    selection.lost_aliases.add(name);
            std::erase_if(candidate.names, [&](auto name) { return rank(name) > count; });
        }
    }
}

std::size_t pad_to_fit(Conversion& conversion) {
    auto& charset = conversion.device.charset;
    const auto before = charset.size();
    const auto wanted = Loading(conversion).too_big != 0 ? roomiest_count() : 0;
    for (const auto name : classic_names())
        if (charset.size() < wanted && !contains(charset, name))
            charset.push_back(name);
    return charset.size() - before;
}

} // namespace ditfont::commands::convert
