#include "table/classic_device.hpp"

#include "io/wrapping.hpp"
#include "table/device_mishaps.hpp"
#include "table/frame.hpp"

namespace ditfont::table {
namespace {

template <model::ByteOrder Order>
void read_head(ClassicDevice& classic, const std::string& path) {
    const auto head = classic.head;
    using Header = DeviceHeader<Order>;
    const auto& header = record_at<Header>(head);
    auto& device = classic.device;
    device.storage = model::Storage({path, {}, model::Subject::device});
    static_cast<model::DeviceNumbers&>(device) = {
        header.res,       header.hor,        header.vert,       header.unitwidth,
        header.sizescale, header.paperwidth, header.paperlength};
    classic.short13 = header.short13;
    classic.short14 = header.short14;
    device.set_shorts(*model::find_dialect([&](const model::Dialect& dialect) {
        return classic.has_layout_of(dialect);
    }),
                      classic.short13, classic.short14);
    if (device.res <= 0 || device.unitwidth <= 0)
        throw_damaged(path, formatted("res is {} and unitwidth {}", device.res, device.unitwidth));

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
            throw_damaged(path, formatted("special name {} lies outside the table of names", i));
        device.charset.push_back(names.substr(start, end - start));
    }
    device.take_empty_last_name();
}

} // namespace

bool ClassicDevice::has_layout_of(const model::Dialect& dialect) const {
    return dialect.shape == *shape &&
           (dialect.words.stipples ? std::cmp_equal(short13, stipples) : stipples == 0);
}

std::size_t unpadded_device_size(std::string_view bytes) {
    if (!io::may_be_padded(bytes))
        return bytes.size();
    for (const auto order : model::both_orders)
        if (const auto size = DeviceReading(bytes, order, model::att_shape).claimed;
            io::is_padded_after(bytes, size) && best_reading(bytes.substr(0, size)).is_whole())
            return size;
    return bytes.size();
}

bool is_classic_device(std::string_view bytes) {
    return bytes.size() >= device_header_size &&
           best_reading(bytes.substr(0, unpadded_device_size(bytes))).is_whole();
}

ClassicDevice read_classic_device(std::string_view bytes, const std::string& path,
                                  const model::Dialect* stated) {
    if (bytes.size() < device_header_size)
        throw device_mishap(bytes, path);
    auto reading = best_reading(bytes, stated);
    if (!reading.is_whole())
        throw device_mishap(bytes, path);

    ClassicDevice classic;
    classic.order = reading.order;
    classic.shape = reading.shape;
    classic.stipples = reading.stipples.size();
    classic.head = bytes.substr(0, reading.head);
    classic.fonts = std::move(reading.fonts);
    reading.order == model::ByteOrder::big ? read_head<model::ByteOrder::big>(classic, path)
                                           : read_head<model::ByteOrder::little>(classic, path);
    if (auto& device = classic.device; classic.stipples != 0)
        device.keys.push_back(
            {"stipples", device.storage.keep(
                             formatted("{} {}", classic.stipples, join(reading.stipples, " ")))});
    return classic;
}

} // namespace ditfont::table
