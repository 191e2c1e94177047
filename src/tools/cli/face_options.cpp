#include "cli/face_options.hpp"

#include "face/file/installed.hpp"
#include "fit/mapping.hpp"
#include "fit/selection.hpp"
#include "limits.hpp"
#include "message/messages.hpp"
#include "read/source_file.hpp"

#include <unistd.h>

namespace ditfont::cli {
namespace {

void apply_map(face::file::FontFile& file, std::string path, const Arguments& arguments,
               const FaceUse& use, fault::Diagnostics& warnings) {
    if (!io::exists(path) && use.device != nullptr)
        for (const auto& folder : use.device->folders())
            if (auto kept = io::join_path(folder, "generate/" + path);
                !io::exists(path) && io::exists(kept))
                path = std::move(kept);
    file.map = path;
    fault::Diagnostics diagnostics;
    std::vector<std::string> unused;
    const fit::MapUse map_use{arguments.has("special"), use.is_for_groff};
    if (auto source = read::read_source(path, diagnostics))
        unused = !file.face.tex && fit::is_map_of_names(source->text)
                     ? fit::apply_map(
                           file, fit::parse_map_of_names(std::move(*source), map_use, diagnostics))
                     : fit::apply_map(file.face,
                                      fit::parse_map(std::move(*source), map_use, diagnostics));
    diagnostics.require_no_errors();
    if (std::ranges::all_of(file.face.glyphs,
                            [](const auto& glyph) { return glyph.mapped_names.empty(); }))
        throw Error(Error::Kind::invalid, path + ": the map names no glyph of this font");
    if (!unused.empty())
        warnings.report(message::unused_map_line, {path}, file.face.name,
                        list_some({unused.begin(), unused.end()}));
}

fit::CharacterRanges chosen_ranges(const Arguments& arguments) {
    const auto list = join(arguments.values("characters"), ",");
    auto ranges =
        arguments.has("characters") ? fit::parse_character_ranges(list) : fit::CharacterRanges{};
    if (!ranges)
        throw UsageError(formatted("--characters takes hexadecimal code points and ranges, such "
                                   "as U+20-7E,400-4FF,2014, and the sets {}; and not '{}'",
                                   join(fit::character_set_names(), ", "), clip(list, 80)));
    if (arguments.has("characters-from"))
        ranges->emplace_back(' ', '~');
    return std::move(*ranges);
}

// A map or a document may reach any character.
face::CharacterFilter characters_to_read(const Arguments& arguments,
                                         const fit::CharacterRanges& ranges, const FaceUse& use) {
    if (use.only_for == nullptr || arguments.has("map") || arguments.has("characters-from"))
        return {};
    return arguments.has("characters") ? fit::filter_for(ranges) : fit::filter_for(*use.only_for);
}

void select_characters(face::file::FontFile& file, const fit::CharacterRanges& ranges,
                       const Arguments& arguments, fault::Diagnostics& diagnostics) {
    std::optional<fit::DocumentGlyphs> document;
    for (const auto& path : arguments.values("characters-from"))
        fit::read_document_glyphs(path, document ? *document : document.emplace(), diagnostics);
    if (document)
        std::ranges::copy(document->included, std::back_inserter(file.other_files));
    const auto lacking = fit::keep_characters(file.face, ranges, document);
    if (!lacking.empty())
        diagnostics.report(message::lacks_characters, {file.path},
                           count_of(lacking.size(), "character"), fault::Tally(lacking).list());
    file.face.unread = 0;
    file.type1.clear(); // It would be sent whole.
    if (std::ranges::all_of(file.face.glyphs,
                            [](const auto& glyph) { return glyph.characters == U" "; }))
        throw FileError(Error::Kind::invalid, file.path,
                        "it has none of the characters that were asked for");
}

// An operand that looks like a path is never a font's name, so a typo gives "no such file".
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

std::vector<ChosenFace> usual_faces(const std::string& operand) {
    std::vector<ChosenFace> faces;
    if (is_installed_name(operand)) {
        const auto usual = face::file::usual_styles(face::file::faces_named(operand), operand);
        for (std::size_t style = 0; style < usual.size(); ++style)
            if (const auto& each = usual.at(style))
                faces.push_back(chosen(*each, style));
        return faces;
    }
    const auto entries = face::file::faces_in(operand);
    constexpr std::array styles{"Regular", "Italic", "Bold", "Bold Italic"};
    for (std::size_t style = 0; style < styles.size(); ++style)
        if (const auto found =
                std::ranges::find(entries, styles.at(style), &face::FaceEntry::style);
            entries.size() > 1 && found != entries.end())
            faces.push_back({operand, std::to_string(found - entries.begin() + 1), style});
    if (faces.empty())
        faces.push_back({operand, ""});
    return faces;
}

} // namespace

bool chooses_characters(const Arguments& arguments) {
    return arguments.has("characters") || arguments.has("characters-from");
}

face::Progress ProgressLine::callback() {
    if (::isatty(STDERR_FILENO) == 0)
        return face::no_progress;
    return [this](std::string_view work, std::size_t done, std::size_t total) {
        if (const auto now = std::chrono::steady_clock::now(); now >= next_) {
            next_ = now + std::chrono::milliseconds(100);
            is_shown_ = true;
            program::print_error(total == 0 ? formatted("\r{:8}{:7}", work, done)
                                            : formatted("\r{:10} {:3}%", work,
                                                        done * 100 / std::max(total, done + 1)));
        }
    };
}

void ProgressLine::clear() {
    if (std::exchange(is_shown_, false))
        program::print_error(formatted("\r{:15}\r", ""));
}

face::file::FontFile read_face(const Arguments& arguments, const ChosenFace& chosen,
                               const FaceUse& use, const face::Progress& progress,
                               fault::Diagnostics& diagnostics) {
    const auto& path = chosen.path;
    const auto ranges = chosen_ranges(arguments);
    const face::Variant variant{
        join(arguments.values("features"), ","),
        chosen.variations.value_or(join(arguments.values("variations"), ",")),
        arguments.value("language").value_or(""),
        use.is_of_family,
        use.slant,
        characters_to_read(arguments, ranges, use)};
    auto file = face::file::read_font_file({path, io::read_file(path, limit::face_bytes)},
                                           chosen.face, variant, progress, diagnostics);
    if (const auto map = arguments.value("map")) {
        apply_map(file, *map, arguments, use, diagnostics);
    } else if (file.face.tex) {
        const auto numbering = names::tex_numbering(file.face.tex->coding_scheme, file.face.name);
        const auto width = [&](char code) {
            const auto glyph = std::ranges::find(file.face.glyphs, code, &face::FaceGlyph::code);
            return glyph != file.face.glyphs.end() ? glyph->advance : -code;
        };
        fit::apply_map(file.face,
                       names::with_groff_synonyms(numbering.value_or(names::letters_and_digits()),
                                                  width('i') == width('m')));
        if (!numbering)
            diagnostics.report(message::unknown_encoding, {path},
                               "only letters and digits are named, as in ASCII");
    }
    if (chooses_characters(arguments))
        select_characters(file, ranges, arguments, diagnostics);
    return file;
}

void add_pairs(face::file::FontFile& file, fit::Pairs pairs, const face::Progress& progress,
               fault::Diagnostics& diagnostics) {
    if (pairs == fit::Pairs::none)
        file.face.pairs.clear();
    else if (file.outlines && !file.outlines->add_pairs(file.face, progress))
        diagnostics.report(message::fewer_pairs, {file.path});
}

std::vector<std::string_view> pair_choices() {
    return {"all", "everyday", "none"};
}

fit::Pairs chosen_pairs(const Arguments& arguments, fit::Pairs otherwise) {
    const auto choice = arguments.value("pairs");
    return !choice            ? otherwise
           : choice == "all"  ? fit::Pairs::all
           : choice == "none" ? fit::Pairs::none
                              : fit::Pairs::everyday;
}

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
    // If the font has only one style, take it, even if it is not the regular.
    const bool takes_any = !face.empty() || styles.size() == 1;
    for (const auto& each : std::span(usual).first(takes_any ? usual.size() : 1))
        if (each)
            return chosen(*each);
    throw Error(Error::Kind::not_found,
                formatted("the font '{}' has no style '{}'; --face takes {}", clip(operand, 200),
                          face.empty() ? "Regular" : clip(face, 80), join(styles, ", ")));
}

std::vector<ChosenFace> family_faces(const std::string& operand, const std::string& face,
                                     const std::string& variations) {
    if (!face.empty())
        return {one_face(operand, face)};
    auto faces = usual_faces(operand);
    for (auto& each : faces)
        if (const auto style = each.style.value_or(0);
            style != 0 && !each.face.empty() && !variations.empty())
            each.variations =
                face::file::variations_in_style(each.path, each.face, style, variations);
    return faces;
}

} // namespace ditfont::cli
