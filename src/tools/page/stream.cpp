#include "page/stream.hpp"

#include "io/wrapping.hpp"
#include "limits.hpp"
#include "program/command.hpp"
#include "read/gzip.hpp"
#include "write/writer.hpp"

#include <algorithm>
#include <cerrno>
#include <utility>

#include <fcntl.h>
#include <unistd.h>

namespace ditfont::page {
namespace {

constexpr std::size_t chunk = 65'536;

} // namespace

LineReader::LineReader(const std::string& path, std::size_t longest)
    : name_(path == "-" ? "(standard input)" : path),
      file_(path == "-" ? ::dup(STDIN_FILENO) : ::open(path.c_str(), O_RDONLY | O_CLOEXEC)),
      longest_(longest) {
    if (file_.get() < 0)
        throw FileError(Error::Kind::unreadable, name_, io::system_reason(errno));
    undo_compression();
}

void LineReader::undo_compression() {
    while (buffer_.size() < 16 && fill()) {
    }
    const auto* compression = io::compression_of(buffer_);
    if (compression == nullptr)
        return;
    if (compression->program != io::gzip.program)
        throw FileError(Error::Kind::invalid, name_,
                        formatted("this was packed by {}: {}", compression->program,
                                  io::how_to_undo(*compression)));
    while (buffer_.size() <= limit::outline_bytes && fill()) {
    }
    if (buffer_.size() > limit::outline_bytes ||
        (buffer_ = read::inflate(buffer_, limit::outline_bytes + 1, name_)).size() >
            limit::outline_bytes)
        throw FileError(
            Error::Kind::invalid, name_,
            formatted(
                "it is too large to unpack here (the limit is {} MiB): pipe it through gunzip",
                limit::outline_bytes / limit::mebibyte));
    is_whole_ = true;
}

void LineReader::pass_newline_after_return() {
    if (std::exchange(after_return_, false) && (start_ < buffer_.size() || fill()) &&
        buffer_[start_] == '\n')
        ++start_;
}

std::string_view LineReader::take(std::size_t count) {
    pass_newline_after_return();
    while (buffer_.size() - start_ < count && fill()) {
    }
    const auto bytes = std::string_view(buffer_).substr(start_, count);
    start_ += bytes.size();
    line_ += std::ranges::count(bytes, '\n');
    return bytes;
}

bool LineReader::has_ahead(std::string_view text) const {
    std::string piece(chunk + text.size(), '\0');
    for (off_t at = 0; share_read(); at += chunk) {
        const auto got = ::pread(file_.get(), piece.data(), piece.size(), at);
        if (got <= 0)
            break;
        if (std::string_view(piece.data(), got).find(text) != std::string_view::npos)
            return true;
    }
    return false;
}

std::optional<double> LineReader::share_read() const {
    struct stat status {};
    if (is_whole_ || ::fstat(file_.get(), &status) != 0 || !S_ISREG(status.st_mode) ||
        status.st_size == 0)
        return std::nullopt;
    return static_cast<double>(::lseek(file_.get(), 0, SEEK_CUR)) /
           static_cast<double>(status.st_size);
}

bool LineReader::fill() {
    if (is_whole_)
        return false;
    buffer_.erase(0, start_);
    start_ = 0;
    const auto size = buffer_.size();
    buffer_.resize(size + chunk);
    auto got = ::read(file_.get(), buffer_.data() + size, chunk);
    while (got < 0 && errno == EINTR)
        got = ::read(file_.get(), buffer_.data() + size, chunk);
    if (got < 0)
        throw FileError(Error::Kind::unreadable, name_, io::system_reason(errno));
    buffer_.resize(size + got);
    return got != 0;
}

std::optional<std::string_view> LineReader::next() {
    pass_newline_after_return();
    std::size_t length = 0;
    for (bool more = true; more; more = fill()) {
        const auto rest = std::string_view(buffer_).substr(start_);
        length = std::find_if(rest.begin() + length, rest.end(),
                              [](char c) { return c == '\n' || c == '\r'; }) -
                 rest.begin();
        if (length > longest_)
            throw FileError(Error::Kind::invalid, formatted("{}:{}", name_, line_ + 1),
                            formatted("the line is too long (the limit is {} bytes)", longest_));
        if (length < rest.size())
            break;
    }
    if (start_ == buffer_.size())
        return std::nullopt;
    const auto line = std::string_view(buffer_).substr(start_, length);
    after_return_ = buffer_[start_ + length] == '\r';
    start_ = std::min(start_ + length + 1, buffer_.size());
    ++line_;
    return line;
}

void StreamedOutput::finish() {
    std::vector<write::Output> outputs;
    const auto& output = outputs.emplace_back(spool_.finish());
    const auto& path = output.path;
    if (path == "-") {
        program::print(output.content().view());
        return;
    }
    // A pipe or a terminal has no old contents to lose.
    if (const auto status = io::status_of(path); status && !S_ISREG(status->st_mode)) {
        io::Descriptor file(::open(path.c_str(), O_WRONLY | O_CLOEXEC | O_NOCTTY));
        if (file.get() < 0 || !io::write_all(file.get(), output.content().view()) || !file.close())
            throw FileError(Error::Kind::unreadable, path,
                            "cannot write: " + io::system_reason(errno));
    } else if (fault::Diagnostics diagnostics; !write::write_files(
                   io::directory_of(path), outputs,
                   {.links = write::Links::follow, .disposable = true}, diagnostics)) {
        throw fault::SourceErrors(diagnostics);
    }
}

} // namespace ditfont::page
