#include "table/classic_font.hpp"

namespace ditfont::table {
namespace {

constexpr std::size_t most_implied_names = 4096;

} // namespace

bool ClassicFont::has_sound_flags() const {
    return (slots_ != 0 || !name().empty()) && at(special_at) <= 1 && ligatures() < 32 &&
           optional_byte(shape_->fonttab) <= 1;
}

bool ClassicFont::looks_like_font() const {
    return has_sound_flags() &&
           std::ranges::all_of(name(), [](char c) { return byte_of(c) > ' '; });
}

bool ClassicFont::is_convincing() const {
    return looks_like_font() && !name().empty() && kern(0) == 0 && code(0) == 0;
}

std::uint16_t ClassicFont::physical_font(std::size_t slot) const {
    if (!has_fonttab())
        return 0;
    const auto offset = fonttab_at() + 2 * slot;
    return order_ == model::ByteOrder::big
               ? record_at<Ordered<model::ByteOrder::big, std::uint16_t>>(bytes_, offset).value()
               : record_at<Ordered<model::ByteOrder::little, std::uint16_t>>(bytes_, offset)
                     .value();
}

std::string ClassicFont::with_slots(std::size_t slots) const {
    std::string bytes(bytes_.substr(0, column(0)));
    bytes[slots_at] = static_cast<char>(slots);
    const auto add_column = [&](std::size_t start, std::size_t item_size) {
        const auto end = bytes.size() + slots * item_size;
        bytes += bytes_.substr(start, slots_ * item_size);
        bytes.resize(end);
    };
    for (std::size_t number = 0; number < 3; ++number)
        add_column(column(number), 1);
    bytes += index();
    if (has_fonttab())
        add_column(fonttab_at(), 2);
    return bytes;
}

model::CarriedFields ClassicFont::carried() const {
    model::CarriedFields fields{{}, spare1()};
    std::ranges::copy(field(shape_->name), fields.names.name.begin());
    std::ranges::copy(field(shape_->internal_name), fields.names.internal.begin());
    return fields;
}

unsigned ClassicFont::highest_indexed_slot() const {
    return byte_of(std::ranges::max(index(), {}, byte_of));
}

std::optional<std::size_t> ClassicFont::implied_nchtab() const {
    if (bytes_.size() < size_for(0) || bytes_.size() > size_for(most_implied_names) ||
        !looks_like_font() || !has_sound_index() ||
        (bytes_.size() > size_for(0) && index().back() != '\0'))
        return std::nullopt;
    return bytes_.size() - size_for(0);
}

bool ClassicFont::same_but_for_carried(const ClassicFont& other) const {
    return *shape_ == *other.shape_ &&
           bytes_.substr(0, spare1_at) == other.bytes_.substr(0, spare1_at) &&
           has_fonttab() == other.has_fonttab() && slant() == other.slant() &&
           bytes_.substr(column(0)) == other.bytes_.substr(column(0));
}

const model::FontShape* shape_of_font(std::string_view bytes, std::size_t nchtab) {
    for (const auto* shape : model::font_shapes)
        if (const ClassicFont font(bytes, *shape);
            font.implied_nchtab() == nchtab && font.is_convincing() && font.has_space())
            return shape;
    return nullptr;
}

ClassicFont::Writer ClassicFont::Writer::blank(std::string& bytes, const model::FontShape& shape,
                                               std::size_t slots, std::size_t nchtab,
                                               bool fonttab) {
    bytes.assign(size_of(shape, slots, nchtab, fonttab), '\0');
    bytes[slots_at] = static_cast<char>(slots);
    if (fonttab)
        bytes[shape.fonttab.offset] = 1;
    return {bytes, shape};
}

void ClassicFont::Writer::set_flags(bool special, std::uint8_t ligatures, int slant) {
    put(special_at, special ? 1 : 0);
    put(ligatures_at, ligatures);
    if (const auto where = font_.shape().slant; where.size != 0)
        put(where.offset, slant);
}

void ClassicFont::Writer::set_physical_font(std::size_t slot, int font, model::ByteOrder order) {
    const auto offset = font_.fonttab_at() + 2 * slot;
    put(offset + (order == model::ByteOrder::big ? 0 : 1), font >> 8);
    put(offset + (order == model::ByteOrder::big ? 1 : 0), font);
}

void ClassicFont::Writer::set_carried(const model::CarriedFields& fields) {
    const auto& shape = font_.shape();
    put(spare1_at, fields.spare1);
    std::copy_n(fields.names.name.begin(), shape.name.size, bytes_ + shape.name.offset);
    std::copy_n(fields.names.internal.begin(), shape.internal_name.size,
                bytes_ + shape.internal_name.offset);
}

} // namespace ditfont::table
