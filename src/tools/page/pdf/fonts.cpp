#include "page/pdf/fonts.hpp"

#include "names/postscript_names.hpp"

#include <cairo-ft.h>

#include FT_ADVANCES_H

namespace ditfont::page::pdf {
namespace {

const cairo_user_data_key_t looks_key{};

// Those that shapes.hpp gives as `M0 0H500` and `M0 -770V270`.
std::optional<Rule> rule_of(const GlyphLook& look) {
    const auto& path = look.path;
    const auto turn = path.find_first_not_of("-0123456789 ", 1);
    const auto start =
        split_words(std::string_view(path).substr(0, turn).substr(path.empty() ? 0 : 1));
    const auto end = turn != std::string::npos ? to_integer(path.substr(turn + 1)) : std::nullopt;
    if (look.kind != GlyphLook::Kind::shape || !end || start.size() != 2)
        return std::nullopt;
    const double x = to_integer(start[0]).value_or(0) * look.scale;
    const double y = to_integer(start[1]).value_or(0) * look.scale;
    const double half = look.thickness * look.scale / 2;
    return path[turn] == 'H' ? Rule{x, y - half, *end * look.scale, y + half}
                             : Rule{x - half, y, x + half, *end * look.scale};
}

// cairo clips a run of glyphs to their font's largest advance, which is one em unless it is told.
cairo_status_t allow_large_glyphs(cairo_scaled_font_t* /*font*/, cairo_t* /*context*/,
                                  cairo_font_extents_t* extents) {
    constexpr double ems = 100;
    extents->max_x_advance = ems;
    return CAIRO_STATUS_SUCCESS;
}

cairo_status_t draw_path(cairo_scaled_font_t* font, unsigned long index, cairo_t* context,
                         cairo_text_extents_t* extents) {
    const auto& looks = *static_cast<const std::vector<const GlyphLook*>*>(
        cairo_font_face_get_user_data(cairo_scaled_font_get_font_face(font), &looks_key));
    extents->x_advance = 0;
    if (index == 0 || index > looks.size())
        return CAIRO_STATUS_SUCCESS;
    const auto& look = *looks[index - 1];
    extents->x_advance = look.width;
    if (rule_of(look))
        return CAIRO_STATUS_SUCCESS;
    cairo_scale(context, look.scale, look.scale);
    add_path(context, look.path);
    cairo_set_line_width(context, look.thickness);
    look.kind == GlyphLook::Kind::shape ? cairo_stroke(context) : cairo_fill(context);
    return CAIRO_STATUS_SUCCESS;
}

// What may print for a character that a face lacks, or has under another code.
std::u32string_view near_characters(char32_t code) {
    static const std::map<char32_t, std::u32string_view> near{
        {0x2010, U"-"},      {0x394, U"\u2206"},  {0x3a9, U"\u2126"}, {0x3bc, U"\u00b5"},
        {0x27e8, U"\u2329"}, {0x27e9, U"\u232a"}, {0xfb00, U"ff"},    {0xfb01, U"fi"},
        {0xfb02, U"fl"},     {0xfb03, U"ffi"},    {0xfb04, U"ffl"}};
    const auto found = near.find(code);
    return found != near.end() ? found->second : U"";
}

bool is_font_of_symbols(const face::file::InstalledFace& face) {
    return face::file::typeface_of(face.families.at(0), "", std::nullopt).kind >=
           face::file::Typeface::Kind::symbols;
}

} // namespace

// A face of a font file.
class Fonts::File {
public:
    /// PostScript's fonts of symbols may map the codes of letters to them, so those go by their
    /// glyphs' names.
    File(const std::string& path, long index, bool goes_by_names) {
        const std::unique_ptr<FcPattern, Destroyer<FcPatternDestroy>> pattern(FcPatternCreate());
        FcPatternAddString(pattern.get(), FC_FILE, reinterpret_cast<const FcChar8*>(path.c_str()));
        FcPatternAddInteger(pattern.get(), FC_INDEX, static_cast<int>(index));
        FcPatternAddBool(pattern.get(), FC_HINTING, FcFalse);
        face_.reset(cairo_ft_font_face_create_for_pattern(pattern.get()));
        cairo_matrix_t identity;
        cairo_matrix_init_identity(&identity);
        const std::unique_ptr<cairo_font_options_t, Destroyer<cairo_font_options_destroy>> options(
            cairo_font_options_create());
        scaled_.reset(cairo_scaled_font_create(face_.get(), &identity, &identity, options.get()));
        const auto font = lock();
        if (!font)
            throw FileError(Error::Kind::damaged, path, "cairo cannot open this font");
        is_slanted_ = (font->style_flags & FT_STYLE_FLAG_ITALIC) != 0;
        for (FT_UInt glyph = 1; goes_by_names && std::cmp_less(glyph, font->num_glyphs); ++glyph)
            if (std::array<char, 64> name{};
                FT_Get_Glyph_Name(font.get(), glyph, name.data(), name.size()) == 0)
                if (const auto characters = names::characters_of_postscript_name(
                        name.data(), names::GlyphList::dingbats);
                    characters.size() == 1)
                    by_name_.emplace(characters[0], glyph);
    }

    [[nodiscard]] bool is_slanted() const { return is_slanted_; }

    /// With no face if it lacks one of them.
    [[nodiscard]] FontGlyphs set(std::u32string_view characters) const {
        const auto font = lock();
        FontGlyphs found{face_.get()};
        for (const auto code : characters) {
            const auto named = by_name_.find(code);
            if (!add(found, font.get(),
                     by_name_.empty()          ? FT_Get_Char_Index(font.get(), code)
                     : named != by_name_.end() ? named->second
                                               : 0))
                return characters.size() == 1 && !near_characters(code).empty()
                           ? set(near_characters(code))
                           : FontGlyphs{};
        }
        return found;
    }

    [[nodiscard]] FontGlyphs named(const std::string& name) const {
        const auto font = lock();
        FontGlyphs found{face_.get()};
        return !name.empty() && add(found, font.get(), FT_Get_Name_Index(font.get(), name.c_str()))
                   ? found
                   : FontGlyphs{};
    }

private:
    [[nodiscard]] std::shared_ptr<FT_FaceRec> lock() const {
        auto* font = cairo_ft_scaled_font_lock_face(scaled_.get());
        return font != nullptr
                   ? std::shared_ptr<FT_FaceRec>(
                         font, [this](FT_Face) { cairo_ft_scaled_font_unlock_face(scaled_.get()); })
                   : nullptr;
    }

    static bool add(FontGlyphs& found, FT_Face font, FT_UInt glyph) {
        FT_Fixed advance = 0;
        if (glyph == 0 || FT_Get_Advance(font, glyph, FT_LOAD_NO_SCALE, &advance) != 0)
            return false;
        found.glyphs.push_back({glyph, found.advance, 0});
        found.advance += static_cast<double>(advance) / font->units_per_EM;
        return true;
    }

    FontFace face_;
    ScaledFont scaled_;
    bool is_slanted_ = false;
    std::map<char32_t, FT_UInt> by_name_;
};

Fonts::Fonts(Typefaces& typefaces) : typefaces_(typefaces), paths_(cairo_user_font_face_create()) {
    cairo_user_font_face_set_init_func(paths_.get(), allow_large_glyphs);
    cairo_user_font_face_set_render_glyph_func(paths_.get(), draw_path);
    cairo_font_face_set_user_data(paths_.get(), &looks_key, &drawn_, nullptr);
}

Fonts::~Fonts() = default;

Fonts::File& Fonts::open(const std::string& path, long index, bool goes_by_names) {
    auto& file = files_[{path, index}];
    if (!file)
        file = std::make_unique<File>(path, index, goes_by_names);
    return *file;
}

FontGlyphs Fonts::from_path(const GlyphLook& look) {
    drawn_.push_back(&look);
    return {.face = paths_.get(),
            .glyphs = {{drawn_.size(), 0, 0}},
            .advance = look.width,
            .rule = rule_of(look)};
}

// From the face that stands in; else from Symbol, as troff's special font would; else from any.
FontGlyphs Fonts::from_stand_in(const GlyphLook& look) {
    constexpr double made_up_slant = 15;
    const auto* own = typefaces_.face_of(*look.font);
    if (own == nullptr)
        throw Error(
            Error::Kind::not_found,
            formatted(
                "fontconfig finds no font to draw {} with: install some, such as URW's base 35",
                look.font->name));
    std::u32string characters;
    for (std::string_view rest = look.text; !rest.empty();
         rest.remove_prefix(std::max<std::size_t>(decode_utf8(rest).length, 1)))
        characters += decode_utf8(rest).code;
    FontGlyphs found;
    const auto has_it = [&](const File& file) {
        found = file.set(characters);
        found.slant = look.font->typeface.is_italic && !file.is_slanted() ? made_up_slant : 0;
        return found.face != nullptr;
    };
    const auto file_of = [&](const face::file::InstalledFace& face) -> File& {
        return open(face.path, face.index, is_font_of_symbols(face));
    };
    if (!has_it(file_of(*own)) &&
        (found = file_of(*own).named(look.postscript_name)).face == nullptr &&
        (characters[0] < 0x370 || typefaces_.symbols() == nullptr ||
         !has_it(file_of(*typefaces_.symbols())))) {
        auto& others = fallbacks_[look.font];
        if (std::ranges::none_of(others, [&](const File* file) { return has_it(*file); }))
            if (const auto other = typefaces_.face_with(characters[0], *look.font))
                has_it(*others.emplace_back(&file_of(*other)));
    }
    // These are mostly blank, and would be drawn far too wide if they filled their place.
    found.is_fitted = !contains(std::u32string_view(U"\u2018\u2019'`\u2022.,:;|"), characters[0]);
    found.keeps_shape = characters[0] >= 0x25a0 && characters[0] <= 0x27bf;
    return found;
}

cairo_font_face_t* Fonts::face_for_labels() {
    const auto* face = typefaces_.labels();
    return face != nullptr ? open(face->path, face->index, false).set(U"").face : nullptr;
}

const FontGlyphs& Fonts::glyphs_for(const GlyphLook& look) {
    if (const auto known = known_.find(&look); known != known_.end())
        return known->second;
    FontGlyphs found;
    if (look.kind == GlyphLook::Kind::outline)
        found = open(look.font->outlines->file(), 0, false).named(look.postscript_name);
    if (look.kind == GlyphLook::Kind::text)
        found = from_stand_in(look);
    else if (found.face == nullptr)
        found = from_path(look);
    if (found.face == nullptr)
        typefaces_.unknown[look.font->name].insert(look.label);
    found.text = look.text.empty() || !is_utf8(look.text) ? "\ufffd" : copied_text(look.text);
    return known_.emplace(&look, std::move(found)).first->second;
}

} // namespace ditfont::page::pdf
