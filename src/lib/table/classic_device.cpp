#include "table/classic_device.hpp"

#include "io/wrapping.hpp"
#include "table/decompiler.hpp"
#include "table/frame.hpp"
#include "table/transfer_damage.hpp"

#include <tuple>

namespace ditfont::table {
namespace {

// What the bytes say if they are read in one byte order, and with one shape of font.
struct Reading {
    model::ByteOrder order;
    const model::FontShape* shape;
    std::size_t claimed = 0; // The file's size, by `filesize`.
    std::size_t head = 0;
    std::size_t parts = 0; // The file's size, by its parts, as far as the bytes go.
    std::vector<std::string_view> fonts = {};
    std::vector<std::string_view> stipples = {};
    std::size_t convincing_fonts = 0;
    bool plausible = false;
    bool whole = false;
};

// Berkeley's compiler ends the file with `count` names. Empty if `rest` is anything else.
std::vector<std::string_view> stipple_names(std::string_view rest, int count) {
    std::vector<std::string_view> names;
    for (auto end = rest.find('\0'); end != std::string_view::npos; end = rest.find('\0')) {
        names.push_back(rest.substr(0, end));
        if (!is_plain_word(names.back()) || rest.starts_with('#'))
            return {};
        rest.remove_prefix(end + 1);
    }
    return rest.empty() && std::cmp_equal(count, names.size()) ? names
                                                               : std::vector<std::string_view>{};
}

bool may_have_stipples(const model::FontShape& shape) {
    return model::find_dialect([&](const model::Dialect& dialect) {
               return dialect.shape == shape && dialect.words.stipples;
           }) != nullptr;
}

template <model::ByteOrder Order>
std::size_t claimed_size(std::string_view bytes) {
    return device_header_size + record_at<DeviceHeader<Order>>(bytes).filesize;
}

template <model::ByteOrder Order>
Reading measure(std::string_view bytes, const model::FontShape& shape) {
    const auto& header = record_at<DeviceHeader<Order>>(bytes);
    Reading reading{Order, &shape, claimed_size<Order>(bytes)};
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
    if (reading.parts < bytes.size() && may_have_stipples(shape))
        reading.stipples = stipple_names(bytes.substr(reading.parts), header.short13);
    if (!reading.stipples.empty())
        reading.parts = bytes.size();
    const auto least =
        reading.head + std::uint64_t{header.nfonts} * ClassicFont::size_of(shape, 1, header.nchtab);
    reading.plausible = header.res > 0 && header.unitwidth > 0 && least <= reading.claimed;
    reading.whole = reading.fonts.size() == header.nfonts && reading.parts == reading.claimed &&
                    reading.claimed == bytes.size();
    return reading;
}

// Of readings that are as good, the first wins: AT&T's shape, and little-endian.
Reading best_reading(std::string_view bytes, const model::Dialect* stated = nullptr) {
    const auto merit = [&](const Reading& reading) {
        return std::tuple(reading.whole, reading.plausible, reading.claimed == bytes.size(),
                          reading.convincing_fonts);
    };
    std::optional<Reading> best;
    for (const auto* shape : model::font_shapes) {
        if (stated != nullptr && stated->shape != *shape)
            continue;
        for (const auto read : {measure<model::ByteOrder::little>, measure<model::ByteOrder::big>})
            if (auto reading = read(bytes, *shape); !best || merit(reading) > merit(*best))
                best = std::move(reading);
        if (best->whole && best->convincing_fonts == best->fonts.size())
            break;
    }
    return std::move(*best);
}

// The index of each font has the bytes 10 and 13, which are LF and CR. So may `filesize`.
void refuse_swapped_line_ends(const Reading& reading, std::string_view bytes,
                              const std::string& path) {
    for (const auto& [from, to] : {std::pair('\n', '\r'), std::pair('\r', '\n')}) {
        const auto swapped = [old = byte_of(from), now = byte_of(to)](std::size_t byte) {
            return byte == old ? now : byte;
        };
        const auto filesize = bytes.size() - device_header_size;
        const auto claim =
            device_header_size + swapped(filesize / 256) * 256 + swapped(filesize % 256);
        if (reading.claimed == claim && bytes.find(from) == std::string_view::npos &&
            std::ranges::count(bytes, to) > 3)
            throw_text_mode(path, from == '\n' ? "it has CRs, and no LF" : "it has LFs, and no CR");
    }
}

[[noreturn]] void refuse(const Reading& reading, std::string_view bytes, const std::string& path) {
    const auto size = bytes.size();
    if (reading.plausible)
        refuse_swapped_line_ends(reading, bytes, path);
    const auto is_shifted = [&](std::string_view font) {
        return seems_shifted(ClassicFont(font, *reading.shape));
    };
    if (reading.plausible && size < reading.claimed &&
        may_have_lost_returns(bytes, reading.claimed - size) && !io::may_be_padded(bytes) &&
        std::ranges::any_of(reading.fonts, is_shifted))
        throw_lost_returns(path, reading.claimed - size);
    if (reading.plausible && size < reading.claimed)
        throw_damaged(path,
                      formatted("cut short: expected {} bytes, found {}", reading.claimed, size));
    if (reading.plausible && io::is_padded_after(bytes, reading.claimed))
        throw_cut_and_padded(path, bytes);
    const auto sizes =
        reading.claimed == size
            ? formatted("expected {} bytes by adding up its parts, found {}", reading.parts, size)
            : formatted("expected {} bytes by its header, found {}", reading.claimed, size);
    throw_unknown_layout(path, sizes);
}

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
    for (const auto size : {claimed_size<model::ByteOrder::little>(bytes),
                            claimed_size<model::ByteOrder::big>(bytes)})
        if (io::is_padded_after(bytes, size) && best_reading(bytes.substr(0, size)).whole)
            return size;
    return bytes.size();
}

bool is_classic_device(std::string_view bytes) {
    return bytes.size() >= device_header_size &&
           best_reading(bytes.substr(0, unpadded_device_size(bytes))).whole;
}

ClassicDevice read_classic_device(std::string_view bytes, const std::string& path,
                                  const model::Dialect* stated) {
    if (bytes.size() < device_header_size)
        throw_damaged(path, formatted("cut short: expected at least {} bytes, found {}",
                                      device_header_size, bytes.size()));
    auto reading = best_reading(bytes, stated);
    if (!reading.whole)
        refuse(reading, bytes, path);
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
