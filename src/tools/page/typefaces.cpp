#include "page/typefaces.hpp"

#include "face/outline/open.hpp"
#include "limits.hpp"
#include "page/svg.hpp"
#include "site/groff_release.hpp"

namespace ditfont::page {
namespace {

// All the names that a font has, in lower case.
std::string names_of(const view::Font& font) {
    return lower_case(formatted("{} {} {}", font.file_name, font.table.internal_name(),
                                font.table.key("fontname").value_or("")));
}

// The tables do not say what a font looks like, so this guesses from troff's customary names: H for
// Helvetica, and a last B, I, or BI or X for bold, italic or both.
std::string style_of(const view::Font& font) {
    const std::string_view name = font.file_name;
    const auto full = names_of(font);
    const auto says = [&](std::string_view word) { return full.find(word) != std::string::npos; };
    const auto thin = font.find("i");
    const auto wide = font.find("m");
    const bool bold_italic =
        name.ends_with("BI") || (name.size() == 2 && name[1] == 'X' && name != "EX");
    const bool is_sans =
        name.starts_with('H') || says("sans") || says("helvetica") || says("avantgarde");
    const bool is_slanted = to_decimal(font.table.key("slant").value_or("")).value_or(0) > 0;
    std::string style = thin && wide && thin->width == wide->width ? "Courier, monospace"
                        : is_sans                                  ? "Helvetica, Arial, sans-serif"
                                                                   : "Times, serif";
    style = formatted(R"(font-family="{}")", style);
    if (bold_italic || name.ends_with('B') || says("bold") || says("demi"))
        style += R"( font-weight="bold")";
    if (bold_italic || name.ends_with('I') || says("italic") || says("oblique") || is_slanted)
        style += R"( font-style="italic")";
    return style;
}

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

const Typefaces::Look& Typefaces::look_of(const view::Font& font) {
    auto& look = looks_[&font];
    if (look.style.empty()) {
        // groff's own fonts stay text, which can be searched and copied.
        const auto file =
            site::release_owning(io::directory_of(font.path)) ? "" : embedded_->file_of(font);
        look = {style_of(font),
                font.file_name == "ZD" || names_of(font).find("dingbats") != std::string::npos,
                file.empty() ? nullptr : FontOutlines::open(file)};
    }
    return look;
}

std::unique_ptr<FontOutlines> FontOutlines::open(const std::string& path) {
    try {
        auto bytes = io::read_file(path, limit::outline_bytes);
        if (read::face_format_of(bytes, bytes.size()) != read::FaceFormat::type1)
            return nullptr;
        auto font = std::make_unique<FontOutlines>();
        font->names_ = encoding_in(bytes);
        font->outlines_ = face::outline::open_outlines(std::move(bytes), path);
        return font;
    } catch (const FileError&) {
        return nullptr;
    }
}

const std::string* FontOutlines::path_of(const model::Glyph& glyph) {
    const auto name = glyph.entity.empty() ? names_[glyph.code] : std::string(glyph.entity);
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
