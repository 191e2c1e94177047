#include "cli/face_options.hpp"

#include "face/file/font_file.hpp"
#include "face/file/installed.hpp"
#include "io/file.hpp"

#include <algorithm>

namespace ditfont::cli {
namespace {

// What looks like a path is one, so that a mistyped file is told as such.
bool is_installed_name(const std::string& operand) {
    const auto dot = operand.rfind('.');
    const bool has_suffix = dot != std::string::npos && dot + 1 < operand.size() &&
                            operand.find(' ', dot) == std::string::npos;
    return !operand.empty() && !has_suffix && operand.find('/') == std::string::npos &&
           (!io::is_file(operand));
}

ChosenFace chosen(const face::file::InstalledFace& face, std::optional<std::size_t> style = {}) {
    const auto entries = face::file::faces_in(face.path);
    const auto entry = std::ranges::find(entries, face.index, &face::FaceEntry::index);
    return {face.path, entry != entries.end() ? std::to_string(entry - entries.begin() + 1) : "",
            style};
}

} // namespace

ChosenFace one_face(const std::string& operand, const std::string& face) {
    if (!is_installed_name(operand))
        return {operand, face};
    auto faces = face::file::faces_named(operand);
    std::set<std::string> styles;
    for (const auto& each : faces)
        styles.insert(each.style);
    std::erase_if(faces, [&](const auto& each) {
        return !face.empty() && !equal_ignoring_case(each.style, face);
    });
    const auto usual = face::file::usual_styles(faces, operand);
    // A name that has one style means that, whichever it is.
    const bool takes_any = !face.empty() || styles.size() == 1;
    for (const auto& each : std::span(usual).first(takes_any ? usual.size() : 1))
        if (each)
            return chosen(*each);
    throw Error(Error::Kind::not_found,
                formatted("the font '{}' has no style '{}'; --face takes {}", clip(operand, 200),
                          face.empty() ? "Regular" : clip(face, 80), join(styles, ", ")));
}

std::vector<ChosenFace> family_faces(const std::string& operand, const std::string& face) {
    if (!face.empty())
        return {one_face(operand, face)};
    std::vector<ChosenFace> faces;
    if (is_installed_name(operand)) {
        const auto usual = face::file::usual_styles(face::file::faces_named(operand), operand);
        for (std::size_t style = 0; style < usual.size(); ++style)
            if (const auto& each = usual.at(style))
                faces.push_back(chosen(*each, style));
        return faces;
    }
    const auto entries = face::file::faces_in(operand);
    for (const auto* style : {"Regular", "Italic", "Bold", "Bold Italic"})
        if (const auto found = std::ranges::find(entries, style, &face::FaceEntry::style);
            entries.size() > 1 && found != entries.end())
            faces.push_back({operand, std::to_string(found - entries.begin() + 1)});
    if (faces.empty())
        faces.push_back({operand, ""});
    return faces;
}

} // namespace ditfont::cli
