#include "face/file/font_file.hpp"

#include "directory/font_sources.hpp"
#include "face/metrics/metrics.hpp"
#include "face/outline/open.hpp"
#include "face/type1/type1.hpp"
#include "io/file.hpp"
#include "limits.hpp"
#include "message/messages.hpp"
#include "names/postscript_names.hpp"
#include "read/source_file.hpp"

#include <algorithm>
#include <filesystem>
#include <unordered_map>

namespace ditfont::face::file {
namespace {

using read::FaceFormat;

// In a font that names its glyphs, the name gives the meaning.
void give_characters(Face& face) {
    const auto is_dingbat = [](const FaceGlyph& glyph) {
        return glyph.name.starts_with('a') && to_integer(std::string_view(glyph.name).substr(1));
    };
    const bool is_dingbats =
        std::ranges::count_if(face.glyphs, is_dingbat) > std::ssize(face.glyphs) / 2;
    for (auto& glyph : face.glyphs) {
        glyph.characters = glyph.name == "dotlessj"
                               ? U"\u0237" // Adobe's list is older than that character.
                               : names::characters_of_postscript_name(
                                     glyph.name, is_dingbats ? names::GlyphList::dingbats
                                                             : names::GlyphList::general);
        if (glyph.characters.empty())
            glyph.mapped_names = names::troff_names_of_tex_glyph(glyph.name);
        if (glyph.characters == U" " && !face.space)
            face.space = glyph.advance;
    }
}

// As afmtodit has it, a glyph rises if it is as tall as t, and descends if it is as deep as the
// shallowest letter with a tail.
void find_proportions(Face& face) {
    std::optional<double> tail;
    std::optional<double> x_height;
    for (const auto& glyph : face.glyphs) {
        const auto& letter = glyph.name;
        if (letter == "t")
            face.ascender_threshold = glyph.top - 1;
        else if (letter == "x" || (letter == "alpha" && !x_height))
            x_height = glyph.top;
        else if (letter.size() == 1 && std::string_view("gjpqy").find(letter) != std::string::npos)
            tail = std::min(tail.value_or(-glyph.bottom), -glyph.bottom);
    }
    face.descender_threshold = tail.value_or(0) - 1;
    face.x_height = x_height.value_or(face.x_height);
}

// groff wants a space of some width, and its drivers would set this glyph for it.
void drop_empty_space(Face& face) {
    if (!face.space || *face.space >= 1)
        return;
    face.space.reset();
    keep_glyphs(face, [](const auto& glyph) { return glyph.characters != U" "; });
}

// Where a Type 1 font's metrics are kept: beside it, or in the twin directory of a TeX tree.
std::string metrics_beside(const std::string& path) {
    std::error_code ignored;
    for (auto place : {std::filesystem::path(path), std::filesystem::canonical(path, ignored)}) {
        for (const auto* extension : {".afm", ".AFM"}) {
            auto twin = place.replace_extension(extension).string();
            if (twin != path && io::exists(twin))
                return twin;
            if (const auto at = twin.rfind("/type1/");
                at != std::string::npos && io::exists(twin.replace(at, 7, "/afm/")))
                return twin;
        }
    }
    return {};
}

void take_pairs(FontFile& file, const std::string& own_name, fault::Diagnostics& diagnostics) {
    const auto path = metrics_beside(file.path);
    const auto metrics =
        path.empty() ? Face{} : read_afm({path, io::read_file(path, limit::source_bytes)});
    if (!path.empty())
        file.other_files.push_back(path);
    if (path.empty() || metrics.name != own_name) {
        diagnostics.report(message::no_pairs, {file.path});
        return;
    }
    std::unordered_map<std::string_view, std::uint32_t> indexes;
    for (std::uint32_t i = 0; i < file.face.glyphs.size(); ++i)
        indexes.emplace(file.face.glyphs[i].name, i);
    for (const auto& pair : metrics.pairs)
        if (const auto left = indexes.find(metrics.glyphs[pair.left].name),
            right = indexes.find(metrics.glyphs[pair.right].name);
            left != indexes.end() && right != indexes.end())
            file.face.pairs.push_back({left->second, right->second, pair.amount});
}

std::string labels_of(const std::vector<FaceEntry>& faces) {
    std::vector<std::string> labels;
    labels.reserve(faces.size());
    for (const auto& face : faces)
        labels.push_back(formatted("{} {}", labels.size() + 1, clip(face.name, 64)));
    return join(labels, ", ");
}

// A name ends up in PostScript code and in file names, so one that is not plain is made so.
void make_names_plain(FontFile& file, fault::Diagnostics& diagnostics) {
    auto& face = file.face;
    if (!type1::is_plain_font_name(face.name)) {
        const auto own = std::exchange(face.name, type1::plain_font_name(face.name));
        if (!own.empty())
            diagnostics.report(message::renamed_face, {file.path}, clip(own, 80), face.name);
        file.type1.clear();
    }
    std::size_t renamed = 0;
    for (auto& glyph : face.glyphs) {
        // gropdf 1.24 cannot find a glyph with a plus in its name.
        if (face.tex || (type1::is_plain_glyph_name(glyph.name) &&
                         (!file.outlines || glyph.name.find('+') == std::string::npos)))
            continue;
        glyph.name = file.outlines ? formatted("glyph.{}", ++renamed) : "";
        file.type1.clear();
    }
}

} // namespace

Face read_afm(model::Source source) {
    fault::Diagnostics diagnostics;
    auto text = read::decode_source(std::move(source), diagnostics);
    auto face = text ? metrics::parse_afm(std::move(*text), diagnostics) : Face{};
    diagnostics.require_no_errors();
    give_characters(face);
    return face;
}

std::size_t choose_face(const std::vector<FaceEntry>& faces, std::string_view choice,
                        const std::string& path) {
    if (choice.empty())
        return 0;
    if (const auto number = to_integer(choice);
        number && *number >= 1 && *number <= std::ssize(faces))
        return *number - 1;
    for (const auto member : {&FaceEntry::name, &FaceEntry::style})
        for (std::size_t i = 0; i < faces.size(); ++i)
            if (equal_ignoring_case(faces[i].*member, choice))
                return i;
    throw FileError(Error::Kind::not_found, path,
                    formatted("it has no face '{}', but {}", choice, labels_of(faces)));
}

std::vector<FaceEntry> faces_in(const std::string& path) {
    auto bytes = io::read_file(path, limit::face_bytes);
    return read::face_format_of(bytes, bytes.size()) == read::FaceFormat::sfnt
               ? outline::open_outlines(std::move(bytes), path)->faces()
               : std::vector<FaceEntry>{};
}

std::string variations_in_style(const std::string& path, std::string_view choice, std::size_t style,
                                std::string_view variations) {
    const auto outlines = outline::open_outlines(io::read_file(path, limit::face_bytes), path);
    return outlines->variations_in_style(choose_face(outlines->faces(), choice, path),
                                         (style & 2) != 0, (style & 1) != 0, variations);
}

FontFile read_font_file(model::Source source, std::string_view choice, const Variant& variant,
                        const Progress& progress, fault::Diagnostics& diagnostics) {
    const auto& path = source.path;
    auto& bytes = source.text;
    const auto format = read::face_format_of(bytes, bytes.size());
    FontFile file{path, {}};
    if (!format) {
        directory::refuse_known_font(path);
        throw FileError(Error::Kind::unknown_layout, path,
                        "this is not a TrueType, OpenType or Type 1 font");
    }
    if (format != read::FaceFormat::sfnt && variant.needs_opentype())
        throw FileError(
            Error::Kind::invalid, path,
            "it has no features, axes or languages: only a TrueType or OpenType font does");
    if (format == read::FaceFormat::afm) {
        file.face = read_afm({path, std::move(bytes)});
    } else if (format == read::FaceFormat::tfm) {
        file.face = metrics::read_tfm(bytes, path);
    } else {
        if (format == read::FaceFormat::type1 && variant.slant == 0)
            file.type1 = type1::as_pfa(bytes, path);
        file.outlines = outline::open_outlines(std::move(bytes), path);
        const auto faces = file.outlines->faces();
        if (choice.empty() && faces.size() > 1 && variant.variations.empty())
            diagnostics.report(message::several_faces, {path}, labels_of(faces));
        file.face =
            file.outlines->read(choose_face(faces, choice, path), variant, progress, diagnostics);
    }
    if (format == read::FaceFormat::type1) {
        give_characters(file.face);
        take_pairs(file, file.outlines->faces().at(0).name, diagnostics);
    }
    drop_empty_space(file.face);
    make_names_plain(file, diagnostics);
    if (!file.face.tex)
        find_proportions(file.face);
    if (file.face.glyphs.empty())
        throw FileError(Error::Kind::damaged, path, "it has no glyphs");
    if (!(std::abs(file.face.slant) < 89))
        throw FileError(Error::Kind::damaged, path, "its italic angle is 89 degrees or more");
    if (!names::has_glyph_lists() &&
        (format == read::FaceFormat::afm || format == read::FaceFormat::type1))
        diagnostics.report(message::no_glyph_lists, {path});
    return file;
}

} // namespace ditfont::face::file
