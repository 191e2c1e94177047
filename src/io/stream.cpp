#include "io/stream.hpp"

#include "model/text.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdio>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

namespace ditfont::io {
namespace {

constexpr std::size_t chunk = 65'536;

std::string temporary_for(const std::string& path) {
    struct stat status {};
    if (::lstat(path.c_str(), &status) == 0 && !S_ISREG(status.st_mode))
        return {};
    return join_path(directory_of(path), fmt::format(".ditfont-{}", ::getpid()));
}

} // namespace

LineReader::LineReader(const std::string& path, std::size_t longest)
    : name_(path == "-" ? "(standard input)" : path),
      file_(path == "-" ? ::dup(STDIN_FILENO) : ::open(path.c_str(), O_RDONLY | O_CLOEXEC)),
      longest_(longest) {
    if (file_.get() < 0)
        throw FileError(Error::Kind::unreadable, name_, system_reason(errno));
}

bool LineReader::fill() {
    buffer_.erase(0, start_);
    start_ = 0;
    const auto size = buffer_.size();
    buffer_.resize(size + chunk);
    auto got = ::read(file_.get(), buffer_.data() + size, chunk);
    while (got < 0 && errno == EINTR)
        got = ::read(file_.get(), buffer_.data() + size, chunk);
    if (got < 0)
        throw FileError(Error::Kind::unreadable, name_, system_reason(errno));
    buffer_.resize(size + got);
    return got != 0;
}

std::optional<std::string_view> LineReader::next() {
    if (after_return_ && (start_ < buffer_.size() || fill()) && buffer_[start_] == '\n')
        ++start_;
    std::size_t length = 0;
    for (bool more = true; more; more = fill()) {
        const auto rest = std::string_view(buffer_).substr(start_);
        length = std::find_if(rest.begin() + length, rest.end(),
                              [](char c) { return c == '\n' || c == '\r'; }) -
                 rest.begin();
        if (length > longest_)
            throw FileError(Error::Kind::invalid, fmt::format("{}:{}", name_, line_ + 1),
                            fmt::format("the line is too long (the limit is {} bytes)", longest_));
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

FileWriter::FileWriter(std::string path)
    : path_(std::move(path)), temporary_(temporary_for(path_)),
      file_(temporary_.empty()
                ? ::open(path_.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666)
                : ::open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666)) {
    check(file_.get() >= 0);
}

FileWriter::~FileWriter() {
    if (!temporary_.empty())
        ::unlink(temporary_.c_str());
}

void FileWriter::check(bool succeeded) const {
    if (!succeeded)
        throw FileError(Error::Kind::unreadable, path_, "cannot write: " + system_reason(errno));
}

void FileWriter::write(std::string_view bytes) {
    buffer_ += bytes;
    if (buffer_.size() >= chunk) {
        check(write_all(file_.get(), buffer_));
        buffer_.clear();
    }
}

void FileWriter::finish() {
    check(write_all(file_.get(), buffer_) && file_.close());
    check(temporary_.empty() || ::rename(temporary_.c_str(), path_.c_str()) == 0);
    temporary_.clear();
}

} // namespace ditfont::io
