#include "page/svg_pages.hpp"

namespace ditfont::page {
namespace {

std::string page_name(std::size_t number) {
    return formatted("page-{:03}.svg", number);
}

} // namespace

void SvgPages::begin_page(std::size_t number, double width, double length) {
    page_ = std::make_unique<Svg>(io::join_path(directory_, page_name(number)), width, length,
                                  typefaces_);
}

std::vector<std::string> SvgPages::pages_after(std::size_t last) const {
    std::map<std::size_t, std::string> old;
    const auto folder = directory_.empty() ? "." : directory_;
    for (const auto& name :
         io::is_directory(folder) ? io::list_directory(folder) : std::vector<std::string>{}) {
        const auto digits = std::string_view(name).substr(name.find('-') + 1);
        if (const std::size_t number = to_integer(digits.substr(0, digits.find('.'))).value_or(0);
            number > last && name == page_name(number))
            old[number] = name;
    }
    return mapped(old, [](const auto& page) { return page.second; });
}

} // namespace ditfont::page
