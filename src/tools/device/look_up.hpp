// A device for the commands that look glyphs up: each font from its table, or else compiled in
// memory from its source.
#pragma once

#include "device/stored_device.hpp"
#include "device/untidy_files.hpp"
#include "view/device.hpp"

namespace ditfont::device {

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
using Listener = std::function<void(const fault::Diagnostics&)>;

struct OpenDevice {
    std::shared_ptr<const StoredDevice> stored;
    std::unique_ptr<view::Device> view;
};

/// Throws Error or SourceErrors, as may the view's look-ups. Each table's checksum is tested.
/// With the troff that --for has `asked` for, the view holds only what that troff reads.
OpenDevice open_for_look_up(directory::FontPath path, const Listener& listener,
                            Reads reads = Reads::fonts, const troff::Troff* asked = nullptr);

/// The names of all its fonts and styles, mounted or not. This reads every folder.
std::set<std::string> font_names_of(const OpenDevice& opened);

} // namespace ditfont::device
