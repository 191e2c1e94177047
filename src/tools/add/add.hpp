// All the files that a device needs to print a font. Nothing here writes one.
#pragma once

#include "directory/font_path.hpp"
#include "face/forms.hpp"
#include "write/writer.hpp"

namespace ditfont::import {

struct NewFont {
    std::string name;
    FontFile file; ///< It must have outlines.
    bool special = false;
};

struct Addition {
    std::vector<io::Output> files = {};
    /// The paths of fonts and their parts that are there already, and that these files would
    /// replace or hide with something else.
    std::vector<std::string> in_the_way = {};
    std::vector<Imported> fonts = {};
    /// Where classic troff must mount a font with `.fp`; 0 if `.ft` alone loads it.
    std::size_t position = 0;

    /// Adds a file that is part of a font.
    void add(std::string path, std::string bytes);
};

/// A directory that groff is given with -F.
class GroffSite {
public:
    /// `directories` are searched after the site. Throws Error if groff has no devps.
    GroffSite(std::string site, const std::vector<std::string>& directories);

    [[nodiscard]] const directory::FontPath& path() const { return ps_; }
    /// Throws Error if groff could not use a font of that name.
    void check_name(const std::string& name) const;
    /// Its source for both drivers, its encoding and its outlines.
    void add(NewFont& font, Addition& addition, const Progress& progress, Diagnostics& diagnostics);
    /// The two `download` files as they stand now, with an entry for each font that was added.
    [[nodiscard]] std::vector<io::Output> download_files() const;

private:
    [[nodiscard]] std::string in_site(std::string_view device, std::string_view file) const;
    [[nodiscard]] bool is_taken(const std::string& postscript_name, std::string_view outlines,
                                const std::string& font) const;

    std::string site_;
    directory::FontPath ps_;
    std::vector<std::string> pdf_folders_;
    std::unique_ptr<view::Device> device_;
    std::map<std::string, std::string> outlines_; ///< Those added, by PostScript name.
};

/// Throws Error if classic troff and dpost could not use a font of that name.
void check_classic_name(const std::string& name);

/// For classic troff with dpost: the source, its table and F.name in the device's `directory`, and
/// the font for the printer in `host`. Throws Error or SourceErrors.
Addition add_to_classic(std::vector<NewFont>& fonts, const std::string& directory,
                        const std::string& host, const Progress& progress,
                        Diagnostics& diagnostics);

} // namespace ditfont::import
