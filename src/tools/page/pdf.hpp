// The way in to the folder pdf, which draws through cairo.
#pragma once

#include "page/sheet.hpp"

namespace ditfont::page::pdf {

/// False in a build without cairo, where the rest throw Error.
bool is_built();

class PdfSheet : public Sheet {
public:
    /// Call it after the last page. Without it, no file is written. Throws Error or SourceErrors.
    virtual void save() = 0;
};

/// `-` is standard output. `typefaces` must outlive it.
std::unique_ptr<PdfSheet> open_pdf(const std::string& path, Typefaces& typefaces);

/// The bytes of a PNG file.
std::string png_of(const Image& image);

} // namespace ditfont::page::pdf
