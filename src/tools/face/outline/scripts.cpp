#include "face/outline/scripts.hpp"

#include <algorithm>

namespace ditfont::face::outline {
namespace {

bool is_letter_of_any_case(char32_t code) {
    const auto kind = category_of(code);
    return kind >= HB_UNICODE_GENERAL_CATEGORY_LOWERCASE_LETTER &&
           kind <= HB_UNICODE_GENERAL_CATEGORY_UPPERCASE_LETTER;
}

} // namespace

hb_script_t script_of(char32_t code) {
    const auto script = hb_unicode_script(hb_unicode_funcs_get_default(), code);
    return script == HB_SCRIPT_COMMON || script == HB_SCRIPT_UNKNOWN ? HB_SCRIPT_INVALID : script;
}

hb_unicode_general_category_t category_of(char32_t code) {
    return hb_unicode_general_category(hb_unicode_funcs_get_default(), code);
}

bool is_mark(char32_t code) {
    const auto kind = category_of(code);
    return kind >= HB_UNICODE_GENERAL_CATEGORY_SPACING_MARK &&
           kind <= HB_UNICODE_GENERAL_CATEGORY_NON_SPACING_MARK;
}

bool is_precomposed(char32_t code) {
    hb_codepoint_t base = 0;
    hb_codepoint_t mark = 0;
    return hb_unicode_decompose(hb_unicode_funcs_get_default(), code, &base, &mark) != 0 &&
           mark != 0 && category_of(mark) == HB_UNICODE_GENERAL_CATEGORY_NON_SPACING_MARK &&
           is_letter_of_any_case(code);
}

hb_script_t commonest_script(std::span<const char32_t> characters) {
    std::map<hb_script_t, std::size_t> counts;
    for (const auto code : characters)
        if (const auto script = script_of(code);
            script != HB_SCRIPT_INVALID && script != HB_SCRIPT_INHERITED)
            ++counts[script];
    const auto most =
        std::ranges::max_element(counts, {}, [](const auto& count) { return count.second; });
    return most != counts.end() ? most->first : HB_SCRIPT_LATIN;
}

std::map<hb_script_t, std::u32string> sample_letters(std::span<const char32_t> characters) {
    constexpr std::size_t enough = 64;
    std::map<hb_script_t, std::u32string> letters;
    for (const auto code : characters) {
        const auto kind = category_of(code);
        const auto script = script_of(code);
        if ((kind == HB_UNICODE_GENERAL_CATEGORY_LOWERCASE_LETTER ||
             kind == HB_UNICODE_GENERAL_CATEGORY_OTHER_LETTER) &&
            script != HB_SCRIPT_INVALID && letters[script].size() < enough && !is_precomposed(code))
            letters[script] += code;
    }
    return letters;
}

} // namespace ditfont::face::outline
