// Characters and their encodings: a device's code set, the user's locale, and groff's names.
//
// An AIX font names a glyph by its bytes in the code set that DESC gives, such as IBM-eucJP, and
// its table keeps those bytes. So text must be converted before it is looked up or shown, which
// this header does with the system's iconv.
#pragma once

#include "codeset/corrections.hpp"
#include "codeset/scheme.hpp"

#include <mutex>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include <iconv.h>

namespace ditfont::codeset {

// The names under which one code set is known to the iconv of glibc, GNU, musl, the BSDs and AIX.

struct IconvName {
    std::string name;
    const Corrections* corrections = nullptr; ///< Set if the name is only that of a cousin.
};

/// The names to try for a code set, in order. The first is `name` itself.
std::vector<IconvName> iconv_names_of(std::string_view name);

/// Converts from one encoding to another. Many threads may share one.
class Converter {
public:
    Converter(const std::string& from, const std::string& to);
    Converter(const Converter&) = delete;
    Converter& operator=(const Converter&) = delete;
    ~Converter();

    [[nodiscard]] bool is_open() const;
    /// Nothing if the text is invalid or has no exact equivalent, or the result is over `most`
    /// bytes.
    [[nodiscard]] std::optional<std::string> convert(std::string_view text,
                                                     std::size_t most = SIZE_MAX) const;

private:
    iconv_t handle_;
    bool is_utf8_copy_; ///< Some systems have no converter from UTF-8 to itself.
    mutable std::mutex mutex_;
};

/// A device's code set, by AIX's name for it or by iconv's.
class Codeset {
public:
    /// Throws Error if the system lacks the code set, or font files cannot be written in it.
    explicit Codeset(std::string_view name);
    /// Under one of its iconv_names_of().
    Codeset(std::string_view name, IconvName known_as);

    /// True if this system's iconv has the code set under none of its names.
    static bool is_lacking(std::string_view name);

    [[nodiscard]] const std::string& iconv_name() const { return known_as_.name; }
    [[nodiscard]] Scheme scheme() const { return scheme_; }
    [[nodiscard]] std::optional<std::string> to_utf8(std::string_view text) const;
    /// Nothing if the code set lacks a character.
    [[nodiscard]] std::optional<std::string> from_utf8(std::string_view text) const;
    /// True if `name` is exactly one character that the code set has, or that a site may add to it.
    [[nodiscard]] bool has_character(std::string_view name) const;

private:
    [[nodiscard]] Scheme detect_scheme() const;
    [[nodiscard]] std::optional<std::string> decode(std::string_view text) const;
    void learn_spellings();

    IconvName known_as_;
    Converter decoder_;
    Converter encoder_;
    Scheme scheme_ = Scheme::none;
    bool has_low_trail_bytes_ = false; ///< As Big5 and GBK have, and EUC has not.
    std::optional<std::string> stand_in_;
    /// Each character's bytes, where iconv cannot write the code set, or has only its cousin.
    std::unordered_map<char32_t, std::string> spellings_;
};

/// A glyph's name as printable UTF-8. `codeset` may be null.
std::string display_name(std::string_view name, const Codeset* codeset);

/// Converts UTF-8 to the locale's encoding. Text that the locale cannot hold is left as it is.
std::string utf8_to_locale(const std::string& text);

/// Text in the locale's encoding as UTF-8. The C locale gives no meaning to bytes above 127, so
/// there valid UTF-8 is taken as it is. Nothing if the text is invalid.
std::optional<std::string> locale_to_utf8(std::string_view text);
/// True in the C locale, whatever the system calls its code set, and in any other of ASCII alone.
bool locale_is_ascii();

} // namespace ditfont::codeset
