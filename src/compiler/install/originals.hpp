// Copies of the tables that a run replaces, where we could never make them again.
#pragma once

#include "table/charset.hpp"
#include "write/writer.hpp"

namespace ditfont::install {

/// True if `path` leads to a regular file that is not empty.
bool holds_bytes(const std::string& path);

/// `R.out.orig` for `R.out`.
std::string original_name(const std::string& path);

enum class Keep {
    all,
    unknown, ///< Only tables that we cannot open.
};

/// Puts a copy of each file that `outputs` replace at their front, so that the copies are part of
/// the same write, and are in place first. No copy is overwritten: another table that we cannot
/// open gets a numbered name. Fonts are opened against `charset`. Returns the copies' file names.
std::vector<std::string> keep_originals(std::vector<write::Output>& outputs, Keep keep,
                                        const table::Charset& charset,
                                        fault::Diagnostics& diagnostics);

} // namespace ditfont::install
