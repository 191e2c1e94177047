#include "site/out_of_date.hpp"

#include "io/file.hpp"
#include "limits.hpp"
#include "message/messages.hpp"
#include "site/bitmap_folder.hpp"
#include "site/download.hpp"
#include "site/record.hpp"
#include "site/sources.hpp"

#include <filesystem>

namespace ditfont::site {
namespace {

std::string reason_in_bitmaps(const FontRecord& font, const Place& place) {
    for (const auto& [file, line] : font.lines)
        if (const auto path = place.path_of(file);
            !contains(face::bitmap::parse_fontmap(text_of(path)), font.name,
                      &face::bitmap::FontmapLine::font))
            return formatted("{} has no line for {}", path, font.name);
    return {};
}

// Empty if nothing shows that it is out of date.
std::string reason_to_update(const FontRecord& font, const Place& place) {
    if (font.is_unfinished)
        return "a run that was changing it did not finish";
    if (font.revision < revision_of_add)
        return "this release of ditfont makes it differently";
    for (const auto& input : font.inputs)
        if (const auto path = input.path_from(place);
            io::exists(path) &&
            checksum_of(io::read_file(path, limit::face_bytes)) != input.checksum)
            return path + " has changed";
    for (const auto* files : {&font.files, &font.found})
        for (const auto& [file, checksum] : *files)
            if (const auto path = place.path_of(file);
                !io::has_entry(path) &&
                (!file.starts_with(in_host("")) || io::is_directory(place.host)))
                return path + " is missing";
    for (const auto driver : {Driver::grops, Driver::gropdf})
        for (const auto& [file, line] : font.lines)
            for (const auto& ours : file == download_name(driver) ? downloads_in(line, driver)
                                                                  : std::vector<Download>{})
                if (const auto path = place.path_of(file);
                    !contains(downloads_in(text_of(path), driver), ours.name, &Download::name))
                    return formatted("{} has no line for {}", path, ours.name);
    return font.has_bitmaps() ? reason_in_bitmaps(font, place) : "";
}

// A classic device has its record in its own folder, and a site above its two.
std::optional<Place> place_of(const std::string& folder, const std::string& bitmaps) {
    if (io::exists(record_path({folder})))
        return Place{.directory = folder,
                     .bitmaps = bitmaps.empty() ? bitmap_folder_to_change(folder, "") : bitmaps};
    const auto above = (std::filesystem::path(folder) / "..").lexically_normal().string();
    Place site{above == "./" ? "." : above};
    for (const auto* device : {"devps", "devpdf"})
        if (io::is_same_file(site.path_of(device), folder))
            return site;
    return std::nullopt;
}

} // namespace

std::map<std::string, std::string> report_out_of_date(const std::vector<std::string>& folders,
                                                      const std::string& host,
                                                      const std::string& bitmaps,
                                                      fault::Diagnostics& diagnostics) {
    std::map<std::string, std::string> reasons;
    for (const auto& folder : folders) {
        try {
            auto place = place_of(folder, bitmaps);
            if (!place)
                continue;
            const bool is_cut_short = io::has_entry(place->path_of(journal_name));
            for (const auto& font : read_record(*place).fonts) {
                const auto source = io::join_path(folder, font.name);
                if (place->directory == folder)
                    place->host = host.empty() ? remembered_host(folder, font.name) : host;
                auto reason = reason_to_update(font, *place);
                if (!reason.empty())
                    diagnostics.report(
                        message::out_of_date, {source}, reasons[source] = std::move(reason),
                        is_cut_short || font.is_unfinished ? "repeat the command that was stopped"
                                                           : "run 'ditfont update'");
                for (const auto& input : font.inputs)
                    if (const auto path = input.path_from(*place); !io::exists(path))
                        diagnostics.report(message::lost_input, {source}, path);
            }
        } catch (const FileError& error) { // troff does not need the record.
            diagnostics.report(message::bad_record, {error.path()}, error.reason());
        }
    }
    return reasons;
}

} // namespace ditfont::site
