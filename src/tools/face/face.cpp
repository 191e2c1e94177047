#include "face/face.hpp"

namespace ditfont::face {

void keep_glyphs(Face& face, const std::function<bool(const FaceGlyph&)>& stays) {
    std::vector<std::optional<std::uint32_t>> places(face.glyphs.size());
    std::vector<FaceGlyph> kept;
    for (std::size_t i = 0; i < places.size(); ++i) {
        if (stays(face.glyphs[i])) {
            places[i] = kept.size();
            kept.push_back(std::move(face.glyphs[i]));
        }
    }
    face.glyphs = std::move(kept);
    std::erase_if(face.pairs,
                  [&](const auto& pair) { return !places[pair.left] || !places[pair.right]; });
    for (auto& pair : face.pairs)
        pair = {*places[pair.left], *places[pair.right], pair.amount};
}

} // namespace ditfont::face
