#include "device/sources.hpp"

#include "directory/font_sources.hpp"
#include "emit/patch.hpp"
#include "syntax/keywords.hpp"
#include "syntax/printer.hpp"
#include "table/decompiler.hpp"

namespace ditfont::device {
namespace {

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

// What no line can say gets a stand-in here, and comes back as a patch.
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
