#include "commands/add/add.hpp"
#include "device/look_up.hpp"
#include "face/type1/type1.hpp"
#include "message/messages.hpp"
#include "site/sources.hpp"
#include "table/file_names.hpp"
#include "troff/choice.hpp"
#include "view/search_path.hpp"

namespace ditfont::commands::add {
namespace {

using site::Driver, site::Owner;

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

[[noreturn]] void refuse_name(const std::string& name, std::string_view cause) {
    throw Error(Error::Kind::invalid,
                formatted("a font cannot be called '{}': {}", clip(name, 80), cause));
}

// mom has a style for each weight, width and slope, and for small capitals.
bool is_style_in_mom(std::string_view name) {
    if (name == "BO" || name == "BLO")
        return true;
    name.remove_suffix(name.ends_with('I') ? 1 : 0);
    if (contains(split_words("SC SCDB SCSB CD EX BCD BEX"), name))
        return true;
    name.remove_suffix(name.ends_with("CD") || name.ends_with("EX") ? 2 : 0);
    return contains(split_words("UL XL TH L BK DB SB XB UB HV BL XBL UBL"), name);
}

// A font's outlines. gropdf's are empty if it shares grops's, and grops's for a piece.
struct Programs {
    std::string for_grops, for_gropdf;

    /// As gropdf's `download` names its file.
    [[nodiscard]] std::string gropdf_file(const std::string& name) const {
        return for_gropdf.empty() ? "../" + site::in_ps(name + ".pfa") : name + ".pfa";
    }
    bool operator==(const Programs&) const = default;
};

// A directory that groff is given with -F.
class GroffSite {
public:
    /// `directories` are searched after the site.
    GroffSite(site::Changes& changes, const std::vector<std::string>& directories,
              Addition& addition);

    void add(NewFont& font, fault::Diagnostics& diagnostics);

private:
    bool has_other_line(const std::string& name, const Programs& programs) const;
    bool has_other_file(const std::string& name, const Programs& programs) const;
    bool is_taken(const std::string& name, const Programs& programs) const;
    std::vector<std::string> names_so_far(const NewFont& font) const;
    Programs name_programs(NewFont& font) const;
    void send(const std::string& font, const std::string& name, Programs programs);
    void add_pieces(const NewFont& font, const fit::Imported& whole);
    void add_macros(const NewFont& font, const std::string& name);

    site::Changes& changes_;
    const site::Place& site_;
    Addition& addition_;
    directory::FontPath ps_;
    std::vector<std::string> pdf_folders_;
    std::unique_ptr<view::Device> device_;
    std::map<std::string, Programs> programs_; ///< Those added, by PostScript name.
};

GroffSite::GroffSite(site::Changes& changes, const std::vector<std::string>& directories,
                     Addition& addition)
    : changes_(changes), site_(changes.place()), addition_(addition),
      ps_(directory::FontPath::of_device("ps", after(site_.directory, directories))),
      pdf_folders_(
          view::groff_folders("pdf", after(site_.directory, directories), site_.path_of("devpdf"))),
      device_(device::open_for_look_up(ps_, [](const fault::Diagnostics&) {}).view) {
    if (troff::reader_of(device_->desc()).input != troff::Input::groff_sources)
        throw Error(Error::Kind::invalid, ps_.home() + " is not one of groff's devices");
    for (const auto* file : {"", "download"})
        if (const auto path = site_.path_of(site::in_pdf(file));
            io::is_same_file(path, site_.path_of(site::in_ps(file))))
            throw FileError(Error::Kind::invalid, path,
                            "a link makes this one with devps's, but the two drivers need "
                            "different lines in 'download'");
}

// The next three tell whether other outlines go by a PostScript name. Ours would then replace them
// in some other font, or be replaced.

bool GroffSite::has_other_line(const std::string& name, const Programs& programs) const {
    const auto has_other = [&](const std::string& download, Driver driver) {
        const bool is_sites =
            io::is_same_file(download, site_.path_of(site::download_name(driver)));
        const auto text = download.empty() ? "" : site::text_of(download);
        return std::ranges::any_of(site::downloads_in(text, driver), [&](const auto& line) {
            if (line.name != name ||
                (is_sites && changes_.before().lists_line(
                                 {site::download_name(driver), std::string(line.line)})))
                return false;
            return is_sites && driver == Driver::gropdf ? line.file != programs.gropdf_file(name)
                                                        : !line.is_ours();
        });
    };
    return has_other(ps_.find("download"), Driver::grops) ||
           std::ranges::any_of(pdf_folders_, [&](const auto& folder) {
               return has_other(io::join_path(folder, "download"), Driver::gropdf);
           });
}

bool GroffSite::has_other_file(const std::string& name, const Programs& programs) const {
    const auto file = name + ".pfa";
    const auto differs = [&](const std::string& path, const std::string& program) {
        return !path.empty() && io::has_entry(path) &&
               !site::is_same_addition(site::text_of(path), program);
    };
    // The site's own hides those of other folders. One that this run replaces is in nobody's way,
    // unless another font uses it too.
    const auto is_others = [&](const std::string& own, const std::string& program) {
        const auto owner = changes_.owner_of(own);
        const auto path = site_.path_of(own);
        if (owner == Owner::nobody ||
            (owner == Owner::earlier_add ? !differs(path, program)
                                         : site::text_of(path) == program))
            return false;
        return !changes_.is_taken_up(own) || changes_.stays(own) ||
               site::needs_of(site_, [&](const auto& source) {
                   return changes_.is_taken_up(source);
               }).postscript_names.contains(name);
    };
    if (is_others(site::in_ps(file), programs.for_grops) ||
        is_others(site::in_pdf(file), programs.for_gropdf))
        return true;
    return changes_.owner_of(site::in_ps(file)) == Owner::nobody &&
           !changes_.is_taken_up(site::in_ps(file)) &&
           (differs(ps_.find(file), programs.for_grops) ||
            std::ranges::any_of(pdf_folders_, [&](const auto& folder) {
                return differs(io::join_path(folder, file), programs.for_gropdf);
            }));
}

bool GroffSite::is_taken(const std::string& name, const Programs& programs) const {
    if (const auto added = programs_.find(name); added != programs_.end())
        return added->second != programs;
    // While the outlines stay the same, `update` leaves alone what the user has done about them.
    if (changes_.run() == site::Changes::Run::update &&
        changes_.before().lists(
            {site::in_ps(name + ".pfa"), site::checksum_of(programs.for_grops)}))
        return false;
    return has_other_line(name, programs) || has_other_file(name, programs);
}

// The longer PostScript names that this face was given before. It keeps one, even if the font that
// had its own name has gone.
std::vector<std::string> GroffSite::names_so_far(const NewFont& font) const {
    std::vector<std::string> names;
    const auto start = site::in_ps(font.own_name + '-' + font.name);
    if (const auto* old = changes_.before().font(font.name))
        for (const auto& entry : old->files)
            if (const auto stem = table::stem_of(entry.file, ".pfa");
                stem && stem->starts_with(start) &&
                std::ranges::all_of(stem->substr(start.size()), is_digit))
                names.emplace_back(io::base_name(*stem));
    return names;
}

// A printer gets a Type 1 font as it is, with its hints. gropdf 1.24 takes a font apart, and
// understands only one way of writing it, so it always gets ours.
Programs GroffSite::name_programs(NewFont& font) const {
    auto& face = font.file.face;
    auto names = names_so_far(font);
    names.push_back(font.own_name);
    for (std::size_t i = 0, number = 1;; ++i) {
        if (i == names.size()) {
            names.push_back(formatted("{}-{}{}", font.own_name, font.name,
                                      number > 1 ? std::to_string(number) : ""));
            ++number;
        }
        face.name = names[i];
        Programs programs{face::type1::write_type1(face, font.drawn), ""};
        if (face.name == font.own_name && !font.file.type1.empty())
            programs = {font.file.type1, programs.for_grops};
        if (!is_taken(face.name, programs))
            return programs;
    }
}

// grops reads only the first `download` on its path, so a new one starts as a copy of the one that
// it hides. gropdf reads them all.
void GroffSite::send(const std::string& font, const std::string& name, Programs programs) {
    const auto file = name + ".pfa";
    if (!programs.for_grops.empty()) {
        changes_.write(font, site::in_ps(file), programs.for_grops);
        changes_.enter(font, Driver::grops, name, file, ps_.find("download"));
    }
    if (!programs.for_gropdf.empty())
        changes_.write(font, site::in_pdf(file), programs.for_gropdf);
    changes_.enter(font, Driver::gropdf, name, programs.gropdf_file(name), "");
    programs_[name] = std::move(programs);
}

void GroffSite::add(NewFont& font, fault::Diagnostics& diagnostics) {
    if (font.request.family.empty() && !font.style && is_style_in_mom(font.name))
        diagnostics.report(message::style_name, {site_.directory}, font.name);
    check_groff_name(font.name);
    if (contains(device_->desc().styles(), font.name))
        refuse_name(font.name, "to groff that is a style; see --family");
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
    const auto source = fit::print_groff_form(imported, font.file.face);
    for (const auto& [name, bytes] :
         {std::pair(font.name, &source), std::pair(encoding_file, &encoding)}) {
        const auto file = site::in_ps(name);
        if (const auto hidden = ps_.find(name);
            !hidden.empty() && changes_.owner_of(file) == Owner::nobody &&
            !changes_.is_taken_up(file) && site::text_of(hidden) != *bytes)
            changes_.need_force_for(hidden);
        changes_.write(font.name, file, *bytes);
    }
    changes_.write(font.name, site::in_pdf(font.name),
                   fit::print_for_gropdf(imported, font.file.face));
    send(font.name, font.file.face.name, std::move(programs));
    if (font.is_for_one_document) {
        add_macros(font,
                   font.style && !font.request.family.empty() ? font.request.family : font.name);
        if (overfills_gropdf(imported))
            add_pieces(font, imported);
    }
    addition_.fonts.push_back(std::move(imported));
}

void GroffSite::add_pieces(const NewFont& font, const fit::Imported& whole) {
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
        changes_.write(font.name, site::in_pdf(name),
                       fit::print_for_gropdf(std::move(piece), file.face));
        const auto program = face::type1::write_type1(
            file.face,
            face::type1::draw_type1(file.face, *font.file.outlines, file.path, face::no_progress));
        send(font.name, file.face.name, {"", program});
        ++count;
    }
    // Released versions gave each style its own macros, which makefiles name.
    if (font.style && !font.request.family.empty())
        changes_.write(font.name, site::macro_file_of(font.name), macros_for_pieces(font.name));
}

void GroffSite::add_macros(const NewFont& font, const std::string& name) {
    changes_.write(font.name, site::macro_file_of(name), macros_for_pieces(name));
    if (auto package = site::macro_package_of(name); !contains(addition_.macro_packages, package))
        addition_.macro_packages.push_back(std::move(package));
}

} // namespace

void check_groff_name(const std::string& name) {
    if (name.find('-') != std::string::npos)
        refuse_name(name, "gropdf takes what stands before a hyphen for a foundry");
    if (!face::type1::is_plain_font_name(name) || name.find('.') != std::string::npos ||
        !is_letter(name[0]))
        refuse_name(name, "begin with a letter, and use only letters, digits and _");
    if (name == "DESC" || name == "download" || name == "prologue" || name == "P")
        refuse_name(name, "groff has another use for that name");
    constexpr auto translated = std::to_array<std::string_view>(
        {"AX", "C",  "CO", "CW", "CX", "H",  "HO", "HX", "Hb", "Hi",
         "Hr", "Hx", "KB", "KI", "KR", "KX", "NX", "PA", "PX", "ZI"});
    if (contains(translated, name))
        refuse_name(name,
                    "groff's ps.tmac turns that name into one of its own fonts; choose another");
}

Addition add_to_groff(std::vector<NewFont>& fonts, const std::vector<std::string>& directories,
                      site::Changes& changes, fault::Diagnostics& diagnostics) {
    Addition addition;
    GroffSite site(changes, directories, addition);
    for (auto& font : fonts)
        site.add(font, diagnostics);
    return addition;
}

} // namespace ditfont::commands::add
