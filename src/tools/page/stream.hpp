// Reading and writing in constant memory. Failures throw Error.
#pragma once

#include "io/file.hpp"
#include "write/spool.hpp"

namespace ditfont::page {

class LineReader {
public:
    /// `-` is standard input. No line may pass `longest` bytes.
    LineReader(const std::string& path, std::size_t longest);

    /// The next line without its end, which may be LF, CRLF or CR. Valid until the next call.
    std::optional<std::string_view> next();
    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] std::size_t line_number() const { return line_; }

private:
    bool fill();

    std::string name_;
    io::Descriptor file_;
    std::size_t longest_;
    std::string buffer_;
    std::size_t start_ = 0;
    std::size_t line_ = 0;
    bool after_return_ = false;
};

/// One output that is made bit by bit, such as a picture. finish() hands it to the writer.
class StreamedOutput {
public:
    explicit StreamedOutput(std::string path) : spool_(std::move(path)) {}

    void write(std::string_view bytes) { spool_.add(bytes); }
    /// Throws SourceErrors if the writer reports any.
    void finish();

private:
    write::Spool spool_;
};

} // namespace ditfont::page
