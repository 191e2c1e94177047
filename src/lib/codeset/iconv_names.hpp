// The names under which one code set is known to the iconv of glibc, GNU, musl, the BSDs and AIX.
#pragma once

#include "codeset/corrections.hpp"

#include <vector>

namespace ditfont::codeset {

struct IconvName {
    std::string name;
    const Corrections* corrections = nullptr; ///< Set if the name is only that of a cousin.
};

/// The names to try for a code set, in order. The first is `name` itself.
std::vector<IconvName> iconv_names_of(std::string_view name);

} // namespace ditfont::codeset
