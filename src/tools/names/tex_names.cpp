#include "names/postscript_names.hpp"

#include "names/numbering.hpp"
#include "text.hpp"

#include <array>

namespace ditfont::names {
namespace {

struct NameRun {
    std::string_view font; ///< One that has the encoding.
    std::int32_t first;
    std::string_view names; ///< For that code and those after it.
};

constexpr auto name_runs = std::to_array<NameRun>({
    {"cmsy", 5,
     "diamondmath plusminus minusplus circleplus circleminus circlemultiply circledivide circledot "
     "circlecopyrt openbullet bullet equivasymptotic"},
    {"cmsy", 22, "precedesequal followsequal"},
    {"cmsy", 28, "lessmuch greatermuch precedes follows"},
    {"cmsy", 37, "arrownortheast arrowsoutheast similarequal"},
    {"cmsy", 45, "arrownorthwest arrowsouthwest proportional prime"},
    {"cmsy", 51, "owner triangle triangleinv"},
    {"cmsy", 60, "Rfractur Ifractur latticetop"},
    {"cmsy", 93,
     "unionmulti logicaland logicalor turnstileleft turnstileright floorleft floorright "
     "ceilingleft ceilingright braceleft braceright angbracketleft angbracketright bar bardbl "
     "arrowbothv arrowdblbothv backslash wreathproduct radical coproduct nabla integral unionsq "
     "intersectionsq subsetsqequal supersetsqequal"},
    {"cmmi", 15, "epsilon1"},
    {"cmmi", 36,
     "pi1 rho1 sigma1 phi1 arrowlefttophalf arrowleftbothalf arrowrighttophalf arrowrightbothalf"},
    {"cmmi", 63, "star"},
    {"cmmi", 91, "flat natural sharp slurbelow slurabove lscript"},
    {"cmex", 88, "summationdisplay productdisplay integraldisplay"},
    {"cmex", 97, "coproductdisplay"},
});

} // namespace

std::vector<std::string> troff_names_of_tex_glyph(std::string_view name) {
    // Most fonts have no such glyph, so an encoding is made only for a name that is found.
    static const auto places = [] {
        std::map<std::string_view, std::pair<std::string_view, std::int32_t>> all;
        for (auto [font, code, names] : name_runs)
            for (const auto word : split_words(names))
                all[word] = {font, code++};
        return all;
    }();
    const auto found = places.find(name);
    if (found == places.end())
        return {};
    const auto& [font, code] = found->second;
    return tex_numbering("", font).value_or(Numbering{})[code];
}

} // namespace ditfont::names
