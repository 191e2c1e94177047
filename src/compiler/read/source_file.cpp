#include "read/source_file.hpp"

#include "io/wrapping.hpp"
#include "limits.hpp"
#include "read/gzip.hpp"

#include <boost/endian/conversion.hpp>
#include <boost/locale/encoding_utf.hpp>

namespace ditfont::read {
namespace {

using namespace std::string_view_literals;

// Not by iconv, since systems differ in what they call these encodings, and some lack them.
template <class Unit, boost::endian::order Order>
std::optional<std::string> to_utf8(std::string_view text) {
    std::basic_string<Unit> units(text.size() / sizeof(Unit), 0);
    for (std::size_t i = 0; i < units.size(); ++i)
        units[i] = boost::endian::endian_load<Unit, sizeof(Unit), Order>(
            reinterpret_cast<const unsigned char*>(&text[i * sizeof(Unit)]));
    try {
        auto utf8 = boost::locale::conv::utf_to_utf<char>(units, boost::locale::conv::stop);
        return text.size() % sizeof(Unit) == 0 && utf8.size() <= limit::source_bytes
                   ? std::optional(std::move(utf8))
                   : std::nullopt;
    } catch (const boost::locale::conv::conversion_error&) {
        return std::nullopt;
    }
}

struct Mark {
    std::string_view bytes;
    const char* encoding;
    std::optional<std::string> (*decode)(std::string_view);
};

constexpr auto little = boost::endian::order::little, big = boost::endian::order::big;
constexpr std::array<Mark, 4> wide_marks{{{"\xff\xfe\0\0"sv, "UTF-32LE", to_utf8<char32_t, little>},
                                          {"\0\0\xfe\xff"sv, "UTF-32BE", to_utf8<char32_t, big>},
                                          {"\xff\xfe", "UTF-16LE", to_utf8<char16_t, little>},
                                          {"\xfe\xff", "UTF-16BE", to_utf8<char16_t, big>}}};

model::Place place_of(const model::Source& source) {
    return model::Place{source.path}.about(source.subject);
}

void unify_line_ends(std::string& text) {
    std::size_t kept = 0;
    for (std::size_t i = 0; i < text.size(); ++i)
        if (text[i] != '\r' || text[i + 1] != '\n')
            text[kept++] = text[i] == '\r' ? '\n' : text[i];
    text.resize(kept);
}

// A NUL is text only inside a quoted code.
std::size_t find_stray_nul(std::string_view text) {
    for (auto nul = text.find('\0'); nul != std::string_view::npos;) {
        const auto above = text.substr(0, nul);
        if (above.substr(above.rfind('\n') + 1).find('"') == std::string_view::npos)
            return nul;
        nul = text.find('\0', text.find('\n', nul));
    }
    return std::string_view::npos;
}

// Every table has a NUL among its first bytes; UTF-16 has one beside each ASCII character.
bool looks_like_utf16(std::string_view text) {
    const auto start = text.substr(0, 16);
    const std::size_t nul = start.starts_with('\0') ? 0 : 1;
    for (std::size_t i = 0; i < start.size(); ++i)
        if ((start[i] == '\0') != (i % 2 == nul))
            return false;
    return start.size() == 16;
}

void report_binary(const model::Source& source, std::size_t nul, fault::Diagnostics& diagnostics) {
    const std::string_view text = source.text;
    if (looks_like_utf16(text))
        diagnostics.report(fault::bad_source, place_of(source),
                           "this looks like UTF-16 without a byte-order mark",
                           "save it as plain text");
    else if (nul < 32)
        diagnostics.report(fault::bad_source, place_of(source),
                           "this is a compiled table or other binary data, not a source",
                           "'ditfont dump' recovers the source of a table");
    else
        diagnostics.report(fault::bad_source,
                           model::Place{source.path, text, text.substr(nul, 1), source.subject},
                           "a NUL byte stands outside a quoted code", "the file may be damaged");
}

void report_padding(const model::Source& source, fault::Diagnostics& diagnostics) {
    diagnostics.report_once("", fault::padded, place_of(source), "sources",
                            "this one, and any other");
    if (!source.text.ends_with('\n'))
        diagnostics.report(fault::padded_line, place_of(source));
}

} // namespace

std::optional<model::Source> decode_source(model::Source source, fault::Diagnostics& diagnostics) {
    auto& text = source.text;
    if (const auto* compression = io::compression_of(text)) {
        diagnostics.report(fault::bad_source, place_of(source),
                           formatted("it is compressed with {}", compression->program),
                           io::how_to_undo(*compression));
        return std::nullopt;
    }
    const bool may_be_padded = io::may_be_padded(text);
    auto size_as_saved = text.size();
    for (const auto& mark : wide_marks) {
        if (!text.starts_with(mark.bytes))
            continue;
        auto decoded = mark.decode(text);
        if (!decoded) {
            diagnostics.report(fault::bad_source, place_of(source),
                               formatted("the file is marked as {}, but is not valid as such, or "
                                         "decodes to more than 64 MiB",
                                         mark.encoding),
                               "save it as plain text");
            return std::nullopt;
        }
        text = std::move(*decoded);
        break;
    }
    const auto padding = may_be_padded ? text.size() - io::size_before_nuls(text) : 0;
    if (padding != text.size()) { // A file of nothing else is no source.
        text.resize(text.size() - padding);
        size_as_saved -= padding;
    }
    if (text.starts_with(utf8_mark))
        text.erase(0, utf8_mark.size());
    if (text.find('\r') != std::string::npos)
        unify_line_ends(text);
    if (const auto end = text.find('\x1a', text.find_last_not_of("\x1a\n \t") + 1);
        end != std::string::npos)
        text.resize(end);

    const auto first_nul = text.find('\0');
    const bool binary_start = first_nul < 6; // No glyph line is short enough to quote this one.
    if (const auto nul = binary_start ? first_nul : find_stray_nul(text);
        nul != std::string::npos) {
        report_binary(source, nul, diagnostics);
        return std::nullopt;
    }
    if (padding != 0)
        report_padding(source, diagnostics);
    source.was_recoded = text.size() != size_as_saved;
    return source;
}

std::string text_of(std::string bytes) {
    fault::Diagnostics ignored;
    auto source = decode_source({"", std::move(bytes)}, ignored);
    return source ? std::move(source->text) : "";
}

std::string read_text_start(const std::string& path, std::size_t count) {
    return text_of(read_inflated_start(path, count).value_or(""));
}

std::optional<model::Source> read_source(const std::string& path, fault::Diagnostics& diagnostics,
                                         model::Subject subject) {
    return decode_source({path, read_inflated(path, limit::source_bytes), subject}, diagnostics);
}

} // namespace ditfont::read
