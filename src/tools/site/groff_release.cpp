#include "site/groff_release.hpp"

#include "io/file.hpp"
#include "text.hpp"
#include "view/search_path.hpp"

#include <array>
#include <cstdio>

namespace ditfont::site {
namespace {

std::optional<Release> leading_release(std::string_view text) {
    return to_integer(text.substr(0, text.find_first_not_of("0123456789")));
}

// An install keeps its own fonts in `groff/1.N.n/font`.
std::optional<Release> release_of_fonts(const std::string& fonts) {
    const auto home = io::directory_of(fonts);
    const auto version = io::base_name(home);
    return io::base_name(fonts) == "font" && version.starts_with("1.") &&
                   io::base_name(io::directory_of(home)) == "groff"
               ? leading_release(version.substr(2))
               : std::nullopt;
}

std::optional<Release> ask_groff() {
    // NOLINTNEXTLINE(bugprone-command-processor): the command is fixed.
    auto* pipe = ::popen("groff --version </dev/null 2>/dev/null", "r");
    if (pipe == nullptr)
        return std::nullopt;
    std::array<char, 4096> buffer{};
    const std::string_view text(buffer.data(), std::fread(buffer.data(), 1, buffer.size(), pipe));
    ::pclose(pipe);
    constexpr std::string_view mark = "version 1.";
    const auto start = text.find(mark);
    return start != std::string_view::npos ? leading_release(text.substr(start + mark.size()))
                                           : std::nullopt;
}

std::optional<Release> known_release_for(const std::string& folder) {
    const auto owner = release_owning(folder);
    return owner ? owner : release_on_path();
}

} // namespace

std::optional<Release> release_owning(const std::string& folder) {
    return release_of_fonts(io::directory_of(io::real_path(folder).value_or("")));
}

std::optional<Release> release_on_path() {
    static const auto release = [] {
        const auto in_use = view::groff_in_use();
        const auto named =
            in_use ? release_of_fonts(io::real_path(in_use->font).value_or("")) : std::nullopt;
        return named || !view::groff_on_path() ? named : ask_groff();
    }();
    return release;
}

Release release_for(const std::string& folder) {
    return known_release_for(folder).value_or(newest_release);
}

std::function<int()> release_reading(std::string folder) {
    return [folder = std::move(folder)] { return known_release_for(folder).value_or(0); };
}

} // namespace ditfont::site
