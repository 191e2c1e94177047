#include "face/shaper.hpp"
#include "model/file_error.hpp"
#include "model/limits.hpp"
#include "model/text.hpp"
#include "names/postscript_names.hpp"

#include <algorithm>

#include <boost/endian/conversion.hpp>

#include FT_BBOX_H
#include FT_MULTIPLE_MASTERS_H
#include FT_OUTLINE_H
#include FT_SFNT_NAMES_H
#include FT_TRUETYPE_TABLES_H
#include FT_TYPE1_TABLES_H

namespace ditfont::import {
namespace {

constexpr FT_Long most_faces = 1'000;
constexpr char32_t first_ligature = 0xfb00;

// It has 32 bits, and FreeType does not always carry their sign into its wider type.
double from_fixed(FT_Fixed number) {
    return static_cast<std::int32_t>(number) / 65'536.0;
}

// Gathers the steps of an outline, as cubic curves.
struct Pen {
    double scale;
    std::vector<Stroke> strokes = {};
    Stroke::Point at = {};

    [[nodiscard]] Stroke::Point scaled(const FT_Vector* point) const {
        return {static_cast<double>(point->x) * scale, static_cast<double>(point->y) * scale};
    }
    template <Stroke::Kind Kind>
    static int straight(const FT_Vector* to, void* self) {
        auto& pen = *static_cast<Pen*>(self);
        pen.strokes.push_back({Kind, {pen.at = pen.scaled(to)}});
        return 0;
    }
    static int quadratic(const FT_Vector* control, const FT_Vector* to, void* self) {
        auto& pen = *static_cast<Pen*>(self);
        const auto towards = [pull = pen.scaled(control)](Stroke::Point end) {
            return Stroke::Point{(end.x + 2 * pull.x) / 3, (end.y + 2 * pull.y) / 3};
        };
        const auto end = pen.scaled(to);
        pen.strokes.push_back({Stroke::Kind::curve, {towards(pen.at), towards(end), end}});
        pen.at = end;
        return 0;
    }
    static int cubic(const FT_Vector* first, const FT_Vector* second, const FT_Vector* to,
                     void* self) {
        auto& pen = *static_cast<Pen*>(self);
        pen.at = pen.scaled(to);
        pen.strokes.push_back(
            {Stroke::Kind::curve, {pen.scaled(first), pen.scaled(second), pen.at}});
        return 0;
    }
};

class FreeType : public Outlines {
public:
    FreeType(std::string bytes, std::string path)
        : bytes_(std::move(bytes)), path_(std::move(path)) {
        FT_Library library = nullptr;
        require(FT_Init_FreeType(&library), "start FreeType for it");
        library_.reset(library);
        open(0);
        const auto members = font_->num_faces;
        for (FT_Long member = 0; member < members; ++member) {
            open(member);
            const auto instances = font_->style_flags >> 16;
            if (members > most_faces || std::ssize(indexes_) + instances > most_faces)
                fail(fmt::format("it has too many faces (the limit is {})", most_faces));
            check_tables(member);
            indexes_.push_back(member);
            for (FT_Long instance = 1; instance <= instances; ++instance)
                indexes_.push_back(instance << 16 | member);
        }
    }

    std::vector<FaceEntry> faces() override {
        std::vector<FaceEntry> entries;
        for (const auto index : indexes_) {
            open(index);
            entries.push_back({name(), text(font_->style_name)});
        }
        return entries;
    }

    model::Face read(std::size_t entry, const Progress& progress) override {
        open(indexes_.at(entry));
        if (!FT_IS_SCALABLE(font_) || font_->units_per_EM == 0)
            fail("it has no outlines: it is a bitmap font, or is damaged");
        model::Face face;
        describe(face);
        FT_IS_SFNT(font_) ? list_characters(face) : list_glyphs(face);
        for (std::size_t i = 0; i < face.glyphs.size(); ++i) {
            progress("metrics", i, face.glyphs.size());
            measure(face.glyphs[i]);
            if (face.glyphs[i].characters == U" ")
                face.space = face.glyphs[i].advance;
        }
        return face;
    }

    bool add_pairs(model::Face& face, const Progress& progress) override {
        return !FT_IS_SFNT(font_) || add_shaped_pairs(font_.get(), face, progress);
    }

    std::vector<Stroke> draw(const model::FaceGlyph& glyph) override {
        auto& outline = load(glyph).outline;
        if ((outline.flags & FT_OUTLINE_REVERSE_FILL) == 0)
            FT_Outline_Reverse(&outline);
        Pen pen{scale()};
        const FT_Outline_Funcs steps{Pen::straight<Stroke::Kind::move>,
                                     Pen::straight<Stroke::Kind::line>,
                                     Pen::quadratic,
                                     Pen::cubic,
                                     0,
                                     0};
        require(FT_Outline_Decompose(&outline, &steps, &pen), "follow glyph " + glyph.name);
        return std::move(pen.strokes);
    }

    [[nodiscard]] unsigned restrictions() const override {
        const auto bits = FT_Get_FSType_Flags(font_.get());
        // Where an old font sets several of the first four bits, the most lenient counts.
        const bool is_closed = (bits & 0xe) == FT_FSTYPE_RESTRICTED_LICENSE_EMBEDDING ||
                               (bits & FT_FSTYPE_BITMAP_EMBEDDING_ONLY) != 0;
        return (is_closed ? no_embedding : 0U) |
               ((bits & FT_FSTYPE_NO_SUBSETTING) != 0 ? no_subsetting : 0U);
    }

private:
    [[noreturn]] void fail(std::string reason) const {
        throw FileError(Error::Kind::damaged, path_, std::move(reason));
    }
    void require(FT_Error error, std::string_view work) const {
        if (error != 0)
            fail(fmt::format("it is damaged, or of a kind that FreeType does not know: cannot {} "
                             "(FreeType's error {:#04x})",
                             clip(work, 80), error));
    }
    static std::string text(const char* bytes) { return bytes != nullptr ? bytes : ""; }
    [[nodiscard]] double scale() const { return 1000.0 / font_->units_per_EM; }

    void open(FT_Long index) {
        FT_Face font = nullptr;
        require(FT_New_Memory_Face(library_.get(), reinterpret_cast<const FT_Byte*>(bytes_.data()),
                                   static_cast<FT_Long>(bytes_.size()), index, &font),
                "open it");
        font_.reset(font);
    }

    // FreeType passes over a table that lies beyond the end, so a cut file could seem whole.
    void check_tables(FT_Long member) const {
        const auto number = [this](std::uint64_t offset) -> std::uint64_t {
            if (offset + 4 > bytes_.size())
                fail(fmt::format("at offset {}: cut short", bytes_.size()));
            return boost::endian::load_big_u32(reinterpret_cast<const FT_Byte*>(&bytes_[offset]));
        };
        if (!FT_IS_SFNT(font_) || bytes_.starts_with("wOF"))
            return;
        const auto start = bytes_.starts_with("ttcf") ? number(12 + 4 * member) : 0;
        for (std::uint64_t i = 0, count = number(start + 4) >> 16; i < count; ++i)
            if (const auto entry = start + 12 + 16 * i;
                number(entry + 8) + number(entry + 12) > bytes_.size())
                fail(fmt::format("at offset {}: cut short: its table '{}' runs past the end",
                                 bytes_.size(), bytes_.substr(entry, 4)));
    }

    [[nodiscard]] std::string name() const {
        auto own = text(FT_Get_Postscript_Name(font_.get()));
        if (own.empty()) {
            own = text(font_->family_name) + '-' + text(font_->style_name);
            std::erase(own, ' ');
        }
        return own;
    }

    // The first entry of the `name` table is its copyright. We keep what of that is ASCII.
    [[nodiscard]] std::string copyright() const {
        std::string notice;
        FT_SfntName entry{};
        for (FT_UInt i = 0; notice.empty() && FT_Get_Sfnt_Name(font_.get(), i, &entry) == 0; ++i)
            if (entry.name_id == 0)
                std::copy_if(entry.string, entry.string + entry.string_len,
                             std::back_inserter(notice),
                             [](FT_Byte c) { return c >= ' ' && c < 0x7f; });
        return notice;
    }

    void describe(model::Face& face) const {
        face.format = FT_IS_SFNT(font_) ? model::FaceFormat::sfnt : model::FaceFormat::type1;
        face.name = name();
        face.is_monospaced = FT_IS_FIXED_WIDTH(font_);
        const auto* post =
            static_cast<const TT_Postscript*>(FT_Get_Sfnt_Table(font_.get(), FT_SFNT_POST));
        if (PS_FontInfoRec info{};
            post == nullptr && FT_Get_PS_Font_Info(font_.get(), &info) == 0) {
            face.slant = -static_cast<double>(info.italic_angle);
            face.notice = text(info.notice);
        } else if (post != nullptr) {
            face.slant = -from_fixed(post->italicAngle);
            face.notice = copyright();
        }
        // The flags are those of a variable font's default, so an instance is known by its name.
        const auto style = lower_case(text(font_->style_name));
        const auto says = [&](const char* word) { return style.find(word) != std::string::npos; };
        const auto flags = font_->face_index >> 16 == 0 ? font_->style_flags : 0;
        face.is_bold = (flags & FT_STYLE_FLAG_BOLD) != 0 || says("bold") || says("demi");
        face.is_italic = (flags & FT_STYLE_FLAG_ITALIC) != 0 || says("italic") || says("oblique");
        if (face.slant == 0)
            face.slant = slant_of_instance();
    }

    [[nodiscard]] double slant_of_instance() const {
        FT_MM_Var* design = nullptr;
        if (font_->face_index >> 16 == 0 || FT_Get_MM_Var(font_.get(), &design) != 0)
            return 0;
        std::vector<FT_Fixed> coordinates(design->num_axis);
        FT_Get_Var_Design_Coordinates(font_.get(), design->num_axis, coordinates.data());
        double slant = 0;
        for (FT_UInt i = 0; i < design->num_axis; ++i)
            if (design->axis[i].tag == FT_MAKE_TAG('s', 'l', 'n', 't'))
                slant = -from_fixed(coordinates[i]);
        FT_Done_MM_Var(library_.get(), design);
        return slant;
    }

    void add(model::Face& face, model::FaceGlyph glyph) const {
        if (face.glyphs.size() == limit::face_glyphs)
            fail(fmt::format("it has too many characters (the limit is {})", limit::face_glyphs));
        face.glyphs.push_back(std::move(glyph));
    }

    // A glyph is named for its character, since readers of a PDF take the text from the name.
    void list_characters(model::Face& face) const {
        const bool is_symbol = FT_Select_Charmap(font_.get(), FT_ENCODING_UNICODE) != 0;
        if (is_symbol && FT_Select_Charmap(font_.get(), FT_ENCODING_MS_SYMBOL) != 0)
            fail("it has no map from Unicode to its glyphs");
        const auto add_character = [&](char32_t code, FT_UInt outline) {
            add(face, {.name = postscript_name_of(code), .characters = {code}, .outline = outline});
        };
        FT_UInt outline = 0;
        for (auto code = FT_Get_First_Char(font_.get(), &outline); outline != 0 && code <= 0x10ffff;
             code = FT_Get_Next_Char(font_.get(), code, &outline)) {
            // A symbol font keeps the glyph of each byte at U+F000 and up.
            const auto meant =
                static_cast<char32_t>(is_symbol && code >> 8 == 0xf0 ? code & 0xff : code);
            if ((meant >= ' ' && meant < 0x7f) ||
                (meant >= 0xa0 && (meant < 0xd800 || meant > 0xdfff)))
                add_character(meant, outline);
        }
        auto code = first_ligature;
        for (const auto* letters : {U"ff", U"fi", U"fl", U"ffi", U"ffl"}) {
            if (FT_Get_Char_Index(font_.get(), code) == 0 &&
                FT_Get_Char_Index(font_.get(), 'f') != 0)
                if (const auto joined = ligature_of(font_.get(), letters);
                    joined != 0 && joined < font_->num_glyphs)
                    add_character(code, joined);
            ++code;
        }
    }

    void list_glyphs(model::Face& face) const {
        std::vector<std::int32_t> codes(font_->num_glyphs, -1);
        for (int i = 0; i < font_->num_charmaps; ++i)
            if (font_->charmaps[i]->encoding != FT_ENCODING_UNICODE &&
                FT_Set_Charmap(font_.get(), font_->charmaps[i]) == 0)
                for (std::int32_t code = UINT8_MAX; code >= 0; --code)
                    codes.at(FT_Get_Char_Index(font_.get(), code)) = code;
        for (FT_UInt outline = 1; outline < codes.size(); ++outline) {
            std::array<char, 256> name{};
            require(FT_Get_Glyph_Name(font_.get(), outline, name.data(), name.size()),
                    "name its glyphs");
            add(face, {.name = name.data(),
                       .characters = {},
                       .code = codes[outline],
                       .outline = outline});
        }
    }

    FT_GlyphSlotRec& load(const model::FaceGlyph& glyph) {
        require(FT_Load_Glyph(font_.get(), glyph.outline, FT_LOAD_NO_SCALE),
                "read glyph " + glyph.name);
        if (font_->glyph->format != FT_GLYPH_FORMAT_OUTLINE)
            fail(fmt::format("glyph {} has no outline", clip(glyph.name, 80)));
        return *font_->glyph;
    }

    void measure(model::FaceGlyph& glyph) {
        auto& slot = load(glyph);
        FT_BBox box{};
        FT_Outline_Get_BBox(&slot.outline, &box);
        const auto scaled = [this](FT_Pos distance) {
            return static_cast<double>(distance) * scale();
        };
        glyph.advance = scaled(slot.metrics.horiAdvance);
        glyph.left = scaled(box.xMin);
        glyph.bottom = scaled(box.yMin);
        glyph.right = scaled(box.xMax);
        glyph.top = scaled(box.yMax);
    }

    std::string bytes_;
    std::string path_;
    std::unique_ptr<FT_LibraryRec_, FT_Error (*)(FT_Library)> library_{nullptr, FT_Done_FreeType};
    std::unique_ptr<FT_FaceRec, FT_Error (*)(FT_Face)> font_{nullptr, FT_Done_Face};
    std::vector<FT_Long> indexes_; ///< FreeType's number for each of faces().
};

} // namespace

std::shared_ptr<Outlines> open_outlines(std::string bytes, const std::string& path) {
    return std::make_shared<FreeType>(std::move(bytes), path);
}

} // namespace ditfont::import
