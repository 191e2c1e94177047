// Which characters of a code set a face has, in the sets that AIX's prototypes cover.
#pragma once

#include "codeset/codeset.hpp"
#include "face/face.hpp"

#include <map>

namespace ditfont::fit {

struct CharacterSet {
    struct Member {
        std::string bytes;
        std::uint32_t glyph;
    };
    std::vector<Member> members; ///< In the order of their bytes.
    std::size_t lacking = 0;     ///< The characters of the set that the face has no glyph for.
};

/// By the number of their prototype.
using Repertoire = std::map<std::uint32_t, CharacterSet>;

/// The sets that have any member. Their numbers are their csids, or with `by_length` their
/// characters' counts of bytes.
Repertoire repertoire_of(const face::Face& face, const codeset::Codeset& codeset, bool by_length);

} // namespace ditfont::fit
