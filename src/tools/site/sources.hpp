// What the first lines of a place's sources say.
#pragma once

#include "site/place.hpp"

#include <functional>
#include <set>

namespace ditfont::site {

/// The start of a font's source, where its remarks and its header are.
class Header {
public:
    /// It is empty if there is no such file. Throws FileError if one cannot be read.
    explicit Header(const std::string& path);

    [[nodiscard]] const std::string& text() const { return text_; }
    [[nodiscard]] std::string value(std::string_view keyword) const;

private:
    std::string text_;
};

/// What the fonts of a site need.
struct Needs {
    std::set<std::string> postscript_names, encodings;
};

/// Leaves out each source for whose name `is_going` holds. Throws FileError.
Needs needs_of(const Place& site, const std::function<bool(const std::string&)>& is_going);

/// The last line of what dpost is to send for a classic font.
std::string host_definition(std::string_view font, std::string_view postscript_name);
/// Throws FileError, for such a font, if the place has no host directory.
void require_host(const Place& place, const std::string& font);
/// True if the place's host directory has that for the font.
bool has_host_file(const Place& place, const std::string& font);

/// The remark that tells where a classic font's outlines are. Empty if the path is no plain text.
std::string host_remark(const Place& place);
/// The directory that such a remark in the font's source names, or empty.
std::string remembered_host(const std::string& directory, const std::string& font);
/// True if two files that `add` writes differ at most in that remark, or in how a font's copyright
/// notice was read.
bool is_same_addition(std::string_view a, std::string_view b);

} // namespace ditfont::site
