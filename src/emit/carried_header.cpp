#include "emit/emitter.hpp"
#include "emit/patch.hpp"

namespace ditfont::table {
namespace {

void overwrite(std::array<char, 10>& field, std::string_view name) {
    const auto length = name.copy(field.data(), field.size());
    if (length != 0 && length < field.size())
        field.at(length) = '\0';
}

} // namespace

std::string SharedHeader::stamp(const FontImage& font, Diagnostics& diagnostics,
                                std::optional<NameFields> before) {
    if (!before)
        before = font.name_fields;
    if (always_fresh_ || before) {
        fields_ = before.value_or(NameFields{});
        spare1_ = 0;
    }
    const auto inherits = [&](std::string_view keyword, std::string_view value) {
        if (!value.empty() && !before && !font.classic.empty() &&
            warned_.insert(font.path + '\0' + std::string(keyword)).second)
            diagnostics.report("inherited", {font.path}, keyword, value);
    };
    if (font.name.empty())
        inherits("name", field_text(fields_.name));
    if (font.internal_name.empty())
        inherits("internalname", field_text(fields_.internal));
    if (!font.spare1 && spare1_ != 0)
        inherits("spare1", single_byte(spare1_));
    overwrite(fields_.name, font.name);
    overwrite(fields_.internal, font.internal_name);
    spare1_ = font.spare1.value_or(spare1_);

    auto bytes = font.classic;
    if (bytes.empty())
        return bytes;
    if (fields_.name[0] == '\0' && !before && warned_.insert(font.path).second)
        diagnostics.report("no-name", {font.path}, font.path.substr(font.path.rfind('/') + 1));
    writable_at<FontHeader>(bytes).fields = fields_;
    writable_at<FontHeader>(bytes).spare1 = spare1_;
    apply_patches(bytes, font.patches, Patched::font, font.path, diagnostics);
    if (!font.add.empty())
        spare1_ = 0; // The APS-5's flags are each font's own.
    return bytes;
}

} // namespace ditfont::table
