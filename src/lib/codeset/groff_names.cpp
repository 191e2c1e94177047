#include "codeset/groff_names.hpp"

#include "codeset/unicode.hpp"
#include "text.hpp"

#include <array>
#include <map>

namespace ditfont::codeset {
namespace {

using Names = std::map<std::u32string, std::string_view>;

// Names that no character leads to, mostly because another name prints alike.
constexpr auto passed_over = std::to_array<std::string_view>({"a^",
                                                              "ru",
                                                              "or",
                                                              "a~",
                                                              "tno",
                                                              "t+-",
                                                              "tmu",
                                                              "tdi",
                                                              "eu",
                                                              "hbar",
                                                              "\\-",
                                                              "sqrt",
                                                              "integral",
                                                              "3d",
                                                              "~=",
                                                              "ff",
                                                              "fi",
                                                              "fl",
                                                              "Fi",
                                                              "Fl",
                                                              "bracketlefttp",
                                                              "bracketleftbt",
                                                              "bracketrighttp",
                                                              "bracketrightbt",
                                                              "bracelefttp",
                                                              "braceleftmid",
                                                              "braceleftbt",
                                                              "braceex",
                                                              "braceleftex",
                                                              "bracerightex",
                                                              "bracerighttp",
                                                              "bracerightmid",
                                                              "bracerightbt"});

// groff reaches the ligatures by their letters, and has these two signs the wrong way round.
Names exceptions() {
    return {{U"ff", "ff"},  {U"fi", "fi"},     {U"fl", "fl"},    {U"ffi", "Fi"},
            {U"ffl", "Fl"}, {U"\u226a", ">>"}, {U"\u226b", "<<"}};
}

Names names_by_sequence(Decomposer decompose) {
    auto names = exceptions();
    for (const auto& [name, code] : named_characters())
        if (!contains(passed_over, name))
            names.emplace(decomposed(code, decompose), name);
    return names;
}

std::string name_of_sequence(const std::u32string& sequence, Decomposer decompose) {
    const auto own_name = [&](const Names& names) {
        const auto found = names.find(sequence);
        return found != names.end() ? std::string(found->second) : std::string();
    };
    std::string name;
    if (decompose == nullptr) {
        static const auto composed = names_by_sequence(nullptr);
        name = own_name(composed);
    } else {
        static const auto whole = names_by_sequence(decompose); // There is only one Unicode.
        name = own_name(whole);
    }
    if (!name.empty() || (sequence.size() == 1 && sequence[0] > ' ' && sequence[0] < 0x7f))
        return name;
    for (const auto code : sequence)
        name += name.empty() ? unicode_name(code) : '_' + unicode_name(code).substr(1);
    return name;
}

} // namespace

std::u32string decomposed(char32_t code, Decomposer decompose) {
    return decompose != nullptr ? decompose(code) : std::u32string(1, code);
}

std::string groff_name_of(char32_t code, Decomposer decompose) {
    return name_of_sequence(decomposed(code, decompose), decompose);
}

std::string resolve_groff_name(std::string_view name, Decomposer decompose) {
    const auto sequence = code_points_of(name);
    if (sequence.empty())
        return std::string(name);
    return sequence.size() == 1 ? groff_name_of(sequence[0], decompose)
                                : name_of_sequence(sequence, decompose);
}

} // namespace ditfont::codeset
