// Reading and writing in constant memory. Failures throw Error.
#pragma once

#include "io/file.hpp"
#include "write/spool.hpp"

namespace ditfont::page {

class LineReader {
public:
    /// `-` is standard input. No line may pass `longest` bytes. gzip is undone, but in memory.
    LineReader(const std::string& path, std::size_t longest);

    /// The next line without its end, which may be LF, CRLF or CR. Valid until the next call.
    std::optional<std::string_view> next();
    /// The next `count` bytes, or as many as there are. Valid until the next call.
    std::string_view take(std::size_t count);
    /// True if it is a regular file, and has that text somewhere.
    [[nodiscard]] bool has_ahead(std::string_view text) const;
    /// How much of a regular file has been read, from 0 to 1.
    [[nodiscard]] std::optional<double> share_read() const;

    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] std::size_t line_number() const { return line_; }

private:
    bool fill();
    void undo_compression();
    void pass_newline_after_return();

    std::string name_;
    io::Descriptor file_;
    std::size_t longest_;
    std::string buffer_;
    std::size_t start_ = 0;
    std::size_t line_ = 0;
    bool after_return_ = false;
    bool is_whole_ = false; ///< The buffer has all the rest.
};

/// One output that is made bit by bit, such as a picture. finish() hands it to the writer, or for
/// `-` prints it.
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
