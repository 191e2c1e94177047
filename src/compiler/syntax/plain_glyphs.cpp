#include "syntax/plain_glyphs.hpp"

namespace ditfont::syntax {
namespace {

// No loop here looks for the end of the text: the newline that ends each line stops them all.

constexpr std::ptrdiff_t most_digits = 9; // So many cannot overflow.

bool is_separator(char c) {
    return c == '\t' || c == ' ';
}

bool skip_separators(const char*& next) {
    if (!is_separator(*next))
        return false;
    do
        ++next;
    while (is_separator(*next));
    return true;
}

template <unsigned Base>
bool take_number(const char*& next, std::int32_t& number) {
    const auto digit = [&] { return byte_of(*next) - unsigned{'0'}; };
    const char* const start = next;
    std::uint32_t value = digit();
    if (value >= Base)
        return false;
    for (++next; digit() < Base; ++next)
        value = value * Base + digit();
    number = static_cast<std::int32_t>(value);
    return next - start <= most_digits;
}

// Gives the start of the next line, or null if this one is not plain.
const char* take_line(const char* line, FontBuilder& builder) {
    if (byte_of(*line) <= ' ' || *line == '#')
        return nullptr;
    const char* next = line + 1;
    while (byte_of(*next) > ' ')
        ++next;
    const std::string_view name(line, next);
    std::int32_t width = 0;
    std::int32_t kern = 0;
    std::int32_t code = 0;
    if (!(skip_separators(next) && take_number<10>(next, width) && skip_separators(next) &&
          take_number<10>(next, kern) && skip_separators(next) &&
          (*next == '0' ? take_number<8>(next, code) : take_number<10>(next, code))))
        return nullptr;
    if (*next != '\n' && (!skip_separators(next) || *next != '\n'))
        return nullptr;
    builder.add_plain_glyph(name, width, kern, code);
    return next + 1;
}

} // namespace

std::size_t take_plain_glyphs(std::string_view text, FontBuilder& builder) {
    if (builder.has_fonttab())
        return 0;
    const char* line = text.data();
    const char* const end = line + text.size();
    while (line != end && !builder.stopped()) {
        const char* next = take_line(line, builder);
        if (next == nullptr)
            break;
        line = next;
    }
    return static_cast<std::size_t>(line - text.data());
}

} // namespace ditfont::syntax
