// Whether two fonts or two devices are the same, and where they are not.
//
// Bytes alone cannot tell: the original compilers leave the tail of one font's name in the next
// font's header, and let a font inherit a line that it lacks. So every command that compares asks
// here, and says with a Leeway what may have been inherited. The answer is a list of Differences,
// which the command puts into words.
#pragma once

#include "table/device_table.hpp"

#include <variant>

namespace ditfont::compare {

/// Absent, set, a number or a text.
using Value = std::variant<std::monostate, bool, std::int64_t, std::string>;

enum class Part {
    header,       ///< `field` is a keyword of DESC or of a font's header.
    special_name, ///< `item` is in the charset of only one DESC.
    name,         ///< `item` is a glyph name, or a range, in only one font.
    alias,        ///< `item` is another name of the glyph that each value names.
    glyph,        ///< `field` of the glyph or range `item`.
    pair,         ///< The kern pair `item`: two names, with a space between.
    form,         ///< `field` says how the table is laid out, and means nothing to a reader.
    byte,         ///< Nothing else explains it. `item` is the offset.
};

struct Difference {
    Part part;
    std::string field;
    std::string item;
    Value a;
    Value b;
    bool operator==(const Difference&) const = default;
};
using Differences = std::vector<Difference>;

/// Which of a font's tables: F.out, or the one in DESC.out.
enum class Copy : bool { own_file, mounted };

/// Differences, with what the user calls each side: `CW.out` and `CW`, say.
struct Disagreement {
    std::string about; ///< The font's name, or DESC.
    Copy copy = Copy::own_file;
    std::string a;
    std::string b;
    Differences differences;
};

// By meaning: see meaning.cpp.

/// The header lines but `spacewidth`, the glyph of each name, the ranges and the kern pairs.
Differences fonts(const model::Font& a, const model::Font& b);
/// What differs between two glyphs, which are called `name`. Their own names do not count.
Differences glyphs(std::string_view name, const model::Glyph& a, const model::Glyph& b);
/// What DESC says, leaving the mounted fonts aside.
Differences devices(const model::Device& a, const model::Device& b);

// As tables: see tables.cpp.

/// How two tables of one font may differ besides the padding of their names.
///
/// Say that B has no `internalname`, and R has 1. `makedev R B` gives B the 1 too, and `makedev B`
/// leaves the field blank. Those two tables of B are alike under `{.internal_name = true}`.
struct Leeway {
    bool name = false; ///< This and the next two may have been inherited.
    bool internal_name = false;
    bool spare1 = false;
    /// The first table is a copy in DESC.out, which has a block, and classic bytes, for all of its
    /// fonts or for none.
    bool mounted = false;
    std::size_t padded_to = 0; ///< The first table may have been padded to that many slots.

    /// What both allow.
    [[nodiscard]] Leeway within(const Leeway& other) const {
        return {name && other.name, internal_name && other.internal_name, spare1 && other.spare1,
                mounted || other.mounted, std::max(padded_to, other.padded_to)};
    }
};

/// What the font mounted at `index` can have inherited: only what the font before it has too.
Leeway leeway_of_mounted(const table::DeviceTable& desc, std::size_t index,
                         const model::Dialect& dialect);

/// True if one source can have given both tables.
bool alike(const table::FontView& a, const table::FontView& b, const Leeway& leeway = {});
/// The same for two whole files. False if they differ, and either is no font's table.
bool files_alike(std::string_view a, std::string_view b, const table::Charset& charset,
                 const Leeway& leeway = {});
/// Empty just if they are alike. Throws FileError if a block is damaged.
Differences tables(const table::FontView& a, const table::FontView& b, const Leeway& leeway = {});
/// Where two runs of bytes first differ; empty if they do not.
Differences bytes(std::string_view a, std::string_view b);

inline Value value_of(std::string_view text) {
    return text.empty() ? Value() : Value(std::string(text));
}

inline Value value_of(std::optional<std::int64_t> number) {
    return number ? Value(*number) : Value();
}

inline Value flag(bool set) {
    return set ? Value(true) : Value();
}

struct Collector {
    /// Notes the two values if they differ.
    void check(Part part, std::string_view field, std::string_view item, Value a, Value b) {
        if (a != b)
            found.push_back(
                {part, std::string(field), std::string(item), std::move(a), std::move(b)});
    }
    template <class Plain>
    void header(std::string_view keyword, const Plain& a, const Plain& b) {
        check(Part::header, keyword, {}, value_of(a), value_of(b));
    }
    void only_in_a(Part part, std::string_view item) { check(part, {}, item, Value(true), {}); }
    void only_in_b(Part part, std::string_view item) { check(part, {}, item, {}, Value(true)); }

    Differences found;
};

} // namespace ditfont::compare
