#include "cli/measure.hpp"

#include "syntax/lexical.hpp"

namespace ditfont::cli {
namespace text_rules {
namespace {

using namespace syntax;

using troff::TextItem;
using Kind = troff::TextItem::Kind;

struct Builder {
    codeset::Scheme bytes;
    std::vector<troff::TextItem> items = {};

    codeset::Scheme scheme() const { return bytes; }
    template <Kind Which>
    void add(std::string_view text) {
        items.push_back({Which, text});
    }
    void spell(std::string_view escape) { items.back().spelling = escape.substr(1); }
    void code(std::int32_t number) { items.push_back({Kind::code, {}, number}); }
};

template <Kind Which, class Parser>
constexpr auto item(const Parser& parser) {
    return x3::raw[parser][call<&Builder::add<Which>>];
}

constexpr auto up_to(char end) {
    return +(!x3::lit(end) >> character);
}

constexpr auto two = character >> character;
constexpr auto quote = x3::lit('\'');

constexpr auto special_name =
    x3::lit("\\(") >> x3::expect[named("two characters after \\(", item<Kind::name>(two))] |
    x3::lit("\\[") >>
        x3::expect[named("a name and ] after \\[", item<Kind::bracketed>(up_to(']')) >> ']')];
constexpr auto quoted_name =
    x3::lit("\\C") >>
    x3::expect[named("a quoted name after \\C", quote >> item<Kind::name>(up_to('\'')) >> quote)];
constexpr auto code =
    x3::lit("\\N") >> x3::expect[named("a quoted number after \\N",
                                       quote >> x3::int32[call<&Builder::code>] >> quote)];
constexpr auto later_escape = x3::raw[quoted_name | code][call<&Builder::spell>];
constexpr auto font_name = '(' >> item<Kind::font>(two) |
                           '[' >> item<Kind::font>(-up_to(']')) >> ']' |
                           !(x3::lit('(') | '[') >> item<Kind::font>(character);
constexpr auto font = x3::lit("\\f") >> x3::expect[named("a font after \\f", font_name)];
constexpr auto escape =
    &x3::lit('\\') >> x3::expect[named("a character after the backslash", item<Kind::escape>(two))];

constexpr auto items =
    *(special_name | later_escape | font | escape | item<Kind::character>(character)) >>
    x3::expect[named("one line of text", x3::eoi)];

} // namespace
} // namespace text_rules

std::vector<troff::TextItem> parse_text(std::string_view text, codeset::Scheme scheme) {
    text_rules::Builder builder{scheme};
    try {
        syntax::Iterator first = text.data();
        syntax::parse_with(first, first + text.size(), text_rules::items, builder);
    } catch (const syntax::ExpectationFailure& failure) {
        throw Error(Error::Kind::invalid,
                    formatted("in '{}', at byte {}: expected {}", clip(text, 80),
                              failure.where() - text.data() + 1, failure.which()));
    }
    return std::move(builder.items);
}

} // namespace ditfont::cli
