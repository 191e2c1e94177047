#include "face/file/installed.hpp"

#if HAS_FONTCONFIG
#include "text.hpp"

#include <memory>

#include <fontconfig/fontconfig.h>
#endif

namespace ditfont::face::file {

#if HAS_FONTCONFIG
namespace {

using Pattern = std::unique_ptr<FcPattern, void (*)(FcPattern*)>;

bool has_outlines(const FcPattern* font) {
    FcBool value = FcFalse;
    FcPatternGetBool(font, FC_OUTLINE, 0, &value);
    return value != FcFalse;
}

std::vector<std::string> texts_of(const FcPattern* font, const char* property) {
    std::vector<std::string> texts;
    FcChar8* text = nullptr;
    for (int i = 0; FcPatternGetString(font, property, i, &text) == FcResultMatch; ++i)
        texts.emplace_back(reinterpret_cast<const char*>(text));
    return texts;
}

std::optional<double> number_of(const FcPattern* font, const char* property) {
    double number = 0;
    return FcPatternGetDouble(font, property, 0, &number) == FcResultMatch ? std::optional(number)
                                                                           : std::nullopt;
}

// Nothing for the entry that stands for all of a variable font: it has ranges for numbers.
std::optional<InstalledFace> face_of(const FcPattern* font) {
    const auto files = texts_of(font, FC_FILE);
    const auto styles = texts_of(font, FC_STYLE);
    const auto weight = number_of(font, FC_WEIGHT);
    InstalledFace face{.path = files.empty() ? "" : files[0],
                       .index = static_cast<long>(number_of(font, FC_INDEX).value_or(0)),
                       .families = texts_of(font, FC_FAMILY),
                       .own_names = texts_of(font, FC_FULLNAME),
                       .style = styles.empty() ? "" : styles[0],
                       .width = number_of(font, FC_WIDTH).value_or(FC_WIDTH_NORMAL),
                       .is_slanted = number_of(font, FC_SLANT).value_or(0) != FC_SLANT_ROMAN};
    if (files.empty() || styles.empty() || face.families.empty() || !weight)
        return std::nullopt;
    face.weight = FcWeightToOpenType(static_cast<int>(*weight));
    for (auto& name : texts_of(font, FC_POSTSCRIPT_NAME))
        face.own_names.push_back(std::move(name));
    return face;
}

} // namespace

std::optional<std::vector<InstalledFace>> installed_faces() {
    const std::unique_ptr<FcConfig, void (*)(FcConfig*)> config(FcInitLoadConfigAndFonts(),
                                                                FcConfigDestroy);
    const auto* fonts = config ? FcConfigGetFonts(config.get(), FcSetSystem) : nullptr;
    std::vector<InstalledFace> faces;
    for (int i = 0; fonts != nullptr && i < fonts->nfont; ++i) {
        if (auto face = has_outlines(fonts->fonts[i]) ? face_of(fonts->fonts[i]) : std::nullopt)
            faces.push_back(std::move(*face));
    }
    return faces;
}
std::optional<InstalledFace> FaceFinder::nearest(const Typeface& typeface, char32_t character) {
    if (!config_)
        config_ = std::shared_ptr<FcConfig>(FcInitLoadConfigAndFonts(), FcConfigDestroy);
    auto* config = static_cast<FcConfig*>(config_.get());
    const auto* fonts = config != nullptr ? FcConfigGetFonts(config, FcSetSystem) : nullptr;
    if (fonts == nullptr)
        return std::nullopt;
    for (int i = 0; character == 0 && !typeface.name.empty() && i < fonts->nfont; ++i)
        if (contains(texts_of(fonts->fonts[i], FC_POSTSCRIPT_NAME), typeface.name) &&
            has_outlines(fonts->fonts[i]))
            return face_of(fonts->fonts[i]);

    const Pattern pattern(FcPatternCreate(), FcPatternDestroy);
    auto families = typeface.families;
    families.emplace_back(typeface.kind == Typeface::Kind::sans         ? "sans-serif"
                          : typeface.kind == Typeface::Kind::monospaced ? "monospace"
                                                                        : "serif");
    for (const auto& family : families)
        FcPatternAddString(pattern.get(), FC_FAMILY,
                           reinterpret_cast<const FcChar8*>(family.c_str()));
    FcPatternAddInteger(pattern.get(), FC_WEIGHT,
                        typeface.is_bold ? FC_WEIGHT_BOLD : FC_WEIGHT_REGULAR);
    FcPatternAddInteger(pattern.get(), FC_SLANT,
                        typeface.is_italic ? FC_SLANT_ITALIC : FC_SLANT_ROMAN);
    FcPatternAddInteger(pattern.get(), FC_WIDTH,
                        typeface.is_narrow ? FC_WIDTH_CONDENSED : FC_WIDTH_NORMAL);
    FcPatternAddBool(pattern.get(), FC_OUTLINE, FcTrue);
    FcPatternAddBool(pattern.get(), "color", FcFalse);
    const std::unique_ptr<FcCharSet, void (*)(FcCharSet*)> wanted(FcCharSetCreate(),
                                                                  FcCharSetDestroy);
    if (character != 0 && FcCharSetAddChar(wanted.get(), character) != FcFalse)
        FcPatternAddCharSet(pattern.get(), FC_CHARSET, wanted.get());
    FcConfigSubstitute(config, pattern.get(), FcMatchPattern);
    FcDefaultSubstitute(pattern.get());
    FcResult result = FcResultNoMatch;
    const Pattern match(FcFontMatch(config, pattern.get(), &result), FcPatternDestroy);
    FcCharSet* own = nullptr;
    if (!match || !has_outlines(match.get()) ||
        (character != 0 &&
         (FcPatternGetCharSet(match.get(), FC_CHARSET, 0, &own) != FcResultMatch ||
          FcCharSetHasChar(own, character) == FcFalse)))
        return std::nullopt;
    // A rule of the configuration may have changed what the match says of itself.
    for (int i = 0; i < fonts->nfont; ++i)
        if (number_of(fonts->fonts[i], FC_INDEX) == number_of(match.get(), FC_INDEX) &&
            texts_of(fonts->fonts[i], FC_FILE) == texts_of(match.get(), FC_FILE))
            if (auto face = face_of(fonts->fonts[i]))
                return face;
    return face_of(match.get());
}

std::optional<InstalledFace> FaceFinder::in_file(const std::string& path) {
    const std::unique_ptr<FcConfig, void (*)(FcConfig*)> config(FcConfigCreate(), FcConfigDestroy);
    FcConfigAppFontAddFile(config.get(), reinterpret_cast<const FcChar8*>(path.c_str()));
    const auto* fonts = FcConfigGetFonts(config.get(), FcSetApplication);
    return fonts != nullptr && fonts->nfont > 0 && has_outlines(fonts->fonts[0])
               ? face_of(fonts->fonts[0])
               : std::nullopt;
}

#else

std::optional<InstalledFace> FaceFinder::nearest(const Typeface& /*typeface*/,
                                                 char32_t /*character*/) {
    return std::nullopt;
}

std::optional<InstalledFace> FaceFinder::in_file(const std::string& /*path*/) {
    return std::nullopt;
}
std::optional<std::vector<InstalledFace>> installed_faces() {
    return std::nullopt;
}
#endif

} // namespace ditfont::face::file
