// Gives each table of a directory a verdict. Writes nothing.
#pragma once

#include "compare/compare.hpp"
#include "device/stored_device.hpp"
#include "fault/diagnostics.hpp"

namespace ditfont::device {

/// From the best to the worst.
enum class Verdict {
    identical,
    equivalent,
    no_source,
    different,
    stale,
    damaged,
    unknown_layout,
    unchecked,
    missing
};

constexpr std::string_view name_of(Verdict verdict) {
    constexpr std::array names{"identical",      "equivalent", "without a source",
                               "different",      "stale",      "damaged",
                               "unknown layout", "unchecked",  "missing"};
    return names.at(static_cast<std::size_t>(verdict));
}

constexpr bool is_fault(Verdict verdict) {
    return verdict >= Verdict::different;
}

using Detail = std::variant<fault::Fault, compare::Disagreement>;

struct TableReport {
    Verdict verdict = Verdict::no_source;
    std::vector<Detail> details = {};

    [[nodiscard]] bool has(const fault::Message& kind) const {
        return std::ranges::any_of(details, [&](const Detail& detail) {
            const auto* fault = std::get_if<fault::Fault>(&detail);
            return fault != nullptr && fault->is(kind);
        });
    }

    /// Adds a reason. The worse verdict stands.
    void add(Verdict worse, Detail detail) {
        verdict = std::max(verdict, worse);
        details.push_back(std::move(detail));
    }
};

struct Verification {
    model::Target target = {}; ///< As far as the tables show it.
    bool borrows_desc = false; ///< The source DESC came from the font path.
    bool has_desc = true; ///< False for fonts that are added to a device, and need no DESC.out.
    TableReport desc = {};
    std::map<std::string, TableReport> fonts = {}; ///< By name: `R` for R.out.

    /// DESC.out, and then the fonts.
    [[nodiscard]] std::vector<std::pair<std::string, const TableReport*>> by_file() const;
    [[nodiscard]] std::size_t faults() const;
};

/// The two are one device, unless the sources lie elsewhere. Throws Error if `tables` holds none.
Verification verify(const StoredDevice& tables, const StoredDevice& sources);

} // namespace ditfont::device
