// The folders that hold one device's files.
//
// groff looks for each file by itself, in the `devNAME` of each directory on its path. So a folder
// with one font and no DESC adds that font to a device, or replaces it. A classic troff and Plan
// 9's read one folder only.
#pragma once

#include "directory/listing.hpp"

#include <optional>

namespace ditfont::directory {

/// Folders are read on first use. Not for many threads.
class FontPath {
public:
    /// For a folder that the user names, which comes first. If it is called `devNAME`, the path
    /// follows it. `directories` are those of -F.
    explicit FontPath(std::string folder, std::vector<std::string> directories = {});
    /// For -T. Throws Error, which lists where it looked.
    static FontPath of_device(std::string_view name, std::vector<std::string> directories);

    /// For a caller that can read DESC.out in place of DESC. Call it before any other method.
    void accept_desc_table() { accepts_table_ = true; }
    [[nodiscard]] bool accepts_desc_table() const { return accepts_table_; }

    /// The folder that the user named; for -T, the first that the device's troff searches.
    [[nodiscard]] const std::string& home() const { return home_; }
    /// True for -T, where the user means the fonts of every folder, and not just those of home.
    [[nodiscard]] bool is_whole_device() const { return is_whole_device_; }
    /// The folder to read DESC from: home, unless only the path has one.
    [[nodiscard]] const std::string& desc_folder() const;
    /// The path of its source DESC, which need not exist.
    [[nodiscard]] std::string desc_source() const;
    [[nodiscard]] bool borrows_desc() const { return desc_folder() != home_; }
    /// Adds a note if it does, and home is a folder that the user named.
    void note_borrowed_desc(fault::Diagnostics& diagnostics) const;

    /// The path of a font's source, or of any other file of the device, such as `download`, where
    /// its troff would find it. Empty if it is nowhere.
    [[nodiscard]] std::string find(std::string_view file) const;
    /// The folders that exist, in the order of the search.
    [[nodiscard]] const std::vector<std::string>& folders() const;

    /// The files of a font or of DESC in a folder that the user named, whatever a disc or gzip has
    /// done to their names. Nothing for -T, where only troff's own names count.
    [[nodiscard]] Files files_at_home(std::string_view name) const;
    /// Reports the sources that have other names, if files_at_home() has been needed.
    void note_renamed_sources(fault::Diagnostics& diagnostics) const;

private:
    [[nodiscard]] const std::string& device_name() const;
    [[nodiscard]] bool has_desc(const std::string& folder) const;
    [[nodiscard]] bool has_renamed_desc() const;

    std::string home_;
    std::vector<std::string> directories_;
    bool is_whole_device_ = false;
    bool accepts_table_ = false;
    mutable std::optional<std::string> name_; ///< Empty if home is no `devNAME`.
    mutable std::optional<std::string> desc_folder_;
    mutable std::vector<std::string> folders_;
    mutable std::shared_ptr<const Listing> listing_; ///< Of home.
};

} // namespace ditfont::directory
