// Reading tables. This folder knows every layout, and emit/ writes by the same records.
//
// A table's file has two parts: the classic bytes, which are what an original compiler writes,
// and then perhaps an extension block of our own. Either may be absent. A classic troff reads
// from the start and stops before the block; we find the block from the end. Whatever is wrong
// with a table is thrown as a FileError.
#pragma once

#include "file_error.hpp"
#include "table/block_layout.hpp"

#include <cstdint>
#include <string_view>

namespace ditfont::table {

struct Frame {
    std::string_view file;    ///< Without its padding.
    std::string_view classic; ///< Empty if the table has only a block.
    std::string_view body;    ///< Empty if it has no block.
    block::Kind kind = block::Kind::none;
    std::size_t padding = 0; ///< How many NULs follow, to the end of a tape's block.

    /// For a table with no block: takes all after the first `size` bytes for padding.
    [[nodiscard]] Frame ending_at(std::size_t size) const {
        return {file.substr(0, size), file.substr(0, size), {}, {}, file.size() - size};
    }
    [[nodiscard]] bool checksum_is_valid() const noexcept;
};

/// Finds the block from the end of the file. Throws Error if it is cut short or of another version.
/// Padding after classic bytes stays, since only their reader knows where they end.
Frame split_table(std::string_view file, const std::string& path);

/// A table with a block that is not as it was written.
class DamagedBlock : public FileError {
public:
    DamagedBlock(std::string path, std::string reason)
        : FileError(Kind::damaged, std::move(path), std::move(reason)) {}
};

/// Reads the whole of a table that has a block, and throws DamagedBlock if any bit has changed.
/// Otherwise it throws only what split_table does.
void require_sound_block(std::string_view file, const std::string& path);

/// Gives what `open` gives. A changed bit can make a table seem stale or of a later version, so
/// the checksum is tested before such a fault is believed.
template <class Open>
auto suspecting_damage(std::string_view file, const std::string& path, Open open) {
    try {
        return open();
    } catch (const FileError& error) {
        if (error.kind() != Error::Kind::damaged)
            require_sound_block(file, path);
        throw;
    }
}

/// `classic`, followed by a block if there is a `body`.
std::string join_table(std::string classic, block::Kind kind, std::string_view body);

[[noreturn]] void throw_damaged(const std::string& path, std::string_view what);

/// gzip's checksum.
std::uint32_t crc32(std::string_view bytes) noexcept;

} // namespace ditfont::table
