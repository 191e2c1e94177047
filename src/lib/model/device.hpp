// What a DESC file says.
#pragma once

#include "model/departures.hpp"
#include "model/key.hpp"
#include "model/storage.hpp"
#include "model/target.hpp"

namespace ditfont::model {

struct SizeRange {
    std::int32_t low = 0;
    std::int32_t high = 0; ///< 0 for a single size.

    [[nodiscard]] std::int32_t largest() const { return high != 0 ? high : low; }
    [[nodiscard]] std::string text() const {
        return std::to_string(low) + (high != 0 ? '-' + std::to_string(high) : "");
    }
    bool operator==(const SizeRange&) const = default;
};

struct DeviceNumbers {
    std::int32_t res = 0, hor = 0, vert = 0, unitwidth = 0, sizescale = 0;
    std::int32_t paperwidth = 0, paperlength = 0, biggestfont = 0, spare1 = 0, spare2 = 0;
    bool operator==(const DeviceNumbers&) const = default;
};

struct NumberKeyword {
    std::string_view name;
    std::int32_t DeviceNumbers::*field;
    std::int32_t least;
};

/// The DESC keywords that take one number, in the order that extension blocks store them.
constexpr std::array<NumberKeyword, 10> number_keywords{{
    {"res", &DeviceNumbers::res, 1},
    {"hor", &DeviceNumbers::hor, 1},
    {"vert", &DeviceNumbers::vert, 1},
    {"unitwidth", &DeviceNumbers::unitwidth, 1},
    {"sizescale", &DeviceNumbers::sizescale, 0},
    {"paperwidth", &DeviceNumbers::paperwidth, 0},
    {"paperlength", &DeviceNumbers::paperlength, 0},
    {"biggestfont", &DeviceNumbers::biggestfont, 0},
    {"spare1", &DeviceNumbers::spare1, 0},
    {"spare2", &DeviceNumbers::spare2, 0},
}};

/// Only groff reads these.
constexpr std::array<std::string_view, 12> groff_keywords{
    "styles",  "family",         "papersize",           "tcommand",
    "unicode", "pass_filenames", "unscaled_charwidths", "use_charnames_in_special",
    "postpro", "prepro",         "image_generator",     "print"};

/// The name in `fonts` that leaves a position empty.
constexpr std::string_view no_font = "0";

/// What each font asks of its device, and only a search of all its keys, sizes and fonts can tell.
struct DeviceTraits {
    bool groff = false;
    bool unicode = false;
};

/// A copy starts empty, since a device is often copied to be changed.
struct KnownTraits {
    KnownTraits() = default;
    KnownTraits(const KnownTraits& /*other*/) noexcept {}
    KnownTraits& operator=(const KnownTraits& other) noexcept {
        if (this != &other)
            value.reset();
        return *this;
    }

    std::optional<DeviceTraits> value;
};

struct Device : DeviceNumbers {
    Storage storage;
    std::vector<SizeRange> sizes;
    std::vector<std::string_view> fonts;
    bool has_charset = false;
    std::vector<std::string_view> charset;
    std::string_view codeset;
    std::vector<Key> keys;
    Directives directives;
    Departures departures;
    std::vector<std::string> remarks; ///< Comments for the top of a printed source.
    std::map<std::string_view, std::string_view> spans; ///< Where each keyword's value stands.
    KnownTraits traits = {};

    /// Makes is_groff() and is_unicode() quick. Keys, sizes and fonts must not change after it.
    void settle();

    [[nodiscard]] Place place_of(std::string_view keyword) const;
    /// True if its tables list an empty name after those of `charset`.
    [[nodiscard]] bool has_empty_last_name() const;
    /// Moves such a name out of `charset`, where a table has put it, and into the directives.
    void take_empty_last_name();
    /// The special names that its tables list, with an empty last one.
    [[nodiscard]] std::size_t stored_names() const {
        return charset.size() + (has_empty_last_name() ? 1 : 0);
    }
    /// The name at a place of that list.
    [[nodiscard]] std::string_view stored_name(std::size_t index) const {
        return index < charset.size() ? charset[index] : "";
    }
    [[nodiscard]] std::size_t nchtab() const { return has_charset ? stored_names() + 1 : 0; }

    /// The names in Berkeley's `stipples` line, which is kept as a key. Nothing if their count is
    /// wrong.
    [[nodiscard]] std::optional<std::vector<std::string_view>> stipples() const;
    /// The value that DESC.out stores in one of the last two shorts of its header.
    [[nodiscard]] std::int32_t value_of(Short stored) const;
    /// Takes those two shorts as `dialect` means them. The numbers that it does not store become 0.
    void set_shorts(const Dialect& dialect, std::int32_t short13, std::int32_t short14);

    /// The first keyword that only groff reads, or that has a value which only groff takes.
    [[nodiscard]] std::optional<std::string_view> groff_feature() const;
    /// It has such a line, so its sources are in groff's syntax. For anything else, ask
    /// troff::choose.
    [[nodiscard]] bool is_groff() const;
    /// It says `unicode`: every font has every character, listed or not.
    [[nodiscard]] bool is_unicode() const;
    [[nodiscard]] std::vector<std::string_view> styles() const;

    /// The file of a style's font in the default family.
    [[nodiscard]] std::string font_of_style(std::string_view style) const;
    [[nodiscard]] std::vector<std::string> size_texts() const;
};

/// False for a name that would lead out of a directory, or that no file can have.
bool is_plain_file_name(std::string_view name);

} // namespace ditfont::model
