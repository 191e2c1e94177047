// Adding a font, and printing with it through each release of groff.
#pragma once

#include "tools/fonts.hpp"

namespace test {

struct Groff {
    int release;        ///< 23 for 1.23; 0 for whichever is on PATH.
    std::string prefix; ///< Empty if it was not given.

    [[nodiscard]] Need need() const;
    /// `command`, with this groff first on PATH.
    [[nodiscard]] Words operator()(const Words& command) const;
};

inline const Groff own_groff{0, ""};
/// From DITFONT_GROFF_123 and so on.
Groff groff_123();
Groff groff_124();
Groff groff_125();

inline const Words ascii{"--characters", "20-7E"};

/// `ditfont add` for groff, into the directory `site` of `dir`.
Result add(const Scratch& dir, const Words& arguments);
/// Requires that it succeeds, and gives the new font Q.
FontLines added(const Scratch& dir, const Words& arguments);
/// Every file and directory below it, by path.
Files all_files(const Scratch& dir);

/// The output of a command that must succeed without a message. It sees no installed font, so
/// that a viewer cannot stand in for one that was not embedded.
std::string quietly(const Words& command, const std::string& input = "");

struct Printing {
    Groff groff = own_groff;
    std::string device = "ps";
    Words options = {};
};

/// Sets a document with the fonts of `site` in `dir`, and gives the path of its PDF.
std::string print_pdf(const Scratch& dir, const Printing& how, const std::string& document);
/// What a reader copies from it, less all blanks.
std::string text_in(const std::string& pdf);
std::string without_blanks(std::string text);

/// The font is embedded and is the only one, no tool complains, and the text comes back.
void check_prints(const Scratch& dir, const std::string& font, const Printing& how,
                  const std::string& text);
/// A word looks as hb-view draws it from `file`, which begins with hb-view's options.
void check_looks(const Scratch& dir, const std::string& font, const Printing& how,
                 const std::string& word, const Words& file);

struct Shaped {
    Words glyphs;
    double width = 0;
};

/// In thousandths of an em: as hb-shape sets each text, and as groff does.
std::vector<Shaped> shaped(const Words& file, const Words& texts);
std::vector<int> groff_widths_in(const Scratch& dir, const std::string& font, const Words& texts,
                                 const Groff& groff = own_groff);

inline double shaped_width(const Words& file, const std::string& text) {
    return shaped(file, {text}).at(0).width;
}

inline int groff_width(const Scratch& dir, const std::string& font, const std::string& text,
                       const Groff& groff = own_groff) {
    return groff_widths_in(dir, font, {text}, groff).at(0);
}

} // namespace test
