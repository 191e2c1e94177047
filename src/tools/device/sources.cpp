#include "device/sources.hpp"

#include "directory/font_sources.hpp"
#include "emit/patch.hpp"
#include "limits.hpp"
#include "model/aps.hpp"
#include "syntax/keywords.hpp"
#include "syntax/printer.hpp"
#include "table/decompiler.hpp"

namespace ditfont::device {
namespace {

bool can_be_value(std::string_view word) {
    return table::is_plain_word(word) && !word.starts_with('#');
}

// A value that no header line can express is cleared here, and restored by a directive.
void tidy_classic_header(model::Font& font, const model::Device& device, const FontTable& table) {
    if (!can_be_value(font.name))
        font.name = {};
    if (!can_be_value(font.internal_name) || table.inherits_internal_name)
        font.internal_name = {};
    if (const std::string_view spare(&font.spare1, 1);
        !can_be_value(spare) || !is_ascii(spare) || table.inherits_spare1)
        font.spare1 = 0;
    if (font.space_width == troff::space_width(device))
        font.space_width = 0;
    else if (font.space_width == 0 && troff::space_width(device) > limit::classic_byte)
        font.space_width = 1;
}

void choose_target(model::Font& font, const FontTable& table, const model::Target& device) {
    const auto& view = *table.view;
    auto& directives = font.directives;
    directives.target.wide = view.has_flag(table::block::wide) && !device.wide;
    directives.not_wide = !view.has_flag(table::block::wide) && device.wide;

    const auto* dialect = &device.chosen_dialect();
    const auto order = table::order_of_add(table.add.value_or("")).value_or(device.chosen_order());
    if (view.record() != nullptr) {
        dialect = &model::dialects.at(view.record()->dialect);
    } else if (view.classic_font()->shape() ==
                   model::dialect_with(&model::Words::aps_flags).shape &&
               model::aps::are_font_flags(view.classic_font()->spare1()) &&
               (table.add || dialect->words.aps_flags)) {
        dialect = &model::dialect_with(&model::Words::aps_flags);
        table::recover_aps(font, table.add.value_or(""), order);
    }
    if (dialect != &device.chosen_dialect())
        directives.target.dialect = dialect;
    if (dialect->words.aps_flags && order != device.chosen_order())
        directives.target.order = order;
}

// Compiles the font from its printed text, since that is what the user will compile.
emit::FontImage trial(const model::Font& font, const compile::Compiler& compiler) {
    fault::Diagnostics ignored;
    const auto parsed =
        compiler.parse(model::Source{font.storage.path(), syntax::print_font(font)}, ignored);
    return emit::lay_out_font(parsed, compiler.context(), ignored);
}

void fit_classic_bytes(model::Font& font, const FontTable& table,
                       const compile::Compiler& compiler) {
    // The source of a padded copy is that of the font before it was padded.
    const auto& stored = *table.view->classic_font();
    const bool is_padded =
        table.is_mounted_copy &&
        stored.slots() == compiler.context().target.chosen_dialect().slots.mounted;
    const auto wanted =
        stored.with_slots(is_padded ? table.view->glyph_count() + 1 : stored.slots());
    const table::ClassicFont header(wanted, stored.shape());
    auto& directives = font.directives;
    fault::Diagnostics ignored;
    auto image = trial(font, compiler);
    if (const auto fresh = emit::CarriedHeader().apply(image, ignored);
        !fresh.empty() && table::ClassicFont(fresh, header.shape()).carried() != header.carried())
        image.name_fields = directives.name_fields = header.carried();
    if (!image.classic.empty() && image.slots() != header.slots()) {
        directives.slots = header.slots();
        image = trial(font, compiler);
    }
    if (image.classic.empty())
        return;
    directives.patches = emit::make_patches(emit::CarriedHeader().apply(image, ignored), wanted,
                                            emit::Patched::font(header.shape()));
    if (table.add && !image.add.empty())
        for (auto& patch : emit::make_patches(image.add, *table.add, emit::Patched::add_file()))
            directives.patches.push_back(std::move(patch));
}

model::Device reparsed(const model::Device& device) {
    fault::Diagnostics ignored;
    return syntax::parse_desc({"DESC", syntax::print_desc(device)}, ignored);
}

template <class Test>
void replace_names(model::Device& device, Test is_unfit) {
    const std::set<std::string_view> taken(device.charset.begin(), device.charset.end());
    for (std::size_t i = 0; i < device.charset.size(); ++i) {
        if (!is_unfit(device.charset[i]))
            continue;
        auto stand_in = formatted("?{}", i + 1);
        while (taken.contains(stand_in))
            stand_in += '?';
        device.charset[i] = device.storage.keep(stand_in);
    }
}

// A value that no DESC line can express is replaced here, and restored by `#: patch`.
void tidy_classic(model::Device& device) {

    for (const auto& number : model::number_keywords)
        device.*number.field = std::max(device.*number.field, 0);
    for (auto& size : device.sizes)
        size.low = std::max(size.low, 1);
    replace_names(device, [](std::string_view name) { return !table::is_plain_word(name); });
    if (reparsed(device).charset != device.charset)
        replace_names(device, [](std::string_view name) { return name.starts_with('#'); });
}

} // namespace

model::Font font_source(const FontTable& table, const compile::Compiler& compiler) {
    const auto& view = *table.view;
    auto font = table::decompile_font(view, &compiler.context().charset, table.path);
    choose_target(font, table, compiler.context().target);
    if (view.record() == nullptr)
        tidy_classic_header(font, compiler.device(), table);
    if (view.classic_font() != nullptr)
        fit_classic_bytes(font, table, compiler);
    return font;
}

void make_self_contained(model::Font& font, const FontTable& table,
                         const compile::Compiler& compiler) {
    const auto& view = *table.view;
    const auto target = compiler.context().target_of(font);
    const auto& dialect = target.chosen_dialect();
    const bool flagged = dialect.words.aps_flags && model::aps::font_flags(font.keys) != 0;
    const bool dialect_matters =
        dialect.shape != model::default_dialect.shape || view.record() != nullptr || flagged ||
        (!font.directives.slots &&
         view.classic_font()->slots() !=
             model::default_dialect.slots.slots(compiler.device().biggestfont, font.glyphs.size()));
    font.directives.target.wide = target.wide;
    if (&dialect != &model::default_dialect && dialect_matters)
        font.directives.target.dialect = &dialect;
    if ((flagged || font.has_fonttab) && target.chosen_order() != model::native_order)
        font.directives.target.order = target.order;
}

bool can_mount(std::string_view name) {
    return model::is_plain_file_name(name) && table::is_plain_word(name) &&
           name != model::no_font && directory::may_name_font_source(name) &&
           !syntax::is_desc_keyword(name) && !syntax::is_known_key(name);
}

model::Device desc_source(const table::DeviceTable& desc, const model::Target& target,
                          const std::vector<std::string>& fonts) {
    auto device = desc.device_as(target.chosen_dialect());
    device.fonts.clear();
    for (const auto& name : fonts)
        device.fonts.push_back(device.storage.keep(name));
    auto& directives = device.directives;
    if (&target.chosen_dialect() != &model::default_dialect)
        directives.target.dialect = target.dialect;
    if (target.chosen_order() != model::native_order)
        directives.target.order = target.order;
    directives.target.wide = target.wide;
    if (desc.record() == nullptr)
        tidy_classic(device);

    if (const auto& classic = desc.classic()) {
        fault::Diagnostics ignored;
        const auto trial = reparsed(device);
        const emit::DeviceContext context(trial, {}, desc.scheme(), ignored);
        directives.patches = emit::make_patches(emit::emit_device_head(context), classic->head,
                                                emit::Patched::device_head());
    }
    return device;
}

} // namespace ditfont::device
