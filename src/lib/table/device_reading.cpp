#include "table/device_reading.hpp"

#include "table/classic_layout.hpp"
#include "table/decompiler.hpp"

#include <tuple>

namespace ditfont::table {
namespace {

bool may_have_stipples(const model::FontShape& shape) {
    return model::find_dialect([&](const model::Dialect& dialect) {
               return dialect.shape == shape && dialect.words.stipples;
           }) != nullptr;
}

template <model::ByteOrder Order>
void measure(DeviceReading& reading, std::string_view bytes) {
    const auto& header = record_at<DeviceHeader<Order>>(bytes);
    const auto& shape = *reading.shape;
    reading.claimed = device_header_size + header.filesize;
    reading.nfonts = header.nfonts;
    reading.short13 = header.short13;
    reading.nchtab = header.nchtab;
    reading.lchname = header.lchname;
    reading.head =
        device_header_size + std::size_t{2} * (header.nsizes + 1U + header.nchtab) + header.lchname;
    reading.parts = reading.head;
    while (reading.fonts.size() < header.nfonts && reading.parts < bytes.size()) {
        const auto size = ClassicFont(bytes.substr(reading.parts), shape).size_for(header.nchtab);
        const auto font = reading.fonts.emplace_back(bytes.substr(reading.parts, size));
        reading.convincing_fonts +=
            font.size() == size && ClassicFont(font, shape).is_convincing() ? 1 : 0;
        reading.parts += size;
    }
    if (reading.parts < bytes.size())
        reading.stipples = reading.stipples_in(bytes.substr(reading.parts));
    if (!reading.stipples.empty())
        reading.parts = bytes.size();
    const auto least =
        reading.head + std::uint64_t{header.nfonts} * ClassicFont::size_of(shape, 0, header.nchtab);
    reading.has_units = header.res > 0 && header.unitwidth > 0;
    reading.is_plausible = reading.has_units && least <= reading.claimed;
}

} // namespace

DeviceReading::DeviceReading(std::string_view bytes, model::ByteOrder order,
                             const model::FontShape& shape)
    : order(order), shape(&shape), size(bytes.size()) {
    order == model::ByteOrder::big ? measure<model::ByteOrder::big>(*this, bytes)
                                   : measure<model::ByteOrder::little>(*this, bytes);
}

std::vector<std::string_view> DeviceReading::stipples_in(std::string_view rest) const {
    if (!may_have_stipples(*shape))
        return {};
    std::vector<std::string_view> names;
    for (auto end = rest.find('\0'); end != std::string_view::npos; end = rest.find('\0')) {
        names.push_back(rest.substr(0, end));
        if (!is_plain_word(names.back()) || rest.starts_with('#'))
            return {};
        rest.remove_prefix(end + 1);
    }
    return rest.empty() && std::cmp_equal(short13, names.size()) ? names
                                                                 : std::vector<std::string_view>{};
}

DeviceReading best_reading(std::string_view bytes, const model::Dialect* stated) {
    const auto merit = [&](const DeviceReading& reading) {
        return std::tuple(reading.is_whole(), reading.is_plausible, reading.claimed == bytes.size(),
                          reading.convincing_fonts);
    };
    std::optional<DeviceReading> best;
    for (const auto* shape : model::font_shapes) {
        if (stated != nullptr && stated->shape != *shape)
            continue;
        for (const auto order : model::both_orders)
            if (DeviceReading reading(bytes, order, *shape); !best || merit(reading) > merit(*best))
                best = std::move(reading);
        if (best->is_whole() && best->convincing_fonts == best->fonts.size())
            break;
    }
    return std::move(*best);
}

} // namespace ditfont::table
