// Which folder holds a device's bitmaps.
#pragma once

#include "face/bitmap/folder.hpp"
#include "site/place.hpp"

namespace ditfont::site {

/// For a command that only reads: the one that is `given`, if that is not empty; else the one where
/// `add` has put some; else the usual one. Throws FileError.
face::bitmap::Folder open_bitmap_folder(const std::string& device_directory,
                                        const std::string& given);

/// The same for a command that writes, to which a folder that is not there is no fault. Throws
/// FileError if the device's added fonts have their bitmaps in another than the `given` one.
std::string bitmap_folder_to_change(const std::string& device_directory, const std::string& given);

/// From the device's directory, so that the two can be moved together; but from the root, if that
/// is all that they share.
std::string recorded_name_of_bitmap_folder(const Place& place);

} // namespace ditfont::site
