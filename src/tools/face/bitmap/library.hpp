// The files in a device's `bitmaps`: Font-Size.pk as on AIX, or Font.Size for a vfont.
#pragma once

#include "face/bitmap/bitmap.hpp"

namespace ditfont::face::bitmap {

struct Entry {
    std::string path;
    std::string font;
    double size = 0;
};

/// The path of each file there. Empty if the device has no such directory.
std::vector<std::string> list_files(const std::string& device_directory);
/// Nothing for a file with any other name, such as a rotated font.
std::optional<Entry> entry_of(const std::string& path);
/// The entries, in the order of their fonts' names.
std::vector<Entry> list_bitmaps(const std::string& device_directory);

/// Throws FileError.
Font read_entry(const Entry& entry);

/// Opens bitmap fonts as they are asked for.
class Library {
public:
    explicit Library(const std::string& device_directory)
        : entries_(list_bitmaps(device_directory)) {}

    /// The font's bitmaps of the nearest size; null if it has none. Throws FileError.
    const Font* find(std::string_view font, double size);

private:
    std::vector<Entry> entries_;
    std::map<const Entry*, Font> fonts_;
};

} // namespace ditfont::face::bitmap
