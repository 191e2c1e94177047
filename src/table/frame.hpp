// A table's file: classic bytes, then perhaps an extension block.
#pragma once

#include "table/block_layout.hpp"

#include <ditfont/error.hpp>

namespace ditfont::table {

struct Frame {
    std::string_view file;
    std::string_view classic; ///< Empty if the table has only a block.
    std::string_view body;    ///< Empty if it has no block.
    block::Kind kind = {};

    [[nodiscard]] bool checksum_is_valid() const noexcept;
};

/// Finds the block from the end of the file. Throws Error if it is cut short or of another version.
Frame split_table(std::string_view file, const std::string& path);

/// `classic`, followed by a block if there is a `body`.
std::string join_table(std::string classic, block::Kind kind, std::string_view body);

std::uint32_t crc32(std::string_view bytes) noexcept;

[[noreturn]] void throw_damaged(const std::string& path, std::string_view what);

/// True for two font tables that differ at most in name padding and the classic internal name.
bool equivalent_tables(std::string_view a, std::string_view b);

} // namespace ditfont::table
