// An OpenType font's kern pairs, found by setting every two glyphs that may have one.
#include "face/face.hpp"
#include "face/outline/shaper.hpp"
#include "limits.hpp"
#include "text.hpp"

#include <algorithm>

#include <boost/endian/conversion.hpp>

namespace ditfont::face::outline {
namespace {

// The glyphs that any kerning rule speaks of. Most of a large font's are in none.
Owner<hb_set_t> kerned_glyphs(hb_face_t* face, const std::vector<hb_feature_t>& chosen) {
    Owner<hb_set_t> glyphs(hb_set_create(), hb_set_destroy);
    const Owner<hb_set_t> lookups(hb_set_create(), hb_set_destroy);
    std::vector<hb_tag_t> features{HB_TAG('k', 'e', 'r', 'n'), HB_TAG('d', 'i', 's', 't')};
    for (const auto& feature : chosen)
        if (feature.value != 0)
            features.push_back(feature.tag);
    features.push_back(HB_TAG_NONE);
    hb_ot_layout_collect_lookups(face, HB_OT_TAG_GPOS, nullptr, nullptr, features.data(),
                                 lookups.get());
    for (auto lookup = HB_SET_VALUE_INVALID; hb_set_next(lookups.get(), &lookup) != 0;)
        hb_ot_layout_lookup_collect_glyphs(face, HB_OT_TAG_GPOS, lookup, glyphs.get(), glyphs.get(),
                                           glyphs.get(), nullptr);
    // The older tables list glyphs as numbers of two bytes. Taking every such number only adds
    // candidates.
    for (const auto tag : {HB_TAG('k', 'e', 'r', 'n'), HB_TAG('k', 'e', 'r', 'x')}) {
        const Owner<hb_blob_t> table(hb_face_reference_table(face, tag), hb_blob_destroy);
        unsigned size = 0;
        const auto* bytes =
            reinterpret_cast<const unsigned char*>(hb_blob_get_data(table.get(), &size));
        for (unsigned i = 0; i + 1 < size; i += 2)
            hb_set_add(glyphs.get(), boost::endian::load_big_u16(bytes + i));
    }
    return glyphs;
}

struct Member {
    std::uint32_t index; ///< Of its glyph in the face.
    std::u32string text; ///< Its parts, for a shaper of glyphs.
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

    std::size_t size() const { return left->size() * right->size(); }
};

std::vector<Batch> batches_of(const Groups& groups, hb_script_t own_script) {
    std::vector<Batch> batches;
    for (const auto& [first, left] : groups) {
        for (const auto& [second, right] : groups) {
            const auto is_common = [](hb_script_t script) { return script == HB_SCRIPT_INVALID; };
            const bool mixes =
                first.first != second.first && !is_common(first.first) && !is_common(second.first);
            const auto script = !is_common(first.first)    ? first.first
                                : !is_common(second.first) ? second.first
                                                           : own_script;
            batches.push_back(
                {first.second + second.second + (mixes ? 3 : 0), script, &left, &right});
        }
    }
    std::ranges::stable_sort(
        batches, {}, [](const Batch& batch) { return std::pair(batch.rarity, batch.size()); });
    return batches;
}

Groups groups_of(const Face& face, const Instance& instance, Shaper& shaper) {
    const auto kerned = kerned_glyphs(shaper.face(), instance.features);
    // Without the font's own classes, a shaper of glyphs takes a mark for a letter.
    const bool skips_marks = hb_ot_layout_has_glyph_classes(shaper.face()) == 0;
    Groups groups;
    for (std::uint32_t i = 0; i < face.glyphs.size(); ++i) {
        const auto& glyph = face.glyphs[i];
        // One that a map has named may have no character.
        const auto code = glyph.characters.empty() ? U'a' : glyph.characters[0];
        const auto script = script_of(code);
        std::u32string text;
        bool is_kerned = false;
        for (const auto& part : glyph.parts) {
            if (skips_marks && !text.empty() && shaper.plain_advance(part.outline) == 0)
                continue;
            text += Shaper::code_of_outline(part.outline);
            is_kerned = is_kerned || hb_set_has(kerned.get(), part.outline) != 0;
        }
        // troff kerns no space and no accent, and sets nothing from right to left.
        if (is_kerned && glyph.advance != 0 && code != ' ' && script != HB_SCRIPT_INHERITED &&
            hb_script_get_horizontal_direction(script) != HB_DIRECTION_RTL)
            groups[{script, rarity_of(code)}].push_back(
                {i, text, shaper.advance(text, shaper.script_for(code))});
    }
    return groups;
}

} // namespace

bool add_shaped_pairs(const Instance& instance, Face& face, const Progress& progress) {
    Shaper shaper(instance, Shaper::Input::glyphs);
    const auto groups = groups_of(face, instance, shaper);
    auto batches = batches_of(groups, instance.script);
    std::size_t total = 0;
    const auto left_out = std::erase_if(batches, [&](const Batch& batch) {
        const bool fits = total + batch.size() <= limit::shaped_pairs;
        total += fits ? batch.size() : 0;
        return !fits;
    });
    std::size_t done = 0;
    std::u32string text;
    for (const auto& batch : batches) {
        for (const auto& left : *batch.left) {
            progress("kern pairs", done += batch.right->size(), total);
            for (const auto& right : *batch.right) {
                // Both advances count, since a `kern` table's value is split between them.
                const auto both =
                    shaper.advance(text.assign(left.text) += right.text, batch.script);
                if (const auto kern = both - left.advance - right.advance; kern != 0)
                    face.pairs.push_back({left.index, right.index, shaper.scaled(kern)});
            }
        }
    }
    std::ranges::sort(face.pairs, {},
                      [](const auto& pair) { return std::pair(pair.left, pair.right); });
    return left_out == 0;
}

} // namespace ditfont::face::outline
