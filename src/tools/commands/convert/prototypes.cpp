#include "commands/convert/prototypes.hpp"

#include "codeset/unicode.hpp"
#include "commands/convert/conversion.hpp"
#include "names/characters.hpp"

namespace ditfont::commands::convert {
namespace {

constexpr char32_t first_printable = 0xa0;
// From here on nothing decomposes, and a code set has all of a plane or none of it.
constexpr char32_t first_whole_plane = 0x30000;
constexpr char32_t plane_size = 0x10000;

void add_to_ranges(std::vector<model::Range>& ranges, const model::Range& next) {
    if (!ranges.empty() && ranges.back().last + 1 == next.first &&
        ranges.back().metrics == next.metrics)
        ranges.back().last = next.last;
    else
        ranges.push_back(next);
}

} // namespace

std::vector<const model::Font*> special_fonts(const device::DeviceModels& folder) {
    std::vector<const model::Font*> fonts;
    for (const auto name : folder.device().fonts)
        if (const auto* found = folder.find(name); found != nullptr && found->font.special)
            fonts.push_back(&found->font);
    return fonts;
}

PrototypeConverter::PrototypeConverter(const device::DeviceModels& folder)
    : codeset_(*folder.compiler->codeset()) {
    for (char32_t code = first_printable; code <= model::last_code_point;) {
        const char32_t last = code < first_whole_plane ? code : code + plane_size - 1;
        if (auto bytes = codeset_.from_utf8(encode_utf8(code));
            bytes && !is_ascii(*bytes) && codeset::is_character(codeset_.scheme(), *bytes))
            characters_.push_back(
                {code, last, std::move(*bytes), codeset::groff_name_of(code, names::decompose)});
        code = last + 1;
    }
    for (const auto* font : special_fonts(folder)) {
        for (const auto& [name, slot] : font->slots_by_name()) {
            const auto width = font->glyphs[slot - 1].width();
            special_widths_.emplace(name, width);
            if (const auto code = is_ascii(name) ? std::nullopt : spelt_character(name, &codeset_))
                special_widths_.emplace(groff_name_for(*code), width);
        }
    }
}

std::string PrototypeConverter::convert(const model::Font& old, model::Font& font,
                                        Scale& scale) const {
    const auto scheme = codeset_.scheme();
    const auto old_slots = old.slots_by_name();
    const auto old_width = [&](const Character& character) -> std::optional<std::int32_t> {
        if (const auto slot = old_slots.find(character.bytes); slot != old_slots.end())
            return old.glyphs[slot->second - 1].width();
        if (special_widths_.contains(character.bytes))
            return std::nullopt;
        const auto own =
            old.prototype(old.prototypes_by_csid() ? codeset::csid(scheme, character.bytes)
                                                   : character.bytes.size());
        return own ? own : old.default_width;
    };
    // The width that groff finds for each name so far.
    std::unordered_map<std::string_view, std::int32_t> widths;
    for (const auto& [name, width] : special_widths_)
        widths[name] = scale.width(width);
    font.for_each_name(
        [&](auto name, std::uint32_t slot) { widths[name] = font.glyphs[slot - 1].width(); });

    const auto listed = font.glyphs.size();
    fault::Tally merged;
    model::Storage shown;
    // If groff gives several characters one name, the character that the name spells gets it.
    for (const bool spelt : {true, false}) {
        for (const auto& character : characters_) {
            const auto& [code, last, bytes, name] = character;
            const auto source = (codeset::character_named(name) == code) == spelt
                                    ? old_width(character)
                                    : std::nullopt;
            if (!source || name.empty())
                continue;
            const auto width = scale.noted_width(*source, font.name, name);
            const auto [known, is_new] = widths.try_emplace(name, width);
            // A small code set is listed: that keeps its codes, and suits every groff.
            if (is_new && scheme != codeset::Scheme::single_byte &&
                codeset::code_point_named(name) == code)
                add_to_ranges(font.ranges, {code, last, {width}});
            else if (is_new)
                font.glyphs.push_back(
                    {.name = font.storage.keep(name),
                     .metrics = {width},
                     .code = static_cast<std::int32_t>(
                         scheme == codeset::Scheme::single_byte ? byte_of(bytes[0]) : code)});
            else if (known->second != width)
                merged.add(shown.keep(encode_utf8(code)));
        }
    }

    auto sentence = formatted("beyond ASCII, its prototypes become {} and {}",
                              count_of(font.ranges.size(), "range"),
                              count_of(font.glyphs.size() - listed, "listed glyph"));
    if (scheme != codeset::Scheme::single_byte)
        sentence += ", whose codes are Unicode's";
    if (merged.count() != 0)
        sentence += formatted("; groff takes {} for a glyph of another width: {}",
                              merged.counted("character"), merged.list());
    return sentence;
}

} // namespace ditfont::commands::convert
