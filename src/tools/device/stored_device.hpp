// The tools' one opener: a device as it lies in its folders.
//
// DESC and each font may be there as a source, as a table, or as both, and a mounted font also as a
// copy in DESC.out. This class gives each form, or why it cannot be read, and prefers none: that is
// for the command. Files are read on first use. Not for many threads.
//
//     const StoredDevice stored(directory::FontPath("devpost"));
//     const auto font = stored.font("R");
//     font.paths.source;  // devpost/R, or empty if the source is lost
//     font.table;         // R.out, opened; if that failed, font.table_fault says why
//     font.mounted_copy;  // R as DESC.out holds it, or null if R is not mounted
#pragma once

#include "compile/compiler.hpp"
#include "directory/font_path.hpp"
#include "directory/listing.hpp"
#include "directory/tables.hpp"
#include "troff/choice.hpp"

namespace ditfont::device {

/// What a file is that the user has named on its own.
struct LoneFile {
    enum class Kind { desc_source, desc_table, font_source, font_table };

    /// Tells the kind by the content, and by the name where that is damaged. Throws FileError.
    LoneFile(const std::string& path, const directory::Listing& folder);

    [[nodiscard]] bool is_font() const {
        return kind == Kind::font_source || kind == Kind::font_table;
    }

    Kind kind;
    std::string name;       ///< Of its source.
    directory::Files files; ///< Itself, and a font table's F.add.
};

/// One font of the folder that the user named. Any of its forms may be absent.
struct StoredFont {
    std::string file;
    directory::Files paths;
    const directory::FontFile* table = nullptr; ///< F.out, if it opens against DESC.out.
    const FileError* table_fault = nullptr;     ///< Why it does not.
    /// In DESC.out. This is the one that a classic troff measures with.
    const table::FontView* mounted_copy = nullptr;
    std::size_t mount_index = 0; ///< Of that copy: its first place in the `fonts` line, from 0.
};

/// A table that cannot be read, or whose checksum is wrong.
struct BadTable {
    std::string file; ///< The name of its source.
    fault::Fault fault;
};

class StoredDevice {
public:
    /// `asked` is the troff of --for.
    explicit StoredDevice(directory::FontPath path, const troff::Troff* asked = nullptr)
        : path_(std::move(path)), asked_(asked) {}
    /// For an operand that is a folder or one file of it. DESC.out may stand for DESC on the path.
    /// `directories` are those of -F. Throws FileError.
    StoredDevice(const std::string& operand, std::vector<std::string> directories);
    StoredDevice(const StoredDevice&) = delete;
    StoredDevice& operator=(const StoredDevice&) = delete;

    // Where its files are. Each of these throws FileError if a folder cannot be listed.

    [[nodiscard]] const directory::FontPath& path() const { return path_; }
    /// Of the folder that the user named.
    [[nodiscard]] const directory::Listing& listing() const;
    /// Of the folder that has DESC: that one, or one on the path.
    [[nodiscard]] const directory::Listing& desc_listing() const;
    /// The operand, if that was a file. It is then the only form of its font, or of DESC.
    [[nodiscard]] const std::optional<LoneFile>& lone_file() const { return lone_; }
    [[nodiscard]] directory::Files desc_files() const;
    /// What one of path().folders() has of a font. A source counts only if it is the first on the
    /// path.
    [[nodiscard]] directory::Files files_in(const std::string& folder,
                                            const std::string& font) const;

    // DESC

    /// Null if it is absent or has a fault. Its checksum is for the caller to test.
    [[nodiscard]] const table::DeviceTable* desc_table() const;
    [[nodiscard]] const std::optional<FileError>& desc_table_fault() const;
    /// For a caller that cannot do without it. Throws FileError.
    [[nodiscard]] const table::DeviceTable& require_desc_table() const;
    /// Nothing, and an error, if there is no such text.
    std::optional<model::Device> read_desc(model::Reading reading,
                                           fault::Diagnostics& diagnostics) const;
    /// Faithful if DESC says what `table` holds only when it is read so. `table` may be null.
    [[nodiscard]] model::Reading desc_reading(const table::DeviceTable* table) const;

    /// The dialect, byte order and --wide of its tables. Empty if it has no sound DESC.out.
    /// Where several dialects fit, its DESC decides, or else `other_desc`.
    [[nodiscard]] model::Target layout(const model::Device* other_desc = nullptr) const {
        return layouts(other_desc).front();
    }
    /// All that fit, the likeliest first.
    [[nodiscard]] std::vector<model::Target>
    layouts(const model::Device* other_desc = nullptr) const;
    [[nodiscard]] troff::Choice troff() const;
    [[nodiscard]] const troff::Troff* asked_troff() const { return asked_; }
    /// The one that --for or DESC names, or null. It reads no font to tell.
    [[nodiscard]] const troff::Troff* named_troff() const;

    // Fonts

    /// Every F.out of the named folder, opened against DESC.out and read whole. Empty without that.
    [[nodiscard]] const directory::Tables& tables() const;
    /// The file of each font that DESC.out mounts. Throws FileError if there is no DESC.out.
    [[nodiscard]] const std::vector<std::string>& mounted_files() const;
    [[nodiscard]] StoredFont font(const std::string& file) const;
    /// Reads this device's sources against `desc`, which may be either form of it or another.
    /// It finds fonts on the path, and must not outlive this.
    [[nodiscard]] std::unique_ptr<compile::Compiler>
    compiler(model::Device desc, const model::Target& flags, fault::Diagnostics& diagnostics) const;
    /// DESC.out first. A source's faults are told when it is read.
    [[nodiscard]] std::vector<BadTable> bad_tables() const;

private:
    [[nodiscard]] const model::Device* desc_beside() const;
    [[nodiscard]] std::unique_ptr<compile::Compiler>
    compiler_on_path(model::Device desc, const model::Target& flags,
                     fault::Diagnostics& diagnostics) const;

    mutable std::optional<directory::Listing> listing_;
    directory::FontPath path_;
    const troff::Troff* asked_ = nullptr;
    std::optional<LoneFile> lone_;
    mutable std::optional<directory::Listing> desc_listing_;
    mutable bool has_tried_desc_table_ = false;
    mutable std::unique_ptr<table::DeviceTable> desc_table_;
    mutable std::optional<FileError> desc_table_fault_;
    mutable std::optional<directory::Tables> tables_;
    mutable std::optional<std::map<std::string, std::size_t>> mount_indexes_;
    mutable std::vector<std::string> mounted_files_;
    mutable std::optional<std::optional<model::Device>> desc_beside_;
    mutable std::optional<troff::Choice> troff_;
};

} // namespace ditfont::device
