// A small site and a small classic device, for the tests of `add`, `update` and `remove`.
#pragma once

#include "tools/printing.hpp"

#include <array>

namespace test {

/// Every file, link and folder below a directory, by its path from there. A link reads as
/// "-> TARGET", and a folder as "/".
Files tree_of(const std::string& directory);
void plant(const std::string& directory, const Files& tree);
/// The paths at which two trees differ.
Words differences(const Files& a, const Files& b);

/// A scratch directory with two small fonts, `one.pfa` and `two.pfa`, and a place for them: `site`
/// with a device in `stock`; or the compiled `devx`, with `host`, or with `vfont` for its bitmaps.
/// Commands run in that directory.
class Place {
public:
    enum Kind { groff, classic, bitmap };

    explicit Place(Kind kind);
    Place(Kind kind, const Files& tree) : kind(kind) { plant(dir.path(), tree); }

    /// The whole command line, with the options that name the place.
    [[nodiscard]] Words command(const Words& words) const;
    Result run(const Words& words) const { return test::run(command(words), {dir.path()}); }
    /// Requires that it succeeds.
    Result must(const Words& words) const;

    [[nodiscard]] Files tree() const { return tree_of(dir.path()); }
    /// The path of a font's source, from the directory.
    [[nodiscard]] std::string source(const std::string& font) const {
        return (kind == groff ? "site/devps/" : "devx/") + font;
    }
    std::string operator/(const std::string& name) const { return dir / name; }
    void put(const std::string& name, const std::string& bytes) const {
        plant(dir.path(), {{name, bytes}});
    }
    void append(const std::string& name, const std::string& bytes) const {
        write(dir / name, read(dir / name) + bytes);
    }

    Kind kind;
    Scratch dir;
};

inline constexpr std::array both_kinds{Place::groff, Place::classic};

/// The small font under another PostScript name, and perhaps slanted.
std::string small_font(const std::string& name, int angle = 0);

} // namespace test
