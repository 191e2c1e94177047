// Which release of groff will read a file, where the releases differ.
#pragma once

#include <functional>
#include <optional>
#include <string>

namespace ditfont::site {

/// A release of groff, by its minor number: 23 for 1.23.
using Release = int;

/// Of those that we know.
constexpr Release oldest_release = 22, newest_release = 25;

/// That of the groff whose own `groff/1.N.n/font` holds the folder, if one does.
std::optional<Release> release_owning(const std::string& folder);

/// That of view::groff_in_use(); nothing if there is no groff. Where the name of its folder does
/// not tell, as for a wrapper, the first call runs `groff --version`.
std::optional<Release> release_on_path();

/// The first of those two, or else the newest.
Release release_for(const std::string& folder);

/// The first of those two, or else 0, for a Typesetter to follow.
std::function<int()> release_reading(std::string folder);

} // namespace ditfont::site
