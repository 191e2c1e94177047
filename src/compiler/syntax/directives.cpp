#include "syntax/directives.hpp"

#include "limits.hpp"
#include "model/device.hpp"
#include "syntax/lexical.hpp"
#include "syntax/quoted.hpp"
#include "troff/troff.hpp"

namespace ditfont::syntax {
namespace directive_rules {
namespace {

constexpr std::uint32_t largest_patched = 2 * limit::classic_file;

struct Builder {
    const model::Storage& source;
    fault::Diagnostics& diagnostics;
    model::Directives result = {};
    bool below_charset = false;
    std::size_t count = 0;
    std::vector<std::uint32_t> numbers = {};
    std::vector<std::string> strings = {};

    bool stopped() const { return diagnostics.full() || count > limit::directives; }
    bool in_desc() const { return source.subject() == model::Subject::device; }
    bool in_font() const { return !in_desc(); }
    void expected(const Expectation& usage, std::string_view found) {
        diagnostics.report(fault::bad_directive, source.at(found), usage.description,
                           usage.choices != nullptr ? ' ' + join(usage.choices(), "|") : "");
    }
    void charset() { below_charset = true; }
    void begin(std::string_view marker) {
        numbers.clear();
        strings.clear();
        if (++count > limit::directives)
            diagnostics.report(fault::over_limit, source.at(marker), limit::directives,
                               "directives");
        if (below_charset)
            diagnostics.report(fault::late_directive, source.at(marker));
        if (count == 1)
            result.first_span = marker;
    }
    void unknown(std::string_view name) {
        diagnostics.report(fault::unknown_directive, source.at(name), name);
    }

    void number(std::uint32_t value) { numbers.push_back(value); }
    std::size_t quoted(std::string_view text) {
        auto found = parse_quoted(text, codeset::Scheme::single_byte);
        if (!found || !found->unknown_escape.empty())
            return 0;
        strings.push_back(std::move(found->bytes));
        return found->length;
    }
    bool dialect(std::string_view name) {
        return (result.target.dialect = model::dialect_named(name)) != nullptr;
    }
    bool order(std::string_view name) {
        return (result.target.order = model::order_named(name)).has_value();
    }
    bool troff(std::string_view name) {
        const auto* named = troff::troff_named(name);
        result.troff = named != nullptr ? troff::number_of(*named) : 0;
        return named != nullptr;
    }
    void wide() { result.target.wide = true; }
    void faithful() { result.target.faithful = true; }
    void empty_last_name() { result.target.empty_last_name = true; }
    void classic() { result.not_wide = true; }
    void fresh_headers() { result.fresh_headers = true; }
    bool prototypes(std::string_view by) {
        result.prototypes_by_csid = by == "csid";
        return by == "csid" || by == "length";
    }
    void slots(std::uint8_t value) { result.slots = value; }
    bool fill(model::CarriedFields& carried) const {
        carried = {{}, strings.size() > 2 ? byte_of(strings[2][0]) : std::uint8_t{}};
        auto& fields = carried.names;
        if (strings[0].size() > fields.name.size() || strings[1].size() > fields.internal.size() ||
            (strings.size() > 2 && strings[2].size() != 1))
            return false;
        std::ranges::copy(strings[0], fields.name.begin());
        std::ranges::copy(strings[1], fields.internal.begin());
        return true;
    }
    bool name_fields() { return fill(result.name_fields.emplace()); }
    bool mounted_fields() { return fill(result.mounted_fields[static_cast<int>(numbers[0])]); }
    bool mounted_source(std::string_view file) {
        result.mounted_sources[static_cast<int>(numbers[0])] = file;
        return model::is_plain_file_name(file);
    }
    bool patch(std::string_view text) {
        const model::Patch patch{text.starts_with("add"), numbers[0], numbers[1], numbers[2],
                                 strings[0]};
        if (patch.size > largest_patched || patch.offset > patch.size ||
            patch.bytes.size() > patch.size - patch.offset)
            return false;
        result.patches.push_back(patch);
        return true;
    }
};

constexpr auto string = blanks >> Scanner<&Builder::quoted>{};
constexpr auto number = blanks >> x3::uint32[call<&Builder::number>];
constexpr auto checksum = x3::uint_parser<std::uint32_t, 16>{}[call<&Builder::number>];
constexpr auto in_desc = x3::eps[call<&Builder::in_desc>];
constexpr auto in_font = x3::eps[call<&Builder::in_font>];

// `usage` is the directive's name, and then its arguments.
template <class Arguments>
constexpr auto directive(const char* usage, const Arguments& arguments, Choices choices = nullptr) {
    const std::string_view text = usage;
    return keyword(text.substr(0, text.find(' '))) >> blanks >>
           required({.description = text, .choices = choices},
                    arguments >> blanks >> (line_end | comment));
}

constexpr auto any_directive =
    directive("dialect", word[call<&Builder::dialect>], model::dialect_names) |
    directive("byte-order big|little", word[call<&Builder::order>]) |
    directive("wide", x3::eps[call<&Builder::wide>]) |
    directive("faithful", x3::eps[call<&Builder::faithful>]) |
    directive("patch out|add CHECKSUM SIZE OFFSET \"BYTES\"",
              x3::raw[(x3::lit("out") | "add") >> +blank >> checksum >> number >> number >> string]
                     [call<&Builder::patch>]) |
    in_desc >> directive("troff", word[call<&Builder::troff>], troff::troff_names) |
    in_desc >> directive("empty-last-name", x3::eps[call<&Builder::empty_last_name>]) |
    in_desc >> directive("fresh-headers", x3::eps[call<&Builder::fresh_headers>]) |
    in_desc >>
        directive(R"(mounted-fields POSITION "NAME" "INTERNAL" ["SPARE1"])",
                  x3::omit[number >> string >> string >> -string][call<&Builder::mounted_fields>]) |
    in_desc >> directive("mounted-source POSITION FILE",
                         number >> blanks >> word[call<&Builder::mounted_source>]) |
    in_font >> directive("prototypes csid|length", word[call<&Builder::prototypes>]) |
    in_font >> directive("classic", x3::eps[call<&Builder::classic>]) |
    in_font >> directive("slots 0..255", x3::uint8[call<&Builder::slots>]) |
    in_font >> directive(R"(name-fields "NAME" "INTERNAL" ["SPARE1"])",
                         x3::omit[string >> string >> -string][call<&Builder::name_fields>]) |
    x3::raw[*word_char][call<&Builder::unknown>];

constexpr auto line = blanks >> -(x3::raw["#:"][call<&Builder::begin>] >> blanks >> any_directive |
                                  keyword("charset")[call<&Builder::charset>]) >>
                      next_line;

std::string quote_fields(const model::CarriedFields& fields) {
    const auto trimmed = [](const auto& field) {
        const std::string_view bytes(field.data(), field.size());
        return quote(bytes.substr(0, bytes.find_last_not_of('\0') + 1));
    };
    return trimmed(fields.names.name) + ' ' + trimmed(fields.names.internal) +
           (fields.spare1 != 0 ? ' ' + quote(single_byte(fields.spare1)) : "");
}

} // namespace
} // namespace directive_rules

model::Directives parse_directives(const model::Storage& source, fault::Diagnostics& diagnostics) {
    directive_rules::Builder builder{source, diagnostics};
    if (source.text().find("#:") != std::string_view::npos)
        parse_lines(source.text(), builder, [&](Iterator& first, Iterator last) {
            parse_with(first, last, directive_rules::line, builder);
        });
    return std::move(builder.result);
}

std::string print_directives(const model::Directives& directives) {
    std::string text;
    if (const auto* dialect = directives.target.dialect)
        text += formatted("#: dialect {}\n", dialect->name);
    if (const auto order = directives.target.order)
        text += formatted("#: byte-order {}\n", model::name_of(*order));
    if (directives.target.empty_last_name == true)
        text += "#: empty-last-name\n";
    if (const auto* named = troff::troff_numbered(directives.troff))
        text += formatted("#: troff {}\n", named->name);
    if (directives.target.wide)
        text += "#: wide\n";
    if (directives.target.faithful)
        text += "#: faithful\n";
    if (directives.not_wide)
        text += "#: classic\n";
    if (directives.fresh_headers)
        text += "#: fresh-headers\n";
    if (const auto by_csid = directives.prototypes_by_csid)
        text += formatted("#: prototypes {}\n", *by_csid ? "csid" : "length");
    if (directives.slots)
        text += formatted("#: slots {}\n", *directives.slots);
    if (directives.name_fields)
        text += formatted("#: name-fields {}\n",
                          directive_rules::quote_fields(*directives.name_fields));
    for (const auto& [position, fields] : directives.mounted_fields)
        text +=
            formatted("#: mounted-fields {} {}\n", position, directive_rules::quote_fields(fields));
    for (const auto& [position, file] : directives.mounted_sources)
        text += formatted("#: mounted-source {} {}\n", position, file);
    for (const auto& patch : directives.patches)
        text += formatted("#: patch {} {:08x} {} {} {}\n", patch.add_file ? "add" : "out",
                          patch.checksum, patch.size, patch.offset, quote(patch.bytes));
    return text;
}

} // namespace ditfont::syntax
