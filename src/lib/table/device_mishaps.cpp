#include "table/device_mishaps.hpp"

#include "io/wrapping.hpp"
#include "table/classic_layout.hpp"
#include "table/font_mishaps.hpp"
#include "table/transfer_damage.hpp"

#include <set>

namespace ditfont::table {
namespace {

// Calls `visit` with the reading in each byte order and shape.
template <class Visit>
void for_each_reading(std::string_view bytes, Visit visit) {
    if (bytes.size() >= device_header_size)
        for (const auto* shape : model::font_shapes)
            for (const auto order : model::both_orders)
                visit(DeviceReading(bytes, order, *shape));
}

// True if the special names, as far as the bytes go, end where a head of that size would.
bool has_names_before(std::string_view bytes, const DeviceReading& reading, std::size_t head) {
    const auto names =
        bytes.substr(std::min(head - reading.lchname, bytes.size()), reading.lchname);
    const std::size_t ends = std::ranges::count(names, '\0');
    const auto count = reading.nchtab == 0 ? 0 : reading.nchtab - 1;
    return std::ranges::none_of(names, [](char c) { return c != '\0' && byte_of(c) <= ' '; }) &&
           (names.size() < reading.lchname
                ? ends <= count && reading.lchname >= count
                : ends == count && (names.empty() || names.ends_with('\0')));
}

// The compilers write `filesize` last, over the 0 that they began with.
bool is_unfinished(const DeviceReading& reading) {
    return reading.claimed == device_header_size && reading.has_units &&
           reading.head <= reading.size && reading.parts >= reading.size;
}

std::string unfinished_cause(const DeviceReading& reading) {
    const auto whole = reading.fonts.size() - (reading.parts > reading.size ? 1 : 0);
    return formatted("the compiler's run did not finish: the table's size is still 0, and it "
                     "holds {} of {}; compile DESC again",
                     whole, count_of(reading.nfonts, "mounted font"));
}

bool has_gained_returns(std::string_view bytes) {
    if (!has_return_before_each_feed(bytes))
        return false;
    bool fits = false;
    // Some transfers add no CR where there is one, so the table may have had a few of them.
    for_each_reading(without_returns_before_feeds(bytes), [&](const DeviceReading& reading) {
        fits = fits || (reading.is_plausible && reading.size <= reading.claimed &&
                        reading.claimed < bytes.size());
    });
    return fits;
}

// How many CRs the bytes lack, if they are a table but for those. `restored` has got back the CRs
// that its header lost before `from`.
std::optional<std::size_t> lost_returns(std::string_view bytes, const std::string& restored,
                                        std::size_t from) {
    constexpr std::size_t most_in_header = 3;
    if (restored.size() < device_header_size)
        return std::nullopt;
    const auto inserted = restored.size() - bytes.size();
    for (const auto order : model::both_orders) {
        const DeviceReading reading(std::string_view(restored).substr(0, device_header_size), order,
                                    model::early_berkeley_shape);
        const auto lost = reading.claimed - bytes.size();
        if (!reading.is_plausible || reading.claimed < restored.size() || lost == 0 ||
            !may_have_lost_returns(bytes, lost))
            continue;
        for (std::size_t early = 0; early <= lost - inserted &&
                                    reading.head - early >= device_header_size + reading.lchname;
             ++early)
            if (reading.head - early <= restored.size() &&
                has_names_before(restored, reading, reading.head - early))
                return lost;
    }
    for (auto at = from; inserted < most_in_header && at < device_header_size; ++at)
        if (const auto lost =
                lost_returns(bytes, std::string(restored).insert(at, 1, '\r'), at + 1))
            return lost;
    return std::nullopt;
}

// True if the fonts fill the file, once some of their counts of slots are changed back.
bool has_fonts_after_undoing(const LineEndSwap& swap, std::string_view bytes,
                             const DeviceReading& reading) {
    std::set<std::size_t> ends{reading.head};
    for (std::size_t i = 0; i < reading.nfonts && !ends.empty(); ++i)
        for (const auto start : std::exchange(ends, {})) {
            std::string header(
                bytes.substr(std::min(start, bytes.size()), reading.shape->header_size));
            if (!header_oddities(ClassicFont(header, *reading.shape)))
                continue;
            ends.insert(start + ClassicFont(header, *reading.shape).size_for(reading.nchtab));
            header.front() = header.front() == swap.to ? swap.from : header.front();
            ends.insert(start + ClassicFont(header, *reading.shape).size_for(reading.nchtab));
        }
    return std::ranges::any_of(ends, [&](std::size_t end) {
        return end == bytes.size() ||
               (end < bytes.size() && !reading.stipples_in(bytes.substr(end)).empty());
    });
}

// Only the counts in the header, and each font's count of slots, show in a table's size.
bool is_whole_after_undoing(const LineEndSwap& swap, std::string bytes, std::size_t from) {
    if (const auto at = bytes.find(swap.to, from); at < device_header_size) {
        if (is_whole_after_undoing(swap, bytes, at + 1))
            return true;
        bytes[at] = swap.from;
        return is_whole_after_undoing(swap, bytes, at + 1);
    }
    bool is_whole = false;
    for_each_reading(bytes, [&](const DeviceReading& reading) {
        is_whole = is_whole || (reading.is_plausible && reading.claimed == bytes.size() &&
                                has_fonts_after_undoing(swap, bytes, reading));
    });
    return is_whole;
}

// A cut leaves all before it sound, so then only the last font can show a loss of CRs.
bool may_lack_returns_in(const DeviceReading& start) {
    return start.parts < start.size || start.parts > start.claimed ||
           (!start.fonts.empty() && start.fonts.size() == start.nfonts &&
            may_lack_returns(ClassicFont(start.fonts.back(), *start.shape, start.order),
                             start.nchtab, false));
}

std::optional<std::string> sign_of_text_mode(std::string_view bytes) {
    for (const auto& swap : line_end_swaps)
        if (swap.may_have_given(bytes) && is_whole_after_undoing(swap, std::string(bytes), 0))
            return std::string(swap.sign);
    if (has_gained_returns(bytes))
        return "a CR stands before each LF";
    if (const auto start = reading_of_start(bytes); start && !may_lack_returns_in(*start))
        return std::nullopt;
    const auto lost = lost_returns(bytes, std::string(bytes), 0);
    return lost ? std::optional(lost_returns_sign(*lost)) : std::nullopt;
}

} // namespace

bool may_be_from_text_mode(std::string_view bytes) {
    return sign_of_text_mode(bytes).has_value();
}

std::optional<DeviceReading> reading_of_start(std::string_view bytes) {
    std::optional<DeviceReading> best;
    std::size_t fewest = SIZE_MAX;
    for_each_reading(bytes, [&](DeviceReading reading) {
        if ((!is_unfinished(reading) &&
             (!reading.is_plausible || reading.size >= reading.claimed)) ||
            !has_names_before(bytes, reading, reading.head))
            return;
        std::size_t oddities = 0;
        for (const auto part : reading.fonts) {
            const ClassicFont font(part, *reading.shape);
            if (!can_begin_font(font, reading.nchtab))
                return;
            oddities += header_oddities(font).value_or(0);
        }
        if (oddities < fewest) {
            fewest = oddities;
            best = std::move(reading);
        }
    });
    return best;
}

FileError device_mishap(std::string_view bytes, const std::string& path) {
    const auto size = bytes.size();
    std::vector<std::string> causes;
    const auto start = reading_of_start(bytes);
    if (start && is_unfinished(*start))
        causes.push_back(unfinished_cause(*start));
    else if (start)
        causes.push_back(formatted("cut short: expected {} bytes, found {}", start->claimed, size));
    else if (size < device_header_size && io::compression_of(bytes) == nullptr)
        causes.push_back(size == 0 ? std::string(empty_table_cause)
                                   : formatted("cut short: expected at least {} bytes, found {}",
                                               device_header_size, size));
    if (const auto sign = sign_of_text_mode(bytes))
        causes.insert(causes.begin(), text_mode_cause(*sign, Certainty::likely));
    if (!causes.empty() && !start && io::may_be_padded(bytes) && size != 0)
        causes.emplace_back("cut short, and then padded");
    if (!causes.empty())
        return {Error::Kind::damaged, path, "damaged: " + join(causes, "; or else ")};

    if (size < device_header_size)
        return explained({Error::Kind::unknown_layout, path, ""}, bytes);
    const auto reading = best_reading(bytes);
    if (reading.is_plausible && io::is_padded_after(bytes, reading.claimed))
        return cut_and_padded(path, bytes);
    return explained(
        {Error::Kind::unknown_layout, path,
         reading.claimed == size
             ? formatted("unknown layout: expected {} bytes by adding up its parts, found {}",
                         reading.parts, size)
             : formatted("unknown layout: expected {} bytes by its header, found {}",
                         reading.claimed, size)},
        bytes);
}

} // namespace ditfont::table
