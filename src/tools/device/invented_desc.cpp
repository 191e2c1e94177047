#include "device/sources.hpp"
#include "io/wrapping.hpp"
#include "read/gzip.hpp"
#include "table/identify.hpp"
#include "table/transfer_damage.hpp"

namespace ditfont::device {
namespace {

// Two bytes, as classic troff needs, and none a name that it knows: `A0` to `Z9`, and then `0A`
// to `9Z`. It cannot use a device with more names than those.
std::string invented_name(std::size_t number) {
    constexpr std::size_t letters = 26;
    const auto capital = static_cast<char>('A' + number / 10 % letters);
    const auto digit = static_cast<char>('0' + number % 10);
    switch (number / (10 * letters)) {
    case 0:
        return {capital, digit};
    case 1:
        return {digit, capital};
    default:
        return formatted("N{}", number);
    }
}

// Padding hides where an index ends, so a padded font gets the fewest names that hold its glyphs.
std::optional<table::ClassicFont> font_in(std::string_view file, const model::FontShape& shape) {
    const table::ClassicFont whole(file, shape);
    if (!whole.has_header() || !io::may_be_padded(file))
        return whole.implied_nchtab() ? std::optional(whole) : std::nullopt;
    const auto used = io::size_before_nuls(file);
    // A fonttab follows the index, so there the first size that makes sense is taken.
    for (auto size = std::max(used, whole.size_for(0));
         size <= std::min(file.size(), used + whole.size_for(0)); ++size)
        if (const table::ClassicFont font(file.substr(0, size), shape); font.implied_nchtab())
            return font;
    return std::nullopt;
}

// Of the shapes in which the bytes are a font, the one that leaves the fewest glyphs without a
// name.
table::ClassicFont likeliest_font(std::string_view file, const std::string& path) {
    const auto merit = [](const table::ClassicFont& font) {
        const std::set<char> slots(font.index().begin(), font.index().end());
        return std::tuple(font.is_convincing() && font.has_space(), !table::seems_shifted(font),
                          slots.size());
    };
    std::optional<table::ClassicFont> best;
    for (const auto* shape : model::font_shapes)
        if (const auto font = font_in(file, *shape); font && (!best || merit(*font) > merit(*best)))
            best = font;
    // With no DESC to give its size, a table that has gained or lost bytes could pass for a font.
    if (!best || (table::seems_shifted(*best) && table::has_return_before_each_feed(file)))
        throw table::explained({Error::Kind::unknown_layout, path,
                                "unknown layout: it is no font's table in any dialect"},
                               file);
    if (io::may_be_padded(file) && table::seems_cut(*best))
        throw table::cut_and_padded(path, file);
    return *best;
}

model::Device plain_device(const std::string& name) {
    model::Device device;
    device.res = 720;
    device.hor = device.vert = 1;
    device.unitwidth = 10;
    device.sizes = {{10}};
    if (can_mount(name))
        device.fonts = {device.storage.keep(name)};
    device.remarks = {"This DESC is invented: the font's table came without its own.",
                      "Its numbers and names are made up. Keep the count and order of the names."};
    return device;
}

} // namespace

std::optional<model::Device> invent_desc(const directory::Files& files, const std::string& name,
                                         std::span<const std::string_view> taken) {
    const auto bytes = read::read_table(files.table);
    const auto frame = table::split_table(bytes.view(), files.table);
    auto device = plain_device(name);
    if (!frame.body.empty()) {
        const auto font = table::open_font(frame, nullptr, files.table);
        if (font.record()->fingerprint != table::Charset(device, model::att_shape).fingerprint())
            return std::nullopt;
        device.has_charset = font.record()->nchtab != 0;
        device.directives.target.wide = font.has_flag(table::block::wide);
        if (font.has_flag(table::block::groff))
            device.keys.push_back({"tcommand", {}});
        return device;
    }
    const auto font = likeliest_font(frame.classic, files.table);
    const auto nchtab = font.implied_nchtab().value_or(0);
    device.has_charset = nchtab != 0;
    for (std::size_t number = 0; device.nchtab() < nchtab; ++number)
        if (const auto invented = invented_name(number); !contains(taken, invented))
            device.charset.push_back(device.storage.keep(invented));
    device.directives.target = table::identify_font(font.bytes(), device);
    return device;
}

} // namespace ditfont::device
