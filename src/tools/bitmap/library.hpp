// The files in a device's `bitmaps`: Font-Size.pk as on AIX, or Font.Size for a vfont.
#pragma once

#include "bitmap/bitmap.hpp"

namespace ditfont::bitmap {

struct Entry {
    std::string path;
    std::string font;
    double size = 0;
};

/// Empty if the device has no such directory. Other files, rotated fonts among them, are passed
/// over.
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

} // namespace ditfont::bitmap
