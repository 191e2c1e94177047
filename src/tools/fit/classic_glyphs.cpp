#include "fit/classic_glyphs.hpp"

#include "limits.hpp"
#include "message/messages.hpp"
#include "names/characters.hpp"
#include "names/numbering.hpp"
#include "text.hpp"
#include "troff/troff.hpp"

#include <algorithm>
#include <map>

namespace ditfont::fit {
namespace {

// Pieces that tbl and eqn build with, and shapes that a driver draws. They fit together only as the
// special font has them.
constexpr auto building_pieces =
    std::to_array<std::string_view>({"br", "bv", "rn", "sr", "ul", "ru", "lt", "lb", "rt", "rb",
                                     "lk", "rk", "lc", "lf", "rc", "rf", "bx", "ob"});

} // namespace

std::vector<Candidate> nameable_glyphs(const FormBuilder& form, const Request& request) {
    std::vector<Candidate> candidates;
    std::map<std::uint32_t, std::size_t> places;
    std::set<std::string> seen;
    const auto add_name = [&](std::uint32_t index, std::string name) {
        if (!seen.insert(name).second)
            return;
        const auto [place, is_new] = places.emplace(index, candidates.size());
        (is_new ? candidates.emplace_back(Candidate{index, {}}) : candidates[place->second])
            .names.push_back(std::move(name));
    };
    const auto consider = [&](std::string_view name) {
        auto index = form.names.glyph_named(name);
        const bool is_mapped = index && !form.face.glyphs[*index].mapped_names.empty();
        if (const auto synonym = form.names.glyph_named(names::groff_name_of_classic(name));
            synonym && !is_mapped)
            index = synonym;
        if (index && (is_mapped || !contains(building_pieces, name)))
            add_name(*index, std::string(name));
    };
    for (unsigned char c = '!'; c <= '~'; ++c)
        consider(single_byte(c));
    for (std::uint32_t index = 0; request.numbers_bytes && index < form.face.glyphs.size(); ++index)
        if (const auto& own = form.face.glyphs[index].characters;
            own.size() == 1 && own[0] > 0xa0 && own[0] <= UINT8_MAX)
            add_name(index, formatted("\\0{:o}", static_cast<unsigned>(own[0])));
    for (const auto name : request.device.charset)
        consider(name);
    return candidates;
}

std::size_t room_for_glyphs(const Request& request) {
    const auto& device = request.device;
    if (request.numbers_bytes) // That troff reads no table.
        return limit::classic_glyphs;
    auto slots = request.slots;
    if (const auto unmounted = troff::solaris.limits.position_0_slots(device.stored_names());
        slots == 0)
        slots = unmounted >= useful_slots ? unmounted : SIZE_MAX;
    // The first slot is the space. A font within `biggestfont` can also replace a mounted one.
    return std::min({limit::classic_glyphs + 1, slots,
                     device.biggestfont > 0 ? device.biggestfont : SIZE_MAX}) -
           1;
}

bool is_byte(std::int32_t value) {
    return value >= 0 && value <= limit::classic_byte;
}

std::optional<std::int32_t> usual_low_code(const std::vector<std::string>& names) {
    static const auto usual = names::berkeley_text();
    for (const auto& [code, own] : usual)
        if (code < ' ' && contains(names, own[0]))
            return code;
    return std::nullopt;
}

void report_left_out(const Request& request, std::size_t kept, std::string_view cause,
                     std::string_view advice, fault::Diagnostics& diagnostics) {
    const auto& glyphs = request.file.face.glyphs;
    const std::size_t all =
        request.file.face.unread +
        std::ranges::count_if(glyphs, [](const auto& glyph) { return glyph.characters != U" "; });
    if (kept < all)
        diagnostics.report(message::not_imported, {request.file.path},
                           formatted("{} of {}", all - kept, count_of(all, "glyph")), cause,
                           advice);
}

} // namespace ditfont::fit
