#include "codeset/codeset.hpp"

#include "text.hpp"

#include <ditfont/error.hpp>

#include <algorithm>
#include <array>
#include <cerrno>
#include <clocale>

#include <langinfo.h>

namespace ditfont::codeset {
namespace {

constexpr auto failed = static_cast<std::size_t>(-1);

bool is_handle(iconv_t handle) {
    return handle != (iconv_t)-1; // NOLINT: iconv_t may be a pointer or a number.
}

// iconv reads `//IGNORE` as an option and drops odd characters, so it would accept a bad name.
bool is_codeset_name(std::string_view name) {
    return !name.empty() && std::ranges::all_of(name, [](char c) {
        return is_letter(c) || is_digit(c) || c == '-' || c == '_' || c == '.' || c == ':';
    });
}

std::optional<IconvName> find_iconv_name(std::string_view name) {
    for (auto& candidate : iconv_names_of(name))
        if (Converter(candidate.name, "UTF-8").is_open())
            return std::move(candidate);
    return std::nullopt;
}

IconvName require_iconv_name(std::string_view name) {
    auto message = formatted("unknown code set '{}'", clip(name, 80));
    if (is_codeset_name(name)) {
        if (auto found = find_iconv_name(name))
            return std::move(*found);
        const auto tried =
            mapped(iconv_names_of(name), [](auto& one) { return clip(one.name, 80); });
        message += formatted(": this system's iconv lacks it (tried {})", join(tried, ", "));
    }
    throw Error(Error::Kind::invalid, message);
}

} // namespace

Converter::Converter(const std::string& from, const std::string& to)
    : handle_(::iconv_open(to.c_str(), from.c_str())),
      is_utf8_copy_(from == "UTF-8" && to == from) {}

Converter::~Converter() {
    if (is_handle(handle_))
        ::iconv_close(handle_);
}

bool Converter::is_open() const {
    return is_utf8_copy_ || is_handle(handle_);
}

std::optional<std::string> Converter::convert(std::string_view text, std::size_t most) const {
    if (is_utf8_copy_)
        return text.size() <= most && is_utf8(text) ? std::optional<std::string>(text)
                                                    : std::nullopt;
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

Codeset::Codeset(std::string_view name) : Codeset(name, require_iconv_name(name)) {}

Codeset::Codeset(std::string_view name, IconvName known_as)
    : known_as_(std::move(known_as)), decoder_(known_as_.name, "UTF-8"),
      encoder_("UTF-8", known_as_.name) {
    if (known_as_.corrections != nullptr || !encoder_.is_open())
        learn_spellings();
    else
        stand_in_ = encoder_.convert("\u0378"); // Unicode has no such character.
    // Keywords must keep their ASCII bytes, and no other character may begin with an ASCII byte.
    constexpr std::string_view sample = "charset\nA 09+\"";
    if (from_utf8(sample) != sample || is_ascii(from_utf8("一").value_or("\x80").substr(0, 1)))
        throw Error(Error::Kind::invalid,
                    formatted("code set '{}' does not extend ASCII, so a font file cannot be "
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

bool Codeset::is_lacking(std::string_view name) {
    return is_codeset_name(name) && !find_iconv_name(name);
}

// Reads every code of one or two bytes, and EUC's longer ones. Of two codes the first is taken.
void Codeset::learn_spellings() {
    const auto learn = [&](std::uint32_t code) {
        auto bytes = bytes_of_code(code);
        const auto utf8 = to_utf8(bytes);
        if (utf8 && !utf8->empty())
            if (const auto first = decode_utf8(*utf8); first.length == utf8->size())
                spellings_.try_emplace(first.code, std::move(bytes));
        return utf8.has_value();
    };
    const auto learn_row = [&](std::uint32_t row) {
        for (std::uint32_t cell = 0x40; cell <= 0xfe; ++cell)
            learn(row << 8 | cell);
    };
    const auto* corrections = known_as_.corrections;
    std::vector<std::uint32_t> rows;
    for (std::uint32_t byte = 0; byte <= 0xff; ++byte)
        if (!learn(byte) && byte >= 0x80)
            rows.push_back(byte);
    if (corrections != nullptr &&
        corrections->scheme == Scheme::shift_jis) // NEC's rows repeat IBM's.
        std::ranges::stable_partition(
            rows, [](auto row) { return row != 0x87 && row != 0xed && row != 0xee; });
    std::ranges::for_each(rows, learn_row);
    const bool has_planes = decode("\x8e\xa2\xa1\xa1") == "乂";
    for (std::uint32_t row = 0xa1; row <= 0xfe; ++row) {
        learn_row(0x8f00 | row);
        for (std::uint32_t plane = 0xa2; has_planes && plane <= 0xb0; ++plane)
            learn_row(0x8e0000 | plane << 8 | row);
    }
    if (corrections != nullptr)
        for (const auto& [character, code] : corrections->spellings)
            spellings_[character] = bytes_of_code(code);
}

// For a code that it does not know, iconv may give a mark and report no loss.
std::optional<std::string> Codeset::decode(std::string_view text) const {
    auto utf8 = decoder_.convert(text);
    const auto marks = [](std::string_view bytes) {
        return std::ranges::count_if(bytes, [](char c) { return c == '?' || c == '*'; });
    };
    if (utf8 &&
        (marks(*utf8) > marks(text) || (*utf8 == "\ufffd" && text.size() < 4 && text != *utf8)))
        return std::nullopt;
    return utf8;
}

std::optional<std::string> Codeset::to_utf8(std::string_view text) const {
    const auto* corrections = known_as_.corrections;
    if (corrections == nullptr)
        return decode(text);
    std::string utf8;
    while (!text.empty()) {
        // A stray byte is left for iconv to judge.
        const auto bytes =
            text.substr(0, std::max<std::size_t>(character_length(corrections->scheme, text), 1));
        const auto code = code_of_bytes(bytes);
        if (const auto character = corrections->reading_of(code))
            utf8 += encode_utf8(*character);
        else if (code < 0x80)
            utf8 += bytes;
        else if (const auto decoded = corrections->lacks(code) ? std::nullopt : decode(bytes))
            utf8 += *decoded;
        else
            return std::nullopt;
        text.remove_prefix(bytes.size());
    }
    return utf8;
}

std::optional<std::string> Codeset::from_utf8(std::string_view text) const {
    if (!spellings_.empty()) {
        std::string bytes;
        while (!text.empty()) {
            const auto character = decode_utf8(text);
            const auto spelling = spellings_.find(character.code);
            if (character.length == 0 || spelling == spellings_.end())
                return std::nullopt;
            bytes += spelling->second;
            text.remove_prefix(character.length);
        }
        return bytes;
    }
    auto bytes = encoder_.convert(text);
    // For a character that a code set lacks, iconv may give a stand-in and report no loss.
    const bool may_stand_in = bytes && !is_ascii(text) &&
                              (bytes == stand_in_ || *bytes == "\x7f" || *bytes == "\x1a" ||
                               bytes->find_first_of("?*") != std::string::npos);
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
    const char* name = std::setlocale(LC_CTYPE, nullptr); // NOLINT(concurrency-mt-unsafe): it asks.
    const std::string_view locale = name != nullptr ? name : "C";
    const std::string_view encoding = ::nl_langinfo(CODESET);
    return locale == "C" || locale == "POSIX" || encoding == "ANSI_X3.4-1968" ||
           encoding == "US-ASCII" || encoding == "ASCII" || encoding == "646";
}

std::optional<std::string> locale_to_utf8(std::string_view text) {
    const std::string encoding = ::nl_langinfo(CODESET);
    if (encoding == "UTF-8" || locale_is_ascii() || is_ascii(text))
        return is_utf8(text) ? std::optional<std::string>(text) : std::nullopt;
    return Converter(encoding, "UTF-8").convert(text);
}

} // namespace ditfont::codeset
