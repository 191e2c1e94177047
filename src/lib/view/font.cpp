#include "view/font.hpp"

#include "codeset/unicode.hpp"

namespace ditfont::view {

Hit Hit::unlisted(const Font& font, Origin origin, std::string_view character,
                  std::int32_t width) noexcept {
    Hit hit{.font = &font, .width = width, .origin = origin};
    const auto size = std::min(character.size(), hit.character.size());
    std::copy_n(character.begin(), size, hit.character.begin());
    hit.character_size = static_cast<std::uint8_t>(size);
    return hit;
}

std::string_view Hit::name() const noexcept {
    if (slot == 0)
        return {character.data(), character_size};
    return font->table.name_of({slot, name_id});
}

model::Glyph Hit::fields() const noexcept {
    if (slot != 0)
        return font->table.glyph(slot);
    if (is_from_range()) {
        auto glyph = font->table.range(name_id).glyph();
        glyph.code = static_cast<std::int32_t>(decode_utf8(name()).code);
        return glyph;
    }
    if (origin == Origin::unicode)
        return {.metrics = {width}, .code = static_cast<std::int32_t>(decode_utf8(name()).code)};
    // The printer is sent a prototype character's own bytes.
    return {.metrics = {width}, .code_bytes = name(), .quoted = true};
}

model::Glyph Hit::glyph() const noexcept {
    auto glyph = fields();
    if (const auto own = name(); !own.empty())
        glyph.name = own;
    return glyph;
}

std::optional<Hit> Font::find_first(std::string_view name) const {
    std::call_once(repeated->known, [this] {
        table.for_each_name([this](table::FontView::Hit entry) {
            const auto last = table.find(table.name_of(entry));
            if (last.slot == 0 || last.name_id == entry.name_id)
                return;
            auto& first = repeated->first.try_emplace(last.name_id, entry).first->second;
            first = entry.slot < first.slot ? entry : first;
        });
    });
    const auto last = find(name);
    const auto found = last ? repeated->first.find(last->name_id) : repeated->first.end();
    if (found == repeated->first.end() || found->second.slot > last->slot)
        return last;
    const auto [slot, name_id] = found->second;
    return Hit{this, slot, name_id, table.width(slot)};
}

std::optional<Hit> Font::find_byte(unsigned char byte) const {
    auto& glyphs = named_bytes->glyphs;
    std::call_once(named_bytes->known, [&] {
        for (unsigned each = 0; each <= UINT8_MAX; ++each)
            glyphs.push_back(table.find(single_byte(each)));
        const auto take = [&](table::FontView::Hit entry) {
            if (const auto number =
                    entry.slot != 0 ? model::byte_numbered(table.name_of(entry)) : std::nullopt;
                number && *number <= UINT8_MAX && entry.slot > glyphs[*number].slot)
                glyphs[*number] = entry;
        };
        table.for_each_name(take);
        if (table.record() == nullptr)
            for (const auto name : table.charset()->names)
                take(table.find(name));
    });
    const auto [slot, name_id] = glyphs[byte];
    return slot != 0 ? std::optional(Hit{this, slot, name_id, table.width(slot)}) : std::nullopt;
}

std::optional<Hit> Font::at(std::uint32_t slot) const noexcept {
    if (slot == 0 || slot > table.glyph_count())
        return std::nullopt;
    return Hit{this, slot, 0, table.width(slot)};
}

std::optional<Hit> Font::find_prototype(std::string_view character) const noexcept {
    if (const auto width = table.prototype(character))
        return Hit::unlisted(*this, Origin::prototype, character, *width);
    return std::nullopt;
}

std::optional<Hit> Font::find_in_range(std::string_view name) const noexcept {
    const auto code =
        table.has_flag(table::block::has_appendix) ? codeset::code_point_named(name) : std::nullopt;
    const auto number = code && *code != 0 ? table.find_range(*code) : 0;
    if (number == 0)
        return std::nullopt;
    auto hit =
        Hit::unlisted(*this, Origin::prototype, encode_utf8(*code), table.range(number).metrics[0]);
    hit.name_id = number;
    return hit;
}

bool Font::has_ligature(std::string_view letters) const noexcept {
    return (table.ligatures() & model::ligature_bit(letters)) != 0;
}

} // namespace ditfont::view
