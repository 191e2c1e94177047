#include "page/stream.hpp"

#include "write/writer.hpp"

#include <algorithm>
#include <cerrno>

#include <fcntl.h>
#include <unistd.h>

namespace ditfont::page {
namespace {

constexpr std::size_t chunk = 65'536;

constexpr std::size_t most_buffered = 1 << 20;

} // namespace

LineReader::LineReader(const std::string& path, std::size_t longest)
    : name_(path == "-" ? "(standard input)" : path),
      file_(path == "-" ? ::dup(STDIN_FILENO) : ::open(path.c_str(), O_RDONLY | O_CLOEXEC)),
      longest_(longest) {
    if (file_.get() < 0)
        throw FileError(Error::Kind::unreadable, name_, io::system_reason(errno));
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
        throw FileError(Error::Kind::unreadable, name_, io::system_reason(errno));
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

void StreamedOutput::check(bool succeeded) const {
    if (!succeeded)
        throw FileError(Error::Kind::unreadable, path_,
                        "cannot write: " + io::system_reason(errno));
}

void StreamedOutput::spill() {
    if (!spilled_)
        spilled_ = {std::tmpfile(), [](std::FILE* file) { return std::fclose(file); }};
    check(spilled_ && io::write_all(::fileno(spilled_.get()), buffer_));
    buffer_.clear();
}

void StreamedOutput::write(std::string_view bytes) {
    buffer_ += bytes;
    if (buffer_.size() >= most_buffered)
        spill();
}

void StreamedOutput::finish() {
    std::vector<write::Output> outputs(1);
    auto& output = outputs.front();
    output.path = path_;
    if (spilled_) {
        spill();
        output.mapped = io::map_open_file(::fileno(spilled_.get()), path_);
    }
    output.bytes = std::move(buffer_);
    // A pipe or a terminal has no old contents to lose.
    if (const auto status = io::status_of(path_); status && !S_ISREG(status->st_mode)) {
        io::Descriptor file(::open(path_.c_str(), O_WRONLY | O_CLOEXEC | O_NOCTTY));
        check(file.get() >= 0 && io::write_all(file.get(), output.content()) && file.close());
    } else if (fault::Diagnostics diagnostics; !write::write_files(
                   io::directory_of(path_), outputs,
                   {.links = write::Links::follow, .disposable = true}, diagnostics)) {
        throw fault::SourceErrors(diagnostics);
    }
}

} // namespace ditfont::page
