// Opens a device for the commands that look glyphs up, from tables or sources on its font path.
#pragma once

#include "directory/font_path.hpp"
#include "open/arrival.hpp"
#include "view/device.hpp"

namespace ditfont {

/// What a device's look-up throws for a name that no folder has.
class UnknownFont : public Error {
public:
    using Lister = std::function<std::vector<std::string>()>;

    UnknownFont(const std::string& what, Lister lister)
        : Error(Kind::not_found, what), lister_(std::move(lister)) {}

    /// The fonts that there are, the nearest in spelling first. This reads every folder.
    [[nodiscard]] std::vector<std::string> fonts() const { return lister_(); }

private:
    Lister lister_;
};

/// Is given each note and warning as it arises, since fonts are opened on first use.
using Listener = std::function<void(const Diagnostics&)>;

/// Opens a device. What has no table is compiled in memory from its source. Throws
/// Error or SourceErrors, as may the device's look-ups.
std::unique_ptr<view::Device>
open_tables_or_sources(directory::FontPath path, const Listener& listener,
                       directory::Reads reads = directory::Reads::fonts);

} // namespace ditfont
