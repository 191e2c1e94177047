#include "commands/check/groff/font_program.hpp"

#include "face/outline/open.hpp"
#include "face/outlines.hpp"
#include "io/file.hpp"
#include "limits.hpp"

namespace ditfont::commands::check::groff {
namespace {

constexpr std::string_view name_ends = " \t\r\n/[]{}()<>%";

FontProgram::Kind kind_of(std::string_view bytes) {
    using Kind = FontProgram::Kind;
    const auto format = read::face_format_of(bytes, bytes.size());
    if (format == read::FaceFormat::sfnt)
        return Kind::opentype;
    if (format == read::FaceFormat::afm)
        return Kind::metrics;
    if (bytes.find("currentfile eexec") != std::string_view::npos)
        return Kind::type1;
    return bytes.starts_with("%!PS-TrueTypeFont") || bytes.find("/sfnts") != std::string_view::npos
               ? Kind::type42
               : Kind::other;
}

} // namespace

std::optional<FontProgram> FontProgram::read(const std::string& path) {
    try {
        auto bytes = io::read_file(path, limit::outline_bytes);
        const auto kind = kind_of(bytes);
        return FontProgram{path, std::move(bytes), kind};
    } catch (const FileError&) {
        return std::nullopt;
    }
}

std::string_view FontProgram::title() const {
    constexpr std::array titles{"a Type 1 font", "a Type 42 font", "a TrueType or OpenType file",
                                "an AFM file, which holds metrics and no font",
                                "which is no Type 1 font"};
    return titles.at(static_cast<std::size_t>(kind));
}

std::string_view FontProgram::font_name() const {
    constexpr std::string_view key = "/FontName";
    const std::string_view text = bytes;
    for (auto at = text.find(key); at != std::string_view::npos; at = text.find(key, at + 1))
        if (const auto start = text.find_first_not_of(" \t\r\n", at + key.size());
            start != std::string_view::npos && text[start] == '/')
            return text.substr(start + 1, text.find_first_of(name_ends, start + 1) - start - 1);
    return {};
}

bool FontProgram::mentions(std::string_view name) const {
    const auto word = '/' + std::string(name);
    for (auto at = bytes.find(word); at != std::string::npos; at = bytes.find(word, at + 1))
        if (name_ends.find(bytes[at + word.size()]) != std::string_view::npos)
            return true;
    return false;
}

std::optional<face::Face> FontProgram::face() const {
    try {
        fault::Diagnostics ignored;
        return face::outline::open_outlines(bytes, path)->read(0, {}, face::no_progress, ignored);
    } catch (const FileError&) {
        return std::nullopt;
    }
}

} // namespace ditfont::commands::check::groff
