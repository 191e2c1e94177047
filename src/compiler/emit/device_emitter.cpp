// Lays out the classic bytes of DESC.out.
#include "emit/emitter.hpp"
#include "emit/patch.hpp"
#include "limits.hpp"
#include "troff/choice.hpp"

namespace ditfont::emit {
namespace {

struct Misfit {
    std::string_view keyword;
    std::string what;
    std::string bound;
};

std::size_t name_bytes(const model::Device& device) {
    std::size_t bytes = 0;
    for (std::size_t i = 0; i < device.stored_names(); ++i)
        bytes += device.stored_name(i).size() + 1;
    return bytes;
}

std::vector<Misfit> find_misfits(const model::Device& device) {
    const auto most = formatted("at most {}", limit::classic_short);
    std::vector<Misfit> misfits;
    for (const auto& [name, field, least] : model::number_keywords)
        if (device.*field > limit::classic_short)
            misfits.push_back({name, formatted("{} {}", name, device.*field), most});
    for (const auto& size : device.sizes) {
        if (size.high != 0)
            misfits.push_back({"sizes", "a range of sizes", {}});
        else if (size.low > limit::classic_short)
            misfits.push_back({"large size", formatted("size {}", size.low), most});
    }
    if (!device.styles().empty() || contains(device.fonts, model::no_font))
        misfits.push_back({"fonts", "a style or an empty position", {}});
    if (const auto bytes = name_bytes(device); bytes > limit::classic_short)
        misfits.push_back({"charset", formatted("a charset of {} bytes", bytes), most});
    return misfits;
}

template <model::ByteOrder Order>
std::string emit_head(const model::Device& device, const model::Dialect& dialect) {
    using Header = table::DeviceHeader<Order>;
    const auto narrow = [](auto value) { return static_cast<std::int16_t>(value); };
    const auto count = [](std::size_t value) { return static_cast<std::uint16_t>(value); };
    std::string head;
    table::append_record(
        head,
        Header{0, narrow(device.res), narrow(device.hor), narrow(device.vert),
               narrow(device.unitwidth), count(device.fonts.size()), count(device.sizes.size()),
               narrow(device.sizescale), narrow(device.paperwidth), narrow(device.paperlength),
               count(device.nchtab()), count(name_bytes(device)),
               narrow(device.value_of(dialect.short13)), narrow(device.value_of(dialect.short14))});
    for (const auto& size : device.sizes)
        table::append_record(head, typename Header::Short(narrow(size.low)));
    table::append_record(head, typename Header::Short(0));
    std::string names;
    for (std::size_t i = 0; i < device.stored_names(); ++i) {
        table::append_record(head, typename Header::Count(count(names.size())));
        names.append(device.stored_name(i)) += '\0';
    }
    if (device.has_charset)
        table::append_record(head, typename Header::Count(0));
    head += names;
    return head;
}

void check_stipples(const model::Device& device, const model::Target& target,
                    fault::Diagnostics& diagnostics) {
    const auto line = model::find_key(device.keys, "stipples");
    const auto place = device.place_of("stipples");
    if (line && target.may_overlook(&model::Words::stipples) && !device.is_groff())
        diagnostics.report(fault::other_dialect, place, "stipples",
                           model::dialect_with(&model::Words::stipples).name);
    if (line && target.chosen_dialect().words.stipples && !device.stipples())
        diagnostics.report(
            fault::expected, place, "a count and that many names for 'stipples'",
            line->empty() ? "the end of the line" : formatted("'{}'", clip(*line, 80)), "");
}

void set_filesize(std::string& bytes, model::ByteOrder order) {
    const auto size = static_cast<std::uint16_t>(bytes.size() - table::device_header_size);
    if (order == model::ByteOrder::big)
        table::writable_at<table::DeviceHeader<model::ByteOrder::big>>(bytes).filesize = size;
    else
        table::writable_at<table::DeviceHeader<model::ByteOrder::little>>(bytes).filesize = size;
}

std::string emit_classic(const DeviceContext& context, const std::vector<MountedFont>& fonts,
                         bool has_block, fault::Diagnostics& diagnostics) {
    const auto& device = context.device;
    if (std::ranges::any_of(fonts, [](const auto& font) { return font.classic.empty(); })) {
        report_no_classic(device, device.storage.at(), "a mounted font has none",
                          context.target.wide, diagnostics);
        return {};
    }
    auto bytes = emit_device_head(context);
    apply_patches(bytes, device.directives.patches, Patched::device_head(), device.storage.at(),
                  diagnostics);
    const auto& dialect = context.target.chosen_dialect();
    for (std::size_t i = 0; i < fonts.size(); ++i) {
        const table::ClassicFont font(fonts[i].classic, dialect.shape);
        if (font.bytes().size() != font.size_for(device.nchtab()) && i < device.fonts.size()) {
            diagnostics.report(fault::mixed_layouts, device.storage.at(device.fonts[i]),
                               device.fonts[i], dialect.name);
            return {};
        }
        bytes += font.slots() < dialect.slots.mounted && i < device.fonts.size()
                     ? font.with_slots(dialect.slots.mounted)
                     : fonts[i].classic;
    }
    if (const auto stipples = dialect.words.stipples ? device.stipples() : std::nullopt)
        for (const auto name : *stipples)
            bytes.append(name) += '\0';
    if (const auto size = bytes.size() - table::device_header_size; size > limit::classic_file) {
        const auto what = formatted("a DESC.out of {} bytes", size);
        if (has_block)
            report_no_classic(device, device.place_of("fonts"), what + " does not fit",
                              context.target.wide, diagnostics);
        else
            diagnostics.report(fault::classic_limit, device.place_of("fonts"), what,
                               formatted("at most {}", limit::classic_file),
                               "mount fewer fonts, or ");
        return {};
    }
    set_filesize(bytes, context.target.chosen_order());
    return bytes;
}

} // namespace

DeviceContext::DeviceContext(const model::Device& device, model::Target flags,
                             codeset::Scheme scheme, fault::Diagnostics& diagnostics)
    : device(device), flags(flags), target(flags.over(device.directives.target)),
      charset(device, target.chosen_dialect().shape, target.chosen_order()), scheme(scheme),
      groff(device.is_groff()), extended(target.wide || !device.codeset.empty()) {
    auto misfits = find_misfits(device);
    fits_classic = misfits.empty();
    check_stipples(device, target, diagnostics);
    if (groff && !target.wide) {
        const auto feature = device.groff_feature().value_or("");
        if (troff::reader_of(device).input == troff::Input::groff_sources)
            diagnostics.report(fault::groff_device, device.place_of(feature), feature);
        else
            diagnostics.report(fault::needs_wide, device.place_of(feature),
                               formatted("this '{}' line, which {} does not take", feature,
                                         troff::reader_of(device).title));
        return;
    }
    if (extended) {
        if (!fits_classic)
            report_no_classic(device, device.place_of(misfits[0].keyword),
                              misfits[0].what + " does not fit", target.wide, diagnostics);
        return;
    }
    if (const auto slots = target.chosen_dialect().slots.reserved(device.biggestfont);
        slots > limit::classic_byte && device.biggestfont <= limit::classic_short)
        misfits.push_back(
            {"biggestfont", formatted("biggestfont {}", device.biggestfont),
             formatted("at most {}", limit::classic_byte - slots + device.biggestfont)});
    for (const auto& misfit : misfits)
        diagnostics.report(fault::classic_limit, device.place_of(misfit.keyword), misfit.what,
                           misfit.bound, "lower it, or ");
}

bool DeviceContext::resolves_numbered_names(const model::Font& font) const {
    bool matters = false;
    if (troff::reader_of(device).has_numbered_names != groff)
        font.for_each_name([&](std::string_view name, std::uint32_t /*slot*/) {
            matters = matters || model::groff_name(name) != name;
        });
    return matters ? !groff : groff;
}

void report_loss(const model::Device& device, fault::Fault loss, fault::Diagnostics& diagnostics) {
    // AIX's troff can use a source with a code set, so there the loss is only a caution.
    if (device.codeset.empty())
        diagnostics.add(std::move(loss));
    else
        diagnostics.caution(std::move(loss));
}

void report_no_classic(const model::Device& device, const model::Place& place,
                       std::string_view cause, bool wide, fault::Diagnostics& diagnostics) {
    if (wide)
        diagnostics.report(fault::no_classic, place, cause);
    else
        report_loss(
            device,
            {fault::lost_glyph, place, "the whole table, which gets no classic bytes", cause},
            diagnostics);
}

std::string emit_device_head(const DeviceContext& context) {
    const auto& dialect = context.target.chosen_dialect();
    return context.target.chosen_order() == model::ByteOrder::big
               ? emit_head<model::ByteOrder::big>(context.device, dialect)
               : emit_head<model::ByteOrder::little>(context.device, dialect);
}

std::string emit_device(const DeviceContext& context, const std::vector<MountedFont>& fonts,
                        fault::Diagnostics& diagnostics) {
    std::set<const char*> bodies;
    std::uint64_t size = context.device.storage.text().size() * 5 + 2 * limit::classic_file;
    for (const auto& font : fonts)
        if (!font.body.empty() && bodies.insert(font.body.data()).second)
            size += font.body.size();
    if (size > limit::table_bytes) {
        diagnostics.report(fault::too_large, context.device.place_of("fonts"), limit::table_bytes);
        return {};
    }
    const bool has_block = context.extended || !bodies.empty();
    return table::join_table(
        context.fits_classic ? emit_classic(context, fonts, has_block, diagnostics) : "",
        table::block::Kind::device, has_block ? emit_device_body(context, fonts) : "");
}

} // namespace ditfont::emit
