#include "page/typefaces.hpp"

#include "page/odd_letters.hpp"
#include "page/path_data.hpp"
#include "read/source_file.hpp"
#include "site/groff_release.hpp"

#include <bit>

namespace ditfont::page {
namespace {

std::optional<face::file::LetterWidths> letter_widths(const view::Font& font,
                                                      const view::Device& device) {
    if (device.has_all_unicode() && !font.find("m")) // A terminal's font lists no letters.
        return face::file::LetterWidths{1, 1, 1, 1};
    const auto width = [&](const char* letter) {
        const auto hit = font.find(letter);
        return hit ? static_cast<double>(hit->width) : 0;
    };
    const face::file::LetterWidths widths{width("i"), width("m"), width("n"), width("s")};
    return widths.i > 0 && widths.m > 0 && widths.n > 0 ? std::optional(widths) : std::nullopt;
}

std::string title_of(const face::file::InstalledFace& face) {
    return face.families.at(0) + ' ' + face.style;
}

} // namespace

std::size_t Typefaces::Hash::operator()(const Key& key) const {
    return std::hash<const void*>()(key.bitmap != nullptr ? key.bitmap : key.font) * 1021 +
           key.slot + std::bit_cast<std::uint32_t>(key.character);
}

FontLook& Typefaces::look_of(const view::Font& font) {
    if (const auto known = fonts_.find(&font); known != fonts_.end())
        return known->second;
    const auto& device = devices_.back();
    const auto key = face::file::typeface_key(device.view->desc(), font.table.key("fontname"),
                                              font.table.internal_name());
    FontLook look{font.file_name};
    look.typeface = face::file::typeface_of(
        device.stored ? face::file::description_of(device.stored->path(), font.file_name, key) : "",
        font.file_name, letter_widths(font, *device.view));
    look.typeface.is_italic |= to_decimal(font.table.key("slant").value_or("")).value_or(0) > 1;
    look.encoding = encoding_of(look.typeface, font, *device.view);
    if (const auto chosen = chosen_.find(font.file_name); chosen != chosen_.end()) {
        look.is_chosen = true;
        look.face.emplace(chosen->second);
        look.typeface.is_bold = chosen->second.weight >= 600;
        look.typeface.is_italic = chosen->second.is_slanted;
    } else if (device.embedded && !site::release_owning(io::directory_of(font.path))) {
        // groff's own fonts stay text, which in SVG can be searched and copied.
        if (const auto file = device.embedded->file_of(font); !file.empty())
            look.outlines = FontOutlines::open(file);
    }
    look.has_odd_letters = !look.is_chosen && has_odd_letters(font);
    if (const auto source =
            look.has_odd_letters && device.stored ? device.stored->path().find(font.file_name) : "";
        !source.empty())
        look.greek = remarked_letters(read::read_text_start(source, 16'384));
    return fonts_.emplace(&font, std::move(look)).first->second;
}

// From the font's outlines or bitmaps if it has them; else as a shape; else as text.
GlyphLook Typefaces::work_out(const view::Hit& hit, const face::bitmap::Library::Found& bitmap) {
    using Kind = GlyphLook::Kind;
    const auto& device = *devices_.back().view;
    auto& font = look_of(*hit.font);
    const auto glyph = hit.glyph();
    GlyphLook look{Kind::text, &font, text_of(device, hit, font.encoding).value_or(""),
                   glyph.name == model::unnamed
                       ? formatted("\\N'{}'", glyph.code)
                       : codeset::display_name(glyph.name, device.codeset()),
                   ems_of(device, glyph.width())};
    // A Greek font has accents of no width, under names that mean other signs elsewhere.
    if (!font.greek.empty() && glyph.name.size() == 1 && is_letter(glyph.name[0]))
        look.text = font.greek[glyph.name[0]];
    else if (!font.greek.empty() && glyph.width() == 0)
        look.text.clear();
    look.continues_root = continues_root(glyph.name, follows_root_);
    look.postscript_name =
        font.outlines ? font.outlines->name_of(glyph) : std::string(glyph.entity);
    if (font.typeface.name == "ZapfDingbats-Reverse") { // groff has its left hand from this.
        look.text = look.text == "\u261e" ? "\u261c" : look.text;
        look.postscript_name.clear();
    }
    if (const auto* path = font.outlines ? font.outlines->path_of(look.postscript_name) : nullptr) {
        look.kind = Kind::outline;
        look.path = *path;
        font.sources.insert(font.outlines->file());
    } else if (bitmap.glyph != nullptr && !font.is_chosen &&
               !face::bitmap::prints_nothing(glyph.name)) {
        look.kind = Kind::dots;
        look.path = path_of_dots(devices_.back().bitmaps->unpacked(bitmap));
        look.scale = 72 / bitmap.font->dpi / bitmap.font->size;
        font.sources.emplace("its bitmaps");
    } else if (auto shape = font.encoding != Encoding::dingbats
                                ? shape_of(device, hit, look.text, follows_root_)
                                : std::nullopt) {
        look.kind = Kind::shape;
        look.path = std::move(shape->path);
        look.thickness = shape->thickness;
    } else if (look.text.empty()) {
        look.kind = Kind::unknown;
        unknown[font.name].insert(look.label);
    } else if (font.has_odd_letters && look.text.size() == 1 && is_letter(look.text[0])) {
        doubtful.insert(font.name);
    }
    return look;
}

const GlyphLook& Typefaces::look_of(const view::Hit& hit, double size) {
    const auto& bitmaps = devices_.back().bitmaps;
    const auto bitmap = bitmaps ? bitmaps->find(hit, size) : face::bitmap::Library::Found{};
    const Key key{hit.font, bitmap.glyph, hit.slot, hit.name_id, hit.character, follows_root_};
    auto known = glyphs_.find(key);
    if (known == glyphs_.end())
        known = glyphs_.emplace(key, work_out(hit, bitmap)).first;
    follows_root_ = known->second.continues_root;
    return known->second;
}

const face::file::InstalledFace* Typefaces::face_of(const FontLook& font) {
    if (!font.face && !matches_.contains(font.typeface))
        matches_[font.typeface] = finder_.nearest(font.typeface);
    const auto& face = font.face ? *font.face : font.face.emplace(matches_[font.typeface]);
    return face ? &*face : nullptr;
}

std::optional<face::file::InstalledFace> Typefaces::face_with(char32_t character,
                                                              const FontLook& font) {
    auto like = font.typeface;
    // A font of symbols may claim the codes of letters.
    if (like.kind >= face::file::Typeface::Kind::symbols)
        like = face::file::typeface_of("Times", "R", std::nullopt);
    return finder_.nearest(like, character);
}

std::vector<std::string> Typefaces::stand_ins() const {
    std::set<std::string> lines;
    for (const auto& [key, font] : fonts_) {
        auto sources = font.sources;
        if (font.face && *font.face)
            sources.insert(title_of(**font.face));
        if (!sources.empty())
            lines.insert(formatted(
                "font {}{}: {}{}", font.name,
                font.typeface.name.empty() ? "" : formatted(" ({})", clip(font.typeface.name, 60)),
                join(sources, ", and "),
                font.is_chosen                                       ? ", as chosen"
                : font.typeface.name.empty() && font.sources.empty() ? ", a guess"
                                                                     : ""));
    }
    return {lines.begin(), lines.end()};
}

} // namespace ditfont::page
