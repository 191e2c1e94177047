#include "fit/mapping.hpp"

#include "face/type1/type1.hpp"
#include "names/postscript_names.hpp"

#include <algorithm>

namespace ditfont::fit {
namespace {

// The glyph that the file itself calls so. The face may have it already, under its character.
std::optional<std::size_t> find_in_file(face::file::FontFile& file, const std::string& name) {
    auto glyph = file.outlines && face::type1::is_plain_glyph_name(name)
                     ? file.outlines->glyph_named(name)
                     : std::nullopt;
    if (!glyph)
        return std::nullopt;
    auto& glyphs = file.face.glyphs;
    // Many fonts keep such glyphs in the private area too, where a reader of the PDF finds no text.
    const auto same = std::ranges::find_if(glyphs, [&](const face::FaceGlyph& other) {
        return other.parts == glyph->parts && name.find('.') == std::string::npos;
    });
    if (same != glyphs.end())
        return same - glyphs.begin();
    glyphs.push_back(std::move(*glyph));
    return glyphs.size() - 1;
}

} // namespace

std::vector<std::string> apply_map(face::Face& face, const names::Numbering& by_code) {
    std::set<std::int32_t> found;
    for (auto& glyph : face.glyphs) {
        // An OpenType font's own encoding is Unicode.
        const auto code = face.format == read::FaceFormat::sfnt
                              ? static_cast<std::int32_t>(glyph.characters[0])
                              : glyph.code;
        if (const auto entry = by_code.find(code); entry != by_code.end()) {
            glyph.mapped_names = entry->second;
            found.insert(code);
        }
    }
    std::vector<std::string> unused;
    for (const auto& [code, names] : by_code)
        if (!found.contains(code))
            unused.push_back(std::to_string(code));
    return unused;
}

// A glyph is also found under another name for its character: `Aacute` finds `uni00C1`.
std::vector<std::string> apply_map(face::file::FontFile& file,
                                   const NamesByGlyph& by_postscript_name) {
    auto& glyphs = file.face.glyphs;
    std::map<std::string, std::size_t> by_name;
    std::map<std::u32string, std::size_t> by_characters;
    for (std::size_t i = 0; i < glyphs.size(); ++i) {
        by_name.emplace(glyphs[i].name, i);
        by_characters.emplace(glyphs[i].characters, i);
    }
    by_characters.erase(U"");
    std::vector<std::string> unused;
    for (const auto& [name, names] : by_postscript_name) {
        const auto own = by_name.find(name);
        const auto other = by_characters.find(names::characters_of_postscript_name(name));
        const auto index = own != by_name.end()           ? own->second
                           : other != by_characters.end() ? other->second
                                                          : find_in_file(file, name);
        if (index)
            std::ranges::copy(names, std::back_inserter(glyphs[*index].mapped_names));
        else
            unused.push_back(name);
    }
    return unused;
}

} // namespace ditfont::fit
