#include "face/file/installed.hpp"

#include "device/spelling.hpp"
#include "text.hpp"

#include <ditfont/error.hpp>

#include <algorithm>
#include <cmath>
#include <tuple>

namespace ditfont::face::file {
namespace {

bool has_name(const std::vector<std::string>& names, std::string_view wanted) {
    return std::ranges::any_of(names,
                               [&](const auto& name) { return equal_ignoring_case(name, wanted); });
}

// A name that holds the whole of what was typed is nearer than one that is spelt alike.
std::string nearest_families(const std::vector<InstalledFace>& faces, const std::string& name) {
    constexpr std::size_t most = 6;
    std::set<std::string> families;
    for (const auto& face : faces)
        families.insert(face.families.begin(), face.families.end());
    auto nearest = device::nearest_first(families, name);
    std::ranges::stable_partition(nearest, [typed = lower_case(name)](const std::string& family) {
        return lower_case(family).find(typed) != std::string::npos;
    });
    nearest.resize(std::min(nearest.size(), most));
    return list_some({nearest.begin(), nearest.end()});
}

// How far a face is from the usual one of its style; the lowest is chosen.
auto distance_of(const InstalledFace& face, bool is_bold, const std::string& name) {
    // A family such as Latin Modern has a style for each size, and 10 points is the usual one.
    const auto size = to_integer(face.style.substr(0, face.style.find(' '))).value_or(10);
    const auto path = lower_case(face.path);
    const bool is_opentype = path.ends_with(".otf") || path.ends_with(".ttf") ||
                             path.ends_with(".ttc") || path.ends_with(".otc");
    return std::tuple(!equal_ignoring_case(face.families.at(0), name), std::abs(face.width - 100),
                      std::abs(face.weight - (is_bold ? 700 : 400)), std::abs(size - 10.5),
                      face.style.size(), !is_opentype, face.path, face.index);
}

} // namespace

std::vector<InstalledFace> faces_named(const std::string& name) {
    const auto all = installed_faces();
    for (const auto names : {&InstalledFace::families, &InstalledFace::own_names}) {
        auto faces = all.value_or(std::vector<InstalledFace>{});
        std::erase_if(faces, [&](const auto& face) { return !has_name(face.*names, name); });
        if (!faces.empty())
            return faces;
    }
    const auto cause = !all           ? "this ditfont cannot find fonts by name: it was built "
                                        "without fontconfig"
                       : all->empty() ? "fontconfig knows no installed font"
                                      : "no installed font has that name; the nearest are " +
                                            nearest_families(*all, name);
    throw Error(Error::Kind::not_found,
                formatted("there is no file '{}', and {}", clip(name, 200), cause));
}

std::array<std::optional<InstalledFace>, 4> usual_styles(const std::vector<InstalledFace>& faces,
                                                         const std::string& name) {
    std::array<std::optional<InstalledFace>, 4> styles;
    for (const auto& face : faces) {
        const bool is_bold = face.weight >= 600;
        auto& best = styles.at((is_bold ? 2 : 0) + (face.is_slanted ? 1 : 0));
        if (!best || distance_of(face, is_bold, name) < distance_of(*best, is_bold, name))
            best = face;
    }
    return styles;
}

} // namespace ditfont::face::file
