// The scripts whose words troff cannot set, since it puts one fixed glyph after another.
#include "face/outline/shaper.hpp"
#include "text.hpp"

#include <algorithm>

namespace ditfont::face::outline {
namespace {

// Their text is written with precomposed letters, and needs no more.
constexpr std::array plain_scripts{HB_SCRIPT_LATIN, HB_SCRIPT_GREEK, HB_SCRIPT_CYRILLIC,
                                   HB_SCRIPT_HANGUL};
// Their marks stand on one another.
constexpr std::array stacking_scripts{HB_SCRIPT_THAI, HB_SCRIPT_LAO, HB_SCRIPT_TIBETAN};

// Any other goes by its code in ISO 15924.
std::string name_of_script(hb_script_t script) {
    static const std::map<hb_script_t, const char*> names{{HB_SCRIPT_ARABIC, "Arabic"},
                                                          {HB_SCRIPT_BENGALI, "Bengali"},
                                                          {HB_SCRIPT_DEVANAGARI, "Devanagari"},
                                                          {HB_SCRIPT_GUJARATI, "Gujarati"},
                                                          {HB_SCRIPT_GURMUKHI, "Gurmukhi"},
                                                          {HB_SCRIPT_HEBREW, "Hebrew"},
                                                          {HB_SCRIPT_KANNADA, "Kannada"},
                                                          {HB_SCRIPT_KHMER, "Khmer"},
                                                          {HB_SCRIPT_LAO, "Lao"},
                                                          {HB_SCRIPT_MALAYALAM, "Malayalam"},
                                                          {HB_SCRIPT_MONGOLIAN, "Mongolian"},
                                                          {HB_SCRIPT_MYANMAR, "Myanmar"},
                                                          {HB_SCRIPT_NKO, "N'Ko"},
                                                          {HB_SCRIPT_ORIYA, "Odia"},
                                                          {HB_SCRIPT_SINHALA, "Sinhala"},
                                                          {HB_SCRIPT_SYRIAC, "Syriac"},
                                                          {HB_SCRIPT_TAMIL, "Tamil"},
                                                          {HB_SCRIPT_TELUGU, "Telugu"},
                                                          {HB_SCRIPT_THAANA, "Thaana"},
                                                          {HB_SCRIPT_TIBETAN, "Tibetan"}};
    const auto found = names.find(script);
    return found != names.end() ? found->second : text_of_tag(hb_script_to_iso15924_tag(script));
}

class WordTester {
public:
    WordTester(const Instance& instance, const Face& face)
        : shaper_(instance, Shaper::Input::marks) {
        for (const auto& glyph : face.glyphs)
            if (glyph.characters.size() == 1 && glyphs_.emplace(glyph.characters[0], &glyph).second)
                characters.push_back(glyph.characters[0]);
    }

    // Tries two letters side by side, and then with each of the script's marks between them.
    bool misprints(hb_script_t script, const std::u32string& letters) {
        return misprints_many(letters, U"") || std::ranges::any_of(characters, [&](char32_t code) {
                   return is_mark(code) && script_of(code) == script &&
                          misprints_many(letters, {code});
               });
    }

    std::vector<char32_t> characters;

private:
    // A few ligatures or alternates do not make a script unreadable.
    bool misprints_many(const std::u32string& letters, const std::u32string& between) {
        std::size_t wrong = 0;
        for (std::size_t i = 0; i < letters.size(); ++i)
            wrong += is_set_right(letters[i] + between + letters[(i + 1) % letters.size()]) ? 0 : 1;
        return wrong * 4 > letters.size();
    }

    bool is_set_right(const std::u32string& word) {
        std::vector<FacePart> parts;
        for (const auto code : word)
            std::ranges::copy(glyphs_.at(code)->parts, std::back_inserter(parts));
        return std::ranges::equal(parts, shaper_.set(word, Shaper::Rules::alone).parts, {},
                                  &FacePart::outline, &FacePart::outline);
    }

    Shaper shaper_;
    std::map<char32_t, const FaceGlyph*> glyphs_;
};

} // namespace

std::vector<std::string> hard_scripts_of(const Instance& instance, const Face& face) {
    WordTester tester(instance, face);
    std::vector<std::string> names;
    for (const auto& [script, letters] : sample_letters(tester.characters))
        if (hb_script_get_horizontal_direction(script) == HB_DIRECTION_RTL ||
            contains(stacking_scripts, script) ||
            (!contains(plain_scripts, script) && tester.misprints(script, letters)))
            names.push_back(name_of_script(script));
    return names;
}

} // namespace ditfont::face::outline
