#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ditfont::view {

/// The first `devNAME` that holds one of `files`, in `directories` and then the usual places.
/// Throws Error, which lists where it looked.
std::string find_device(std::string_view name, const std::vector<std::string>& directories,
                        std::initializer_list<std::string_view> files);

} // namespace ditfont::view
