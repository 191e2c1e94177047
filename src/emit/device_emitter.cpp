// Lays out the classic bytes of DESC.out.
#include "model/limits.hpp"
#include "emit/emitter.hpp"
#include "emit/patch.hpp"

#include <algorithm>

namespace ditfont::table {
namespace {

struct Misfit {
    std::string_view keyword;
    std::string what;
    std::string bound;
};

std::size_t name_bytes(const model::Device& device) {
    std::size_t bytes = 0;
    for (const auto name : device.charset)
        bytes += name.size() + 1;
    return bytes;
}

std::vector<Misfit> find_misfits(const model::Device& device) {
    const auto most = fmt::format("at most {}", limit::classic_short);
    std::vector<Misfit> misfits;
    for (const auto& [name, field, least] : model::number_keywords)
        if (device.*field > limit::classic_short)
            misfits.push_back({name, fmt::format("{} {}", name, device.*field), most});
    for (const auto& size : device.sizes) {
        if (size.high != 0)
            misfits.push_back({"sizes", "a range of sizes", {}});
        else if (size.low > limit::classic_short)
            misfits.push_back({"large size", fmt::format("size {}", size.low), most});
    }
    if (!device.styles().empty() || std::ranges::count(device.fonts, model::no_font) != 0)
        misfits.push_back({"fonts", "a style or an empty position", {}});
    if (const auto bytes = name_bytes(device); bytes > limit::classic_short)
        misfits.push_back({"charset", fmt::format("a charset of {} bytes", bytes), most});
    return misfits;
}

template <ByteOrder Order>
std::string emit_head(const model::Device& device, Dialect dialect) {
    using Header = DeviceHeader<Order>;
    const auto narrow = [](auto value) { return static_cast<std::int16_t>(value); };
    const auto count = [](std::size_t value) { return static_cast<std::uint16_t>(value); };
    std::string head;
    append_record(head,
                  Header{0, narrow(device.res), narrow(device.hor), narrow(device.vert),
                         narrow(device.unitwidth), count(device.fonts.size()),
                         count(device.sizes.size()), narrow(device.sizescale),
                         narrow(device.paperwidth), narrow(device.paperlength),
                         count(device.nchtab()), count(name_bytes(device)),
                         narrow(dialect == Dialect::first ? device.spare1 : device.biggestfont),
                         narrow(device.spare2)});
    for (const auto& size : device.sizes)
        append_record(head, typename Header::Short(narrow(size.low)));
    append_record(head, typename Header::Short(0));
    std::size_t offset = 0;
    for (const auto name : device.charset) {
        append_record(head, typename Header::Count(count(offset)));
        offset += name.size() + 1;
    }
    if (device.has_charset)
        append_record(head, typename Header::Count(0));
    for (const auto name : device.charset)
        head.append(name) += '\0';
    return head;
}

void set_filesize(std::string& bytes, ByteOrder order) {
    const auto size = static_cast<std::uint16_t>(bytes.size() - device_header_size);
    if (order == ByteOrder::big)
        writable_at<DeviceHeader<ByteOrder::big>>(bytes).filesize = size;
    else
        writable_at<DeviceHeader<ByteOrder::little>>(bytes).filesize = size;
}

std::string emit_classic(const DeviceLayout& layout, const std::vector<MountedFont>& fonts,
                         bool has_block, Diagnostics& diagnostics) {
    const auto& device = layout.device;
    if (std::ranges::any_of(fonts, [](const auto& font) { return font.classic.empty(); })) {
        diagnostics.report("no-classic", device.storage.at(), "a mounted font has none");
        return {};
    }
    auto bytes = emit_device_head(layout);
    apply_patches(bytes, device.directives.patches, Patched::device_head, device.storage.path(),
                  diagnostics);
    for (const auto& font : fonts)
        bytes += font.classic;
    if (const auto size = bytes.size() - device_header_size; size > limit::classic_file) {
        const auto what = fmt::format("a DESC.out of {} bytes", size);
        if (has_block)
            diagnostics.report("no-classic", device.place_of("fonts"), what + " does not fit");
        else
            diagnostics.report("classic-limit", device.place_of("fonts"), what,
                               fmt::format("at most {}", limit::classic_file),
                               "mount fewer fonts, or ");
        return {};
    }
    set_filesize(bytes, layout.target.chosen_order());
    return bytes;
}

} // namespace

DeviceLayout::DeviceLayout(const model::Device& device, Target flags, Scheme scheme,
                           Diagnostics& diagnostics)
    : device(device), charset(device), flags(flags), target(flags.over(device.directives.target)),
      scheme(scheme), groff(device.is_groff()), extended(target.wide || !device.codeset.empty()) {
    auto misfits = find_misfits(device);
    classic = misfits.empty();
    if (groff && !target.wide) {
        const auto feature = device.groff_feature().value_or("");
        diagnostics.report("groff-device", device.place_of(feature), feature);
        return;
    }
    if (extended) {
        if (!classic)
            diagnostics.report("no-classic", device.place_of(misfits[0].keyword),
                               misfits[0].what + " does not fit");
        return;
    }
    if (const auto slots = reserved_slots(target.chosen_dialect(), device.biggestfont);
        slots > limit::classic_byte && device.biggestfont <= limit::classic_short)
        misfits.push_back(
            {"biggestfont", fmt::format("biggestfont {}", device.biggestfont),
             fmt::format("at most {}", limit::classic_byte - slots + device.biggestfont)});
    for (const auto& misfit : misfits)
        diagnostics.report("classic-limit", device.place_of(misfit.keyword), misfit.what,
                           misfit.bound, "lower it, or ");
}

std::string emit_device_head(const DeviceLayout& layout) {
    const auto dialect = layout.target.chosen_dialect();
    return layout.target.chosen_order() == ByteOrder::big
               ? emit_head<ByteOrder::big>(layout.device, dialect)
               : emit_head<ByteOrder::little>(layout.device, dialect);
}

std::string emit_device(const DeviceLayout& layout, const std::vector<MountedFont>& fonts,
                        Diagnostics& diagnostics) {
    std::set<const char*> bodies;
    std::uint64_t size = layout.device.storage.text().size() * 5 + 2 * limit::classic_file;
    for (const auto& font : fonts)
        if (!font.body.empty() && bodies.insert(font.body.data()).second)
            size += font.body.size();
    if (size > limit::table_bytes) {
        diagnostics.report("too-large", layout.device.place_of("fonts"), limit::table_bytes);
        return {};
    }
    const bool has_block = layout.extended || !bodies.empty();
    return join_table(layout.classic ? emit_classic(layout, fonts, has_block, diagnostics) : "",
                      block::Kind::device, has_block ? emit_device_body(layout, fonts) : "");
}

} // namespace ditfont::table
