// The Spirit X3 pieces that all the grammars share. A grammar's actions call a builder, which it
// finds in the context. Rules have short names, and files are compiled together, so each grammar
// keeps its rules in a namespace of its own.
#pragma once

#include "codeset/scheme.hpp"
#include "syntax/expectation.hpp"
#include "text.hpp"

#include <boost/spirit/home/x3/auxiliary.hpp>
#include <boost/spirit/home/x3/char.hpp>
#include <boost/spirit/home/x3/core.hpp>
#include <boost/spirit/home/x3/directive.hpp>
#include <boost/spirit/home/x3/nonterminal.hpp>
#include <boost/spirit/home/x3/numeric.hpp>
#include <boost/spirit/home/x3/operator.hpp>
#include <boost/spirit/home/x3/string.hpp>

#include <algorithm>
#include <functional>
#include <limits>
#include <optional>

namespace ditfont::syntax {

namespace x3 = boost::spirit::x3;
using Iterator = const char*;
using ExpectationFailure = x3::expectation_failure<Iterator>;

/// One byte that passes `Test`. X3's own classes depend on the locale, and assert on high bytes.
template <bool (*Test)(char)>
struct ByteClass : x3::char_parser<ByteClass<Test>> {
    using attribute_type = x3::unused_type;
    static constexpr bool has_attribute = false;

    template <class Context>
    [[nodiscard]] bool test(char c, const Context& /*context*/) const {
        return Test(c);
    }
};

/// One or more bytes that pass `Test`. Its attribute is a view of them.
template <bool (*Test)(char)>
struct ByteRun : x3::parser<ByteRun<Test>> {
    using attribute_type = std::string_view;

    template <class Context, class RuleContext, class Attribute>
    bool parse(Iterator& first, Iterator last, const Context& /*context*/, RuleContext& /*rule*/,
               Attribute& attribute) const {
        const Iterator start = first;
        Iterator next = start;
        while (next != last && Test(*next))
            ++next;
        x3::traits::move_to(std::string_view(start, next), attribute);
        first = next;
        return next != start;
    }
};

/// A number that fits `Value`, in a base up to 10, with a sign if `Value` has one. It takes what
/// X3's own integers take, and is quicker because a sum of 64 bits needs only one test of range.
template <class Value, unsigned Base = 10>
struct Integer : x3::parser<Integer<Value, Base>> {
    static_assert(sizeof(Value) <= 4 && Base <= 10);
    using attribute_type = Value;

    template <class Context, class RuleContext, class Attribute>
    bool parse(Iterator& first, Iterator last, const Context& /*context*/, RuleContext& /*rule*/,
               Attribute& attribute) const {
        Iterator next = first;
        const auto at_digit = [&] { return next != last && byte_of(*next) - unsigned{'0'} < Base; };
        bool is_negative = false;
        if (!at_digit()) [[unlikely]] {
            if (std::is_unsigned_v<Value> || next == last || (*next != '-' && *next != '+'))
                return false;
            is_negative = *next++ == '-';
            if (!at_digit())
                return false;
        }
        const auto most = std::int64_t{std::numeric_limits<Value>::max()} + (is_negative ? 1 : 0);
        std::int64_t sum = *next++ - '0';
        while (at_digit()) {
            sum = sum * Base + (*next++ - '0');
            if (sum > most)
                return false;
        }
        x3::traits::move_to(static_cast<Value>(is_negative ? -sum : sum), attribute);
        first = next;
        return true;
    }
};

constexpr bool is_within_line(char c) {
    return c != '\n';
}

inline constexpr ByteClass<is_blank> blank;
inline constexpr ByteClass<is_digit> digit;
inline constexpr ByteClass<is_word_char> word_char;
inline constexpr ByteClass<is_within_line> line_char;

inline constexpr auto blanks = *blank;
inline constexpr ByteRun<is_word_char> word;
inline constexpr Integer<std::int32_t> int32;
inline constexpr auto word_end = !word_char;
inline constexpr auto line_end = !line_char;
inline constexpr auto rest_of_line = *line_char;
inline constexpr auto next_line = rest_of_line >> -x3::lit('\n');
inline constexpr auto comment = '#' >> rest_of_line;
/// What may stand between two words of a list that runs over lines.
inline constexpr auto gap = *(blank | '\n' | comment);
/// The fields up to a comment or the end of the line.
inline constexpr auto line_value = x3::raw[-((!x3::lit('#') >> +word_char) % +blank)];

struct BuilderTag;

template <class Context>
auto& builder_of(const Context& context) {
    return x3::get<BuilderTag>(context);
}

/// A primitive that `Scan` implements: scan(builder, text) gives the length matched, or 0.
template <auto Scan>
struct Scanner : x3::parser<Scanner<Scan>> {
    using attribute_type = x3::unused_type;
    static constexpr bool has_attribute = false;

    template <class Context, class RuleContext, class Attribute>
    bool parse(Iterator& first, Iterator last, const Context& context, RuleContext& /*rule*/,
               Attribute& /*attribute*/) const {
        const std::size_t length =
            std::invoke(Scan, builder_of(context), std::string_view(first, last));
        first += length;
        return length != 0;
    }
};

struct ScanCharacter {
    template <class Builder>
    std::size_t operator()(const Builder& builder, std::string_view text) const {
        if (text.empty() || text[0] == '\n')
            return 0;
        return std::max<std::size_t>(codeset::character_length(builder.scheme(), text), 1);
    }
};

/// A whole character of the builder's scheme(): a second byte may look like a backslash.
inline constexpr Scanner<ScanCharacter{}> character;

inline std::string_view plain(const boost::iterator_range<Iterator>& range) {
    return {range.begin(), range.size()};
}

template <class Value>
Value plain(const Value& value) {
    return value;
}

/// An action that calls a builder's method, with the attribute if it takes one. A method that
/// returns false rejects the match.
template <auto Method>
inline constexpr auto call = [](auto& context) {
    auto& builder = builder_of(context);
    const auto invoke = [&] {
        if constexpr (std::is_invocable_v<decltype(Method), decltype(builder)>)
            return std::invoke(Method, builder);
        else
            return std::invoke(Method, builder, plain(x3::_attr(context)));
    };
    if constexpr (std::is_void_v<decltype(invoke())>)
        invoke();
    else
        x3::_pass(context) = invoke();
};

/// A word that passes `test`.
template <class Test>
constexpr auto word_if(Test test) {
    return word[([test](auto& context) { x3::_pass(context) = test(plain(x3::_attr(context))); })];
}

/// A code with no sign: octal after 0, hexadecimal after 0x, and else decimal. `Take` gets its
/// value, and `on_hexadecimal` the text of a hexadecimal one.
template <auto Take, class Action>
constexpr auto unsigned_code(const Action& on_hexadecimal) {
    constexpr auto take = call<Take>;
    return !x3::lit('0') >> Integer<std::uint32_t>{}[take] |
           x3::raw[(x3::lit("0x") | "0X") >> x3::uint_parser<std::uint32_t, 16>{}[take]]
                  [on_hexadecimal] |
           Integer<std::uint32_t, 8>{}[take];
}

/// A keyword, in any case.
constexpr auto keyword(std::string_view name) {
    return x3::raw[word_if([name](std::string_view found) {
        return found.size() == name.size() && equal_ignoring_case(found, name);
    })];
}

/// Gives a parser the name that an error calls it by: "expected a width".
template <class Parser>
constexpr auto named(const char* name, const Parser& parser) {
    return x3::rule<Parser>{name} = parser;
}

/// Thrown where a source lacks what it must have. parse_lines() catches it.
struct Unexpected {
    Expectation what;
    Iterator where;
};

/// Never matches: it throws Unexpected.
struct Missing : x3::parser<Missing> {
    using attribute_type = x3::unused_type;
    static constexpr bool has_attribute = false;

    explicit constexpr Missing(const Expectation& what) : what(what) {}

    template <class Context, class RuleContext, class Attribute>
    bool parse(Iterator& first, Iterator /*last*/, const Context& /*context*/,
               RuleContext& /*rule*/, Attribute& /*attribute*/) const {
        throw Unexpected{what, first};
    }

    Expectation what;
};

/// An expectation point: where `parser` fails, the line is at fault.
template <class Parser>
constexpr auto required(const Expectation& what, const Parser& parser) {
    return x3::omit[parser] | Missing(what);
}

/// See rarely().
template <class Subject>
struct Rare : x3::unary_parser<Subject, Rare<Subject>> {
    using attribute_type = x3::unused_type;
    static constexpr bool has_attribute = false;

    explicit constexpr Rare(const Subject& subject)
        : x3::unary_parser<Subject, Rare<Subject>>(subject) {}

    template <class Context, class RuleContext, class Attribute>
    bool parse(Iterator& first, Iterator last, const Context& context, RuleContext& /*rule*/,
               Attribute& /*attribute*/) const {
        const auto end = end_of_match(first, last, builder_of(context));
        first = end.value_or(first);
        return end.has_value();
    }

private:
    template <class Builder>
    [[gnu::noinline]] std::optional<Iterator> end_of_match(Iterator first, Iterator last,
                                                           Builder& builder) const {
        if (x3::parse(first, last, x3::with<BuilderTag>(builder)[this->subject]))
            return first;
        return std::nullopt;
    }
};

/// Matches what `parser` matches, but keeps its code out of the loop of parse_while().
template <class Parser>
constexpr Rare<Parser> rarely(const Parser& parser) {
    return Rare<Parser>(parser);
}

template <class Parser, class Builder>
bool parse_with(Iterator& first, Iterator last, const Parser& parser, Builder& builder) {
    return x3::parse(first, last, x3::with<BuilderTag>(builder)[parser]);
}

/// Parses one `Line` after another while `goes_on()`. This is for the lines that make up most of a
/// file: all of the rule that is not under rarely() is compiled into one loop with no calls.
template <const auto& Line, class Builder, class Condition>
[[gnu::flatten, gnu::noinline]] void parse_while(Iterator& first, Iterator last, Builder& builder,
                                                 Condition goes_on) {
    Iterator next = first; // A copy can stay in a register.
    while (next != last && !builder.stopped() && goes_on())
        Line.parse(next, last, x3::make_context<BuilderTag>(builder), x3::unused, x3::unused);
    first = next;
}

/// Calls step(first, last) until the text is used up or the builder has stopped. After a failed
/// expectation it tells the builder, and goes on at the next line.
template <class Builder, class Step>
void parse_lines(std::string_view text, Builder& builder, Step step) {
    Iterator first = text.data();
    const Iterator last = first + text.size();
    while (first != last && !builder.stopped()) {
        try {
            step(first, last);
        } catch (const Unexpected& failure) {
            auto rest = text.substr(failure.where - text.data());
            builder.expected(failure.what, take_word(rest));
            first = failure.where;
            x3::parse(first, last, next_line);
        }
    }
}

} // namespace ditfont::syntax
