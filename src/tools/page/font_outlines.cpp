#include "page/font_outlines.hpp"

#include "face/outline/open.hpp"
#include "io/file.hpp"
#include "limits.hpp"
#include "page/path_data.hpp"
#include "text.hpp"

namespace ditfont::page {
namespace {

// For dpost, the last encoding in the file counts. Its lines are `dup 65 /A put`.
std::map<std::int32_t, std::string> encoding_in(std::string_view text) {
    std::map<std::int32_t, std::string> names;
    for (auto at = text.rfind("/Encoding"); at != std::string_view::npos;
         at = text.find("\ndup ", at + 1))
        if (const auto words = split_words(text.substr(at + 1));
            words.size() == 4 && words[2].starts_with('/') && words[3] == "put")
            names[to_integer(words[1]).value_or(-1)] = words[2].substr(1);
    return names;
}

std::string svg_path(const std::vector<face::Stroke>& strokes) {
    using Kind = face::Stroke::Kind;
    std::string path;
    for (const auto& [kind, points] : strokes) {
        path += kind == Kind::move ? 'M' : kind == Kind::line ? 'L' : 'C';
        for (std::size_t i = 0; i < (kind == Kind::curve ? 3 : 1); ++i)
            path += formatted("{}{} {}", i == 0 ? "" : " ", svg_number(points.at(i).x),
                              svg_number(-points.at(i).y));
    }
    return path;
}

} // namespace

std::unique_ptr<FontOutlines> FontOutlines::open(const std::string& path) {
    try {
        auto bytes = io::read_file(path, limit::outline_bytes);
        if (read::face_format_of(bytes, bytes.size()) != read::FaceFormat::type1)
            return nullptr;
        auto font = std::make_unique<FontOutlines>();
        font->file_ = path;
        font->names_ = encoding_in(bytes);
        font->outlines_ = face::outline::open_outlines(std::move(bytes), path);
        return font;
    } catch (const FileError&) {
        return nullptr;
    }
}

std::string FontOutlines::name_of(const model::Glyph& glyph) {
    const auto code =
        glyph.quoted && glyph.code_bytes.size() == 1 ? byte_of(glyph.code_bytes[0]) : glyph.code;
    return glyph.entity.empty() ? names_[code] : std::string(glyph.entity);
}

const std::string* FontOutlines::path_of(const std::string& name) {
    const auto [entry, is_new] = paths_.try_emplace(name);
    auto& path = entry->second;
    try {
        if (const auto found = is_new ? outlines_->glyph_named(name) : std::nullopt)
            path = svg_path(outlines_->draw(*found));
    } catch (const FileError&) {
        return nullptr;
    }
    return path ? &*path : nullptr;
}

} // namespace ditfont::page
