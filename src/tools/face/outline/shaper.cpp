#include "face/outline/shaper.hpp"

#include FT_TRUETYPE_TABLES_H

namespace ditfont::face::outline {
namespace {

// Through FreeType, which knows the member of a collection, and unpacks a WOFF.
hb_blob_t* load_table(hb_face_t* /*face*/, hb_tag_t tag, void* font) {
    FT_ULong size = 0;
    if (tag == 0 || FT_Load_Sfnt_Table(static_cast<FT_Face>(font), tag, 0, nullptr, &size) != 0)
        return nullptr;
    auto bytes = std::make_unique<std::vector<FT_Byte>>(size);
    if (FT_Load_Sfnt_Table(static_cast<FT_Face>(font), tag, 0, bytes->data(), &size) != 0)
        return nullptr;
    const auto* data = reinterpret_cast<const char*>(bytes->data());
    return hb_blob_create(data, size, HB_MEMORY_MODE_WRITABLE, bytes.release(),
                          [](void* owner) { delete static_cast<std::vector<FT_Byte>*>(owner); });
}

hb_blob_t* load_table_of_places(hb_face_t* face, hb_tag_t tag, void* font) {
    return tag == HB_OT_TAG_GSUB || tag == HB_TAG('m', 'o', 'r', 'x') ||
                   tag == HB_TAG('m', 'o', 'r', 't')
               ? nullptr
               : load_table(face, tag, font);
}

hb_bool_t find_character(hb_font_t* /*shaper*/, void* font, hb_codepoint_t code,
                         hb_codepoint_t* glyph, void* /*user*/) {
    *glyph = outline_of(static_cast<FT_Face>(font), code);
    return static_cast<hb_bool_t>(*glyph != 0);
}

hb_bool_t find_simple_character(hb_font_t* shaper, void* font, hb_codepoint_t code,
                                hb_codepoint_t* glyph, void* user) {
    return is_precomposed(code) ? 0 : find_character(shaper, font, code, glyph, user);
}

hb_bool_t find_outline(hb_font_t* /*shaper*/, void* /*font*/, hb_codepoint_t code,
                       hb_codepoint_t* glyph, void* /*user*/) {
    const bool is_outline = code > Shaper::code_of_outline(0);
    *glyph = is_outline ? code - Shaper::code_of_outline(0) : 0;
    return static_cast<hb_bool_t>(is_outline);
}

} // namespace

std::string text_of_tag(hb_tag_t tag) {
    std::string text(4, ' ');
    hb_tag_to_string(tag, text.data());
    return text.erase(text.find_last_not_of(' ') + 1);
}

std::string copyright_of(FT_Face font) {
    const Owner<hb_face_t> face(hb_face_create_for_tables(load_table, font, nullptr),
                                hb_face_destroy);
    unsigned size = 1024;
    std::string notice(size, '\0');
    hb_ot_name_get_utf8(face.get(), HB_OT_NAME_ID_COPYRIGHT, HB_LANGUAGE_INVALID, &size,
                        notice.data());
    notice.resize(size);
    return notice;
}

std::vector<char32_t> characters_in(FT_Face font) {
    const bool is_symbol = font->charmap->encoding == FT_ENCODING_MS_SYMBOL;
    std::vector<char32_t> characters;
    FT_UInt outline = 0;
    for (auto code = FT_Get_First_Char(font, &outline); outline != 0 && code <= 0x10ffff;
         code = FT_Get_Next_Char(font, code, &outline)) {
        const auto meant =
            static_cast<char32_t>(is_symbol && code >> 8 == 0xf0 ? code & 0xff : code);
        if ((meant >= ' ' && meant < 0x7f) || (meant >= 0xa0 && (meant < 0xd800 || meant > 0xdfff)))
            characters.push_back(meant);
    }
    return characters;
}

std::uint32_t outline_of(FT_Face font, char32_t code) {
    const auto outline = FT_Get_Char_Index(font, code);
    // A symbol font keeps the glyph of each byte at U+F000 and up.
    return outline == 0 && code <= UINT8_MAX && font->charmap != nullptr &&
                   font->charmap->encoding == FT_ENCODING_MS_SYMBOL
               ? FT_Get_Char_Index(font, 0xf000 + code)
               : outline;
}

Shaper::Shaper(const Instance& instance, Input input)
    : face_(hb_face_create_for_tables(input == Input::glyphs ? load_table_of_places : load_table,
                                      instance.font, nullptr),
            hb_face_destroy),
      font_(hb_font_create(face_.get()), hb_font_destroy),
      scale_(1000.0 / instance.font->units_per_EM), own_script_(instance.script),
      language_(instance.language) {
    if (!instance.coordinates.empty())
        hb_font_set_var_coords_design(font_.get(), instance.coordinates.data(),
                                      instance.coordinates.size());
    const Owner<hb_font_funcs_t> functions(hb_font_funcs_create(), hb_font_funcs_destroy);
    hb_font_funcs_set_nominal_glyph_func(functions.get(),
                                         input == Input::glyphs  ? find_outline
                                         : input == Input::marks ? find_simple_character
                                                                 : find_character,
                                         nullptr, nullptr);
    font_.reset(hb_font_create_sub_font(font_.get()));
    hb_font_set_funcs(font_.get(), functions.get(), instance.font, nullptr);

    // A letter that stands alone would get the form that a word's edge calls for.
    constexpr auto by_context = feature_off(HB_TAG('c', 'a', 'l', 't'));
    features_ = {{Rules::alone,
                  {by_context, feature_off(HB_TAG('l', 'i', 'g', 'a')),
                   feature_off(HB_TAG('c', 'l', 'i', 'g'))}},
                 {Rules::ligatures, {by_context}},
                 {Rules::all, {}}};
    // Of two settings of one feature, the later counts.
    for (auto& [rules, features] : features_)
        features.insert(features.begin(), instance.features.begin(), instance.features.end());
}

hb_script_t Shaper::script_for(char32_t code) const {
    const auto script = script_of(code);
    return script == HB_SCRIPT_INVALID || script == HB_SCRIPT_INHERITED ? own_script_ : script;
}

Setting Shaper::set(std::u32string_view text, Rules rules) {
    shape(text, script_for(text.at(0)), rules);
    unsigned count = 0;
    const auto* glyphs = hb_buffer_get_glyph_infos(buffer_.get(), &count);
    const auto* places = hb_buffer_get_glyph_positions(buffer_.get(), nullptr);
    Setting setting;
    for (unsigned i = 0; i < count; ++i) {
        setting.parts.push_back({glyphs[i].codepoint, setting.advance + scaled(places[i].x_offset),
                                 scaled(places[i].y_offset)});
        setting.advance += scaled(places[i].x_advance);
    }
    return setting;
}

hb_position_t Shaper::advance(std::u32string_view text, hb_script_t script) {
    shape(text, script, Rules::alone);
    unsigned count = 0;
    const auto* places = hb_buffer_get_glyph_positions(buffer_.get(), &count);
    hb_position_t sum = 0;
    for (unsigned i = 0; i < count; ++i)
        sum += places[i].x_advance;
    return sum;
}

void Shaper::shape(std::u32string_view text, hb_script_t script, Rules rules) {
    auto* buffer = buffer_.get();
    const auto& [properties, plan] = plan_for(script, rules);
    const auto& features = features_.at(rules);
    hb_buffer_clear_contents(buffer);
    hb_buffer_set_flags(buffer,
                        static_cast<hb_buffer_flags_t>(HB_BUFFER_FLAG_REMOVE_DEFAULT_IGNORABLES |
                                                       HB_BUFFER_FLAG_DO_NOT_INSERT_DOTTED_CIRCLE));
    hb_buffer_set_content_type(buffer, HB_BUFFER_CONTENT_TYPE_UNICODE);
    for (unsigned i = 0; i < text.size(); ++i)
        hb_buffer_add(buffer, text[i], i);
    hb_buffer_set_segment_properties(buffer, &properties);
    hb_shape_plan_execute(plan.get(), font_.get(), buffer, features.data(), features.size());
}

const Shaper::Plan& Shaper::plan_for(hb_script_t script, Rules rules) {
    if (const auto known = plans_.find({script, rules}); known != plans_.end())
        return known->second;
    hb_segment_properties_t properties{};
    properties.direction = HB_DIRECTION_LTR;
    properties.script = script;
    properties.language = language_;
    unsigned count = 0;
    const auto* coordinates = hb_font_get_var_coords_normalized(font_.get(), &count);
    const auto& features = features_.at(rules);
    Owner<hb_shape_plan_t> plan(hb_shape_plan_create2(face_.get(), &properties, features.data(),
                                                      features.size(), coordinates, count, nullptr),
                                hb_shape_plan_destroy);
    return plans_.try_emplace({script, rules}, properties, std::move(plan)).first->second;
}

} // namespace ditfont::face::outline
