// All the files that a device needs to print a font. Nothing here writes one.
#pragma once

#include "cli/face_options.hpp"
#include "commands/commands.hpp"
#include "directory/font_path.hpp"
#include "face/bitmap/bitmap.hpp"
#include "fit/forms.hpp"
#include "site/changes.hpp"
#include "troff/troff.hpp"

namespace ditfont::commands::add {

/// In degrees, for an italic that --fill makes up.
constexpr double made_up_slant = 12;

/// One size of a font that comes as bitmaps.
struct GivenBitmaps {
    std::string path;
    face::bitmap::Font
        font; ///< With the size that its dots make on the device, and that resolution.
};

struct NewFont {
    std::string name;
    face::file::FontFile file; ///< It has outlines, unless `given` has its bitmaps.
    bool special = false;
    const troff::Troff* asked_troff = nullptr; ///< By --for.
    std::optional<std::size_t> style = {};     ///< In a family: 1 for italic, plus 2 for bold.
    fit::Pairs pairs = fit::Pairs::everyday;
    /// All of its glyphs will be used at once, which may be too many for gropdf.
    bool is_for_one_document = false;
    std::string own_name = {}; ///< Its PostScript name in its file. It may have to take another.
    std::string drawn = {};    ///< For groff: what draw_type1() gives.
    std::vector<face::bitmap::Format> formats =
        {}; ///< Of the bitmaps to write, in place of outlines.
    std::vector<GivenBitmaps> given = {};
    site::FontRecord request = {}; ///< What `update` needs to make it again.

    void take_name(const std::string& new_name, std::optional<std::size_t> new_style) {
        name = request.name = new_name;
        style = request.style = new_style;
    }
};

/// Reads the fonts that `add` is asked for, or that a record names. Throws Error or SourceErrors.
class FontReader {
public:
    /// `directories` are those of -F. All must outlive it.
    FontReader(const site::Place& place, std::vector<std::string> directories,
               face::Progress progress, fault::Diagnostics& diagnostics);

    [[nodiscard]] std::vector<NewFont> read(const Arguments& arguments) const;
    [[nodiscard]] NewFont read_again(const site::FontRecord& record) const;

private:
    FontReader(const FontReader& other, fault::Diagnostics& diagnostics)
        : place_(other.place_), device_(other.device_), progress_(other.progress_),
          diagnostics_(diagnostics) {}

    void check_name(const std::string& name) const;
    [[nodiscard]] std::unique_ptr<view::Device> open_desc() const;
    /// `role` gives its name, and its place in a family.
    [[nodiscard]] NewFont read_one(const Arguments& arguments, const cli::ChosenFace& chosen,
                                   const site::FontRecord& role) const;

    /// Notes in the font what was asked for.
    void note_request(NewFont& font, const Arguments& arguments, const cli::ChosenFace& chosen,
                      const site::FontRecord& role) const;
    // In given_bitmaps.cpp.
    [[nodiscard]] NewFont read_bitmaps(const Arguments& arguments,
                                       const std::vector<std::string>& paths) const;
    // In family.cpp.
    [[nodiscard]] std::vector<NewFont> read_family(const Arguments& arguments) const;
    void fill(std::vector<NewFont>& fonts, const std::array<std::string, 4>& names) const;

    const site::Place& place_;
    directory::FontPath device_;
    face::Progress progress_;
    fault::Diagnostics& diagnostics_;
};

/// What there is to tell of the fonts that were added.
struct Addition {
    std::vector<fit::Imported> fonts = {};
    std::vector<std::string> macro_packages = {}; ///< For groff's -m: see below.
    /// Where classic troff is to mount each font with `.fp`; 0 if `.ft` alone loads it.
    std::vector<std::size_t> positions = {};
    std::vector<double> bitmap_sizes = {}; ///< In points.
};

/// Gives `changes` all the files of these fonts, in place of any fonts of their names. Throws Error
/// or SourceErrors.
Addition add_fonts(std::vector<NewFont>& fonts, const std::vector<std::string>& directories,
                   site::Changes& changes, const face::Progress& progress,
                   fault::Diagnostics& diagnostics);

// Its two halves. Each throws Error for a name that its troff or driver could not use.

void check_groff_name(const std::string& name);
/// Each font's source for both drivers, its encoding, its outlines, and its lines in `download`.
Addition add_to_groff(std::vector<NewFont>& fonts, const std::vector<std::string>& directories,
                      site::Changes& changes, fault::Diagnostics& diagnostics);

void check_classic_name(const std::string& name, bool is_for_dpost);
/// The source and its table; and either the bitmaps, or for dpost F.name and the host's outlines.
Addition add_to_classic(std::vector<NewFont>& fonts, site::Changes& changes,
                        const face::Progress& progress, fault::Diagnostics& diagnostics);

/// What dpost is to send for a font whose PostScript name is to be `new_name`.
std::string host_font(const NewFont& font, const fit::Imported& imported, std::string_view new_name,
                      const face::Progress& progress);

// Bitmaps. Each throws Error.

/// True if the file begins as a PK font or a vfont.
bool is_bitmap_font(const std::string& path);
/// Those that --bitmaps names; or else, with no --host, those that the device has. Empty for groff
/// and dpost.
std::vector<face::bitmap::Format> chosen_formats(const Arguments& arguments,
                                                 const site::Place& place);

/// The device that bitmaps are written for.
struct BitmapDevice {
    const view::Device& view;
    const troff::Troff& troff;
    model::ByteOrder order; ///< Of its tables.
};

/// Gives `changes` a file for each size and format, and a line of `fontmap` for a vfont. Returns
/// the sizes.
std::vector<double> write_bitmaps(const NewFont& font, const fit::Imported& imported,
                                  const BitmapDevice& device, site::Changes& changes,
                                  const face::Progress& progress, fault::Diagnostics& diagnostics);

// What `add` says when it is done: the fonts, and how to use them.

/// Of the styles that a family lacks, and the characters that one style lacks.
void tell_of_gaps(const Arguments& arguments, const site::Place& place,
                  const std::vector<NewFont>& added, const Addition& addition,
                  fault::Diagnostics& diagnostics);

void advise_on_groff(const Arguments& arguments, const site::Place& place,
                     const std::vector<NewFont>& fonts, const Addition& addition);
void advise_on_classic(const site::Place& place, const std::vector<NewFont>& fonts,
                       const Addition& addition);

// gropdf before 1.24 gives each font 256 codes for a whole document, and then prints wrong glyphs.
// A page of Japanese needs more. So such a font is also cut into pieces, and a few macros make
// troff use those in its place, where that gropdf will follow.

/// The glyphs beyond ASCII that such a gropdf has codes for.
constexpr std::size_t most_for_gropdf = 150;

bool overfills_gropdf(const fit::Imported& whole);

/// `whole` is the face as a font. The first piece has ASCII.
std::vector<face::Face> pieces_of(face::Face face, const fit::Imported& whole);

/// For the font of that name, and for the four usual styles of the family of that name.
std::string macros_for_pieces(const std::string& name);

} // namespace ditfont::commands::add
