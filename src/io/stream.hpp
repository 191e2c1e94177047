// Reading and writing in constant memory. Failures throw Error.
#pragma once

#include "io/file.hpp"

namespace ditfont::io {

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
    Descriptor file_;
    std::size_t longest_;
    std::string buffer_;
    std::size_t start_ = 0;
    std::size_t line_ = 0;
    bool after_return_ = false;
};

/// A file that takes its name only once it is whole.
class FileWriter {
public:
    explicit FileWriter(std::string path);
    FileWriter(const FileWriter&) = delete;
    FileWriter& operator=(const FileWriter&) = delete;
    ~FileWriter();

    void write(std::string_view bytes);
    void finish();

private:
    void check(bool succeeded) const;

    std::string path_;
    std::string temporary_; ///< Empty if the file is a device or a pipe, or is finished.
    Descriptor file_;
    std::string buffer_;
};

} // namespace ditfont::io
