// Which compiler's bytes to write, and the flags and directives that choose.
#pragma once

#include "model/dialect.hpp"

#include <array>
#include <bit>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ditfont::model {

enum class ByteOrder : std::uint8_t { little, big };

constexpr std::array both_orders{ByteOrder::little, ByteOrder::big};

constexpr ByteOrder native_order =
    std::endian::native == std::endian::big ? ByteOrder::big : ByteOrder::little;

constexpr std::string_view name_of(ByteOrder order) {
    return order == ByteOrder::big ? "big" : "little";
}

inline std::vector<std::string_view> order_names() {
    return {"native", name_of(ByteOrder::little), name_of(ByteOrder::big)};
}

constexpr std::optional<ByteOrder> order_named(std::string_view name) {
    for (const auto order : both_orders)
        if (name_of(order) == name)
            return order;
    return name == "native" ? std::optional(native_order) : std::nullopt;
}

/// How a faulty line is taken: as an error, or as the dialect's own compiler took it.
enum class Reading : bool { plain, faithful };

/// What the command line or one file asks for. What it leaves open is null or empty.
struct Target {
    const Dialect* dialect = nullptr;
    std::optional<ByteOrder> order = {};
    bool wide = false;
    bool faithful = false;         ///< Read faulty lines as the dialect's own compiler did.
    bool dialect_is_guess = false; ///< It comes from the tables that are there, not from the user.
    /// DESC.out gets an empty name after the special names, as some compilers gave it.
    std::optional<bool> empty_last_name = {};

    /// These choices, with `weaker` filling the gaps.
    [[nodiscard]] Target over(const Target& weaker) const {
        return {dialect != nullptr ? dialect : weaker.dialect,
                order ? order : weaker.order,
                wide || weaker.wide,
                faithful || weaker.faithful,
                dialect != nullptr ? dialect_is_guess : weaker.dialect_is_guess,
                empty_last_name ? empty_last_name : weaker.empty_last_name};
    }
    /// Only what DESC.out decides for a whole device.
    [[nodiscard]] Target layout() const {
        return {.dialect = dialect, .order = order, .empty_last_name = empty_last_name};
    }
    [[nodiscard]] const Dialect& chosen_dialect() const {
        return dialect != nullptr ? *dialect : default_dialect;
    }
    /// True if the user named no dialect, and the one in use does not know those words.
    [[nodiscard]] bool may_overlook(bool Words::*words) const {
        return (dialect == nullptr || dialect_is_guess) && !(chosen_dialect().words.*words);
    }
    [[nodiscard]] Reading reading() const { return faithful ? Reading::faithful : Reading::plain; }
    [[nodiscard]] ByteOrder chosen_order() const { return order.value_or(native_order); }
};

/// The two name fields of a classic font header, padding included.
struct NameFields {
    std::array<char, 10> name{};
    std::array<char, 10> internal{};
    bool operator==(const NameFields&) const = default;
};

/// The part of a header that the original compilers carry from one font to the next.
struct CarriedFields {
    NameFields names;
    std::uint8_t spare1 = 0;
    bool operator==(const CarriedFields&) const = default;
};

/// Bytes of a damaged or unusual table that no source line can give.
struct Patch {
    bool add_file = false;    ///< For F.add, not F.out.
    std::uint32_t checksum{}; ///< Of the table before patching: an edited source is not patched.
    std::uint32_t size{};     ///< Of the table after patching.
    std::uint32_t offset{};
    std::string bytes;
};

/// The `#:` lines of one source.
struct Directives {
    Target target;
    bool not_wide = false; ///< `#: classic`, in a font: DESC's `#: wide` is not for this one.
    bool fresh_headers = false;
    std::uint8_t troff = 0; ///< `#: troff`, in DESC: see troff::number_of. 0 if there is none.
    std::optional<bool> prototypes_by_csid;
    std::optional<int> slots;
    std::optional<CarriedFields> name_fields;
    std::map<int, CarriedFields> mounted_fields; ///< By position, from 1.
    std::map<int, std::string> mounted_sources;  ///< Likewise.
    std::vector<Patch> patches;
    std::string_view first_span; ///< Where the first directive stands, if there is one.

    /// A font's target: the flags, over these directives, over DESC's.
    [[nodiscard]] Target resolve(const Target& flags, Target desc) const {
        desc.wide = desc.wide && !not_wide;
        return flags.over(target).over(desc);
    }
};

} // namespace ditfont::model
