#include "cli/face_options.hpp"
#include "cli/place.hpp"
#include "commands/add/add.hpp"
#include "commands/commands.hpp"
#include "face/type1/type1.hpp"
#include "message/messages.hpp"

#include <algorithm>

namespace ditfont::commands::add {
namespace {

constexpr auto add_options = std::to_array<Option>({
    cli::drivers_option,
    cli::site_option,
    cli::path_option,
    cli::classic_option,
    cli::host_option,
    {0, "name", "NAME", "the font's name in troff"},
    {0, "family", "NAME", "make NAMER, NAMEI, NAMEB and NAMEBI, by each font's style"},
    cli::face_option,
    cli::features_option,
    cli::variations_option,
    cli::characters_option,
    cli::document_option,
    cli::map_option,
    cli::pairs_option,
    {0, "special", "", "make a special font"},
    {0, "may-embed", "", "you have the right to embed the font, though it says otherwise"},
    {0, "force", "", "replace a font of that name"},
});

void check_usage(const Arguments& arguments) {
    cli::check_place(arguments);
    if (arguments.has("name") == arguments.has("family"))
        throw UsageError("give --name for one font, or --family for up to four");
    static_cast<void>(arguments.operands(1, arguments.has("name") ? 1 : 4));
}

void check_may_send(const Arguments& arguments, const face::file::FontFile& file) {
    if (!file.outlines)
        throw FileError(
            Error::Kind::invalid, file.path,
            "it has metrics, but no outlines: add the font's Type 1, TrueType or OpenType file");
    const auto restrictions = arguments.has("may-embed") ? 0 : file.outlines->restrictions();
    if ((restrictions & face::no_embedding) != 0 ||
        ((restrictions & face::no_subsetting) != 0 &&
         (cli::chooses_characters(arguments) || arguments.has("C"))))
        throw FileError(
            Error::Kind::invalid, file.path,
            formatted("its embedding bits forbid putting {} into a document; if its licence "
                      "gives you that right, say so with --may-embed",
                      (restrictions & face::no_embedding) != 0 ? "its outlines" : "a part of it"));
}

std::vector<NewFont> read_fonts(const Arguments& arguments, const directory::FontPath& device,
                                const face::Progress& progress, fault::Diagnostics& diagnostics) {
    const auto family = cli::family_fonts(arguments, arguments.value("family").value_or(""));
    std::vector<NewFont> fonts;
    const auto choice = arguments.value("face").value_or("");
    for (const auto& operand : arguments.operands()) {
        for (const auto& [path, face, known_style] :
             arguments.has("family") ? cli::family_faces(operand, choice)
                                     : std::vector{cli::one_face(operand, choice)}) {
            auto file = cli::read_face(arguments, path, face, &device, progress, diagnostics);
            check_may_send(arguments, file);
            const auto style =
                known_style.value_or((file.face.is_bold ? 2 : 0) + (file.face.is_italic ? 1 : 0));
            auto name = arguments.value("name").value_or(family.at(style));
            if (const auto other = std::ranges::find(fonts, name, &NewFont::name);
                other != fonts.end())
                throw Error(
                    Error::Kind::invalid,
                    formatted("{} and {} are both in the style of {}: add one of them with --name",
                              other->file.path, path, name));
            fonts.push_back({std::move(name), std::move(file), arguments.has("special"),
                             arguments.has("family") ? std::optional(style) : std::nullopt});
        }
    }
    return fonts;
}

// `plan` reads the directory, so it runs when no other `add` can change that.
Addition write(const Arguments& arguments, const std::string& directory,
               const std::function<Addition()>& plan, fault::Diagnostics& diagnostics) {
    Addition addition;
    const auto while_locked = [&] {
        addition = plan();
        if (const auto& paths = addition.in_the_way; !paths.empty() && !arguments.has("force"))
            throw Error(Error::Kind::invalid,
                        formatted("another font is there already, in {}: nothing was written; "
                                  "choose another name, or replace it with --force",
                                  list_some({paths.begin(), paths.end()})));
    };
    if (!write::write_files(directory, addition.files,
                            {.links = write::Links::follow,
                             .while_locked = while_locked,
                             .removals = &addition.removals},
                            diagnostics))
        throw fault::SourceErrors(diagnostics);
    return addition;
}

void add_to_groff(const Arguments& arguments, cli::ProgressLine& line,
                  fault::Diagnostics& diagnostics) {
    const auto path = arguments.value("o").value_or("");
    const GroffSite before(path, arguments.values("F"));
    before.check_name(
        arguments.value("name").value_or(arguments.value("family").value_or("") + "BI"));
    const auto progress = line.callback();
    auto fonts = read_fonts(arguments, before.path(), progress, diagnostics);
    for (auto& font : fonts) {
        auto& file = font.file;
        before.check_name(font.name);
        font.pairs = cli::chosen_pairs(arguments, fit::Pairs::everyday);
        ensure_space(file);
        font.is_for_one_document = arguments.has("characters-from");
        cli::add_pairs(file, font.pairs, progress, diagnostics);
        font.drawn = face::type1::draw_type1(file.face, *file.outlines, file.path, progress);
    }
    line.clear();
    const auto plan = [&] {
        GroffSite site(path, arguments.values("F"));
        Addition addition;
        for (auto& font : fonts)
            site.add(font, addition, diagnostics);
        site.finish(addition);
        return addition;
    };
    const auto addition = write(arguments, path, plan, diagnostics);
    note_missing_styles(arguments, site::GroffFolders{path}.at("ps"), diagnostics);
    program::print_diagnostics(diagnostics);
    advise_on_groff(arguments, fonts, addition);
}

void add_to_classic(const Arguments& arguments, cli::ProgressLine& line,
                    fault::Diagnostics& diagnostics) {
    const auto path = arguments.value("C").value_or("");
    const auto host = arguments.value("host").value_or("");
    if (io::is_same_file(path, host))
        throw UsageError("--host must be another directory than the device's: both get a file of "
                         "the font's name");
    check_classic_name(
        arguments.value("name").value_or(arguments.value("family").value_or("") + 'R'));
    const auto progress = line.callback();
    auto fonts = read_fonts(arguments, directory::FontPath(path), progress, diagnostics);
    if (!io::is_directory(path)) // Writing would make it.
        throw FileError(Error::Kind::not_found, path, "there is no such directory");
    const auto plan = [&] { return add_to_classic(fonts, path, host, progress, diagnostics); };
    const auto addition = write(arguments, path, plan, diagnostics);
    line.clear();
    note_missing_styles(arguments, path, diagnostics);
    program::print_diagnostics(diagnostics);
    advise_on_classic(arguments, fonts, addition);
}

Status run_add(const Arguments& arguments) {
    check_usage(arguments);
    cli::ProgressLine line;
    fault::Diagnostics diagnostics;
    (arguments.has("C") ? add_to_classic : add_to_groff)(arguments, line, diagnostics);
    return cli::fine;
}

// The first release wrote no mark, but its first line names the face and the file.
bool is_earlier_addition(std::string_view source, const NewFont& font) {
    const auto line = source.substr(0, source.find('\n'));
    return source.find(site::mark_of_add) == std::string_view::npos &&
           line.starts_with("# " + font.file.face.name) &&
           line.find(fit::origin_of(font.file)) != std::string_view::npos;
}

} // namespace

const cli::Subcommand command{
    "add", "(-T ps -o SITE | -C DEVICE --host DIR) (--name NAME | --family NAME) [options] FONT...",
    "Make a TrueType, OpenType or Type 1 font print", add_options, run_add};

// A makefile that adds a font on every run must go on working when our output gets better.
void Addition::begin_font(const NewFont& font, const std::string& source_path,
                          fault::Diagnostics& diagnostics) {
    auto old = site::text_of(source_path);
    renews_ = is_earlier_addition(old, font);
    if (!renews_)
        return;
    diagnostics.report(message::earlier_addition, {source_path}, font.name + ".old");
    files.push_back({.path = source_path + ".old", .bytes = std::move(old), .is_backup = true});
}

void Addition::add(std::string path, std::string bytes) {
    if (io::exists(path) && (io::is_directory(path) ||
                             (!renews_ && !site::is_same_addition(site::text_of(path), bytes))))
        in_the_way.push_back(path);
    files.push_back({std::move(path), std::move(bytes)});
}

} // namespace ditfont::commands::add
