#include "io/wrapping.hpp"

#include "text.hpp"

#include <algorithm>
#include <array>

namespace ditfont::io {
namespace {

constexpr std::array compressions{gzip, Compression{"compress", "\x1f\x9d", ".Z", "uncompress"},
                                  Compression{"pack", "\x1f\x1e", ".z", "unpack"}};

} // namespace

bool may_be_padded(std::string_view file) {
    return file.size() % tape_block == 0 && file.ends_with('\0');
}

std::size_t size_before_nuls(std::string_view file) {
    return file.find_last_not_of('\0') + 1;
}

bool is_padded_after(std::string_view file, std::size_t size) {
    return size < file.size() && may_be_padded(file) && size_before_nuls(file) <= size;
}

const Compression* compression_of(std::string_view file) {
    const auto* found = std::ranges::find_if(
        compressions, [&](const Compression& kind) { return file.starts_with(kind.magic); });
    return found != compressions.end() ? found : nullptr;
}

std::optional<std::string_view> without_compression_suffix(std::string_view name) {
    for (const auto& kind : compressions)
        if (const auto stem = name.size() - kind.suffix.size();
            name.size() > kind.suffix.size() && equal_ignoring_case(name.substr(stem), kind.suffix))
            return name.substr(0, stem);
    return std::nullopt;
}

std::string how_to_undo(const Compression& compression) {
    return formatted("'{} FILE{}' undoes that{}", compression.undo, compression.suffix,
                     compression.undo == gzip.undo ? "" : ", and so does gunzip");
}

} // namespace ditfont::io
