// The file of --fonts. Each line has troff's name for a font, and then a font file or an installed
// font's name.
#include "limits.hpp"
#include "page/typefaces.hpp"
#include "read/source_file.hpp"

namespace ditfont::page {
namespace {

// A face by its own name, or the regular one of a family; but for a bold or italic font, that
// style.
face::file::InstalledFace installed_face(const std::string& name, std::string_view font) {
    const auto styles = face::file::usual_styles(face::file::faces_named(name), name);
    const auto wanted = face::file::typeface_of("", font, std::nullopt);
    const std::size_t style = (wanted.is_bold ? 2 : 0) + (wanted.is_italic ? 1 : 0);
    for (const auto each : {style, style & 2, std::size_t{0}, std::size_t{1}, std::size_t{2}})
        if (const auto& face = styles.at(each))
            return *face;
    return styles.back().value_or(face::file::InstalledFace{});
}

} // namespace

ChosenFaces read_chosen_faces(const std::string& path) {
    const auto text = read::text_of(io::read_file(path, limit::source_bytes));
    ChosenFaces faces;
    std::string_view rest = text;
    for (std::size_t number = 1; !rest.empty(); ++number) {
        auto line = take_line(rest);
        const std::string font(take_word(line));
        if (font.empty() || font.starts_with('#'))
            continue;
        auto name =
            join(split_words(line.substr(0, std::min(line.find(" #"), line.find("\t#")))), " ");
        if (name.size() > 2 && name.front() == '"' && name.back() == '"')
            name = name.substr(1, name.size() - 2);
        try {
            if (name.empty() || faces.contains(font))
                throw Error(Error::Kind::invalid,
                            formatted(fmt::runtime(name.empty()
                                                       ? "expected a font's file or name after '{}'"
                                                       : "font '{}' has a line already"),
                                      clip(font, 40)));
            const auto file = io::join_path(io::directory_of(path), name);
            const auto face = io::is_file(file) ? face::file::FaceFinder::in_file(file)
                                                : installed_face(name, font);
            if (!face)
                throw Error(Error::Kind::invalid,
                            file + " is no outline font that fontconfig can read");
            faces.emplace(font, *face);
        } catch (const Error& error) {
            throw FileError(error.kind(), formatted("{}:{}", path, number), error.what());
        }
    }
    return faces;
}

} // namespace ditfont::page
