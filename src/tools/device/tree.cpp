#include "device/tree.hpp"

#include "directory/listing.hpp"
#include "read/gzip.hpp"
#include "table/block_layout.hpp"
#include "table/classic_font.hpp"
#include "write/folders.hpp"

#include <algorithm>
#include <cerrno>
#include <filesystem>

namespace ditfont::device {
namespace {

bool is_named_as_device(std::string_view folder) {
    while (folder.ends_with('/'))
        folder.remove_suffix(1);
    const auto name = lower_case(io::base_name(folder));
    return name.starts_with("dev") && name != "dev"; // The files of /dev must not be opened.
}

// False for an `a.out`, and the like.
bool begins_as_font_table(const std::string& path) {
    const auto start = read::read_inflated_start(path, 64).value_or("");
    const auto& magic = table::block::lead_magic;
    return start.starts_with(std::string_view(magic.data(), magic.size())) ||
           std::ranges::any_of(model::font_shapes, [&](const model::FontShape* shape) {
               const table::ClassicFont font(start, *shape);
               return font.has_header() && font.looks_like_font() && !font.name().empty();
           });
}

// A folder with fonts and no DESC has lost that, or adds its fonts to another device.
bool is_device(const directory::Listing& listing) {
    const auto tables = listing.font_tables();
    return !listing.desc().source.empty() || !listing.desc().table.empty() ||
           std::ranges::any_of(
               tables,
               [&](const auto& name) { return begins_as_font_table(listing.font(name).table); }) ||
           (is_named_as_device(listing.path()) &&
            (!tables.empty() || !listing.font_sources().empty()));
}

class Walk {
public:
    // A link is followed only to a device, so the walk stays in the tree.
    void visit(const std::string& folder, bool is_link) {
        struct stat status {};
        if (::stat(folder.c_str(), &status) != 0) {
            if ((errno == EACCES || is_named_as_device(folder)) &&
                ::lstat(folder.c_str(), &status) == 0)
                found_.push_back({folder, write::id_of(status), is_link});
            return;
        }
        if (!S_ISDIR(status.st_mode))
            return;
        try {
            const directory::Listing listing(folder);
            if (is_device(listing))
                found_.push_back({folder, write::id_of(status), is_link});
            else if (!is_link)
                visit_children(listing);
        } catch (const FileError&) { // It may be a device, and whoever opens it is told why not.
            found_.push_back({folder, write::id_of(status), is_link});
        }
    }

    void visit_children(const directory::Listing& listing) {
        std::error_code ignored;
        for (const auto& [name, files] : listing.all())
            if (!name.starts_with('.') && !files.source.empty())
                visit(files.source, std::filesystem::is_symlink(files.source, ignored));
    }

    // A device that has links to it goes by its own name.
    std::vector<std::string> devices() const {
        std::set<write::FileId> seen;
        for (const auto& device : found_)
            if (!device.is_link)
                seen.insert(device.id);
        std::vector<std::string> folders;
        for (const auto& device : found_)
            if (!device.is_link || seen.insert(device.id).second)
                folders.push_back(device.folder);
        return folders;
    }

private:
    struct Found {
        std::string folder;
        write::FileId id;
        bool is_link;
    };
    std::vector<Found> found_;
};

} // namespace

std::vector<std::string> devices_under(const std::string& root) {
    Walk walk;
    try {
        if (const directory::Listing listing(root); !is_device(listing))
            walk.visit_children(listing);
    } catch (const FileError&) { // The caller takes it for a device, and is told why it is none.
        return {};
    }
    return walk.devices();
}

} // namespace ditfont::device
