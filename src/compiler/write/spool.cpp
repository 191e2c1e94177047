#include "write/spool.hpp"

#include "file_error.hpp"

#include <cerrno>

namespace ditfont::write {

void Spool::add(std::string_view bytes) {
    constexpr std::size_t most_buffered = 1 << 18;
    if (buffer_.size() + bytes.size() < most_buffered)
        buffer_ += bytes;
    else
        spill(bytes);
}

void Spool::spill(std::string_view more) {
    if (auto* made = file_ ? nullptr : std::tmpfile())
        file_.reset(made, [](std::FILE* file) { static_cast<void>(std::fclose(file)); });
    if (!file_ || !io::write_all(::fileno(file_.get()), buffer_) ||
        !io::write_all(::fileno(file_.get()), more))
        throw FileError(Error::Kind::unreadable, path_,
                        "cannot write a temporary file for it: " + io::system_reason(errno));
    buffer_.clear();
}

Output Spool::finish() {
    if (!file_)
        return {path_, std::move(buffer_)};
    spill("");
    return {.path = path_, .bytes = {}, .load = [file = file_, path = path_] {
                return io::map_open_file(::fileno(file.get()), path);
            }};
}

} // namespace ditfont::write
