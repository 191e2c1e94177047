#include "fit/document_grammar.hpp"

#include "codeset/unicode.hpp"
#include "io/file.hpp"
#include "message/messages.hpp"
#include "read/source_file.hpp"
#include "syntax/lexical.hpp"

#include <filesystem>
#include <map>

namespace ditfont::fit {
namespace document_rules {
namespace {

using namespace syntax;

// What a word after the base means in a composite such as `\[e aa]`.
const std::map<std::string_view, char32_t>& marks() {
    static const std::map<std::string_view, char32_t> all{
        {"ga", 0x300}, {"`", 0x300},  {"aa", 0x301}, {"'", 0x301},  {"a^", 0x302},  {"^", 0x302},
        {"a~", 0x303}, {"~", 0x303},  {"a-", 0x304}, {"-", 0x304},  {"ab", 0x306},  {"a.", 0x307},
        {".", 0x307},  {"ad", 0x308}, {":", 0x308},  {"ao", 0x30a}, {"a\"", 0x30b}, {"\"", 0x30b},
        {"ah", 0x30c}, {"ac", 0x327}, {",", 0x327},  {"ho", 0x328}};
    return all;
}

// The accents behind the usual strings of the macro packages ms, me and mm.
const std::map<std::string_view, std::string_view>& strings() {
    static const std::map<std::string_view, std::string_view> all{
        {"'", "aa"}, {"`", "ga"}, {":", "ad"}, {",", "ac"}, {"C", "ah"}, {"v", "ah"}};
    return all;
}

struct DocumentBuilder {
    DocumentGlyphs& glyphs;
    std::vector<std::string_view> files = {};

    static codeset::Scheme scheme() { return codeset::Scheme::utf8; }

    // What follows the request, less a remark, the end of a block, and quotes.
    void file(std::string_view rest) {
        for (const auto* end : {"\\\"", "\\#", "\\}"})
            rest = rest.substr(0, rest.find(end));
        rest = rest.substr(0, rest.find_last_not_of(" \t\"") + 1);
        if (const auto start = rest.find_first_not_of('"'); start != std::string_view::npos)
            files.push_back(rest.substr(start));
    }
    // The first byte is a delimiter, and any will do.
    void delimited(std::string_view text) {
        if (const auto end = text.find(text[0], 1); end != std::string_view::npos && end > 1)
            name(text.substr(1, end - 1));
    }
    void letter(std::string_view bytes) {
        if (!is_ascii(bytes))
            glyphs.characters.insert(decode_utf8(bytes).code);
    }
    void escape(std::string_view bytes) {
        if (bytes == "'" || bytes == "`")
            string(bytes);
        letter(bytes);
    }
    void string(std::string_view name) {
        if (const auto found = strings().find(name); found != strings().end())
            glyphs.names.emplace(found->second);
    }
    void name(std::string_view text) {
        const auto words = split_words(text);
        if (words.size() > 1)
            composite(words);
        else if (const auto code = text.starts_with("char") ? to_integer(text.substr(4)) : 0;
                 code > '~' && code <= UINT8_MAX)
            glyphs.characters.insert(*code);
        else if (const auto number = codeset::code_point_named(text); number && *number <= 0x10ffff)
            glyphs.characters.insert(*number);
        else
            glyphs.names.emplace(text);
    }
    void composite(const std::vector<std::string_view>& words) {
        auto spelt = codeset::unicode_name(codeset::character_named(words[0]).value_or(0));
        for (const auto word : std::span(words).subspan(1)) {
            const auto mark = marks().find(word);
            spelt += '_' + codeset::unicode_name(mark != marks().end()
                                                     ? mark->second
                                                     : codeset::character_named(word).value_or(0))
                               .substr(1);
        }
        glyphs.names.insert(spelt);
    }
};

using B = DocumentBuilder;

// With the limit, a long line of unclosed escapes is not read again for each.
constexpr int longest_name = 100;

constexpr auto up_to(char end) {
    return x3::repeat(1, longest_name)[!x3::lit(end) >> character];
}

template <auto Take>
constexpr auto short_or_long = '(' >> x3::raw[character >> character][call<Take>] |
                               '[' >> x3::raw[up_to(']')][call<Take>] >> ']';
constexpr auto quoted_name =
    'C' >> &x3::raw[x3::repeat(1, longest_name)[line_char]][call<&B::delimited>];
constexpr auto string = '*' >> (short_or_long<&B::string> | x3::raw[character][call<&B::string>]);
constexpr auto remark = (x3::lit("\\\"") | "\\#") >> rest_of_line;
// In a macro, a backslash is written twice or more.
constexpr auto escape = +x3::lit('\\') >> -x3::lit('E') >>
                        -(short_or_long<&B::name> | quoted_name | string |
                          x3::raw[character][call<&B::escape>]);
constexpr auto control = (x3::lit('.') | '\'') >> blanks >> -("do" >> +blank);
// INCLUDE is mom's.
constexpr auto reading = control >> (x3::lit("soquiet") | "so" | "nx" | "INCLUDE") >> +blank
                         >> x3::raw[rest_of_line][call<&B::file>];
// Whatever the condition is, a request may follow it.
constexpr auto condition = control >> (x3::lit("if") | "ie" | "el" | "while" | "nop") >>
                           &(blank | '\\' | '!' | '\'' | '(');
constexpr auto inclusion = reading | condition >> *(!remark >> (reading | line_char));
constexpr auto line = -&inclusion >> *(remark | escape | x3::raw[character][call<&B::letter>]);
constexpr auto document = line % '\n';

} // namespace
} // namespace document_rules

namespace {

model::Source read_utf8(const std::string& path) {
    fault::Diagnostics diagnostics;
    auto source = read::read_source(path, diagnostics);
    for (auto rest = source ? source->text : std::string_view{}; !rest.empty();) {
        const auto length = decode_utf8(rest).length;
        if (length == 0) {
            diagnostics.report(
                fault::bad_source, model::Place{path, source->text, rest.substr(0, 1)},
                "this byte is not UTF-8", "convert the document with iconv, and name that copy");
            break;
        }
        rest.remove_prefix(length);
    }
    if (!source || diagnostics.errors() != 0)
        throw fault::SourceErrors(diagnostics);
    return std::move(*source);
}

} // namespace

void read_document_glyphs(const std::string& path, DocumentGlyphs& glyphs,
                          fault::Diagnostics& warnings) {
    std::set<std::filesystem::path> seen;
    for (std::vector waiting{path}; !waiting.empty();) {
        const auto source = read_utf8(waiting.back());
        waiting.pop_back();
        document_rules::DocumentBuilder builder{glyphs};
        syntax::Iterator first = source.text.data();
        syntax::parse_with(first, first + source.text.size(), document_rules::document, builder);
        for (const auto name : builder.files) {
            // troff starts from the current directory, which is often the document's own.
            const auto find = [&](std::string_view typed) {
                return io::exists(std::string(typed))
                           ? std::string(typed)
                           : io::join_path(io::directory_of(path), typed);
            };
            // Before 1.24, a name ends at a blank.
            auto file = find(name);
            if (!io::exists(file))
                file = find(name.substr(0, name.find_first_of(" \t")));
            std::error_code absent;
            if (const auto real = std::filesystem::canonical(file, absent); absent)
                warnings.report(message::unread_inclusion,
                                model::Place{source.path, source.text, name},
                                name.find('\\') != std::string_view::npos
                                    ? "has a name that only troff can work out"
                                    : "is not found");
            else if (seen.insert(real).second)
                waiting.push_back(glyphs.included.emplace_back(file));
        }
    }
}

} // namespace ditfont::fit
