#include "page/lent_codes.hpp"

namespace ditfont::page {
namespace {

constexpr std::int32_t past_ascii = 128, past_byte = 256;

// It keeps these for the ligatures.
bool is_kept(std::int32_t code) {
    return code >= 139 && code <= 144;
}

} // namespace

// It looks for the lowest code that no glyph has. If that is 0 it gives the search up, and if that
// is above 255 it looks no further.
LentCodes::Room LentCodes::room_in(const view::Font& font) {
    std::set<std::int32_t> codes;
    for (std::uint32_t slot = 1; slot <= font.table.glyph_count(); ++slot)
        codes.insert(font.table.glyph(slot).code);
    const bool lends_empty = codes.contains(0);
    const auto high = std::distance(codes.lower_bound(past_byte), codes.end());
    Room room{.lends_unused = !lends_empty || high == 0 || *codes.rbegin() - past_byte < high};
    for (std::int32_t code = 1; code < past_byte; ++code)
        if (!is_kept(code) &&
            ((lends_empty && !codes.contains(code)) || (room.lends_unused && code >= past_ascii)))
            ++room.left;
    return room;
}

bool LentCodes::take(const view::Hit& glyph) {
    const auto code = glyph.fields().code;
    if (code < past_ascii || is_kept(code))
        return true;
    auto known = rooms_.find(glyph.font);
    if (known == rooms_.end())
        known = rooms_.emplace(glyph.font, room_in(*glyph.font)).first;
    auto& room = known->second;
    if ((code < past_byte && !room.lends_unused) || room.slots.contains(glyph.slot))
        return true;
    if (room.left == 0)
        return false;
    --room.left;
    room.slots.insert(glyph.slot);
    return true;
}

} // namespace ditfont::page
