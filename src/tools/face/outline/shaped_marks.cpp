// An accent or a vowel sign, as HarfBuzz sets it after a letter.
#include "face/outline/shaper.hpp"

#include <algorithm>
#include <cmath>

namespace ditfont::face::outline {
namespace {

// A vowel sign may have a form for the start of a word, where each of our trials stands.
Instance within_word(Instance instance) {
    instance.features.push_back(feature_off(HB_TAG('i', 'n', 'i', 't')));
    return instance;
}

// The blocks of accents that belong to no script, and are mostly met on Latin letters.
bool is_general_accent(char32_t mark) {
    return mark < 0x370 || (mark >= 0x1ab0 && mark < 0x1b00) || (mark >= 0x1dc0 && mark < 0x1e00) ||
           (mark >= 0x20d0 && mark < 0x2100) || (mark >= 0xfe20 && mark < 0xfe30);
}

// All of a setting but how far to the side its parts lie.
std::vector<long> form_of(const Setting& setting) {
    std::vector<long> form{std::lround(setting.advance)};
    for (const auto& part : setting.parts)
        form.insert(form.end(), {static_cast<long>(part.outline), std::lround(part.y)});
    return form;
}

} // namespace

MarkSetter::MarkSetter(const Instance& instance)
    : shaper_(within_word(instance), Shaper::Input::marks),
      letters_(sample_letters(instance.characters)) {}

std::optional<Setting> MarkSetter::set(char32_t mark) {
    const auto script = shaper_.script_for(mark);
    if (script_of(mark) == HB_SCRIPT_INHERITED &&
        (script == HB_SCRIPT_LATIN || is_general_accent(mark)))
        if (auto setting = set_after('o', mark, Letter::unchanged))
            return setting;
    auto setting = set_in(script, mark, Letter::unchanged);
    return setting ? setting : set_in(script, mark, Letter::in_any_form);
}

// Of the commonest form, the setting that lies in the middle.
std::optional<Setting> MarkSetter::set_in(hb_script_t script, char32_t mark, Letter form) {
    std::map<std::vector<long>, std::vector<Setting>> forms;
    for (const auto letter : letters_[script])
        if (auto setting = set_after(letter, mark, form))
            forms[form_of(*setting)].push_back(std::move(*setting));
    if (forms.empty())
        return std::nullopt;
    auto& settings = std::ranges::max_element(forms, {}, [](const auto& each) {
                         return each.second.size();
                     })->second;
    std::ranges::stable_sort(settings, {}, [](const Setting& setting) {
        return setting.parts.empty() ? 0 : setting.parts.back().x;
    });
    return std::move(settings[settings.size() / 2]);
}

std::optional<Setting> MarkSetter::set_after(char32_t letter, char32_t mark, Letter form) {
    const auto alone = shaper_.set({&letter, 1}, Shaper::Rules::alone);
    if (alone.parts.size() != 1 || alone.parts[0].outline == 0)
        return std::nullopt;
    auto both = shaper_.set(std::u32string{letter, mark}, Shaper::Rules::alone);
    auto base = std::ranges::find(both.parts, alone.parts[0].outline, &FacePart::outline);
    if (base == both.parts.end() && (form == Letter::unchanged || both.parts.size() < 2))
        return std::nullopt;
    if (base == both.parts.end())
        base = both.parts.begin();
    // A part that has pushed the letter aside stands before it, where troff cannot put it.
    const bool is_pushed = base->x != alone.parts[0].x;
    base = both.parts.erase(base);
    for (auto part = is_pushed ? base : both.parts.begin(); part != both.parts.end(); ++part)
        part->x -= alone.advance;
    both.advance = std::round((both.advance - alone.advance) * 1e6) / 1e6;
    return both;
}

} // namespace ditfont::face::outline
