#include "install/stale.hpp"

#include "directory/tables.hpp"
#include "table/file_names.hpp"
#include "write/folders.hpp"

namespace ditfont::install {
namespace {

std::optional<write::FileId> identity_of(const std::string& path) {
    const auto status = io::status_of(path);
    return status ? std::optional(write::id_of(*status)) : std::nullopt;
}

// The fonts whose tables stay. A link to a table that is replaced gets the new bytes too.
std::vector<std::string> untouched(const directory::Listing& listing,
                                   const std::vector<write::Output>& outputs) {
    std::set<std::string_view> paths;
    for (const auto& output : outputs)
        paths.insert(output.path);
    auto names = listing.font_tables();
    std::erase_if(names, [&](const std::string& name) {
        return paths.contains(io::join_path(listing.path(), table::table_name(name)));
    });
    if (names.empty())
        return names;
    std::set<std::optional<write::FileId>> replaced;
    for (const auto& output : outputs)
        replaced.insert(identity_of(output.path));
    std::erase_if(names, [&](const std::string& name) {
        return replaced.contains(identity_of(listing.font(name).table));
    });
    return names;
}

struct Change {
    const table::DeviceTable* old;
    const table::DeviceTable& fresh;

    bool of_names() const { return !same_names(old->charset(), fresh.charset()); }
    bool of_shape() const { return *old->charset().shape != *fresh.charset().shape; }
    bool of_order() const {
        return old->classic() && fresh.classic() && old->classic()->order != fresh.classic()->order;
    }

    // For a table that fitted the old DESC.out. Its size cannot show that names have moved.
    bool spoils(const directory::FontFile& font) const {
        const auto* classic = font.view.classic_font();
        return of_names() || (classic != nullptr &&
                              (of_shape() || (of_order() && (font.add || classic->has_fonttab()))));
    }

    bool leaves_stale(const directory::Files& files) const {
        try {
            if (old != nullptr)
                return spoils(directory::FontFile(files, &old->charset()));
        } catch (const FileError&) { // It did not fit before, but may now.
        }
        try {
            const directory::FontFile font(files, &fresh.charset());
            return false;
        } catch (const FileError& error) {
            return error.kind() == Error::Kind::stale;
        }
    }
};

} // namespace

bool same_names(const table::Charset& a, const table::Charset& b) {
    return a.nchtab == b.nchtab && a.codeset == b.codeset && std::ranges::equal(a.names, b.names);
}

std::vector<std::string> stale_tables(const std::string& directory, const table::DeviceTable* old,
                                      const table::DeviceTable& fresh,
                                      const std::vector<write::Output>& outputs) {
    const Change change{old, fresh};
    if (old != nullptr && !change.of_names() && !change.of_shape() && !change.of_order())
        return {};
    try {
        const directory::Listing listing(directory);
        std::vector<std::string> stale;
        for (const auto& name : untouched(listing, outputs))
            if (change.leaves_stale(listing.font(name)))
                stale.push_back(table::table_name(name));
        return stale;
    } catch (const FileError&) { // The directory is yet to be made, or cannot be listed.
        return {};
    }
}

} // namespace ditfont::install
