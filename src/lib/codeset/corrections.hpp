// What turns a common code set into its IBM cousin, for an iconv that has only the common one.
//
// EUC-JP then stands for IBM-eucJP, and CP932 for IBM-932 and IBM-943. With these corrections each
// converts as glibc 2.36 converts EUC-JP-MS, IBM932 and IBM943, so text has one width everywhere.
#pragma once

#include "codeset/scheme.hpp"

#include <optional>
#include <span>
#include <string>

namespace ditfont::codeset {

/// A code is a character's bytes, read as one number.
struct Corrections {
    /// Codes that follow one another, and the characters that they stand for.
    struct Run {
        std::uint32_t first;
        std::u32string_view characters;
    };
    /// Codes that only the common code set has.
    struct Gap {
        std::uint32_t first;
        std::uint32_t last;
    };
    /// A character whose code reads back as another character, or that has two codes.
    struct Spelling {
        char32_t character;
        std::uint32_t code;
    };

    Scheme scheme;
    std::span<const Run> readings;
    std::span<const Gap> gaps;
    std::span<const Spelling> spellings;

    /// The character of a code, if the common code set may lack it or have another there.
    [[nodiscard]] std::optional<char32_t> reading_of(std::uint32_t code) const;
    [[nodiscard]] bool lacks(std::uint32_t code) const;
};

extern const Corrections ibm_eucjp_corrections;
extern const Corrections ibm932_corrections;
extern const Corrections ibm943_corrections;

} // namespace ditfont::codeset
