// All the files that a device needs to print a font. Nothing here writes one.
#pragma once

#include "directory/font_path.hpp"
#include "face/forms.hpp"
#include "write/writer.hpp"

namespace ditfont::import {

/// A remark in each source that `add` writes.
constexpr std::string_view mark_of_add = "Made by 'ditfont add'.";

struct NewFont {
    std::string name;
    FontFile file; ///< It must have outlines.
    bool special = false;
    std::optional<std::size_t> style = {}; ///< In a family: 1 for italic, plus 2 for bold.
    Pairs pairs = Pairs::everyday;
    std::string drawn = {}; ///< For groff: what draw_type1() gives.
};

class Addition {
public:
    std::vector<io::Output> files = {};
    /// The paths of fonts and their parts that are there already, and that these files would
    /// replace or hide with something else.
    std::vector<std::string> in_the_way = {};
    std::vector<Imported> fonts = {};
    /// Where classic troff is to mount each font with `.fp`; 0 if `.ft` alone loads it.
    std::vector<std::size_t> positions = {};

    /// Call it before each font's files are added. Those that an earlier release made of the same
    /// face are not in the way; the old source is kept beside the new one.
    void begin_font(const NewFont& font, const std::string& source_path, Diagnostics& diagnostics);
    /// Adds a file that is part of a font.
    void add(std::string path, std::string bytes);

private:
    bool renews_ = false;
};

/// Empty if there is no such file. Throws FileError.
std::string text_of(const std::string& path);

/// A directory that groff is given with -F.
class GroffSite {
public:
    /// `directories` are searched after the site. Throws Error if groff has no devps.
    GroffSite(std::string site, const std::vector<std::string>& directories);

    [[nodiscard]] const directory::FontPath& path() const { return ps_; }
    /// Throws Error if groff could not use a font of that name.
    void check_name(const std::string& name) const;
    /// Its source for both drivers, its encoding and its outlines.
    void add(NewFont& font, Addition& addition, Diagnostics& diagnostics);
    /// The two `download` files as they stand now, with an entry for each font that was added.
    [[nodiscard]] std::vector<io::Output> download_files() const;

private:
    /// gropdf's is empty if it shares grops's.
    struct Programs {
        std::string for_grops, for_gropdf;

        bool operator==(const Programs&) const = default;
    };

    [[nodiscard]] std::string in_site(std::string_view device, std::string_view file) const;
    [[nodiscard]] bool is_taken(const std::string& postscript_name, const Programs& programs,
                                const std::string& font) const;
    Programs name_programs(NewFont& font) const;

    std::string site_;
    directory::FontPath ps_;
    std::vector<std::string> pdf_folders_;
    std::unique_ptr<view::Device> device_;
    std::map<std::string, Programs> programs_; ///< Those added, by PostScript name.
};

/// Throws Error if classic troff and dpost could not use a font of that name.
void check_classic_name(const std::string& name);

/// For classic troff with dpost: the source, its table and F.name in the device's `directory`, and
/// the font for the printer in `host`. Throws Error or SourceErrors.
Addition add_to_classic(std::vector<NewFont>& fonts, const std::string& directory,
                        const std::string& host, const Progress& progress,
                        Diagnostics& diagnostics);

} // namespace ditfont::import
