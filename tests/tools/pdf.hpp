// Making a PDF of troff's output, and looking into it.
#pragma once

#include "tools/fonts.hpp"

namespace test {

inline const std::string ditpdf_path = PROGRAM_DIR "/ditpdf";

/// A document for testdata/devsample, whose first page has begun in font 1 at 10 points.
inline std::string sample_document(const std::string& body) {
    return "x T sample\nx res 720 1 1\nx init\np1\nf1\ns10\n" + body + "\nx stop\n";
}

/// A form feed ends each page.
inline std::string text_of_pdf(const std::string& bytes) {
    auto text = run({"pdftotext", "-raw", "-", "-"}, {".", bytes}).out;
    while (has(text, "\n\f"))
        text = replaced(text, "\n\f", "\f");
    return text;
}

/// What `proof --pdf` makes of a document in a directory.
struct Printed {
    Printed(const Scratch& dir, const std::string& document,
            const Words& options = {"-F", testdata("")})
        : path(dir / "out.pdf") {
        write(dir / "document", document);
        result = tool(Words{"proof", "--pdf", path} + options + Words{dir / "document"});
    }

    [[nodiscard]] std::string text() const { return text_of_pdf(read(path)); }
    [[nodiscard]] std::string fonts() const { return run({"pdffonts", path}).out; }
    [[nodiscard]] std::string info() const { return run({"pdfinfo", path}).out; }
    /// The red, green and blue at a point of the first page, as in "ff0000".
    [[nodiscard]] std::string colour_at(int x, int y) const {
        const auto image = run({"pdftoppm", "-r", "72", "-l", "1", "-x", std::to_string(x), "-y",
                                std::to_string(y), "-W", "1", "-H", "1", path})
                               .out;
        std::string digits;
        for (const unsigned char byte : image.substr(image.size() - 3))
            digits += byte < 0x40 ? "00" : byte > 0xc0 ? "ff" : "80";
        return digits;
    }

    std::string path;
    Result result;
};

} // namespace test
