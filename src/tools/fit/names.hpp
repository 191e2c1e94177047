// Which of groff's names each glyph of a face gets.
#pragma once

#include "face/face.hpp"

#include <set>
#include <unordered_map>

namespace ditfont::fit {

/// No name is given twice. A map's names come first, then those of each glyph's character, and
/// last a near character stands in where the face lacks one, as the hyphen does for `hy`.
class Names {
public:
    explicit Names(const face::Face& face);

    /// A name of one character comes first.
    [[nodiscard]] const std::vector<std::string>& of(std::size_t glyph) const {
        return names_[glyph];
    }
    [[nodiscard]] std::optional<std::uint32_t> glyph_named(std::string_view name) const;

    /// True for a glyph that has a character, but that troff had better not use for it.
    [[nodiscard]] bool is_withheld(std::uint32_t glyph) const { return withheld_.contains(glyph); }

private:
    void give(std::uint32_t glyph, const std::string& name);
    void name_by_characters(std::uint32_t glyph, const std::u32string& characters,
                            const std::string& name);
    void name_greek_by_number();
    void name_root();

    std::vector<std::vector<std::string>> names_;
    std::unordered_map<std::string, std::uint32_t> glyphs_;
    std::set<std::uint32_t> withheld_;
};

} // namespace ditfont::fit
