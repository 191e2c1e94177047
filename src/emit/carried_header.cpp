#include "emit/emitter.hpp"
#include "emit/patch.hpp"

namespace ditfont::emit {
namespace {

void overwrite(std::array<char, 10>& field, std::string_view name) {
    const auto length = name.copy(field.data(), field.size());
    if (length != 0 && length < field.size())
        field.at(length) = '\0';
}

std::string_view text_of(const std::array<char, 10>& field) {
    return table::field_text({field.data(), field.size()});
}

} // namespace

std::string CarriedHeader::apply(const FontImage& font, Diagnostics& diagnostics,
                                 std::optional<CarriedFields> before) {
    if (!before)
        before = font.name_fields;
    if (always_fresh_ || before)
        fields_ = before.value_or(CarriedFields{});
    auto& [names, spare1] = fields_;
    const auto inherits = [&](std::string_view keyword, std::string_view value) {
        if (!value.empty() && !before && !font.classic.empty() &&
            warned_.insert(font.path + '\0' + std::string(keyword)).second)
            diagnostics.report("inherited", {font.path}, keyword, value);
    };
    if (font.name.empty())
        inherits("name", text_of(names.name));
    if (font.internal_name.empty())
        inherits("internalname", text_of(names.internal));
    if (!font.spare1 && spare1 != 0)
        inherits("spare1", single_byte(spare1));
    overwrite(names.name, font.name);
    overwrite(names.internal, font.internal_name);
    spare1 = font.spare1.value_or(spare1);

    auto bytes = font.classic;
    if (bytes.empty())
        return bytes;
    if (names.name[0] == '\0' && !before && warned_.insert(font.path).second)
        diagnostics.report("no-name", {font.path}, font.path.substr(font.path.rfind('/') + 1));
    table::ClassicFont::Writer(bytes, font.dialect->shape).set_carried(fields_);
    apply_patches(bytes, font.patches, Patched::font(font.dialect->shape), {font.path},
                  diagnostics);
    if (!font.dialect->carry.spare1)
        spare1 = 0;
    return bytes;
}

} // namespace ditfont::emit
