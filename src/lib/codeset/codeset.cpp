#include "codeset/codeset.hpp"

#include "model/text.hpp"

#include <ditfont/error.hpp>

#include <algorithm>
#include <array>
#include <cerrno>

#include <langinfo.h>

namespace ditfont {
namespace {

constexpr auto failed = static_cast<std::size_t>(-1);

// The name as typed, if iconv knows it, as AIX's own does. Else glibc's name for one of AIX's.
std::string iconv_name_of(std::string_view name) {
    if (Converter(std::string(name), "UTF-8").is_open())
        return std::string(name);
    constexpr std::array<std::pair<std::string_view, std::string_view>, 4> euc{
        {{"IBM-eucJP", "EUC-JP-MS"},
         {"IBM-eucKR", "EUC-KR"},
         {"IBM-eucTW", "EUC-TW"},
         {"IBM-eucCN", "EUC-CN"}}};
    for (const auto& [aix, glibc] : euc)
        if (equal_ignoring_case(name, aix))
            return std::string(glibc);
    if (equal_ignoring_case(name.substr(0, 4), "IBM-"))
        for (const auto* prefix : {"IBM", "CP"})
            if (auto other = prefix + std::string(name.substr(4));
                Converter(other, "UTF-8").is_open())
                return other;
    return std::string(name);
}

} // namespace

Converter::Converter(const std::string& from, const std::string& to)
    : handle_(::iconv_open(to.c_str(), from.c_str())) {}

Converter::~Converter() {
    if (is_open())
        ::iconv_close(handle_);
}

bool Converter::is_open() const {
    return reinterpret_cast<std::intptr_t>(handle_) != -1;
}

std::optional<std::string> Converter::convert(std::string_view text, std::size_t most) const {
    if (!is_open())
        return std::nullopt;
    const std::lock_guard lock(mutex_);
    ::iconv(handle_, nullptr, nullptr, nullptr, nullptr);
    std::string result;
    auto* in = const_cast<char*>(text.data()); // iconv does not write through it.
    std::size_t in_left = text.size();
    for (bool flushed = false; !flushed && result.size() <= most;) {
        std::array<char, 1024> buffer; // NOLINT(*-member-init): iconv fills it.
        char* out = buffer.data();
        std::size_t out_left = buffer.size();
        flushed = in_left == 0; // Some code sets hold a letter back to see if an accent follows.
        const auto inexact = ::iconv(handle_, flushed ? nullptr : &in, &in_left, &out, &out_left);
        if (inexact != 0 && (inexact != failed || errno != E2BIG))
            return std::nullopt;
        result.append(buffer.data(), out);
    }
    return result.size() <= most ? std::optional(std::move(result)) : std::nullopt;
}

Codeset::Codeset(std::string_view name)
    : iconv_name_(iconv_name_of(name)), decoder_(iconv_name_, "UTF-8"),
      encoder_("UTF-8", iconv_name_) {
    // iconv reads `//IGNORE` as an option and drops odd characters, so it would accept a bad name.
    const auto plain = [](char c) {
        return is_letter(c) || is_digit(c) || c == '-' || c == '_' || c == '.' || c == ':';
    };
    if (name.empty() || !std::all_of(name.begin(), name.end(), plain) || !decoder_.is_open() ||
        !encoder_.is_open())
        throw Error(Error::Kind::invalid, fmt::format("unknown code set '{}'", clip(name, 80)));
    stand_in_ = encoder_.convert("\u0378"); // Unicode has no such character.
    // Keywords must keep their ASCII bytes, and no other character may begin with an ASCII byte.
    constexpr std::string_view sample = "charset\nA 09+\"";
    if (from_utf8(sample) != sample || is_ascii(from_utf8("一").value_or("\x80").substr(0, 1)))
        throw Error(Error::Kind::invalid,
                    fmt::format("code set '{}' does not extend ASCII, so a font file cannot be "
                                "written in it",
                                name));
    scheme_ = detect_scheme();
    has_low_trail_bytes_ = scheme_ == Scheme::double_byte &&
                           (to_utf8("\x88\x61") || to_utf8("\xa4\x41")) && to_utf8("\xb0\x61");
}

// A code set has many names, so its scheme is told by what it does to a few characters.
Scheme Codeset::detect_scheme() const {
    if (from_utf8("é一") == "é一")
        return Scheme::utf8;
    if (from_utf8("あ") == "\x82\xa0")
        return Scheme::shift_jis;
    if (from_utf8("あｱ") == "\xa4\xa2\x8e\xb1")
        return Scheme::euc_jp;
    if (from_utf8("乂") == "\x8e\xa2\xa1\xa1")
        return Scheme::euc_tw;
    return from_utf8("一") ? Scheme::double_byte : Scheme::single_byte;
}

std::optional<std::string> Codeset::to_utf8(std::string_view text) const {
    return decoder_.convert(text);
}

std::optional<std::string> Codeset::from_utf8(std::string_view text) const {
    auto bytes = encoder_.convert(text);
    // For a character that a code set lacks, iconv may give a stand-in and report no loss.
    const bool may_stand_in =
        bytes && !is_ascii(text) && (bytes == stand_in_ || *bytes == "\x7f" || *bytes == "\x1a");
    return may_stand_in && to_utf8(*bytes) != text ? std::nullopt : bytes;
}

bool Codeset::has_character(std::string_view name) const {
    if (!is_character(scheme_, name))
        return false;
    if (scheme_ == Scheme::utf8 || to_utf8(name))
        return true;
    // A site may define characters of its own, of which iconv knows nothing. They are well formed.
    if (name.size() == 1)
        return false;
    if (scheme_ == Scheme::double_byte && !has_low_trail_bytes_)
        return name.size() == 2 && byte_of(name[0]) >= 0xa1 && byte_of(name[1]) >= 0xa1;
    return name.size() > 2 || (byte_of(name[1]) >= 0x40 && name[1] != '\x7f');
}

std::string display_name(std::string_view name, const Codeset* codeset) {
    const auto utf8 = codeset != nullptr && !is_ascii(name) ? codeset->to_utf8(name) : std::nullopt;
    return printable(utf8 ? *utf8 : name);
}

std::string utf8_to_locale(const std::string& text) {
    const std::string encoding = ::nl_langinfo(CODESET);
    if (encoding == "UTF-8" || locale_is_ascii() || is_ascii(text))
        return text;
    return Converter("UTF-8", encoding).convert(text).value_or(text);
}

bool locale_is_ascii() {
    const std::string_view encoding = ::nl_langinfo(CODESET);
    return encoding == "ANSI_X3.4-1968" || encoding == "US-ASCII" || encoding == "ASCII";
}

std::optional<std::string> locale_to_utf8(std::string_view text) {
    const std::string encoding = ::nl_langinfo(CODESET);
    if (encoding == "UTF-8" || locale_is_ascii() || is_ascii(text))
        return is_utf8(text) ? std::optional<std::string>(text) : std::nullopt;
    return Converter(encoding, "UTF-8").convert(text);
}

} // namespace ditfont
