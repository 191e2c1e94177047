#include "fit/repertoire.hpp"

#include "text.hpp"

#include <algorithm>
#include <unordered_map>

namespace ditfont::fit {
namespace {

// Calls `visit` with each well-formed character that begins with `start`.
template <class Visit>
void for_each_character(codeset::Scheme scheme, const std::string& start, Visit& visit) {
    const bool is_shift =
        start == "\x8f" || (scheme == codeset::Scheme::euc_tw && start.starts_with('\x8e'));
    for (unsigned byte = start.empty() ? ' ' : is_shift ? 0xa1 : 0x31; byte <= 0xff; ++byte) {
        const auto bytes = start + static_cast<char>(byte);
        if (codeset::is_character(scheme, bytes))
            visit(bytes);
        else if (start.empty() ||
                 (is_shift && scheme != codeset::Scheme::double_byte && bytes.size() < 4 &&
                  (bytes.size() != 2 || scheme == codeset::Scheme::euc_jp || byte <= 0xb0)))
            for_each_character(scheme, bytes, visit);
    }
}

} // namespace

Repertoire repertoire_of(const face::Face& face, const codeset::Codeset& codeset, bool by_length) {
    std::unordered_map<std::string, std::uint32_t> glyphs; // By character, in UTF-8.
    std::map<std::string, std::optional<std::uint32_t>> characters;
    for (std::uint32_t i = 0; i < face.glyphs.size(); ++i) {
        if (face.glyphs[i].characters.size() != 1)
            continue;
        const auto utf8 = encode_utf8(face.glyphs[i].characters[0]);
        glyphs.emplace(utf8, i);
        // This also finds a character that the code set folds into another, as it may a wave dash.
        if (const auto bytes = codeset.from_utf8(utf8); bytes && codeset.has_character(*bytes))
            characters.emplace(*bytes, i);
    }
    const auto visit = [&](const std::string& bytes) {
        const auto utf8 = bytes != "\x7f" ? codeset.to_utf8(bytes) : std::nullopt;
        if (const auto glyph = utf8 ? glyphs.find(*utf8) : glyphs.end(); glyph != glyphs.end())
            characters[bytes] = glyph->second;
        else if (utf8 && decode_utf8(*utf8).code >= (is_ascii(bytes) ? ' ' : 0xa0))
            characters.try_emplace(bytes);
    };
    if (codeset.scheme() != codeset::Scheme::utf8) {
        for_each_character(codeset.scheme(), "", visit);
    }

    Repertoire sets;
    for (const auto& [bytes, glyph] : characters) {
        auto& set = sets[by_length ? bytes.size() : codeset::csid(codeset.scheme(), bytes)];
        if (glyph)
            set.members.push_back({bytes, *glyph});
        else
            ++set.lacking;
    }
    std::erase_if(sets, [](const auto& entry) { return entry.second.members.empty(); });
    constexpr std::array<std::size_t, 5> code_points{0, 95, 1'888, 61'440, 1'048'576}; // By length.
    for (auto& [length, set] : sets)
        if (codeset.scheme() == codeset::Scheme::utf8)
            set.lacking =
                code_points.at(length) - std::min(set.members.size(), code_points.at(length));
    return sets;
}

} // namespace ditfont::fit
