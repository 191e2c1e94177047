#include "site/groff_release.hpp"

#include "text.hpp"

#include <array>
#include <cstdio>
#include <filesystem>

namespace ditfont::site {
namespace {

std::optional<Release> leading_release(std::string_view text) {
    return to_integer(text.substr(0, text.find_first_not_of("0123456789")));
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

} // namespace

std::optional<Release> release_owning(const std::string& folder) {
    constexpr std::string_view mark = "/groff/1.";
    std::error_code ignored;
    const auto real = std::filesystem::canonical(folder, ignored).string();
    const auto start = real.rfind(mark);
    if (start == std::string::npos)
        return std::nullopt;
    const auto rest = std::string_view(real).substr(start + mark.size());
    const auto end = std::min(rest.find('/'), rest.size());
    return rest.substr(end).starts_with("/font/dev") ? leading_release(rest) : std::nullopt;
}

std::optional<Release> release_on_path() {
    static const auto release = ask_groff();
    return release;
}

std::function<int()> release_reading(std::string folder) {
    return [folder = std::move(folder)] {
        const auto owner = release_owning(folder);
        return (owner ? owner : release_on_path()).value_or(0);
    };
}

} // namespace ditfont::site
