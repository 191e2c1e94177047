// Reading a source or a table that gzip may have compressed.
//
// A file is inflated if both its name and its first bytes say gzip. Any other comes as it is, and
// so does every file in a build without zlib; its reader then tells what it has met.
#pragma once

#include "io/file.hpp"

namespace ditfont::read {

/// True if the file at `path` would be inflated.
bool is_gzipped(const std::string& path);

/// As read_file. `most` also limits the inflated size. Throws FileError.
std::string read_inflated(const std::string& path, std::size_t most);
/// As copy_file. The programs map no table, since another program may rewrite it in place.
io::Bytes read_table(const std::string& path);
/// As read_start.
std::optional<std::string> read_inflated_start(const std::string& path, std::size_t count);

/// What the bytes of a gzip file hold, up to `count` bytes. Throws FileError, which names `path`.
std::string inflate(std::string_view file, std::size_t count, const std::string& path);

} // namespace ditfont::read
