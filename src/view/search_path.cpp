#include "view/search_path.hpp"

#include "io/file.hpp"
#include "model/device.hpp"
#include "model/text.hpp"

#include <cstdlib>

namespace ditfont::view {
namespace {

constexpr std::array usual_directories{
    "/usr/lib/font",
    "/usr/local/lib/font",
    "/usr/local/share/groff/site-font",
    "/usr/local/share/groff/current/font",
    "/usr/share/groff/site-font",
    "/usr/share/groff/current/font",
    "/usr/share/9base/troff/font",
};

} // namespace

std::string find_device(std::string_view name, const std::vector<std::string>& directories,
                        std::initializer_list<std::string_view> files) {
    if (!model::is_plain_file_name(name))
        throw Error(Error::Kind::not_found, fmt::format("'{}' is not a device's name", name));
    auto places = directories;
    const char* variable = std::getenv("GROFF_FONT_PATH"); // NOLINT(concurrency-mt-unsafe)
    for (std::string_view rest = variable != nullptr ? variable : ""; !rest.empty();) {
        const auto place = rest.substr(0, rest.find(':'));
        if (!place.empty())
            places.emplace_back(place);
        rest.remove_prefix(std::min(place.size() + 1, rest.size()));
    }
    places.insert(places.end(), usual_directories.begin(), usual_directories.end());

    for (auto& place : places) {
        place = io::join_path(place, "dev" + std::string(name));
        for (const auto file : files)
            if (io::exists(io::join_path(place, file)))
                return place;
    }
    throw Error(Error::Kind::not_found, fmt::format("cannot find device '{}': there is no {} in {}",
                                                    name, join(files, " or "), join(places, ", ")));
}

} // namespace ditfont::view
