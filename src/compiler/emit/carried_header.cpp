#include "emit/emitter.hpp"
#include "emit/patch.hpp"

namespace ditfont::emit {
namespace {

// Writes the names as the originals do: with a NUL, if there is room for it. A name
// from the faithful scanner may bring its own.
void overwrite(model::NameFields& fields, const FontImage& font) {
    const auto& shape = font.dialect->shape;
    std::array<char, sizeof fields.name + sizeof fields.internal> both{};
    std::copy_n(fields.name.data(), shape.name.size, both.data());
    std::copy_n(fields.internal.data(), shape.internal_name.size, both.data() + shape.name.size);
    const auto write = [&](std::size_t start, std::size_t room, std::string_view name) {
        if (name.empty())
            return;
        const auto length = name.copy(both.data() + start, room);
        if (length < room && !name.ends_with('\0'))
            both.at(start + length) = '\0';
    };
    const auto room = shape.longest_name();
    if (!font.name_follows_internal)
        write(0, room, font.name);
    write(shape.name.size, shape.internal_name.size, font.internal_name);
    if (font.name_follows_internal)
        write(0, room, font.name);
    std::copy_n(both.data(), shape.name.size, fields.name.data());
    std::copy_n(both.data() + shape.name.size, shape.internal_name.size, fields.internal.data());
}

std::string_view text_of(const std::array<char, 10>& field) {
    return table::field_text({field.data(), field.size()});
}

} // namespace

std::string CarriedHeader::apply(const FontImage& font, fault::Diagnostics& diagnostics,
                                 std::optional<model::CarriedFields> before) {
    if (!before)
        before = font.name_fields;
    if (always_fresh_ || before)
        fields_ = before.value_or(model::CarriedFields{});
    auto& [names, spare1] = fields_;
    if (!font.dialect->carry.names && !before)
        names.name[0] = names.internal[0] = '\0';
    const auto inherits = [&](std::string_view keyword, std::string_view value) {
        if (!value.empty() && !before && !font.classic.empty() && !font.is_for_groff &&
            warned_.insert(font.path + '\0' + std::string(keyword)).second)
            diagnostics.report(fault::inherited, {font.path}, keyword, value);
    };
    if (font.name.empty())
        inherits("name", text_of(names.name));
    const auto& shape = font.dialect->shape;
    if (font.internal_name.empty() &&
        (font.name.size() < shape.name.size || shape.longest_name() == shape.name.size))
        inherits("internalname", text_of(names.internal));
    if (!font.spare1 && spare1 != 0)
        inherits("spare1", single_byte(spare1));
    overwrite(names, font);
    spare1 = font.spare1.value_or(spare1);

    auto bytes = font.classic;
    if (bytes.empty())
        return bytes;
    if (names.name[0] == '\0' && !before && warned_.insert(font.path).second)
        diagnostics.report(fault::no_name, {font.path}, font.path.substr(font.path.rfind('/') + 1));
    table::ClassicFont::Writer(bytes, shape).set_carried(fields_);
    apply_patches(bytes, font.patches, Patched::font(shape), {font.path}, diagnostics);
    if (!font.dialect->carry.spare1)
        spare1 = 0;
    return bytes;
}

} // namespace ditfont::emit
