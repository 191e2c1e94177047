#include "face/file/installed.hpp"

#if HAS_FONTCONFIG
#include <memory>

#include <fontconfig/fontconfig.h>
#endif

namespace ditfont::face::file {

#if HAS_FONTCONFIG
namespace {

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
        FcBool has_outlines = FcFalse;
        FcPatternGetBool(fonts->fonts[i], FC_OUTLINE, 0, &has_outlines);
        if (auto face = has_outlines != FcFalse ? face_of(fonts->fonts[i]) : std::nullopt)
            faces.push_back(std::move(*face));
    }
    return faces;
}
#else
std::optional<std::vector<InstalledFace>> installed_faces() {
    return std::nullopt;
}
#endif

} // namespace ditfont::face::file
