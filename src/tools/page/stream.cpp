#include "page/stream.hpp"

#include "write/writer.hpp"

#include <algorithm>
#include <cerrno>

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

void StreamedOutput::finish() {
    std::vector<write::Output> outputs;
    const auto& output = outputs.emplace_back(spool_.finish());
    const auto& path = output.path;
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
