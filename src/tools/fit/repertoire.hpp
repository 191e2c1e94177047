// Which characters of a code set a face has, grouped as AIX's prototypes group them.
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

/// The sets that have any member, by the number of their prototype: their csid, or with
/// `by_length` their characters' count of bytes.
std::map<std::uint32_t, CharacterSet>
repertoire_of(const face::Face& face, const codeset::Codeset& codeset, bool by_length);

} // namespace ditfont::fit
