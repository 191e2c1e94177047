#include "commands/add/add.hpp"
#include "device/look_up.hpp"
#include "face/type1/type1.hpp"
#include "site/download.hpp"
#include "syntax/printer.hpp"
#include "troff/choice.hpp"
#include "view/search_path.hpp"

namespace ditfont::commands::add {
namespace {

constexpr std::int32_t low_codes = 256;

std::vector<std::string> after(const std::string& first, std::vector<std::string> others) {
    others.insert(others.begin(), first);
    return others;
}

std::string encoding_of(const model::Font& font) {
    std::string encoding;
    for (const auto& glyph : font.glyphs)
        if (glyph.code < low_codes)
            encoding += formatted("{} {}\n", glyph.entity, glyph.code);
    return encoding;
}

} // namespace

void ensure_space(face::file::FontFile& file) {
    auto& glyphs = file.face.glyphs;
    if (contains(glyphs, U" ", &face::FaceGlyph::characters))
        return;
    glyphs.push_back({.name = "space", .characters = U" ", .advance = file.face.space_width()});
    file.type1.clear(); // Its own space, if it has one, is of another width.
}

GroffSite::GroffSite(std::string site, const std::vector<std::string>& directories)
    : site_{std::move(site)},
      ps_(directory::FontPath::of_device("ps", after(site_.site, directories))),
      pdf_folders_(view::groff_folders("pdf", after(site_.site, directories), site_.at("pdf"))),
      device_(device::open_for_look_up(ps_, [](const fault::Diagnostics&) {}).view) {
    if (troff::reader_of(device_->desc()).input != troff::Input::groff_sources)
        throw Error(Error::Kind::invalid, ps_.home() + " is not one of groff's devices");
}

void GroffSite::check_name(const std::string& name) const {
    const auto refuse = [&](std::string_view cause) {
        throw Error(Error::Kind::invalid,
                    formatted("a font cannot be called '{}': {}", clip(name, 80), cause));
    };
    if (name.find('-') != std::string::npos)
        refuse("gropdf takes what stands before a hyphen for a foundry");
    if (!face::type1::is_plain_font_name(name) || name.find('.') != std::string::npos ||
        !is_letter(name[0]))
        refuse("begin with a letter, and use only letters, digits and _");
    if (name == "DESC" || name == "download" || name == "prologue" || name == "P")
        refuse("groff has another use for that name");
    if (contains(device_->desc().styles(), name))
        refuse("to groff that is a style; see --family");
    constexpr auto translated = std::to_array<std::string_view>(
        {"AX", "C",  "CO", "CW", "CX", "H",  "HO", "HX", "Hb", "Hi",
         "Hr", "Hx", "KB", "KI", "KR", "KX", "NX", "PA", "PX", "ZI"});
    if (contains(translated, name))
        refuse("groff's ps.tmac turns that name into one of its own fonts; choose another");
}

// True if other outlines go by that name, which ours would then replace in some other font.
bool GroffSite::is_taken(const std::string& postscript_name, const Programs& programs,
                         const std::string& font) const {
    if (const auto added = programs_.find(postscript_name); added != programs_.end())
        return added->second != programs;
    const auto file = postscript_name + ".pfa";
    const auto has_other = [&](const std::string& download, site::Driver driver) {
        const auto text = site::text_of(download);
        return std::ranges::any_of(site::downloads_in(text, driver), [&](const auto& theirs) {
            return theirs.name == postscript_name && !theirs.is_ours();
        });
    };
    const auto holds_other = [&](const std::string& folder) {
        const auto theirs = site::text_of(io::join_path(folder, file));
        return has_other(io::join_path(folder, "download"), site::Driver::gropdf) ||
               (!theirs.empty() && !site::is_same_addition(theirs, programs.for_gropdf) &&
                !io::exists(site_.at("ps", file)));
    };
    if (has_other(ps_.find("download"), site::Driver::grops) ||
        std::ranges::any_of(pdf_folders_, holds_other))
        return true;
    if (const auto there = ps_.find(file);
        there.empty() || site::is_same_addition(site::text_of(there), programs.for_grops))
        return false;
    if (!io::exists(site_.at("ps", file)))
        return true;
    return site::is_in_use(site_, postscript_name, {site_.at("ps", font), site_.at("pdf", font)});
}

// A printer gets a Type 1 font as it is, with its hints. gropdf 1.24 takes a font apart, and
// understands only one way of writing it, so it always gets ours.
GroffSite::Programs GroffSite::name_programs(NewFont& font) const {
    auto& face = font.file.face;
    Programs programs{face::type1::write_type1(face, font.drawn), ""};
    if (!font.file.type1.empty())
        programs = {font.file.type1, programs.for_grops};
    const auto own_name = face.name;
    for (int attempt = 1; is_taken(face.name, programs, font.name); ++attempt) {
        face.name =
            formatted("{}-{}{}", own_name, font.name, attempt > 1 ? std::to_string(attempt) : "");
        programs = {face::type1::write_type1(face, font.drawn), ""};
    }
    return programs;
}

void GroffSite::add(NewFont& font, Addition& addition, fault::Diagnostics& diagnostics) {
    addition.begin_font(font, site_.at("ps", font.name), diagnostics);
    auto programs = name_programs(font);
    const auto encoding_file = font.name + ".enc";
    auto imported = fit::to_groff_form({.file = font.file,
                                        .device = device_->desc(),
                                        .name = font.name,
                                        .special = font.special,
                                        .chooses_codes = true,
                                        .encoding = {encoding_file, {}},
                                        .pairs = font.pairs},
                                       diagnostics);
    imported.font.remarks.emplace_back(site::mark_of_add);
    const auto encoding = encoding_of(imported.font);
    const auto source = syntax::print_font(imported.font, syntax::Pairs::first);
    for (const auto& [name, bytes] :
         {std::pair(font.name, &source), std::pair(encoding_file, &encoding)}) {
        addition.add(site_.at("ps", name), *bytes);
        if (const auto hidden = ps_.find(name);
            !hidden.empty() && !io::exists(site_.at("ps", name)) && site::text_of(hidden) != *bytes)
            addition.in_the_way.push_back(hidden);
    }
    addition.add(site_.at("pdf", font.name), source);
    const auto& postscript_name = font.file.face.name;
    addition.add(site_.at("ps", postscript_name + ".pfa"), programs.for_grops);
    if (!programs.for_gropdf.empty())
        addition.add(site_.at("pdf", postscript_name + ".pfa"), programs.for_gropdf);
    if (font.is_for_one_document && overfills_gropdf(imported.font))
        add_pieces(font, imported, addition);
    addition.fonts.push_back(std::move(imported));
    programs_[postscript_name] = std::move(programs);
    fonts_.push_back(font.name);
}

void GroffSite::add_pieces(const NewFont& font, const fit::Imported& whole, Addition& addition) {
    std::size_t count = 0;
    for (auto& face : pieces_of(font.file.face, whole)) {
        const auto name = site::piece_name(font.name, count);
        face.name += '-' + name;
        const face::file::FontFile file{font.file.path, std::move(face)};
        fault::Diagnostics told_already;
        // troff also searches a special piece when the font is only another's fallback.
        auto piece = fit::to_groff_form({.file = file,
                                         .device = device_->desc(),
                                         .name = name,
                                         .special = font.special || count != 0,
                                         .chooses_codes = true,
                                         .pairs = font.pairs},
                                        told_already);
        piece.font.remarks.emplace_back(site::mark_of_add);
        addition.add(site_.at("pdf", name), syntax::print_font(piece.font, syntax::Pairs::first));
        auto& program = programs_[file.face.name].for_gropdf;
        program = face::type1::write_type1(
            file.face,
            face::type1::draw_type1(file.face, *font.file.outlines, file.path, face::no_progress));
        addition.add(site_.at("pdf", file.face.name + ".pfa"), program);
        ++count;
    }
    addition.add(site_.macros_of(font.name), macros_for_pieces(font.name, count));
    addition.macro_packages.push_back(site::macro_package_of(font.name));
}

// grops reads only the first `download` on its path, so a new one starts as a copy of the one that
// it hides. gropdf reads them all.
void GroffSite::finish(Addition& addition) const {
    const auto ps = site_.at("ps", "download");
    const auto pdf = site_.at("pdf", "download");
    auto for_grops = site::text_of(io::exists(ps) ? ps : ps_.find("download"));
    auto for_gropdf = site::text_of(pdf);
    auto old = site::parts_of(site_, fonts_);
    for (const auto& name : old.postscript_names) {
        if (programs_.contains(name))
            continue;
        for_grops = site::without_download(for_grops, site::Driver::grops, name);
        for_gropdf = site::without_download(for_gropdf, site::Driver::gropdf, name);
    }
    for (const auto& [name, programs] : programs_) {
        const auto file = name + ".pfa";
        if (!programs.for_grops.empty())
            for_grops = site::with_download(for_grops, site::Driver::grops, name, file);
        for_gropdf = site::with_download(for_gropdf, site::Driver::gropdf, name,
                                         programs.for_gropdf.empty() ? "../devps/" + file : file);
    }
    addition.files.push_back({ps, std::move(for_grops)});
    addition.files.push_back({pdf, std::move(for_gropdf)});
    for (auto& path : old.files)
        if (!contains(addition.files, path, &write::Output::path))
            addition.removals.push_back(std::move(path));
}

} // namespace ditfont::commands::add
