#include "table/classic_device.hpp"

#include "table/frame.hpp"

#include <tuple>

namespace ditfont::table {
namespace {

// What the header says if it is read in one byte order.
struct Reading {
    ByteOrder order;
    std::size_t claimed; // The file's size, by `filesize`.
    std::size_t head;
    std::size_t parts; // The file's size, by its parts, as far as the bytes go.
    std::vector<std::string_view> fonts;
    bool plausible;
    bool whole;
};

template <ByteOrder Order>
Reading measure(std::string_view bytes) {
    const auto& header = record_at<DeviceHeader<Order>>(bytes);
    Reading reading{Order, device_header_size + header.filesize, 0, 0, {}, false, false};
    reading.head =
        device_header_size + std::size_t{2} * (header.nsizes + 1U + header.nchtab) + header.lchname;
    reading.parts = reading.head;
    while (reading.fonts.size() < header.nfonts && reading.parts < bytes.size()) {
        const auto size =
            ClassicFont(bytes.substr(reading.parts), att_shape).size_for(header.nchtab);
        reading.fonts.push_back(bytes.substr(reading.parts, size));
        reading.parts += size;
    }
    const auto least = reading.head + std::uint64_t{header.nfonts} *
                                          ClassicFont::size_of(att_shape, 1, header.nchtab);
    reading.plausible = header.res > 0 && header.unitwidth > 0 && least <= reading.claimed;
    reading.whole = reading.fonts.size() == header.nfonts && reading.parts == reading.claimed &&
                    reading.claimed == bytes.size();
    return reading;
}

Reading best_reading(std::string_view bytes) {
    auto little = measure<ByteOrder::little>(bytes);
    auto big = measure<ByteOrder::big>(bytes);
    const auto merit = [&](const Reading& reading) {
        return std::tuple(reading.whole, reading.plausible, reading.claimed == bytes.size());
    };
    return merit(big) > merit(little) ? std::move(big) : std::move(little);
}

[[noreturn]] void refuse(const Reading& reading, std::size_t size, const std::string& path) {
    if (reading.plausible && size < reading.claimed)
        throw_damaged(path,
                      fmt::format("cut short: expected {} bytes, found {}", reading.claimed, size));
    const auto sizes =
        reading.claimed == size
            ? fmt::format("expected {} bytes by adding up its parts, found {}", reading.parts, size)
            : fmt::format("expected {} bytes by its header, found {}", reading.claimed, size);
    throw_unknown_layout(path, sizes);
}

template <ByteOrder Order>
void read_head(ClassicDevice& classic, const std::string& path) {
    const auto head = classic.head;
    using Header = DeviceHeader<Order>;
    const auto& header = record_at<Header>(head);
    auto& device = classic.device;
    device.storage = Storage({path, {}, Subject::device});
    static_cast<model::DeviceNumbers&>(device) = {
        header.res,       header.hor,        header.vert,       header.unitwidth,
        header.sizescale, header.paperwidth, header.paperlength};
    classic.short13 = header.short13;
    classic.short14 = header.short14;
    device.set_shorts(default_dialect, classic.short13, classic.short14);
    if (device.res <= 0 || device.unitwidth <= 0)
        throw_damaged(path,
                      fmt::format("res is {} and unitwidth {}", device.res, device.unitwidth));

    std::size_t offset = device_header_size;
    for (std::size_t i = 0; i < header.nsizes; ++i, offset += 2)
        device.sizes.push_back({record_at<typename Header::Short>(head, offset), 0});
    offset += 2;

    const auto names = device.storage.keep(head.substr(head.size() - header.lchname));
    std::size_t used = 0;
    device.has_charset = header.nchtab != 0;
    for (std::size_t i = 1; i < header.nchtab; ++i, offset += 2) {
        const std::size_t start = record_at<typename Header::Count>(head, offset);
        const auto end = names.find('\0', start);
        if (end == std::string_view::npos || (used += end - start + 1) > names.size())
            throw_damaged(path, fmt::format("special name {} lies outside the table of names", i));
        device.charset.push_back(names.substr(start, end - start));
    }
}

} // namespace

bool is_classic_device(std::string_view bytes) {
    return bytes.size() >= device_header_size && best_reading(bytes).whole;
}

ClassicDevice read_classic_device(std::string_view bytes, const std::string& path) {
    if (bytes.size() < device_header_size)
        throw_damaged(path, fmt::format("cut short: expected at least {} bytes, found {}",
                                        device_header_size, bytes.size()));
    auto reading = best_reading(bytes);
    if (!reading.whole)
        refuse(reading, bytes.size(), path);
    ClassicDevice classic;
    classic.order = reading.order;
    classic.head = bytes.substr(0, reading.head);
    classic.fonts = std::move(reading.fonts);
    reading.order == ByteOrder::big ? read_head<ByteOrder::big>(classic, path)
                                    : read_head<ByteOrder::little>(classic, path);
    return classic;
}

} // namespace ditfont::table
