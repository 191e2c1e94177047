#include "add/add.hpp"
#include "face/type1.hpp"
#include "model/limits.hpp"
#include "open/look_up.hpp"
#include "syntax/printer.hpp"
#include "view/search_path.hpp"

#include <algorithm>
#include <utility>

namespace ditfont::import {
namespace {

constexpr std::int32_t low_codes = 256;

std::vector<std::string> after(const std::string& first, std::vector<std::string> others) {
    others.insert(others.begin(), first);
    return others;
}

std::string text_of(const std::string& path) {
    return !path.empty() && io::exists(path) ? io::read_file(path, limit::outline_bytes) : "";
}

// A line of a `download` file ends with a PostScript name and a file. gropdf's may have a foundry
// first, and then it is about other fonts than ours.
template <class Visit>
void for_each_entry(std::string_view text, Visit visit) {
    while (!text.empty()) {
        const auto line = text.substr(0, text.find('\n'));
        text.remove_prefix(std::min(line.size() + 1, text.size()));
        if (const auto words = split_words(line.substr(0, line.find_first_of("#\r")));
            words.size() == 2)
            visit(words[0], words[1]);
    }
}

std::string with_entries(std::string text, const std::map<std::string, std::string>& fonts,
                         std::string_view before_name, std::string_view before_file) {
    std::set<std::string, std::less<>> listed;
    for_each_entry(text, [&](std::string_view name, std::string_view) { listed.emplace(name); });
    for (const auto& [name, outlines] : fonts) {
        if (listed.contains(name))
            continue;
        text += text.empty() || text.ends_with('\n') ? "" : "\n";
        text += fmt::format("{0}{1}\t{2}{1}.pfa\n", before_name, name, before_file);
    }
    return text;
}

} // namespace

void Addition::add(std::string path, std::string bytes) {
    if (io::exists(path) && (io::is_directory(path) || text_of(path) != bytes))
        in_the_way.push_back(path);
    files.push_back({std::move(path), std::move(bytes)});
}

GroffSite::GroffSite(std::string site, const std::vector<std::string>& directories)
    : site_(std::move(site)), ps_(directory::FontPath::of_device("ps", after(site_, directories))),
      pdf_folders_(view::groff_folders("pdf", after(site_, directories), in_site("pdf", ""))),
      device_(open_for_look_up(ps_, [](const Diagnostics&) {}).view) {
    if (!device_->desc().is_groff())
        throw Error(Error::Kind::invalid, ps_.home() + " is not one of groff's devices");
}

std::string GroffSite::in_site(std::string_view device, std::string_view file) const {
    const auto folder = io::join_path(site_, fmt::format("dev{}", device));
    return file.empty() ? folder : io::join_path(folder, file);
}

void GroffSite::check_name(const std::string& name) const {
    const auto refuse = [&](std::string_view cause) {
        throw Error(Error::Kind::invalid,
                    fmt::format("a font cannot be called '{}': {}", clip(name, 80), cause));
    };
    if (name.find('-') != std::string::npos)
        refuse("gropdf takes what stands before a hyphen for a foundry");
    if (!is_plain_font_name(name) || name.find('.') != std::string::npos || !is_letter(name[0]))
        refuse("begin with a letter, and use only letters, digits and _");
    if (name == "DESC" || name == "download" || name == "prologue" || name == "P")
        refuse("groff has another use for that name");
    if (std::ranges::count(device_->desc().styles(), name) != 0)
        refuse("to groff that is a style; see --family");
    constexpr auto translated = std::to_array<std::string_view>(
        {"AX", "C",  "CO", "CW", "CX", "H",  "HO", "HX", "Hb", "Hi",
         "Hr", "Hx", "KB", "KI", "KR", "KX", "NX", "PA", "PX", "ZI"});
    if (std::ranges::count(translated, name) != 0)
        refuse("groff's ps.tmac turns that name into one of its own fonts; choose another");
}

// True if other outlines go by that name, which ours would then replace in some other font.
bool GroffSite::is_taken(const std::string& postscript_name, std::string_view outlines,
                         const std::string& font) const {
    if (const auto added = outlines_.find(postscript_name); added != outlines_.end())
        return added->second != outlines;
    const auto file = postscript_name + ".pfa";
    bool taken = false;
    const auto look_in = [&](const std::string& download, const std::string& ours) {
        for_each_entry(text_of(download), [&](std::string_view name, std::string_view theirs) {
            taken = taken || (name == postscript_name && theirs != ours);
        });
    };
    look_in(ps_.find("download"), file);
    for (const auto& folder : pdf_folders_)
        look_in(io::join_path(folder, "download"), "../devps/" + file);
    const auto there = ps_.find(file);
    if (taken || there.empty() || text_of(there) == outlines)
        return taken;
    if (!io::exists(in_site("ps", file)))
        return true;
    const directory::Listing listing(in_site("ps", ""));
    return std::ranges::any_of(listing.font_sources(), [&](const std::string& other) {
        return other != font &&
               io::read_start(listing.font(other).source, 4096)
                       .value_or("")
                       .find("internalname " + postscript_name + '\n') != std::string::npos;
    });
}

void GroffSite::add(NewFont& font, Addition& addition, const Progress& progress,
                    Diagnostics& diagnostics) {
    auto& file = font.file;
    auto& face = file.face;
    const auto draw = [&] { return write_type1(face, *file.outlines, file.path, progress); };
    auto outlines = file.type1.empty() ? draw() : file.type1;
    const auto own_name = face.name;
    for (int attempt = 1; is_taken(face.name, outlines, font.name); ++attempt) {
        face.name =
            fmt::format("{}-{}{}", own_name, font.name, attempt > 1 ? std::to_string(attempt) : "");
        outlines = draw();
    }

    const auto encoding_file = font.name + ".enc";
    auto imported = to_groff_form({.file = file,
                                   .device = device_->desc(),
                                   .name = font.name,
                                   .special = font.special,
                                   .chooses_codes = true,
                                   .encoding = {encoding_file, {}}},
                                  diagnostics);
    std::string encoding;
    for (const auto& glyph : imported.font.glyphs)
        if (glyph.code < low_codes)
            encoding += fmt::format("{} {}\n", glyph.entity, glyph.code);
    if (std::ranges::count(imported.font.glyphs, ' ', &model::Glyph::code) == 0)
        encoding += "space 32\n"; // grops may set a space as a glyph.

    const auto source = syntax::print_font(imported.font, syntax::Pairs::first);
    for (const auto& [name, bytes] :
         {std::pair(font.name, &source), std::pair(encoding_file, &std::as_const(encoding))}) {
        addition.add(in_site("ps", name), *bytes);
        if (const auto hidden = ps_.find(name);
            !hidden.empty() && !io::exists(in_site("ps", name)) && text_of(hidden) != *bytes)
            addition.in_the_way.push_back(hidden);
    }
    addition.add(in_site("pdf", font.name), source);
    addition.add(in_site("ps", face.name + ".pfa"), outlines);
    addition.fonts.push_back(std::move(imported));
    outlines_[face.name] = std::move(outlines);
}

// grops reads only the first `download` on its path, so a new one starts as a copy of the one that
// it hides. gropdf reads them all.
std::vector<io::Output> GroffSite::download_files() const {
    const auto ps = in_site("ps", "download");
    const auto pdf = in_site("pdf", "download");
    return {
        {ps, with_entries(text_of(io::exists(ps) ? ps : ps_.find("download")), outlines_, "", "")},
        {pdf, with_entries(text_of(pdf), outlines_, "\t", "../devps/")}};
}

} // namespace ditfont::import
