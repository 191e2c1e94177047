// Reading tables. This folder knows every layout, and emit/ writes by the same records.
//
// A table's file has two parts: the classic bytes, which are what an original compiler writes,
// and then perhaps an extension block of our own. Either may be absent. A classic troff reads
// from the start and stops before the block; we find the block from the end. Whatever is wrong
// with a table is thrown as a FileError.
#pragma once

#include "model/file_error.hpp"
#include "table/block_layout.hpp"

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

/// `classic`, followed by a block if there is a `body`.
std::string join_table(std::string classic, block::Kind kind, std::string_view body);

std::uint32_t crc32(std::string_view bytes) noexcept;

[[noreturn]] void throw_damaged(const std::string& path, std::string_view what);

[[noreturn]] void throw_unknown_layout(const std::string& path, std::string_view what);

} // namespace ditfont::table
