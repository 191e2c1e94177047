#include "table/classic_font.hpp"

#include <algorithm>

namespace ditfont::table {
namespace {

constexpr std::size_t most_implied_names = 4096;

} // namespace

bool ClassicFont::has_sound_flags() const {
    return slots_ != 0 && at(special_at) <= 1 && ligatures() < 32;
}

bool ClassicFont::looks_like_font() const {
    return has_sound_flags() &&
           std::ranges::all_of(name(), [](char c) { return byte_of(c) > ' '; });
}

CarriedFields ClassicFont::carried() const {
    CarriedFields fields{{}, spare1()};
    std::ranges::copy(field(shape_->name), fields.names.name.begin());
    std::ranges::copy(field(shape_->internal_name), fields.names.internal.begin());
    return fields;
}

unsigned ClassicFont::highest_indexed_slot() const {
    return byte_of(std::ranges::max(index(), {}, byte_of));
}

std::optional<std::size_t> ClassicFont::implied_nchtab() const {
    if (bytes_.size() < size_for(0) || bytes_.size() > size_for(most_implied_names) ||
        !looks_like_font() || highest_indexed_slot() >= slots_ ||
        (bytes_.size() > size_for(0) && index().back() != '\0'))
        return std::nullopt;
    return bytes_.size() - size_for(0);
}

bool ClassicFont::same_but_for_carried(const ClassicFont& other) const {
    return *shape_ == *other.shape_ &&
           bytes_.substr(0, spare1_at) == other.bytes_.substr(0, spare1_at) &&
           bytes_.substr(column(0)) == other.bytes_.substr(column(0));
}

ClassicFont::Writer ClassicFont::Writer::blank(std::string& bytes, const FontShape& shape,
                                               std::size_t slots, std::size_t nchtab) {
    bytes.assign(size_of(shape, slots, nchtab), '\0');
    bytes[slots_at] = static_cast<char>(slots);
    return {bytes, shape};
}

void ClassicFont::Writer::set_flags(bool special, std::uint8_t ligatures) {
    put(special_at, special ? 1 : 0);
    put(ligatures_at, ligatures);
}

void ClassicFont::Writer::set_carried(const CarriedFields& fields) {
    const auto& shape = font_.shape();
    put(spare1_at, fields.spare1);
    std::copy_n(fields.names.name.begin(), shape.name.size, bytes_ + shape.name.offset);
    std::copy_n(fields.names.internal.begin(), shape.internal_name.size,
                bytes_ + shape.internal_name.offset);
}

} // namespace ditfont::table
