// The directories in which a device is looked for by its name.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ditfont::view {

struct GroffInstall {
    std::string site_font;
    std::string font;
};

/// The first program of that name there.
std::optional<std::string> groff_on_path();

/// The font directories of that groff. Nothing if there is none, or it has none.
std::optional<GroffInstall> groff_in_use();

/// Every `devNAME` that may hold the device: in `directories`, then in those of GROFF_FONT_PATH,
/// and then in the usual places. They need not exist.
std::vector<std::string> device_folders(std::string_view name,
                                        const std::vector<std::string>& directories);

/// The first of those that holds one of `files`. Throws Error, which lists where it looked.
std::string find_device(std::string_view name, const std::vector<std::string>& directories,
                        std::initializer_list<std::string_view> files);

/// The folders in which groff looks for each file of the device, in order. `desc_folder` is among
/// them, even if it lies where only a classic troff looks.
std::vector<std::string> groff_folders(std::string_view name,
                                       const std::vector<std::string>& directories,
                                       const std::string& desc_folder);

} // namespace ditfont::view
