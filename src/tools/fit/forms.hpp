// A face as a troff font, in the form that each kind of device needs.
#pragma once

#include "face/file/font_file.hpp"
#include "fit/names.hpp"
#include "model/font.hpp"
#include "view/device.hpp"

namespace ditfont::fit {

/// A driver's file of codes for PostScript names, such as groff's text.enc.
struct Encoding {
    std::string file;
    std::unordered_map<std::string, std::int32_t> codes;
};

/// Where position 0 has fewer slots than ASCII and the commonest marks need, a classic font is made
/// to be mounted with `.fp`.
constexpr std::size_t useful_slots = 110;

/// troff reads every pair of a font each time that it loads it, so many pairs make each run slow.
enum class Pairs {
    all,
    everyday, ///< All, if the font has few.
    none
};

struct Request {
    const face::file::FontFile& file;
    const model::Device& device;
    std::string name;
    bool special = false;
    /// The printer will be sent an encoding with the font, so its codes are ours to choose.
    bool chooses_codes = false;
    /// Otherwise this gives the codes, if it has a file; or else the font does.
    Encoding encoding = {};
    std::size_t slots = 0; ///< The most that a classic font may have; 0 if DESC must tell.
    Pairs pairs = Pairs::all;
    bool numbers_bytes = false; ///< Latin-1 gets names such as `\0351`, for DWB's troff.
    /// The printer gets bitmaps, whose codes may be below the space, or of several bytes.
    bool has_bitmaps = false;
};

/// A glyph of the face, as the printer is asked for it.
struct CodedGlyph {
    std::int32_t code; ///< The bytes of a quoted one are taken as a number.
    std::uint32_t glyph;
    std::int32_t width;
};

struct Imported {
    model::Font font;
    std::vector<std::uint32_t> glyphs;     ///< The face's glyph in each slot.
    std::vector<CodedGlyph> unlisted = {}; ///< Those that a prototype covers.

    /// The listed and the unlisted, by code.
    [[nodiscard]] std::vector<CodedGlyph> coded_glyphs() const;
};

// Each throws Error if a distance passes 32 bits, and reports what it leaves out.

/// All metrics, ligatures and pairs.
Imported to_groff_form(const Request& request, fault::Diagnostics& diagnostics);
/// The glyphs that DESC can name, as far as a table and position 0 hold them.
Imported to_classic_form(const Request& request, fault::Diagnostics& diagnostics);
/// The same with no limits, and with every character under its name in UTF-8.
Imported to_plan9_form(const Request& request, fault::Diagnostics& diagnostics);
/// AIX's prototypes, and a line for each character that differs from its prototype.
Imported to_codeset_form(const Request& request, const codeset::Codeset& codeset,
                         fault::Diagnostics& diagnostics);

/// With its pairs first, and each glyph's character in a remark, which gropdf takes for bookmarks.
std::string print_groff_form(const Imported& imported, const face::Face& face);
/// The same for a font whose codes we chose, as gropdf is best given it.
std::string print_for_gropdf(Imported imported, const face::Face& face);

/// The words of a source's first remark that name the font's file.
std::string origin_of(const face::file::FontFile& file);

/// What the forms share.
class FormBuilder {
public:
    explicit FormBuilder(const Request& request);

    /// A distance of the face, in the device's units.
    [[nodiscard]] std::int32_t scaled(double distance) const;
    /// With its width and kern alone.
    [[nodiscard]] model::Glyph plain_glyph(std::uint32_t index) const;
    void add(std::uint32_t index, const model::Glyph& glyph, const std::vector<std::string>& names);
    void add_key(std::string_view name, std::string_view value);
    /// Claims each ligature whose glyph was added.
    Imported finish();

    const face::Face& face;
    const Names names;
    model::Font font;

private:
    [[nodiscard]] bool joins(const model::LigatureName& ligature) const;

    double scale_;
    std::vector<std::uint32_t> glyphs_;
    std::vector<std::string_view> views_; // Room that add() uses again and again.
};

} // namespace ditfont::fit
