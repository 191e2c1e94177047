#include "cli/chosen_device.hpp"

#include "directory/open_device.hpp"
#include "view/search_path.hpp"

namespace ditfont::cli {

std::unique_ptr<view::Device> open_device(const Arguments& arguments, std::string_view name) {
    if (arguments.has("C") && arguments.has("T"))
        throw UsageError("give -C or -T, not both");
    const auto wanted = arguments.value("T").value_or(std::string(name));
    if (arguments.has("C") || (wanted.empty() && !arguments.has("T")))
        return open_tables_or_sources(arguments.value("C").value_or("."));
    return open_tables_or_sources(
        view::find_device(wanted, arguments.values("F"), {"DESC.out", "DESC"}));
}

void tell_borrowed_desc(const directory::FontPath& path) {
    Diagnostics diagnostics;
    path.note_borrowed_desc(diagnostics);
    print_diagnostics(diagnostics);
}

} // namespace ditfont::cli
