#include "face/options.hpp"

#include "face/map_grammar.hpp"
#include "face/selection.hpp"
#include "model/limits.hpp"
#include "read/source_file.hpp"

#include <algorithm>
#include <utility>

#include <unistd.h>

namespace ditfont::cli {
namespace {

void apply_map(model::Face& face, std::string path, bool special,
               const directory::FontPath* device) {
    if (!io::exists(path) && device != nullptr)
        for (const auto& folder : device->folders())
            if (auto kept = io::join_path(folder, "generate/" + path);
                !io::exists(path) && io::exists(kept))
                path = std::move(kept);
    Diagnostics diagnostics;
    std::size_t named = 0;
    if (auto source = syntax::read_source(path, diagnostics))
        named = !face.tex && syntax::is_map_of_names(source->text)
                    ? import::apply_map(face,
                                        syntax::parse_map_of_names(std::move(*source), diagnostics))
                    : import::apply_map(
                          face, syntax::parse_map(std::move(*source), special, diagnostics));
    if (diagnostics.errors() != 0)
        throw SourceErrors(diagnostics);
    if (named == 0)
        throw Error(Error::Kind::invalid, path + ": the map names no glyph of this font");
}

} // namespace

import::Progress ProgressLine::callback() {
    if (::isatty(STDERR_FILENO) == 0)
        return [](std::string_view, std::size_t, std::size_t) {};
    return [this](std::string_view work, std::size_t done, std::size_t total) {
        if (const auto now = std::chrono::steady_clock::now(); now >= next_) {
            next_ = now + std::chrono::milliseconds(100);
            is_shown_ = true;
            print_error(fmt::format("\r{:10} {:3}%", work, done * 100 / std::max(total, done + 1)));
        }
    };
}

void ProgressLine::clear() {
    if (std::exchange(is_shown_, false))
        print_error(fmt::format("\r{:15}\r", ""));
}

import::FontFile read_face(const Arguments& arguments, const std::string& path,
                           std::string_view face, const directory::FontPath* device,
                           const import::Progress& progress, Diagnostics& diagnostics) {
    const auto list = join(arguments.values("characters"), ",");
    const auto ranges = import::parse_character_ranges(list);
    if (arguments.has("characters") && !ranges)
        throw UsageError(
            fmt::format("--characters takes hexadecimal code points and ranges, such as "
                        "U+20-7E,400-4FF,2014, and not '{}'",
                        clip(list, 80)));
    auto file = import::read_font_file({path, io::read_file(path, limit::face_bytes)}, face,
                                       progress, diagnostics);
    if (const auto map = arguments.value("map")) {
        apply_map(file.face, *map, arguments.has("special"), device);
    } else if (file.face.tex) {
        const auto numbering = bitmap::tex_numbering(file.face.tex->coding_scheme, file.face.name);
        import::apply_map(file.face, numbering.value_or(bitmap::letters_and_digits()));
        if (!numbering)
            diagnostics.report("unknown-encoding", {path},
                               "only letters and digits are named, as in ASCII");
    }
    if (ranges) {
        import::keep_characters(file.face, *ranges);
        if (std::ranges::all_of(file.face.glyphs,
                                [](const auto& glyph) { return glyph.characters == U" "; }))
            throw FileError(Error::Kind::invalid, path,
                            "it has none of the characters " + clip(list, 80));
    }
    return file;
}

void add_pairs(import::FontFile& file, const import::Progress& progress, Diagnostics& diagnostics) {
    if (file.outlines && !file.outlines->add_pairs(file.face, progress))
        diagnostics.report("fewer-pairs", {file.path});
}

} // namespace ditfont::cli
