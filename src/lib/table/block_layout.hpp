// The extension block, field by field. See ditfont(5). Released tables must open for
// ever: a change here needs a new version, and a reader for the old one.
#pragma once

#include "table/classic_layout.hpp"

namespace ditfont::table::block {

using U32 = boost::endian::little_uint32_t;
using I32 = boost::endian::little_int32_t;
using Magic = std::array<char, 8>;

/// A block is written in the oldest version that can hold it, so that older releases read all that
/// they can. Version 2 adds the dialects after the first four, and a font's Appendix.
constexpr std::uint32_t first_version = 1, latest_version = 2;
constexpr std::size_t dialects_of_first_version = 4;
// As a font's first byte, 255 makes a classic troff refuse a table that has no classic bytes.
constexpr Magic lead_magic{'\xff', 'd', 'i', 't', 'f', 'o', 'n', 't'};
constexpr Magic end_magic{'\xff', 'D', 'I', 'T', 'F', 'O', 'N', 'T'};

/// No block holds `none`: it is the kind of a table that has no block.
enum class Kind : std::uint32_t { none = 0, device = 1, font = 2 };

struct Lead {
    Magic magic;
    U32 kind;
};

struct Trailer {
    U32 size; ///< Of lead, body and trailer.
    U32 version;
    U32 checksum; ///< CRC-32 of every byte of the file before this field.
    Magic magic;
};

/// Records or bytes, at an offset from the start of the body that holds the reference.
struct Span {
    U32 offset;
    U32 count;
};

struct KeyRecord {
    Span name;
    Span value;
};

struct SizeRecord {
    I32 low;
    I32 high;
};

struct MountRecord {
    Span file_name;
    Span body; ///< A font's body; empty for font `0`.
};

enum Flag : std::uint32_t {
    wide = 1,
    groff = 2,
    has_charset = 4, // Devices only.
    special = 8,     // This and the rest: fonts only.
    by_csid = 16,
    own_space = 32,
    has_appendix = 64,
};

struct DeviceRecord {
    U32 flags;
    std::uint8_t dialect;
    std::uint8_t scheme;
    std::uint8_t troff; ///< Of `#: troff`, or 0. A reader that ignores it loses only that.
    std::uint8_t reserved;
    std::array<I32, 10> numbers;
    Span codeset;
    Span sizes;
    Span mounts;
    Span charset; ///< Of Span.
    Span keys;
};

struct FontRecord {
    U32 flags;
    std::uint8_t dialect;
    std::uint8_t scheme;
    std::uint8_t ligatures;
    std::uint8_t spare1;
    U32 nchtab;
    U32 fingerprint; ///< Of the names in DESC: see Charset.
    I32 space_width;
    U32 prototype_mask;
    std::array<I32, 6> prototypes; ///< X0 to X4, then `defaultwidth`.
    Span name;
    Span internal_name;
    Span keys;
    Span glyphs;
    Span aliases;
    Span pairs;
    Span name_index; ///< Of U32: a slot, or the count of glyphs plus an alias's number.
    Span code_index; ///< Of U32: a slot.
    Span pair_index; ///< Of U32: a pair's number.
};
constexpr std::size_t default_prototype = 5;

/// Follows the FontRecord of a font that has ranges, or prototypes beyond X4.
struct Appendix {
    Span ranges;
    Span range_index; ///< Of RangePiece, in rising order. No two overlap.
    Span prototypes;
};

struct RangeRecord {
    U32 first;
    U32 last;
    std::array<I32, 6> metrics;
    I32 kern;
    Span entity;
};

/// Code points for which one range wins.
struct RangePiece {
    U32 first;
    U32 last;
    U32 number; ///< Of the range, from 1.
};

struct PrototypeRecord {
    U32 index;
    I32 width;
};

/// The number of the range that serves a code point, or 0.
inline std::uint32_t range_of(std::span<const RangePiece> index, char32_t code) {
    // Not std::lower_bound, since a damaged index may be out of order.
    while (!index.empty()) {
        const auto middle = index.size() / 2;
        if (code < index[middle].first)
            index = index.first(middle);
        else if (code > index[middle].last)
            index = index.subspan(middle + 1);
        else
            return index[middle].number;
    }
    return 0;
}

struct GlyphRecord {
    Span name;
    std::array<I32, 6> metrics;
    I32 kern;
    I32 code;
    Span code_bytes;
    Span entity;
    I32 physical_font;
    std::uint8_t aps_code;
    std::uint8_t quoted;
    std::array<std::uint8_t, 2> reserved;
};

struct AliasRecord {
    Span name;
    U32 slot;
};

struct PairRecord {
    Span left;
    Span right;
    I32 amount;
};

static_assert(sizeof(Lead) == 12 && sizeof(Trailer) == 20);
static_assert(sizeof(DeviceRecord) == 88 && sizeof(FontRecord) == 120);
static_assert(sizeof(GlyphRecord) == 64 && sizeof(AliasRecord) == 12 && sizeof(PairRecord) == 20);
static_assert(sizeof(Appendix) == 24 && sizeof(RangeRecord) == 44 && sizeof(RangePiece) == 12);

/// FNV-1a.
constexpr std::uint32_t hash(std::string_view bytes, std::uint32_t state = 2166136261U) {
    for (const char c : bytes)
        state = (state ^ byte_of(c)) * 16777619U;
    return state;
}

constexpr std::uint32_t hash_pair(std::string_view left, std::string_view right) {
    return hash(right, hash(" ", hash(left)));
}

/// Where a search of an index of `size` buckets begins.
constexpr std::size_t home_bucket(std::uint32_t hash, std::size_t size) {
    const std::uint32_t mixed = hash * 0x9e3779b1U;
    return static_cast<std::size_t>(std::uint64_t{mixed} * size >> 32);
}

/// The bucket that holds the entry for which `matches` is true, or else the empty one where it
/// would go. `index.size()` if there is neither, which only a damaged or empty index gives.
template <class Matches>
std::size_t probe(std::span<const U32> index, std::uint32_t hash, Matches matches) {
    auto bucket = home_bucket(hash, index.size());
    for (std::size_t left = index.size(); left > 0; --left) {
        if (index[bucket] == 0 || matches(index[bucket].value()))
            return bucket;
        bucket = bucket + 1 == index.size() ? 0 : bucket + 1;
    }
    return index.size();
}

/// The entry itself, or 0.
template <class Matches>
std::uint32_t look_up(std::span<const U32> index, std::uint32_t hash, Matches matches) {
    const auto bucket = probe(index, hash, matches);
    return bucket < index.size() ? index[bucket].value() : 0;
}

template <class Record>
bool fits(std::string_view body, const Span& span) {
    return span.offset + std::uint64_t{span.count} * sizeof(Record) <= body.size();
}

/// Empty if the span does not lie inside the body.
template <class Record>
std::span<const Record> records(std::string_view body, const Span& span) {
    if (!fits<Record>(body, span))
        return {};
    return {reinterpret_cast<const Record*>(body.data() + span.offset), span.count};
}

inline std::string_view string(std::string_view body, const Span& span) {
    const auto bytes = records<char>(body, span);
    return {bytes.data(), bytes.size()};
}

} // namespace ditfont::table::block
