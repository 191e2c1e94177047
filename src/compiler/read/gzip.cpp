#include "read/gzip.hpp"

#include "io/wrapping.hpp"
#include "limits.hpp"
#include "system_features.hpp"
#include "text.hpp"

#if HAVE_ZLIB
#define ZLIB_CONST
#include <zlib.h>
#endif

#include <array>

namespace ditfont::read {

#if HAVE_ZLIB

std::string inflate(std::string_view file, std::size_t count, const std::string& path) {
    constexpr int gzip_format = 16 + MAX_WBITS;
    z_stream stream{};
    if (inflateInit2(&stream, gzip_format) != Z_OK)
        throw std::bad_alloc();
    const std::unique_ptr<z_stream, int (*)(z_stream*)> closer(&stream, inflateEnd);
    stream.next_in = reinterpret_cast<const Bytef*>(file.data());
    stream.avail_in = static_cast<uInt>(file.size());
    const auto padding = file.size() - io::size_before_nuls(file);

    std::string bytes;
    std::array<char, 16'384> piece{};
    while (bytes.size() < count) {
        const auto room = std::min(piece.size(), count - bytes.size());
        stream.next_out = reinterpret_cast<Bytef*>(piece.data());
        stream.avail_out = static_cast<uInt>(room);
        const int status = ::inflate(&stream, Z_NO_FLUSH);
        bytes.append(piece.data(), room - stream.avail_out);
        if (status == Z_STREAM_END && stream.avail_in <= padding)
            break;
        if (status == Z_STREAM_END) // Several gzip files may be joined.
            inflateReset(&stream);
        else if (status != Z_OK)
            throw FileError(Error::Kind::damaged, path,
                            formatted("damaged: gzip's data is {}",
                                      stream.msg == nullptr
                                          ? "cut short"
                                          : formatted("corrupt ({})", stream.msg)));
    }
    return bytes;
}

#else

std::string inflate(std::string_view /*file*/, std::size_t /*count*/, const std::string& path) {
    throw FileError(Error::Kind::unreadable, path, "this program was built without zlib");
}

#endif

bool is_gzipped(const std::string& path) {
    // A disc's version, as in `R.GZ;1`, follows the suffix.
    const auto name = io::base_name(path);
    return HAVE_ZLIB && io::without_compression_suffix(name.substr(0, name.rfind(';'))) &&
           io::read_start(path, io::gzip.magic.size()) == io::gzip.magic;
}

std::string read_inflated(const std::string& path, std::size_t most) {
    if (!is_gzipped(path))
        return io::read_file(path, most);
    most = std::min(most, limit::inflated_bytes);
    auto bytes = inflate(io::read_file(path, most), most + 1, path);
    if (bytes.size() > most)
        throw FileError(Error::Kind::unreadable, path,
                        formatted("too large: it inflates to more than the limit of {} MiB",
                                  most / limit::mebibyte));
    return bytes;
}

io::Bytes read_table(const std::string& path) {
    return is_gzipped(path) ? io::Bytes(read_inflated(path, limit::table_bytes))
                            : io::copy_file(path);
}

std::optional<std::string> read_inflated_start(const std::string& path, std::size_t count) {
    if (!is_gzipped(path))
        return io::read_start(path, count);
    try {
        return inflate(io::read_file(path, limit::inflated_bytes), count, path);
    } catch (const FileError&) {
        return std::nullopt;
    }
}

} // namespace ditfont::read
