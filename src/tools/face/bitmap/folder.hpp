// The folder that holds a device's bitmaps, and which font and size each file there is for.
//
// AIX has FONT-SIZE.pk. Berkeley has STEM.SIZE, and STEM.SIZEr for a rotated font; the folder's
// `fontmap` gives the stem of each of troff's fonts.
#pragma once

#include "face/bitmap/bitmap.hpp"

#include <optional>

namespace ditfont::face::bitmap {

constexpr std::string_view fontmap_name = "fontmap";

/// A file of bitmaps, as its name describes it.
struct Entry {
    std::string path;
    std::string stem;
    double size = 0;
    Format format = Format::pk;
};

/// Nothing for a file with any other name.
std::optional<Entry> entry_of(const std::string& path);
std::string file_name_of(std::string_view stem, double size, Format format);

/// Throws FileError.
Font read_entry(const Entry& entry, Rows rows = Rows::packed);

struct FontmapLine {
    std::string font;
    std::string stem; ///< Empty if the line has only one word.
    std::size_t number;
};

/// Those that are not blank, and no comment.
std::vector<FontmapLine> parse_fontmap(std::string bytes);

/// The device's `bitmaps`; but the device's own folder if there is none, and it has bitmaps itself.
std::string usual_folder(const std::string& device_directory);

class Folder {
public:
    /// It need not exist. If it has no `fontmap`, the device's is read. Throws FileError.
    Folder(std::string path, const std::string& device_directory);

    [[nodiscard]] const std::string& path() const { return path_; }
    /// By stem, size and format.
    [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }
    /// The paths of its other files, unless it is the device's own folder.
    [[nodiscard]] const std::vector<std::string>& others() const { return others_; }

    /// Empty if there is none.
    [[nodiscard]] const std::string& fontmap_path() const { return fontmap_path_; }
    [[nodiscard]] const std::vector<FontmapLine>& fontmap() const { return fontmap_; }
    /// The first that gives the font a stem, or null.
    [[nodiscard]] const FontmapLine* line_of(std::string_view font) const;

    [[nodiscard]] std::string stem_of(std::string_view font, Format format) const;
    [[nodiscard]] std::vector<const Entry*> entries_of(std::string_view font) const;
    /// Each once, from the smallest.
    [[nodiscard]] std::vector<double> sizes_of(std::string_view font) const;

private:
    std::string path_, fontmap_path_;
    std::vector<Entry> entries_;
    std::vector<std::string> others_;
    std::vector<FontmapLine> fontmap_;
};

/// The sizes that DESC lists, in points, each once and from the smallest. Nothing if they are more
/// than a font may have files for, as when DESC gives a wide range.
std::optional<std::vector<double>> sizes_of(const model::Device& device);

/// "6, 8 and 10 points"
std::string describe_sizes(const std::vector<double>& sizes);

} // namespace ditfont::face::bitmap
