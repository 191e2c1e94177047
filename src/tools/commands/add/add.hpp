// All the files that a device needs to print a font. Nothing here writes one.
#pragma once

#include "commands/commands.hpp"
#include "directory/font_path.hpp"
#include "fit/forms.hpp"
#include "program/command.hpp"
#include "site/added_fonts.hpp"
#include "write/writer.hpp"

namespace ditfont::commands::add {

struct NewFont {
    std::string name;
    face::file::FontFile file; ///< It must have outlines.
    bool special = false;
    std::optional<std::size_t> style = {}; ///< In a family: 1 for italic, plus 2 for bold.
    fit::Pairs pairs = fit::Pairs::everyday;
    /// All of its glyphs will be used at once, which may be too many for gropdf.
    bool is_for_one_document = false;
    std::string drawn = {}; ///< For groff: what draw_type1() gives.
};

class Addition {
public:
    std::vector<write::Output> files = {};
    /// The paths of fonts and their parts that are there already, and that these files would
    /// replace or hide with something else.
    std::vector<std::string> in_the_way = {};
    std::vector<std::string> removals = {}; ///< What is left over from fonts that these replace.
    std::vector<fit::Imported> fonts = {};
    std::vector<std::string> macro_packages = {}; ///< For groff's -m: see below.
    /// Where classic troff is to mount each font with `.fp`; 0 if `.ft` alone loads it.
    std::vector<std::size_t> positions = {};

    /// Call it before each font's files are added. Those that an earlier release made of the same
    /// face are not in the way; the old source is kept beside the new one.
    void begin_font(const NewFont& font, const std::string& source_path,
                    fault::Diagnostics& diagnostics);
    /// Adds a file that is part of a font.
    void add(std::string path, std::string bytes);

private:
    bool renews_ = false;
};

/// Gives the face a space if it has none. gropdf before 1.24 would lend that code to another glyph,
/// and then print the glyph between words.
void ensure_space(face::file::FontFile& file);

/// A directory that groff is given with -F.
class GroffSite {
public:
    /// `directories` are searched after the site. Throws Error if groff has no devps.
    GroffSite(std::string site, const std::vector<std::string>& directories);

    [[nodiscard]] const directory::FontPath& path() const { return ps_; }
    /// Throws Error if groff could not use a font of that name.
    void check_name(const std::string& name) const;
    /// Its source for both drivers, its encoding and its outlines.
    void add(NewFont& font, Addition& addition, fault::Diagnostics& diagnostics);
    /// The two `download` files, with an entry for each font that was added and none for those that
    /// they replace.
    void finish(Addition& addition) const;

private:
    /// gropdf's is empty if it shares grops's, and grops's for a piece.
    struct Programs {
        std::string for_grops, for_gropdf;

        bool operator==(const Programs&) const = default;
    };

    [[nodiscard]] bool is_taken(const std::string& postscript_name, const Programs& programs,
                                const std::string& font) const;
    Programs name_programs(NewFont& font) const;
    void add_pieces(const NewFont& font, const fit::Imported& whole, Addition& addition);

    site::GroffFolders site_;
    directory::FontPath ps_;
    std::vector<std::string> pdf_folders_;
    std::unique_ptr<view::Device> device_;
    std::map<std::string, Programs> programs_; ///< Those added, by PostScript name.
    std::vector<std::string> fonts_;
};

/// Throws Error if classic troff and dpost could not use a font of that name.
void check_classic_name(const std::string& name);

/// For classic troff with dpost: the source, its table and F.name in the device's `directory`, and
/// the font for the printer in `host`. Throws Error or SourceErrors.
Addition add_to_classic(std::vector<NewFont>& fonts, const std::string& directory,
                        const std::string& host, const face::Progress& progress,
                        fault::Diagnostics& diagnostics);

// What `add` says when it is done: the fonts, and how to use them.

/// For --family, once its fonts are in `folder`.
void note_missing_styles(const Arguments& arguments, const std::string& folder,
                         fault::Diagnostics& diagnostics);

void advise_on_groff(const Arguments& arguments, const std::vector<NewFont>& fonts,
                     const Addition& addition);
void advise_on_classic(const Arguments& arguments, const std::vector<NewFont>& fonts,
                       const Addition& addition);

// gropdf before 1.24 gives each font 256 codes for a whole document, and then prints wrong glyphs.
// A page of Japanese needs more. So such a font is also cut into pieces, and a few macros make
// troff use those in its place, where that gropdf will follow.

/// The glyphs beyond ASCII that such a gropdf has codes for.
constexpr std::size_t most_for_gropdf = 150;

bool overfills_gropdf(const model::Font& font);

/// `whole` is the face as a font. The first piece has ASCII.
std::vector<face::Face> pieces_of(const face::Face& face, const fit::Imported& whole);

std::string macros_for_pieces(const std::string& font, std::size_t count);

} // namespace ditfont::commands::add
