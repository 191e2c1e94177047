// An OpenType font's glyphs for troff: each character, each of troff's five ligatures, and each
// letter that it has the parts for, as HarfBuzz sets it.
#include "codeset/unicode.hpp"
#include "face/outline/shaper.hpp"
#include "file_error.hpp"
#include "limits.hpp"
#include "model/font.hpp"
#include "names/postscript_names.hpp"

#include <algorithm>

namespace ditfont::face::outline {
namespace {

using Rules = Shaper::Rules;

bool is_whole(const Setting& setting, FT_Face font) {
    return !setting.parts.empty() && std::ranges::all_of(setting.parts, [&](const auto& part) {
        return part.outline != 0 && part.outline < font->num_glyphs;
    });
}

std::u32string outlines_of(const Setting& setting) {
    std::u32string outlines;
    for (const auto& part : setting.parts)
        outlines += static_cast<char32_t>(part.outline);
    return outlines;
}

// Readers of a PDF take the text from a glyph's name. These names give back what was typed: the
// letters of a ligature, and a hyphen that can be dropped from the end of a line.
std::string name_for_copying(char32_t code) {
    for (const auto& ligature : model::ligature_names)
        if (code >= 0xfb00 && codeset::character_named(ligature.glyph) == code)
            return std::string(ligature.letters);
    return code == 0x2010 ? "hyphen.alt" : names::postscript_name_of(code);
}

// Many such fonts do not say that they are.
bool has_fixed_pitch(const Instance& instance) {
    const Shaper shaper(instance, Shaper::Input::characters);
    const auto width = [&](char32_t code) {
        const auto outline = outline_of(instance.font, code);
        return outline != 0 ? shaper.plain_advance(outline) : -static_cast<double>(code);
    };
    return FT_IS_FIXED_WIDTH(instance.font) ||
           (width('i') == width('m') && width('f') == width('m'));
}

// A ligature would put two letters into one cell. The user's own features come later, and so count.
Instance without_ligatures(Instance instance) {
    for (const auto* tag : {"liga", "clig", "calt"})
        instance.features.insert(instance.features.begin(),
                                 feature_off(hb_tag_from_string(tag, 4)));
    return instance;
}

class GlyphLister {
public:
    GlyphLister(Instance instance, Face& face)
        : instance_(std::move(instance)), font_(instance_.font),
          shaper_(instance_, Shaper::Input::characters), face_(face) {}

    void add_character(char32_t code) {
        if (!marks_ && is_mark(code))
            marks_.emplace(instance_);
        auto in_word = marks_ && is_mark(code) ? marks_->set(code) : std::nullopt;
        auto setting = in_word ? std::move(*in_word) : shaper_.set({&code, 1}, Rules::alone);
        const auto outline = outline_of(font_, code);
        if (!setting.parts.empty() && !is_whole(setting, font_))
            setting.parts = {{outline}};
        // A mark of a typewriter font is drawn in a cell of its own, and then loses its advance.
        if (setting.advance == 0 && setting.parts == std::vector<FacePart>{{outline}})
            setting.parts[0].x = -shaper_.plain_advance(outline);
        add(code, std::move(setting));
    }

    // troff makes ffi of ff and i, so ff must be a ligature wherever ffi or ffl is one.
    void add_ligatures() {
        for (const auto& ligature : model::ligature_names)
            if (const std::u32string letters(ligature.letters.begin(), ligature.letters.end());
                find_ligature(letters) && letters.size() == 3)
                joined_.emplace(U"ff", shaper_.set(U"ff", Rules::ligatures));
        for (const auto& ligature : model::ligature_names) {
            const auto found = joined_.find({ligature.letters.begin(), ligature.letters.end()});
            if (found == joined_.end())
                continue;
            const auto code = codeset::character_named(ligature.glyph).value_or(0);
            std::erase_if(face_.glyphs,
                          [&](const auto& glyph) { return glyph.characters[0] == code; });
            add(code, found->second);
            face_.ligatures |= ligature.bit;
        }
    }

    // HarfBuzz takes a letter apart if the font lacks it.
    void add_composed_letters(const CharacterFilter& wanted) {
        constexpr char32_t lowest = 0xc0, highest = 0x1ffff;
        for (const auto& [first, last] : wanted.ranges())
            for (auto code = std::max(first, lowest);
                 code <= std::min(last, highest) && face_.glyphs.size() < limit::face_glyphs;
                 ++code)
                if (is_precomposed(code) && outline_of(font_, code) == 0)
                    if (auto setting = shaper_.set({&code, 1}, Rules::alone);
                        is_whole(setting, font_))
                        add(code, std::move(setting));
    }

private:
    void add(char32_t code, Setting setting) {
        face_.glyphs.push_back({.name = name_for_copying(code),
                                .characters = {code},
                                .advance = setting.advance,
                                .parts = std::move(setting.parts)});
    }

    // The outlines that troff would set for the letters, with the ligatures found so far.
    std::u32string set_by_troff(std::u32string_view letters) {
        std::u32string outlines;
        while (!letters.empty()) {
            const auto pair = joined_.find(std::u32string(letters.substr(0, 2)));
            const bool joins = pair != joined_.end();
            outlines +=
                outlines_of(joins ? pair->second : shaper_.set(letters.substr(0, 1), Rules::alone));
            letters.remove_prefix(joins ? 2 : 1);
        }
        return outlines;
    }

    // A ligature is one glyph, or letters in forms that are made to touch.
    bool find_ligature(const std::u32string& letters) {
        auto setting = shaper_.set(letters, Rules::all);
        if (setting.parts.size() != 1)
            setting = shaper_.set(letters, Rules::ligatures);
        return is_whole(setting, font_) && outlines_of(setting) != set_by_troff(letters) &&
               joined_.emplace(letters, std::move(setting)).second;
    }

    Instance instance_;
    FT_Face font_;
    Shaper shaper_;
    std::optional<MarkSetter> marks_; ///< Made for the first mark.
    Face& face_;
    std::map<std::u32string, Setting> joined_; ///< By their letters.
};

} // namespace

void add_shaped_glyphs(const Instance& instance, const CharacterFilter& wanted, Face& face,
                       const std::string& path) {
    const auto& characters = instance.characters;
    if (characters.size() > limit::face_glyphs)
        throw FileError(
            Error::Kind::damaged, path,
            formatted("it has too many characters (the limit is {})", limit::face_glyphs));
    GlyphLister lister(has_fixed_pitch(instance) ? without_ligatures(instance) : instance, face);
    face.glyphs.reserve(characters.size());
    for (const auto code : characters)
        if (wanted.has(code))
            lister.add_character(code);
    face.unread = characters.size() - face.glyphs.size();
    lister.add_ligatures();
    lister.add_composed_letters(wanted);
}

} // namespace ditfont::face::outline
