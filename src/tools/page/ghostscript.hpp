// Draws PostScript and PDF pictures, by running `gs`.
//
// A picture is a program, and may come from anyone. So Ghostscript runs with -dSAFER, a folder of
// its own for temporary files, and a time limit. It gets each picture through a pipe. Starting it
// takes longer than most pictures, so one process draws them all, until one fails.
#pragma once

#include "page/sheet.hpp"

namespace ditfont::page {

class Ghostscript {
public:
    Ghostscript();
    Ghostscript(const Ghostscript&) = delete;
    Ghostscript& operator=(const Ghostscript&) = delete;
    ~Ghostscript();

    /// Ahead of need. Any failure is left for draw() to find.
    void start();

    // Both throw Error, which says why the picture cannot be drawn.

    /// What lies within `bounds` on a page of the program, for a box of that size in points.
    Image draw(std::string_view program, int page, const std::array<double, 4>& bounds,
               double width, double height);
    static Image draw_pdf(std::string_view file, int page);

private:
    class Process;
    std::unique_ptr<Process> process_;
};

} // namespace ditfont::page
