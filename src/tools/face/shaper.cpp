#include "face/shaper.hpp"

#include "model/limits.hpp"
#include "model/text.hpp"

#include <algorithm>
#include <map>
#include <span>
#include <unordered_map>

#include FT_MULTIPLE_MASTERS_H
#include FT_TRUETYPE_TABLES_H
#include <hb-ot.h>

namespace ditfont::import {
namespace {

/// Whether a glyph may be replaced by another, as in a ligature.
enum class Substitutions : bool { off, on };

template <class Object>
using Owner = std::unique_ptr<Object, void (*)(Object*)>;
using Glyphs = std::unordered_map<hb_codepoint_t, hb_codepoint_t>;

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

constexpr hb_feature_t off(hb_tag_t tag) {
    return {tag, 0, 0, UINT32_MAX};
}

class Shaper {
public:
    /// `glyphs`, if given, replaces the font's own map from characters to glyphs.
    explicit Shaper(FT_Face font, Glyphs* glyphs = nullptr)
        : face_(hb_face_create_for_tables(load_table, font, nullptr), hb_face_destroy),
          font_(hb_font_create(face_.get()), hb_font_destroy) {
        if (const auto instance = font->face_index >> 16; instance != 0)
            hb_font_set_var_named_instance(font_.get(), instance - 1);
        if (glyphs == nullptr)
            return;
        const Owner<hb_font_funcs_t> functions(hb_font_funcs_create(), hb_font_funcs_destroy);
        hb_font_funcs_set_nominal_glyph_func(
            functions.get(),
            [](hb_font_t*, void* map, hb_codepoint_t code, hb_codepoint_t* glyph, void*) {
                const auto found = static_cast<Glyphs*>(map)->find(code);
                *glyph = found != static_cast<Glyphs*>(map)->end() ? found->second : 0;
                return static_cast<hb_bool_t>(*glyph != 0);
            },
            nullptr, nullptr);
        font_.reset(hb_font_create_sub_font(font_.get()));
        hb_font_set_funcs(font_.get(), functions.get(), glyphs, nullptr);
    }

    [[nodiscard]] hb_face_t* face() const { return face_.get(); }
    [[nodiscard]] hb_position_t advance(hb_codepoint_t glyph) const {
        return hb_font_get_glyph_h_advance(font_.get(), glyph);
    }

    /// Sets a text.
    std::span<const hb_glyph_info_t> shape(std::u32string_view text, hb_script_t script,
                                           Substitutions substitutions) {
        auto* buffer = buffer_.get();
        const auto& [properties, plan] = plan_for(script, substitutions);
        hb_buffer_clear_contents(buffer);
        hb_buffer_set_content_type(buffer, HB_BUFFER_CONTENT_TYPE_UNICODE);
        for (unsigned i = 0; i < text.size(); ++i)
            hb_buffer_add(buffer, text[i], i);
        hb_buffer_set_segment_properties(buffer, &properties);
        hb_shape_plan_execute(plan.get(), font_.get(), buffer, no_substitutions.data(),
                              substitutions == Substitutions::on ? 0 : no_substitutions.size());
        unsigned count = 0;
        const auto* glyphs = hb_buffer_get_glyph_infos(buffer, &count);
        return {glyphs, count};
    }
    /// Of the last two glyphs set. A `kern` table's value is split between them.
    [[nodiscard]] hb_position_t advance_of_pair() const {
        const auto* positions = hb_buffer_get_glyph_positions(buffer_.get(), nullptr);
        return positions[0].x_advance + positions[1].x_advance;
    }

private:
    using Plan = std::pair<hb_segment_properties_t, Owner<hb_shape_plan_t>>;

    const Plan& plan_for(hb_script_t script, Substitutions substitutions) {
        if (const auto known = plans_.find({script, substitutions}); known != plans_.end())
            return known->second;
        hb_segment_properties_t properties{};
        properties.direction = HB_DIRECTION_LTR;
        properties.script = script;
        unsigned count = 0;
        const auto* coordinates = hb_font_get_var_coords_normalized(font_.get(), &count);
        Owner<hb_shape_plan_t> plan(
            hb_shape_plan_create2(face_.get(), &properties, no_substitutions.data(),
                                  substitutions == Substitutions::on ? 0 : no_substitutions.size(),
                                  coordinates, count, nullptr),
            hb_shape_plan_destroy);
        return plans_.try_emplace({script, substitutions}, properties, std::move(plan))
            .first->second;
    }

    static constexpr std::array no_substitutions{
        off(HB_TAG('l', 'i', 'g', 'a')), off(HB_TAG('c', 'l', 'i', 'g')),
        off(HB_TAG('c', 'a', 'l', 't')), off(HB_TAG('c', 'c', 'm', 'p')),
        off(HB_TAG('l', 'o', 'c', 'l')), off(HB_TAG('r', 'l', 'i', 'g'))};

    Owner<hb_face_t> face_;
    Owner<hb_font_t> font_;
    Owner<hb_buffer_t> buffer_{hb_buffer_create(), hb_buffer_destroy};
    std::map<std::pair<hb_script_t, Substitutions>, Plan> plans_;
};

// The glyphs that any kerning rule speaks of. Most of a large font's are in none.
Owner<hb_set_t> kerned_glyphs(hb_face_t* face) {
    Owner<hb_set_t> glyphs(hb_set_create(), hb_set_destroy);
    const Owner<hb_set_t> lookups(hb_set_create(), hb_set_destroy);
    constexpr std::array<hb_tag_t, 3> features{HB_TAG('k', 'e', 'r', 'n'),
                                               HB_TAG('d', 'i', 's', 't'), 0};
    hb_ot_layout_collect_lookups(face, HB_OT_TAG_GPOS, nullptr, nullptr, features.data(),
                                 lookups.get());
    for (auto lookup = HB_SET_VALUE_INVALID; hb_set_next(lookups.get(), &lookup) != 0;)
        hb_ot_layout_lookup_collect_glyphs(face, HB_OT_TAG_GPOS, lookup, glyphs.get(), glyphs.get(),
                                           glyphs.get(), nullptr);
    // The older tables list glyphs as numbers of two bytes. Taking every such number errs safely.
    for (const auto tag : {HB_TAG('k', 'e', 'r', 'n'), HB_TAG('k', 'e', 'r', 'x')}) {
        const Owner<hb_blob_t> table(hb_face_reference_table(face, tag), hb_blob_destroy);
        unsigned size = 0;
        const char* bytes = hb_blob_get_data(table.get(), &size);
        for (unsigned i = 0; i + 1 < size; i += 2)
            hb_set_add(glyphs.get(), byte_of(bytes[i]) << 8 | byte_of(bytes[i + 1]));
    }
    return glyphs;
}

// 0 for the letters and signs of everyday text, 1 for the rest of their alphabets, else 2.
int rarity_of(char32_t code) {
    const auto within = [code](char32_t first, char32_t last) {
        return code >= first && code <= last;
    };
    if (code < 0x7f || within(0x391, 0x3c9) || within(0x410, 0x44f) || within(0x2010, 0x201e) ||
        within(0xfb00, 0xfb04))
        return 0;
    return code < 0x180 || within(0x218, 0x21b) || within(0x384, 0x3ce) || within(0x400, 0x45f) ||
                   within(0x490, 0x491) || within(0x2020, 0x2044) || code == 0x20ac ||
                   code == 0x2212
               ? 1
               : 2;
}

struct Member {
    std::uint32_t index; ///< Of its glyph in the face.
    char32_t code;
    hb_position_t advance;
};
using Groups =
    std::map<std::pair<hb_script_t, int>, std::vector<Member>>; ///< By script and rarity.

// All the pairs from one group to another.
struct Batch {
    int rarity;
    hb_script_t script;
    const std::vector<Member>* left;
    const std::vector<Member>* right;

    [[nodiscard]] std::size_t size() const { return left->size() * right->size(); }
};

std::vector<Batch> batches_of(const Groups& groups) {
    std::vector<Batch> batches;
    for (const auto& [first, left] : groups) {
        for (const auto& [second, right] : groups) {
            const auto is_common = [](hb_script_t script) { return script == HB_SCRIPT_INVALID; };
            const bool mixes =
                first.first != second.first && !is_common(first.first) && !is_common(second.first);
            batches.push_back({first.second + second.second + (mixes ? 3 : 0),
                               is_common(first.first) ? second.first : first.first, &left, &right});
        }
    }
    std::ranges::stable_sort(
        batches, {}, [](const Batch& batch) { return std::pair(batch.rarity, batch.size()); });
    return batches;
}

} // namespace

std::uint32_t ligature_of(FT_Face font, std::u32string_view letters) {
    Shaper shaper(font);
    const auto glyphs = shaper.shape(letters, HB_SCRIPT_LATIN, Substitutions::on);
    return glyphs.size() == 1 ? glyphs[0].codepoint : 0;
}

bool add_shaped_pairs(FT_Face font, model::Face& face, const Progress& progress) {
    Glyphs glyphs;
    Shaper shaper(font, &glyphs);
    const auto kerned = kerned_glyphs(shaper.face());
    Groups groups;
    for (std::uint32_t i = 0; i < face.glyphs.size(); ++i) {
        const auto& glyph = face.glyphs[i];
        const auto code = glyph.characters.at(0);
        glyphs.emplace(code, glyph.outline);
        auto script = hb_unicode_script(hb_unicode_funcs_get_default(), code);
        script =
            script == HB_SCRIPT_COMMON || script == HB_SCRIPT_UNKNOWN ? HB_SCRIPT_INVALID : script;
        // troff kerns no space and no accent, and sets nothing from right to left.
        if (hb_set_has(kerned.get(), glyph.outline) != 0 && glyph.advance != 0 && code != ' ' &&
            script != HB_SCRIPT_INHERITED &&
            hb_script_get_horizontal_direction(script) != HB_DIRECTION_RTL)
            groups[{script, rarity_of(code)}].push_back({i, code, shaper.advance(glyph.outline)});
    }

    auto batches = batches_of(groups);
    std::size_t total = 0;
    const auto left_out = std::erase_if(batches, [&](const Batch& batch) {
        const bool fits = total + batch.size() <= limit::shaped_pairs;
        total += fits ? batch.size() : 0;
        return !fits;
    });
    const double scale = 1000.0 / font->units_per_EM;
    std::size_t done = 0;
    for (const auto& batch : batches) {
        for (const auto& left : *batch.left) {
            progress("kern pairs", done += batch.right->size(), total);
            for (const auto& right : *batch.right) {
                const std::array text{left.code, right.code};
                const auto set = shaper.shape({text.data(), 2}, batch.script, Substitutions::off);
                if (set.size() != 2 || set[0].codepoint != face.glyphs[left.index].outline ||
                    set[1].codepoint != face.glyphs[right.index].outline)
                    continue;
                if (const auto kern = shaper.advance_of_pair() - left.advance - right.advance;
                    kern != 0)
                    face.pairs.push_back({left.index, right.index, kern * scale});
            }
        }
    }
    std::ranges::sort(face.pairs, {},
                      [](const auto& pair) { return std::pair(pair.left, pair.right); });
    return left_out == 0;
}

} // namespace ditfont::import
