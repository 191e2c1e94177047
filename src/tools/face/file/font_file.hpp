// Other kinds of font, made into troff's.
//
//     file --reader--> face::Face --form--> model::Font        and, for `add`, a Type 1 font
//
// Each format has a reader, and all give one Face, which knows characters but not troff's names.
// The device then decides the form: fit/forms.hpp has one function for each kind of device.
#pragma once

#include "face/outlines.hpp"
#include "fault/diagnostics.hpp"

namespace ditfont::face::file {

/// A font's file, read.
struct FontFile {
    std::string path;
    Face face;
    std::shared_ptr<Outlines> outlines = {}; ///< Null for an AFM or a TFM.
    std::string type1 = {};                  ///< A Type 1 file as PFA, if it can be sent as it is.
    std::string map = {}; ///< The path of the map that named its glyphs, if one did.
    std::vector<std::string> other_files =
        {}; ///< Read on the way: its AFM, or what a document includes.
};

/// `source` holds the file's bytes. Reads one of its faces: the first, or that which `choice` names
/// or numbers. A Type 1 font gets the pairs of the AFM beside it. Throws FileError or SourceErrors.
FontFile read_font_file(model::Source source, std::string_view choice, const Variant& variant,
                        const Progress& progress, fault::Diagnostics& diagnostics);

/// The place in `faces` of the one that `choice` names or numbers, or else of the first. Throws
/// FileError.
std::size_t choose_face(const std::vector<FaceEntry>& faces, std::string_view choice,
                        const std::string& path);

/// The file's faces. Empty if its format holds only one. Throws FileError.
std::vector<FaceEntry> faces_in(const std::string& path);

/// See Outlines::variations_in_style. `style` is 1 for italic, plus 2 for bold. Throws Error.
std::string variations_in_style(const std::string& path, std::string_view choice, std::size_t style,
                                std::string_view variations);

/// Reads an AFM, and gives its glyphs their characters. Throws SourceErrors.
Face read_afm(model::Source source);

} // namespace ditfont::face::file
