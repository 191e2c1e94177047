// What a font file says.
#pragma once

#include "model/departures.hpp"
#include "model/key.hpp"
#include "model/storage.hpp"
#include "model/target.hpp"

#include <map>
#include <unordered_map>

namespace ditfont::model {

constexpr std::string_view unnamed = "---";

/// groff's six metrics, in the order of the source. A classic font has only the first.
using Metrics = std::array<std::int32_t, 6>;
constexpr std::array<std::string_view, 6> metric_names{"width",
                                                       "height",
                                                       "depth",
                                                       "italic correction",
                                                       "left italic correction",
                                                       "subscript correction"};

struct LigatureName {
    std::string_view letters;
    std::string_view glyph;
    std::uint8_t bit;
};
constexpr std::array<LigatureName, 5> ligature_names{
    {{"ff", "ff", 1}, {"fi", "fi", 2}, {"fl", "fl", 4}, {"ffi", "Fi", 8}, {"ffl", "Fl", 16}}};

/// The bit of the ligature of those letters, such as `ffi`; 0 if there is none.
constexpr std::uint8_t ligature_bit(std::string_view letters) {
    for (const auto& ligature : ligature_names)
        if (ligature.letters == letters)
            return ligature.bit;
    return 0;
}

struct Glyph {
    std::string_view name = unnamed;
    Metrics metrics{};
    std::int32_t kern = 0;
    std::int32_t code = 0;
    std::string_view code_bytes = {}; ///< A quoted code, with its escapes resolved.
    std::string_view entity = {};
    /// The typesetter's own font that holds it: the APS-5's `font N`, or CWI's fifth column.
    std::int32_t physical_font = 0;
    std::uint8_t aps_code = 0; ///< 128 plus the APS-5 flags if the line has pairs, else 0.
    bool quoted = false;

    [[nodiscard]] std::int32_t width() const { return metrics[0]; }
    bool operator==(const Glyph&) const = default;
};

struct Alias {
    std::string_view name;
    std::uint32_t slot = 0;
    bool operator==(const Alias&) const = default;
};

struct KernPair {
    std::string_view left;
    std::string_view right;
    std::int32_t amount = 0;
    bool operator==(const KernPair&) const = default;
};

/// A line of groff's `charset-range`: the metrics of every code point from `first` to `last`.
struct Range {
    char32_t first = 0;
    char32_t last = 0;
    Metrics metrics{};
    std::int32_t kern = 0;
    std::string_view entity = {};

    /// As a source spells it: `u4E00..u9FFF`.
    [[nodiscard]] std::string name() const;
    /// Its fields as those of an unnamed glyph, with code 0.
    [[nodiscard]] Glyph glyph() const {
        return {.metrics = metrics, .kern = kern, .entity = entity};
    }
    bool operator==(const Range&) const = default;
};
constexpr char32_t last_code_point = 0x10ffff;

struct Font {
    Storage storage;
    std::string_view name;
    std::string_view internal_name;
    bool name_follows_internal =
        false; ///< The order of those two lines, which a short header shows.
    bool special = false;
    bool has_fonttab = false; ///< Under CWI's dialects: glyph lines have a fifth column.
    std::uint8_t ligatures = 0;
    char spare1 = 0;
    std::int32_t space_width = 0; ///< 0 for the device's default.
    std::string_view space_span;
    std::vector<Key> keys;
    std::vector<Glyph> glyphs;  ///< Slot n is glyphs[n - 1].
    std::vector<Alias> aliases; ///< In the order of their slots.
    std::vector<KernPair> pairs;
    std::vector<Range> ranges;                        ///< Where two overlap, the later wins.
    std::map<std::uint32_t, std::int32_t> prototypes; ///< The width of each Xi, by i.
    std::optional<std::int32_t> default_width;
    Directives directives;
    Departures departures;
    std::vector<std::string> remarks; ///< Comments for the top of a printed source.
    bool has_errors = false; ///< Its source was faulty, so this is only what could be read.

    /// Calls visit(name, slot) for every name, in the order of the source.
    template <class Visit>
    void for_each_name(Visit visit) const {
        auto alias = aliases.begin();
        for (std::uint32_t slot = 1; slot <= glyphs.size(); ++slot) {
            if (glyphs[slot - 1].name != unnamed)
                visit(glyphs[slot - 1].name, slot);
            for (; alias != aliases.end() && alias->slot == slot; ++alias)
                visit(alias->name, slot);
        }
    }

    /// The slot of each name: the last, for a repeated one. `groff` reads `char97` as `a`.
    [[nodiscard]] std::unordered_map<std::string_view, std::uint32_t>
    slots_by_name(bool groff = false) const;
    /// Those of its ligatures: `ff`, `ffi`.
    [[nodiscard]] std::vector<std::string_view> ligature_letters() const;
    /// The width of prototype Xi, if it is given.
    [[nodiscard]] std::optional<std::int32_t> prototype(std::size_t i) const;
    /// The width that prototypes give an ASCII character.
    [[nodiscard]] std::optional<std::int32_t> ascii_prototype() const;

    /// Adds a glyph under each of `names`, which are copied; unnamed if there is none.
    void add_glyph(Glyph glyph, std::span<const std::string_view> names);

    [[nodiscard]] bool has_prototypes() const;
    [[nodiscard]] bool prototypes_by_csid() const {
        return directives.prototypes_by_csid.value_or(prototypes.contains(0));
    }
    /// True if it has prototypes, ranges or quoted codes, which only an extension block can hold.
    [[nodiscard]] bool uses_extensions() const;

    /// Where field `index` (the name is 0) of a glyph's line stands.
    [[nodiscard]] Place place_of(const Glyph& glyph, int index) const;
};

/// What groff takes a name for: `char97` is `a`.
std::string_view groff_name(std::string_view name);

/// The number in a name such as `\0351` or `\0xe9`, which to DWB's troff is that byte. It reads as
/// many digits as there are, so the number may pass 255.
std::optional<std::int32_t> byte_numbered(std::string_view name);

} // namespace ditfont::model
