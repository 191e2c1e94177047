// Code sets by AIX's names, through the system's iconv.
#pragma once

#include "codeset/scheme.hpp"

#include <mutex>
#include <optional>
#include <string>

#include <iconv.h>

namespace ditfont {

/// One direction of iconv. Safe from many threads.
class Converter {
public:
    Converter(const std::string& from, const std::string& to);
    Converter(const Converter&) = delete;
    Converter& operator=(const Converter&) = delete;
    ~Converter();

    [[nodiscard]] bool is_open() const;
    /// Nothing if the text is invalid or has no exact equivalent, or the result passes `most`.
    [[nodiscard]] std::optional<std::string> convert(std::string_view text,
                                                     std::size_t most = SIZE_MAX) const;

private:
    iconv_t handle_;
    mutable std::mutex mutex_;
};

class Codeset {
public:
    /// Throws Error if the system lacks the code set, or font files cannot be written in it.
    explicit Codeset(std::string_view name);

    [[nodiscard]] const std::string& iconv_name() const { return iconv_name_; }
    [[nodiscard]] Scheme scheme() const { return scheme_; }
    [[nodiscard]] std::optional<std::string> to_utf8(std::string_view text) const;
    [[nodiscard]] std::optional<std::string> from_utf8(std::string_view text) const;
    /// True if `name` is exactly one character that the code set has.
    [[nodiscard]] bool has_character(std::string_view name) const;

private:
    [[nodiscard]] Scheme probe() const;

    std::string iconv_name_;
    Converter decoder_;
    Converter encoder_;
    Scheme scheme_ = Scheme::none;
};

/// A glyph's name as printable UTF-8. `codeset` may be null.
std::string display_name(std::string_view name, const Codeset* codeset);

/// UTF-8 in the locale's encoding, if that has the characters.
std::string utf8_to_locale(const std::string& text);

/// Text in the locale's encoding as UTF-8. The C locale has no say over bytes above 127, so there
/// valid UTF-8 is taken as it is.
std::optional<std::string> locale_to_utf8(std::string_view text);
bool locale_is_ascii();

} // namespace ditfont
