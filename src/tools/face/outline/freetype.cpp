#include "codeset/unicode.hpp"
#include "face/outline/open.hpp"
#include "face/outline/pen.hpp"
#include "face/outline/sfnt.hpp"
#include "face/outline/shaper.hpp"
#include "face/type1/type1.hpp"
#include "file_error.hpp"
#include "limits.hpp"
#include "message/messages.hpp"
#include "text.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <unordered_map>
#include <utility>

#include FT_BBOX_H
#include FT_MULTIPLE_MASTERS_H
#include FT_OUTLINE_H
#include FT_TRUETYPE_TABLES_H
#include FT_TYPE1_TABLES_H

namespace ditfont::face::outline {
namespace {

constexpr FT_Long most_faces = 1'000;

bool has_ink(const FaceGlyph& glyph) {
    return glyph.left != glyph.right || glyph.bottom != glyph.top;
}

bool should_have_ink(char32_t code) {
    const auto category = category_of(code);
    return category != HB_UNICODE_GENERAL_CATEGORY_FORMAT &&
           category != HB_UNICODE_GENERAL_CATEGORY_NON_SPACING_MARK &&
           category != HB_UNICODE_GENERAL_CATEGORY_SPACE_SEPARATOR;
}

// A printer knows a font by its name, so a variant needs one of its own.
void extend_name(Face& face, const std::string& word) {
    face.name = type1::plain_font_name(face.name + '-' + word);
}

// What FreeType has drawn, moved right and up.
bitmap::Glyph dots_in(const FT_GlyphSlotRec& slot, long right, long up) {
    const auto& drawn = slot.bitmap;
    bitmap::Glyph dots{.width = static_cast<std::int32_t>(drawn.width),
                       .height = static_cast<std::int32_t>(drawn.rows),
                       .left = -(slot.bitmap_left + right),
                       .up = slot.bitmap_top + up};
    for (std::ptrdiff_t y = 0; y < dots.height && dots.width != 0; ++y)
        dots.rows.append(reinterpret_cast<const char*>(drawn.buffer + y * drawn.pitch),
                         dots.row_bytes());
    return dots.has_ink() ? dots : bitmap::Glyph{};
}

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
                fail(formatted("it has too many faces (the limit is {})", most_faces));
            if (FT_IS_SFNT(font_))
                check_sfnt_tables(font_.get(), bytes_, path_);
            indexes_.push_back(member);
            for (FT_Long instance = 1; instance <= instances; ++instance)
                indexes_.push_back(instance << 16 | member);
        }
    }

    std::vector<FaceEntry> faces() override {
        std::vector<FaceEntry> entries;
        for (const auto index : indexes_) {
            open(index);
            entries.push_back({name(), text(font_->family_name), text(font_->style_name), index});
        }
        return entries;
    }

    Contents contents(std::size_t entry) override {
        const auto index = indexes_.at(entry);
        open(index & 0xffff);
        Contents contents{static_cast<std::size_t>(font_->num_glyphs),
                          axes_of(font_.get(), index >> 16)};
        if (FT_IS_SFNT(font_))
            contents.features = feature_tags(font_.get());
        if (font_->charmap != nullptr && font_->charmap->encoding == FT_ENCODING_UNICODE)
            for (const auto code : characters_in(font_.get()))
                if (const auto script = script_of(code);
                    script != HB_SCRIPT_INVALID && script != HB_SCRIPT_INHERITED)
                    ++contents.scripts[lower_case(text_of_tag(hb_script_to_iso15924_tag(script)))];
        return contents;
    }

    std::string variations_in_style(std::size_t entry, bool is_bold, bool is_italic,
                                    std::string_view variations) override {
        const auto index = indexes_.at(entry);
        open(index & 0xffff);
        return vary_in_style(axes_of(font_.get(), index >> 16), is_bold, is_italic, variations,
                             path_);
    }

    Face read(std::size_t entry, const Variant& variant, const Progress& progress,
              fault::Diagnostics& diagnostics) override {
        open(indexes_.at(entry));
        if (!FT_IS_SCALABLE(font_) || font_->units_per_EM == 0)
            fail_without_outlines();
        Face face;
        describe(face);
        if (FT_IS_SFNT(font_)) {
            choose_instance(variant.variations, face);
            if (FT_Select_Charmap(font_.get(), FT_ENCODING_UNICODE) != 0 &&
                FT_Select_Charmap(font_.get(), FT_ENCODING_MS_SYMBOL) != 0)
                fail("it has no map from Unicode to its glyphs");
            instance_.characters = characters_in(font_.get());
            instance_.script = commonest_script(instance_.characters);
            if (!variant.language.empty()) {
                instance_.language =
                    choose_language(font_.get(), variant.language, path_, diagnostics);
                extend_name(face, variant.language);
            }
            instance_.features = choose_features(instance_, variant, path_, diagnostics);
            for (const auto& feature : instance_.features)
                extend_name(face, (feature.value == 0 ? "no" : "") + text_of_tag(feature.tag) +
                                      (feature.value > 1 ? std::to_string(feature.value) : ""));
            add_shaped_glyphs(instance_, variant.characters, face, path_);
        } else {
            list_glyphs(face);
        }
        lean(face, variant.slant);
        for (std::size_t i = 0; i < face.glyphs.size(); ++i) {
            progress("metrics", i, face.glyphs.size());
            find_edges(face.glyphs[i]);
            if (face.glyphs[i].characters == U" ")
                face.space = face.glyphs[i].advance;
        }
        if (!face.glyphs.empty() && std::ranges::none_of(face.glyphs, has_ink))
            fail_without_outlines();
        if (has_colour_tables(font_.get()))
            drop_colour_glyphs(face, diagnostics);
        return face;
    }

    std::optional<FaceGlyph> glyph_named(const std::string& name) override {
        // FreeType's own search reads every name each time.
        if (outlines_by_name_.empty())
            for (FT_Long outline = 0; outline < font_->num_glyphs; ++outline)
                if (std::array<char, 256> own{};
                    FT_Get_Glyph_Name(font_.get(), outline, own.data(), own.size()) == 0)
                    outlines_by_name_.emplace(own.data(), outline);
        const auto found = outlines_by_name_.find(name);
        if (found == outlines_by_name_.end() || found->second == 0)
            return std::nullopt;
        auto glyph = plain_glyph(found->second, name);
        find_edges(glyph);
        return glyph;
    }

    bool add_pairs(Face& face, const Progress& progress) override {
        return !FT_IS_SFNT(font_) || add_shaped_pairs(instance_, face, progress);
    }

    std::vector<std::string> hard_scripts(const Face& face) override {
        return FT_IS_SFNT(font_) ? hard_scripts_of(instance_, face) : std::vector<std::string>{};
    }

    std::vector<Stroke> draw(const FaceGlyph& glyph) override {
        const FT_Outline_Funcs steps{Pen::straight<Stroke::Kind::move>,
                                     Pen::straight<Stroke::Kind::line>,
                                     Pen::quadratic,
                                     Pen::cubic,
                                     0,
                                     0};
        Pen pen{scale()};
        for (const auto& part : glyph.parts) {
            auto& outline = load(part.outline, glyph.name).outline;
            if ((outline.flags & FT_OUTLINE_REVERSE_FILL) == 0)
                FT_Outline_Reverse(&outline);
            pen.origin = {part.x, part.y};
            require(FT_Outline_Decompose(&outline, &steps, &pen), "follow glyph " + glyph.name);
        }
        return std::move(pen.strokes);
    }

    bitmap::Glyph rasterise(const FaceGlyph& glyph, double em) override {
        bitmap::Glyph dots;
        for (const auto& part : glyph.parts) {
            auto& slot = load(part.outline, glyph.name, em);
            require(FT_Render_Glyph(&slot, FT_RENDER_MODE_MONO), "draw glyph " + glyph.name);
            dots = bitmap::overlaid(std::move(dots), dots_in(slot, std::lround(part.x * em / 1000),
                                                             std::lround(part.y * em / 1000)));
        }
        return dots;
    }

    std::string_view bytes() const override { return bytes_; }

    unsigned restrictions() const override {
        const auto* table = static_cast<const TT_OS2*>(FT_Get_Sfnt_Table(font_.get(), FT_SFNT_OS2));
        // Before version 2 of that table, only the first four bits had a meaning.
        const unsigned known = table != nullptr && table->version < 2 ? 0xf : 0xffff;
        const auto bits = FT_Get_FSType_Flags(font_.get()) & known;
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
    [[noreturn]] void fail_without_outlines() const {
        fail(has_colour_tables(font_.get())
                 ? "it has no outlines, but only pictures in colour, which troff cannot print"
             : FT_HAS_FIXED_SIZES(font_)
                 ? "it has no outlines: it is a bitmap font"
                 : "it has no outlines: it is a bitmap font, or is damaged");
    }
    void require(FT_Error error, std::string_view work) const {
        if (error != 0)
            fail(formatted("it is damaged, or of a kind that FreeType does not know: cannot {} "
                           "(FreeType's error {:#04x})",
                           clip(work, 80), error));
    }
    static std::string text(const char* bytes) { return bytes != nullptr ? bytes : ""; }
    // The parts of a "tricky" font's glyphs are put in place by its hints, which run only at a
    // size. At one pixel to the unit, FreeType then gives 64ths of a unit.
    double scale() const { return 1000.0 / font_->units_per_EM / (FT_IS_TRICKY(font_) ? 64 : 1); }
    FT_Int32 load_flags() const {
        return FT_IS_TRICKY(font_) ? FT_LOAD_NO_BITMAP | FT_LOAD_NO_AUTOHINT : FT_LOAD_NO_SCALE;
    }

    void open(FT_Long index) {
        if (untouched_ == index)
            return;
        FT_Face font = nullptr;
        require(FT_New_Memory_Face(library_.get(), reinterpret_cast<const FT_Byte*>(bytes_.data()),
                                   static_cast<FT_Long>(bytes_.size()), index, &font),
                "open it");
        font_.reset(font);
        untouched_ = index;
        outlines_by_name_.clear();
        em_ = 0;
    }

    void set_size(double em) {
        if (std::exchange(em_, em) != em)
            require(FT_Set_Char_Size(font_.get(), 0, std::max(std::lround(em * 64), 64L), 72, 72),
                    "give it a size");
    }

    std::string name() const {
        auto own = text(FT_Get_Postscript_Name(font_.get()));
        if (own.empty()) {
            own = text(font_->family_name) + '-' + text(font_->style_name);
            std::erase(own, ' ');
        }
        return own;
    }

    void describe(Face& face) const {
        face.format = FT_IS_SFNT(font_) ? read::FaceFormat::sfnt : read::FaceFormat::type1;
        face.name = name();
        face.is_monospaced = FT_IS_FIXED_WIDTH(font_);
        const auto* post =
            static_cast<const TT_Postscript*>(FT_Get_Sfnt_Table(font_.get(), FT_SFNT_POST));
        if (PS_FontInfoRec info{};
            post == nullptr && FT_Get_PS_Font_Info(font_.get(), &info) == 0) {
            // The unit of FreeType's own figure changed between its releases.
            face.slant = -type1::italic_angle_in(bytes_);
            face.notice = text(info.notice);
        } else if (post != nullptr) {
            face.slant = -from_fixed(post->italicAngle);
            face.notice = copyright_of(font_.get());
        }
        // The flags are those of a variable font's default, so an instance is known by its name.
        const auto style = lower_case(text(font_->style_name));
        const auto says = [&](const char* word) { return style.find(word) != std::string::npos; };
        const auto flags = font_->face_index >> 16 == 0 ? font_->style_flags : 0;
        face.is_bold = (flags & FT_STYLE_FLAG_BOLD) != 0 || says("bold") || says("demi");
        face.is_italic = (flags & FT_STYLE_FLAG_ITALIC) != 0 || says("italic") || says("oblique");
    }

    // FreeType 2.12 loses the sign of an instance's coordinates, so they are set by hand.
    void choose_instance(std::string_view variations, Face& face) {
        const auto number = font_->face_index >> 16;
        open(font_->face_index & 0xffff);
        untouched_.reset();
        instance_ = {font_.get()};
        if (number == 0 && variations.empty())
            return;
        auto axes = axes_of(font_.get(), number);
        for (const auto& axis : vary(axes, variations, path_))
            extend_name(face, formatted("{}{:g}", axis.tag, axis.value));
        std::vector<FT_Fixed> coordinates;
        for (const auto& axis : axes) {
            coordinates.push_back(std::lround(axis.value * 65'536));
            instance_.coordinates.push_back(static_cast<float>(axis.value));
            if (axis.tag == "slnt" && (face.slant == 0 || axis.value != 0))
                face.slant = -axis.value;
        }
        if (!axes.empty())
            require(
                FT_Set_Var_Design_Coordinates(font_.get(), coordinates.size(), coordinates.data()),
                "choose that instance");
    }

    // load() then shears each outline.
    void lean(Face& face, double degrees) {
        shear_ = std::tan(degrees * std::numbers::pi / 180);
        if (degrees == 0)
            return;
        extend_name(face, "Slanted");
        face.slant += degrees;
        face.is_italic = true;
        for (auto& glyph : face.glyphs)
            for (auto& part : glyph.parts)
                part.x += part.y * shear_;
    }

    // Glyphs with no outline are dropped, so that troff tries other fonts and does not print
    // blanks.
    void drop_colour_glyphs(Face& face, fault::Diagnostics& diagnostics) const {
        std::vector<std::string> lost;
        std::erase_if(face.glyphs, [&](const FaceGlyph& glyph) {
            const bool is_lost = !has_ink(glyph) && should_have_ink(glyph.characters[0]);
            if (is_lost)
                lost.push_back(codeset::unicode_name(glyph.characters[0]));
            return is_lost;
        });
        diagnostics.report(message::colour_glyphs, {path_},
                           lost.empty() ? ""
                                        : formatted(", and those that have none are left out: {}",
                                                    list_some({lost.begin(), lost.end()})));
    }

    FaceGlyph plain_glyph(FT_UInt outline, const std::string& name) {
        return {.name = name,
                .characters = {},
                .advance = static_cast<double>(load(outline, name).metrics.horiAdvance) * scale(),
                .parts = {{outline}}};
    }

    void list_glyphs(Face& face) {
        untouched_.reset();
        if (std::cmp_greater(font_->num_glyphs, limit::face_glyphs))
            fail(formatted("it has too many characters (the limit is {})", limit::face_glyphs));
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
            face.glyphs.emplace_back(plain_glyph(outline, name.data())).code = codes[outline];
        }
    }

    // With an `em`, it is hinted for that many dots.
    FT_GlyphSlotRec& load(FT_UInt outline, const std::string& name, double em = 0) {
        if (em != 0 || FT_IS_TRICKY(font_))
            set_size(em != 0 ? em : font_->units_per_EM);
        require(FT_Load_Glyph(font_.get(), outline,
                              em != 0 ? FT_LOAD_NO_BITMAP | FT_LOAD_TARGET_MONO : load_flags()),
                "read glyph " + name);
        if (font_->glyph->format != FT_GLYPH_FORMAT_OUTLINE)
            fail(formatted("glyph {} has no outline", clip(name, 80)));
        if (const FT_Matrix shear{0x10000, std::lround(shear_ * 0x10000), 0, 0x10000}; shear_ != 0)
            FT_Outline_Transform(&font_->glyph->outline, &shear);
        return *font_->glyph;
    }

    void find_edges(FaceGlyph& glyph) {
        for (const auto& part : glyph.parts) {
            auto& outline = load(part.outline, glyph.name).outline;
            if (outline.n_points == 0)
                continue;
            FT_BBox box{};
            FT_Outline_Get_BBox(&outline, &box);
            const bool is_first = !has_ink(glyph);
            const auto extend = [&](double& low, double& high, FT_Pos from, FT_Pos to, double by) {
                const double start = static_cast<double>(from) * scale() + by;
                const double end = static_cast<double>(to) * scale() + by;
                low = is_first ? start : std::min(low, start);
                high = is_first ? end : std::max(high, end);
            };
            extend(glyph.left, glyph.right, box.xMin, box.xMax, part.x);
            extend(glyph.bottom, glyph.top, box.yMin, box.yMax, part.y);
        }
    }

    std::string bytes_;
    std::string path_;
    std::unique_ptr<FT_LibraryRec_, FT_Error (*)(FT_Library)> library_{nullptr, FT_Done_FreeType};
    std::unique_ptr<FT_FaceRec, FT_Error (*)(FT_Face)> font_{nullptr, FT_Done_Face};
    std::optional<FT_Long> untouched_; ///< The open face's number, until its map or axes are set.
    Instance instance_{};
    double shear_ = 0;
    double em_ = 0; ///< The size that the font has been given, in dots.
    std::unordered_map<std::string, FT_UInt> outlines_by_name_;
    std::vector<FT_Long> indexes_; ///< FreeType's number for each of faces().
};

} // namespace

std::shared_ptr<Outlines> open_outlines(std::string bytes, const std::string& path) {
    return std::make_shared<FreeType>(std::move(bytes), path);
}

} // namespace ditfont::face::outline
