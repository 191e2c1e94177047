#include "cli/place.hpp"

namespace ditfont::cli {

void check_place(const Arguments& arguments) {
    const auto device = arguments.value("T");
    if (arguments.has("C") ? !arguments.has("host") || device || arguments.has("o")
                           : !device || !arguments.has("o") || arguments.has("host"))
        throw UsageError(
            "give -T ps and -o SITE for groff, or -C DEVICE and --host DIR for classic troff");
    if (device && device != "ps" && device != "pdf")
        throw UsageError("-T takes ps or pdf: groff's other drivers send no outlines; 'ditfont "
                         "import' makes their widths");
    if (arguments.value("o") == "" || arguments.value("C") == "" || arguments.value("host") == "")
        throw UsageError("a directory's name is empty");
}

// A classic name has two bytes, so there bold italic is X, as in the stock fonts.
std::array<std::string, 4> family_fonts(const Arguments& arguments, const std::string& family) {
    return {family + 'R', family + 'I', family + 'B', family + (arguments.has("C") ? "X" : "BI")};
}

} // namespace ditfont::cli
