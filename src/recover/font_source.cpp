#include "recover/font_source.hpp"

#include "compile/inference.hpp"
#include "model/aps.hpp"
#include "model/limits.hpp"
#include "syntax/printer.hpp"
#include "table/decompiler.hpp"
#include "emit/patch.hpp"

namespace ditfont::recover {
namespace {

bool can_be_value(std::string_view word) {
    return table::is_plain_word(word) && !word.starts_with('#');
}

// What no line can say is cleared here, and comes back as a directive.
void tidy_classic_header(model::Font& font, const model::Device& device, bool inherits) {
    if (!can_be_value(font.name))
        font.name = {};
    if (!can_be_value(font.internal_name) || inherits)
        font.internal_name = {};
    if (const std::string_view spare(&font.spare1, 1); !can_be_value(spare) || !is_ascii(spare))
        font.spare1 = 0;
    if (font.space_width == device.default_space())
        font.space_width = 0;
    else if (font.space_width == 0 && device.default_space() > limit::classic_byte)
        font.space_width = 1;
}

void choose_target(model::Font& font, const FontTable& table, const Target& device) {
    const auto& view = *table.view;
    auto& directives = font.directives;
    directives.target.wide = view.has_flag(table::block::wide) && !device.wide;
    directives.classic = !view.has_flag(table::block::wide) && device.wide;

    auto dialect = device.chosen_dialect();
    const auto order = table::order_of_add(table.add.value_or("")).value_or(device.chosen_order());
    if (view.record() != nullptr) {
        dialect = static_cast<Dialect>(view.record()->dialect);
    } else if (aps::are_font_flags(view.header()->spare1) &&
               (table.add || dialect == Dialect::aps)) {
        dialect = Dialect::aps;
        table::recover_aps(font, table.add.value_or(""), order);
    }
    if (dialect != device.chosen_dialect())
        directives.target.dialect = dialect;
    if (dialect == Dialect::aps && order != device.chosen_order())
        directives.target.order = order;
}

// What the printed source gives, which is what counts.
table::FontImage trial(const model::Font& font, const Compiler& compiler) {
    Diagnostics ignored;
    const auto parsed =
        compiler.parse(Source{font.storage.path(), syntax::print_font(font)}, ignored);
    return table::lay_out_font(parsed, compiler.layout(), ignored);
}

void fit_classic_bytes(model::Font& font, const FontTable& table, const Compiler& compiler) {
    const auto& header = *table.view->header();
    auto& directives = font.directives;
    if (header.fields != fresh_fields(font))
        directives.name_fields = header.fields;
    auto image = trial(font, compiler);
    if (!image.classic.empty() && byte_of(image.classic[0]) != header.slots) {
        directives.slots = header.slots;
        image = trial(font, compiler);
    }
    if (image.classic.empty())
        return;
    Diagnostics ignored;
    directives.patches = table::make_patches(table::SharedHeader().stamp(image, ignored),
                                             table.view->classic(), table::Patched::font);
    if (table.add && !image.add.empty())
        for (auto& patch : table::make_patches(image.add, *table.add, table::Patched::add_file))
            directives.patches.push_back(std::move(patch));
}

} // namespace

NameFields fresh_fields(const model::Font& font) {
    NameFields fields;
    font.name.copy(fields.name.data(), fields.name.size());
    font.internal_name.copy(fields.internal.data(), fields.internal.size());
    return fields;
}

model::Font font_source(const FontTable& table, const Compiler& compiler) {
    const auto& view = *table.view;
    auto font = table::decompile_font(view, &compiler.layout().charset, table.path);
    choose_target(font, table, compiler.layout().target);
    if (view.record() == nullptr)
        tidy_classic_header(font, compiler.device(), table.inherits_internal_name);
    if (view.header() != nullptr)
        fit_classic_bytes(font, table, compiler);
    return font;
}

void make_self_contained(model::Font& font, const FontTable& table, const Compiler& compiler) {
    const auto& view = *table.view;
    const auto target = compiler.layout().target_of(font);
    const auto dialect = target.chosen_dialect();
    const bool flagged = dialect == Dialect::aps && aps::font_flags(font.keys) != 0;
    const bool dialect_matters =
        view.record() != nullptr || flagged ||
        (!font.directives.slots &&
         view.header()->slots !=
             slots_by_rule(Dialect::dwb, compiler.device().biggestfont, font.glyphs.size()));
    font.directives.target.wide = target.wide;
    if (dialect != Dialect::dwb && dialect_matters)
        font.directives.target.dialect = dialect;
    if (flagged && target.chosen_order() != native_order)
        font.directives.target.order = target.order;
}

} // namespace ditfont::recover
