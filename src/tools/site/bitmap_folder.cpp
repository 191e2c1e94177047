#include "site/bitmap_folder.hpp"

#include "file_error.hpp"
#include "io/file.hpp"
#include "site/record.hpp"
#include "text.hpp"

#include <algorithm>
#include <filesystem>

namespace ditfont::site {
namespace {

std::string folder_by(const Record& record, const std::string& device_directory) {
    return record.bitmap_folder.empty()  ? face::bitmap::usual_folder(device_directory)
           : record.bitmap_folder == "." ? device_directory
                                         : io::join_path(device_directory, record.bitmap_folder);
}

} // namespace

face::bitmap::Folder open_bitmap_folder(const std::string& device_directory,
                                        const std::string& given) {
    if (!given.empty()) {
        if (!io::is_directory(given))
            throw FileError(Error::Kind::not_found, given, "there is no such directory");
        return {given, device_directory};
    }
    Record record;
    try {
        record = read_record({device_directory});
    } catch (const FileError&) { // troff does not need the record, and `check` tells of it.
    }
    return {folder_by(record, device_directory), device_directory};
}

std::string bitmap_folder_to_change(const std::string& device_directory, const std::string& given) {
    const auto record = read_record({device_directory});
    const Place so_far{.directory = device_directory,
                       .bitmaps = folder_by(record, device_directory)};
    if (given.empty())
        return so_far.bitmaps;
    const auto is_elsewhere = [&](const Entry& entry) {
        return entry.file.starts_with(in_bitmaps("")) && io::exists(so_far.path_of(entry.file));
    };
    for (const auto& font : record.fonts)
        if (!io::is_same_file(given, so_far.bitmaps) &&
            std::ranges::any_of(font.files, is_elsewhere))
            throw FileError(
                Error::Kind::invalid, given,
                formatted("a device has one folder of bitmaps, and those of {} are in {}: "
                          "move them here, or name that folder",
                          font.name, so_far.bitmaps));
    return given;
}

std::string recorded_name_of_bitmap_folder(const Place& place) {
    namespace fs = std::filesystem;
    const auto whole = [](const std::string& path) {
        return (fs::weakly_canonical(fs::absolute(path)) / "x").parent_path();
    };
    const auto device = whole(place.directory);
    const auto folder = whole(place.bitmaps);
    const bool shares_folder =
        *(device / "x").relative_path().begin() == *(folder / "x").relative_path().begin();
    return (shares_folder ? folder.lexically_relative(device) : folder).string();
}

} // namespace ditfont::site
