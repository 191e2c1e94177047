#include "cli/place.hpp"

#include "site/bitmap_folder.hpp"

#include <cstdlib>

namespace ditfont::cli {
namespace {

std::string users_site() {
    const char* variable = std::getenv("GROFF_FONT_PATH"); // NOLINT(concurrency-mt-unsafe)
    std::string_view list = variable != nullptr ? variable : "";
    const auto first = take_token(list, ":");
    if (first.empty())
        throw UsageError("give -o SITE, or set GROFF_FONT_PATH to a directory for your fonts");
    if (first.starts_with('~'))
        throw UsageError(formatted(
            "GROFF_FONT_PATH begins with '{}', and groff does not expand a ~: write $HOME",
            clip(first, 80)));
    return std::string(first);
}

} // namespace

site::Place chosen_place(const Arguments& arguments) {
    const auto device = arguments.value("T");
    if (arguments.has("C") ? device || arguments.has("o")
                           : !device || arguments.has("host") || arguments.has("bitmap-dir"))
        throw UsageError("give -T ps and -o SITE for groff; or -C DEVICE for classic troff, and "
                         "--host DIR if dpost prints");
    if (device && device != "ps" && device != "pdf")
        throw UsageError("-T takes ps or pdf: groff's other drivers send no outlines; 'ditfont "
                         "import' makes their widths");
    if (arguments.value("o") == "" || arguments.value("C") == "" || arguments.value("host") == "" ||
        arguments.value("bitmap-dir") == "")
        throw UsageError("a directory's name is empty");
    if (device)
        return {arguments.has("o") ? *arguments.value("o") : users_site()};
    site::Place place{*arguments.value("C"), arguments.value("host").value_or("")};
    io::strictly([&] {
        place.bitmaps = site::bitmap_folder_to_change(place.directory,
                                                      arguments.value("bitmap-dir").value_or(""));
    });
    if (io::is_same_file(place.directory, place.host))
        throw UsageError("--host must be another directory than the device's: both get a file of "
                         "the font's name");
    return place;
}

void require_place(const site::Place& place) {
    io::strictly([&] {
        if (!io::is_directory(place.directory))
            throw FileError(Error::Kind::not_found, place.directory, "there is no such directory");
    });
}

// A classic name has two bytes, so there bold italic is X, as in the stock fonts.
std::array<std::string, 4> family_fonts(const Arguments& arguments, const std::string& family) {
    return {family + 'R', family + 'I', family + 'B', family + (arguments.has("C") ? "X" : "BI")};
}

} // namespace ditfont::cli
