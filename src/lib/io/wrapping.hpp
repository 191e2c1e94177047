// What a file may come wrapped in: the NULs that fill a tape's last block, and compression.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace ditfont::io {

/// Every tape's block is a multiple of this; tar's is 10,240.
constexpr std::size_t tape_block = 512;

/// True if the file fills whole blocks, and ends in a NUL.
bool may_be_padded(std::string_view file);
/// Its size without the NULs at its end.
std::size_t size_before_nuls(std::string_view file);
/// True if padding is all that follows the first `size` bytes.
bool is_padded_after(std::string_view file, std::size_t size);

struct Compression {
    std::string_view program;
    std::string_view magic; ///< The first bytes of its files.
    std::string_view suffix;
    std::string_view undo; ///< A command that filters them.
};
inline constexpr Compression gzip{"gzip", "\x1f\x8b\x08", ".gz", "gunzip"};

/// By the first bytes; null for none. A table can begin like that by chance.
const Compression* compression_of(std::string_view file);
/// `R.out` for `R.out.gz` or `R.out.Z`, in any case; nothing for any other name.
std::optional<std::string_view> without_compression_suffix(std::string_view name);
/// The command that undoes it, as advice.
std::string how_to_undo(const Compression& compression);

} // namespace ditfont::io
