// From a command line, or from a record of one, to fonts that are ready to be added.
#include "cli/chosen_device.hpp"
#include "cli/place.hpp"
#include "commands/add/add.hpp"
#include "face/type1/type1.hpp"
#include "message/messages.hpp"
#include "site/sources.hpp"

namespace ditfont::commands::add {
namespace {

using Role = site::Input::Role;

// Bitmaps go to the user's own printer, and not into a document.
void check_may_send(const Arguments& arguments, const site::Place& place, const NewFont& font,
                    fault::Diagnostics& diagnostics) {
    const auto& file = font.file;
    if (!file.outlines)
        throw FileError(
            Error::Kind::invalid, file.path,
            "it has metrics, but no outlines: add the font's Type 1, TrueType or OpenType file");
    const auto restrictions =
        arguments.has("may-embed") || !font.formats.empty() ? 0 : file.outlines->restrictions();
    if ((restrictions & face::no_embedding) != 0 ||
        ((restrictions & face::no_subsetting) != 0 &&
         (cli::chooses_characters(arguments) || place.is_classic())))
        throw FileError(
            Error::Kind::invalid, file.path,
            formatted("its embedding bits forbid putting {} into a document; if its licence "
                      "gives you that right, say so with --may-embed",
                      (restrictions & face::no_embedding) != 0 ? "its outlines" : "a part of it"));
    if ((restrictions & face::no_subsetting) != 0)
        diagnostics.report(message::no_subsets, {file.path});
}

// gropdf before 1.24 would lend the space's code to another glyph, and then print that between
// words.
void ensure_space(face::file::FontFile& file) {
    auto& glyphs = file.face.glyphs;
    if (contains(glyphs, U" ", &face::FaceGlyph::characters))
        return;
    glyphs.push_back({.name = "space", .characters = U" ", .advance = file.face.space_width()});
    file.type1.clear(); // Its own space, if it has one, is of another width.
}

site::FontRecord request_of(const Arguments& arguments, const cli::ChosenFace& chosen,
                            const NewFont& font, const site::Place& place) {
    const auto& file = font.file;
    site::FontRecord request;
    if (!chosen.face.empty())
        request.options.push_back("--face=" + chosen.face);
    for (const std::string_view option :
         {"features", "variations", "language", "characters", "pairs", "for", "layout", "dpi"})
        for (const auto& value : option == "variations" && chosen.variations
                                     ? std::vector{*chosen.variations}
                                     : arguments.values(option))
            request.options.push_back(formatted("--{}={}", option, value));
    for (const auto* flag : {"special", "may-embed"})
        if (arguments.has(flag))
            request.options.push_back(formatted("--{}", flag));
    for (const auto format : font.formats)
        request.options.push_back(formatted("--bitmaps={}", face::bitmap::name_of(format)));
    request.inputs.push_back(file.outlines
                                 ? site::Input(Role::font, file.path, file.outlines->bytes(), place)
                                 : site::Input(Role::font, file.path, place));
    for (const auto& size : font.given)
        if (size.path != file.path)
            request.inputs.emplace_back(Role::size, size.path, place);
    for (const auto& document : arguments.values("characters-from"))
        request.inputs.emplace_back(Role::document, document, place);
    if (!file.map.empty())
        request.inputs.emplace_back(Role::map, file.map, place);
    for (const auto& other : file.other_files)
        request.inputs.emplace_back(Role::other, other, place);
    return request;
}

// A release with no record left only a source's first line to tell what it was made from.
bool renews_earlier_font(const NewFont& font, const site::Changes& changes) {
    const auto& place = changes.place();
    const auto source = place.source_name(font.name);
    if (changes.owner_of(source) != site::Owner::earlier_add)
        return false;
    const auto text = site::Header(place.path_of(source)).text();
    const auto line = text.substr(0, text.find('\n'));
    // Those releases gave a family's bold the roman's weight, and so another name.
    const auto weight = font.style ? font.own_name.find("-wght") : std::string::npos;
    const auto start = "# " + font.own_name.substr(0, weight);
    return (line.starts_with(start + (weight != std::string::npos ? "-wght" : ",")) ||
            line.starts_with(start + '-' + font.name)) &&
           line.find(fit::origin_of(font.file)) != std::string::npos;
}

directory::FontPath device_of(const site::Place& place, std::vector<std::string> directories) {
    if (place.is_classic())
        return directory::FontPath(place.directory);
    directories.insert(directories.begin(), place.directory);
    return directory::FontPath::of_device("ps", std::move(directories));
}

} // namespace

FontReader::FontReader(const site::Place& place, std::vector<std::string> directories,
                       face::Progress progress, fault::Diagnostics& diagnostics)
    : place_(place), device_(device_of(place, std::move(directories))),
      progress_(std::move(progress)), diagnostics_(diagnostics) {}

std::unique_ptr<view::Device> FontReader::open_desc() const {
    return device::open_for_look_up(
               device_, [](const fault::Diagnostics&) {}, device::Reads::desc)
        .view;
}

void FontReader::note_request(NewFont& font, const Arguments& arguments,
                              const cli::ChosenFace& chosen, const site::FontRecord& role) const {
    font.request = request_of(arguments, chosen, font, place_);
    font.request.family = role.family;
    font.request.filling = role.filling;
    font.take_name(role.name, role.style);
}

NewFont FontReader::read_one(const Arguments& arguments, const cli::ChosenFace& chosen,
                             const site::FontRecord& role) const {
    auto formats = chosen_formats(arguments, place_);
    const auto for_bitmaps = formats.empty() ? nullptr : open_desc();
    const cli::FaceUse use{&device_, !place_.is_classic(), !role.family.empty(),
                           role.filling == site::FontRecord::Filling::slanted ? made_up_slant : 0,
                           for_bitmaps.get()};
    NewFont font{"", cli::read_face(arguments, chosen, use, progress_, diagnostics_),
                 arguments.has("special"), cli::asked_troff(arguments)};
    auto& file = font.file;
    font.formats = std::move(formats);
    note_request(font, arguments, chosen, role);
    check_may_send(arguments, place_, font, diagnostics_);
    font.own_name = file.face.name;
    if (place_.is_classic())
        return font;
    font.pairs = cli::chosen_pairs(arguments, fit::Pairs::everyday);
    font.is_for_one_document = arguments.has("characters-from");
    ensure_space(file);
    cli::add_pairs(file, font.pairs, progress_, diagnostics_);
    font.drawn = face::type1::draw_type1(file.face, *file.outlines, file.path, progress_);
    return font;
}

std::vector<NewFont> FontReader::read(const Arguments& arguments) const {
    const auto name = arguments.value("name");
    if (!name)
        return read_family(arguments);
    check_name(*name);
    std::vector<NewFont> fonts;
    if (is_bitmap_font(arguments.operands().at(0))) {
        note_request(fonts.emplace_back(read_bitmaps(arguments, arguments.operands())), arguments,
                     {}, {*name});
        return fonts;
    }
    fonts.push_back(read_one(
        arguments, cli::one_face(arguments.operands().at(0), arguments.value("face").value_or("")),
        {*name}));
    return fonts;
}

void FontReader::check_name(const std::string& name) const {
    place_.is_classic() ? check_classic_name(name, !place_.host.empty()) : check_groff_name(name);
}

NewFont FontReader::read_again(const site::FontRecord& record) const {
    auto words = record.options;
    std::vector<std::string> fonts;
    for (const auto& input : record.inputs) {
        const auto path = input.path_from(place_);
        if (input.role != Role::other && !io::exists(path))
            throw FileError(
                Error::Kind::not_found, path,
                formatted("{0} was made from this file, which is not there; nothing was "
                          "written. If it has moved, add {0} again with --force",
                          record.name));
        if (input.role == Role::font || input.role == Role::size)
            fonts.push_back(path);
        if (input.role == Role::document || input.role == Role::map)
            words.push_back((input.role == Role::map ? "--map=" : "--characters-from=") + path);
    }
    const Arguments arguments(words, command.options);
    if (record.has_bitmaps() && is_bitmap_font(fonts.front())) {
        auto font = read_bitmaps(arguments, fonts);
        note_request(font, arguments, {}, record);
        return font;
    }
    if (place_.is_classic() && !record.has_bitmaps())
        site::require_host(place_, record.name);
    const auto told = diagnostics_.all().size();
    auto font = read_one(arguments, {fonts.front(), arguments.value("face").value_or("")}, record);
    // `.so` starts from the current directory. In another one, the font would lose that file's
    // glyphs.
    const bool lacks_file =
        std::ranges::any_of(std::span(diagnostics_.all()).subspan(told),
                            [](const auto& fault) { return fault.is(message::unread_inclusion); });
    for (const auto& input : record.inputs)
        if (const auto path = input.path_from(place_);
            lacks_file && input.role == Role::other && io::exists(path) &&
            std::ranges::none_of(font.file.other_files,
                                 [&](const auto& other) { return io::is_same_file(other, path); }))
            throw FileError(
                Error::Kind::not_found, path,
                formatted("{} has this file's characters, but from here no '.so' leads to it; "
                          "nothing was written. Run this where troff is run",
                          record.name));
    return font;
}

Addition add_fonts(std::vector<NewFont>& fonts, const std::vector<std::string>& directories,
                   site::Changes& changes, const face::Progress& progress,
                   fault::Diagnostics& diagnostics) {
    for (const auto& font : fonts)
        changes.take_up(font.name);
    // A makefile that adds a font on every run must go on working when our output gets better.
    // And a style that was made up gives way to any other of its family.
    for (const auto& font : fonts) {
        const auto* old = changes.before().font(font.name);
        const bool was_made_up = old != nullptr && old->family == font.request.family &&
                                 old->filling != site::FontRecord::Filling::none;
        changes.begin_font(font.request, changes.run() == site::Changes::Run::update ||
                                             was_made_up || renews_earlier_font(font, changes));
    }
    return changes.place().is_classic() ? add_to_classic(fonts, changes, progress, diagnostics)
                                        : add_to_groff(fonts, directories, changes, diagnostics);
}

} // namespace ditfont::commands::add
