#include "commands/import/command.hpp"

#include "cli/bitmap_options.hpp"
#include "cli/face_options.hpp"

#include <filesystem>

namespace ditfont::commands::import {
namespace {

constexpr auto import_options = std::to_array<Option>({
    {'C', nullptr, "DIR", "make a font for the device in DIR"},
    cli::name_option,
    cli::path_option,
    {0, "res", "N", "the device's resolution (default: the bitmaps')"},
    {0, "unitwidth", "N", "the size that widths are for (default: the bitmaps')"},
    {0, "size", "POINTS", "the size of the bitmaps (default: from the file or its name)"},
    {0, "dpi", "N", "their resolution (default: from a PK file; 200 for a vfont)"},
    {0, "name", "NAME", "the font's name (default: the start of the file's)"},
    {0, "special", "", "a special font; a vfont is then numbered as Berkeley's S"},
    cli::layout_option,
    cli::map_option,
    cli::face_option,
    cli::features_option,
    cli::variations_option,
    cli::language_option,
    cli::characters_option,
    cli::document_option,
    cli::pairs_option,
});

Status run_import(const Arguments& arguments) {
    const auto [path, face, style, variations] =
        cli::one_face(arguments.operands(1, 1)[0], arguments.value("face").value_or(""));
    std::error_code unreadable; // Reading the file gives the reason.
    const auto size = std::filesystem::file_size(path, unreadable);
    return read::face_format_of(io::read_start(path, 256).value_or(""), size)
               ? import_face(arguments, path, face)
               : import_bitmaps(arguments, path);
}

} // namespace

std::string font_name(const Arguments& arguments, const std::string& path, std::size_t most) {
    auto stem = io::base_name(path);
    stem = stem.substr(0, stem.ends_with(".pk") ? std::min(stem.rfind('-'), stem.find('.'))
                                                : stem.find('.'));
    auto name = arguments.value("name").value_or(std::string(stem));
    const auto is_unfit = [](char c) {
        return byte_of(c) <= ' ' || byte_of(c) > '~' || c == '#' || c == '/';
    };
    if (arguments.has("name") &&
        (name.empty() || name.size() > most || std::ranges::any_of(name, is_unfit)))
        throw UsageError(formatted("--name takes one word of at most {} ASCII characters", most));
    std::ranges::replace_if(name, is_unfit, '_');
    return name.empty() ? "R" : name.substr(0, most);
}

const cli::Subcommand command{
    "import", "[-C DIR | -T NAME] [options] FILE",
    "Print a font source for a TrueType, OpenType, Type 1, AFM, TFM or bitmap font", import_options,
    run_import};

} // namespace ditfont::commands::import
