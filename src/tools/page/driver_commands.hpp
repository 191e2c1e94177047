// What `x X` asks of dpost, grops and gropdf, as far as it shows on a page.
#pragma once

#include "page/canvas.hpp"

namespace ditfont::page {

/// In points.
struct Paper {
    double width, length;
};

/// A box in points, and the picture that is to be fitted into it.
struct PictureRequest {
    using Bounds = std::array<double, 4>; ///< Left, bottom, right and top, in PostScript's points.

    std::string file;
    double left = 0, top = 0;
    double width = 0, height = 0; ///< For a PDF, either may be 0, and then follows from the other.
    int page = 1;
    std::optional<Bounds> bounds = {}; ///< In place of the file's own.
    bool keeps_shape = true;
    double across = 0.5, down = 0.5; ///< Where it lies in the room that is left, from 0 to 1.
    double turn = 0;                 ///< Clockwise, in degrees.
    bool is_outlined = false, whitens = false;

    bool operator==(const PictureRequest&) const = default;
};

// Each gives nothing for any other command.

/// dpost's `PI`, grops's `ps: import` and gropdf's `pdf: pdfpic`.
std::optional<PictureRequest> picture_in(std::string_view command, const Pen& pen);
/// From groff's `papersize=` or Heirloom's `PaperSize`.
std::optional<Paper> paper_in(std::string_view command, double unit);
/// The name of a command that would mark the page, and that we do not obey.
std::string marking_command_in(std::string_view command);

} // namespace ditfont::page
