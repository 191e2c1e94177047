#include "cli/json.hpp"

namespace ditfont::cli {
namespace {

// An object's members, without the closing brace, so that more can follow.
std::string unclosed(const Json& object) {
    auto text = compact_text(object);
    text.pop_back();
    return text;
}

template <class Items, class Print>
void print_list(const Items& items, Print print_item) {
    program::print("[");
    for (bool first = true; const auto& item : items) {
        program::print(std::exchange(first, false) ? "\n" : ",\n");
        print_item(item);
    }
    program::print("]");
}

Json bytes_json(std::string_view bytes) {
    return std::vector<std::uint8_t>(bytes.begin(), bytes.end());
}

Json glyph_json(const model::Glyph& glyph, std::uint32_t slot, const Strings& strings) {
    Json object{{"name", glyph.name == model::unnamed ? Json() : Json(strings(glyph.name))},
                {"width", glyph.width()},
                {"kern", glyph.kern},
                {"code", glyph.quoted ? bytes_json(glyph.code_bytes) : Json(glyph.code)},
                {"slot", slot}};
    if (!is_ascii(glyph.name))
        object["name_bytes"] = bytes_json(glyph.name);
    if (glyph.metrics != model::Metrics{glyph.width()})
        object["metrics"] = glyph.metrics;
    if (!glyph.entity.empty())
        object["entity"] = strings(glyph.entity);
    if (glyph.aps_code != 0)
        object["aps"] = {{"flags", glyph.aps_code}, {"font", glyph.physical_font}};
    else if (glyph.physical_font != 0)
        object["physical_font"] = glyph.physical_font;
    return object;
}

Json range_json(const model::Range& range, const Strings& strings) {
    Json object{{"first", std::uint32_t{range.first}}, {"last", std::uint32_t{range.last}}};
    object.update(glyph_json(range.glyph(), 0, strings));
    for (const auto* member : {"name", "code", "slot"})
        object.erase(member);
    return object;
}

Json device_json(const model::Device& device, const model::Target& target) {
    const Strings strings(device.codeset);
    Json object;
    for (const auto& number : model::number_keywords)
        object[std::string(number.name)] = device.*number.field;
    object["sizes"] = Json::array();
    for (const auto& size : device.sizes)
        object["sizes"].push_back(size.high == 0 ? Json(size.low)
                                                 : Json::array({size.low, size.high}));
    object["fonts"] = strings.list(device.fonts);
    object["codeset"] = device.codeset.empty() ? Json() : Json(strings(device.codeset));
    object["keys"] = strings.keys(device.keys);
    object["dialect"] = target.dialect != nullptr ? Json(target.dialect->name) : Json();
    object["byte_order"] = target.order ? Json(model::name_of(*target.order)) : Json();
    object["charset"] = strings.list(device.charset);
    return object;
}

Json header_json(const device::NamedFont& named, const model::Device& device,
                 const Strings& strings) {
    const auto& font = named.font;
    Json object{{"file", strings(named.file)},
                {"name", strings(font.name)},
                {"internalname", strings(font.internal_name)},
                {"special", font.special},
                {"ligatures", strings.list(font.ligature_letters())},
                {"spacewidth", troff::space_width(device, font.space_width)},
                {"keys", strings.keys(font.keys)},
                {"prototypes", Json::object()}};

    for (const auto& [i, width] : font.prototypes)
        object["prototypes"][formatted("X{}", i)] = width;
    if (!object["prototypes"].empty())
        object["prototypes_by"] = font.prototypes_by_csid() ? "csid" : "length";
    if (font.default_width)
        object["defaultwidth"] = *font.default_width;
    return object;
}

void print_font(const device::NamedFont& named, const model::Device& device) {
    const Strings strings(device.codeset);
    const auto& font = named.font;
    program::print(unclosed(header_json(named, device, strings)) + R"(,"glyphs":)");
    auto alias = font.aliases.begin();
    std::uint32_t slot = 0;
    print_list(font.glyphs, [&](const model::Glyph& glyph) {
        auto object = glyph_json(glyph, ++slot, strings);
        for (; alias != font.aliases.end() && alias->slot == slot; ++alias)
            object["aliases"].push_back(strings(alias->name));
        program::print(compact_text(object));
    });
    if (!font.ranges.empty()) {
        program::print(R"(,"ranges":)");
        print_list(font.ranges, [&](const model::Range& range) {
            program::print(compact_text(range_json(range, strings)));
        });
    }
    program::print(R"(,"kernpairs":)");
    print_list(font.pairs, [&](const model::KernPair& pair) {
        program::print(
            compact_text(Json::array({strings(pair.left), strings(pair.right), pair.amount})));
    });
    program::print("}");
}

std::string_view origin_name(Origin origin) {
    return std::array{"font", "special", "prototype", "unicode"}.at(
        static_cast<std::size_t>(origin));
}

Json hit_json(const view::Hit& hit, const Strings& strings) {
    auto object = glyph_json(hit.glyph(), hit.slot, strings);
    object["origin"] = hit.is_from_range() ? "range" : origin_name(hit.origin);
    object["font"] = strings(hit.font->file_name);
    return object;
}

} // namespace

void print_device_json(const model::Device& device, const model::Target& target,
                       const troff::Choice& choice) {
    auto object = device_json(device, target);
    object["troff"] = choice.troff->name;
    object["troff_reason"] = Strings()(choice.why());
    program::print(compact_text(object) + '\n');
}

void print_font_json(const device::NamedFont& font, const model::Device& device) {
    print_font(font, device);
    program::print("\n");
}

void print_glyphs_json(const std::vector<view::Hit>& glyphs, const model::Device& device) {
    const Strings strings(device.codeset);
    print_list(glyphs,
               [&](const view::Hit& hit) { program::print(compact_text(hit_json(hit, strings))); });
    program::print("\n");
}

void print_holders_json(const std::vector<Holder>& holders, const model::Device& device) {
    const Strings strings(device.codeset);
    print_list(holders, [&](const Holder& holder) {
        auto object = hit_json(holder.glyph, strings);
        object["asked"] = codeset::locale_to_utf8(holder.asked).value_or(strings(holder.asked));
        object["position"] = holder.position != 0 ? Json(holder.position) : Json();
        object["special"] = holder.glyph.font->table.is_special();
        program::print(compact_text(object));
    });
    program::print("\n");
}

void print_dump_json(const device::Recovery& recovery, bool with_device) {
    const auto& device = recovery.device;
    const auto& target = device.directives.target;
    const auto head = with_device
                          ? device_json(device, {&target.chosen_dialect(), target.chosen_order()})
                          : Json();
    program::print(R"({"device":)" + compact_text(head) + R"(,"fonts":)");
    print_list(recovery.fonts, [&](const auto& font) { print_font(font, device); });
    program::print("}\n");
}

} // namespace ditfont::cli
