#include "proof/output_grammar.hpp"

#include "syntax/lexical.hpp"

namespace ditfont::syntax {
namespace output_rules {
namespace {

struct Builder {
    OutputSink& sink;
    bool in_escape = false;
    char command = 0;
    std::string_view name = {};
    std::vector<std::int32_t> numbers = {};
    std::string pieces = {};

    [[nodiscard]] Scheme scheme() const { return sink.scheme(); }
    [[nodiscard]] bool has_blank_glyphs() const { return sink.has_blank_glyphs(); }
    void begin(std::string_view letter) {
        command = letter[0];
        name = {};
        numbers.clear();
        pieces.clear();
    }
    void number(std::int32_t value) { numbers.push_back(value); }
    void set_name(std::string_view word) { name = word; }

    void simple(std::int32_t value) { sink.simple(command, value); }
    void jump(unsigned units) { sink.simple('h', static_cast<std::int32_t>(units)); }
    void glyph(std::string_view bytes) { sink.glyph(bytes); }
    void text(std::string_view word) { sink.text(word, numbers.empty() ? 0 : numbers[0]); }
    void stroke() { sink.colour(Paint::stroke, command, numbers); }
    void fill() { sink.colour(Paint::fill, command, numbers); }
    // The last of `pieces` is the kind of the points that are yet to come.
    void name_piece(std::string_view kind) {
        pieces.resize(numbers.size() / 2, pieces.empty() ? 'l' : pieces.back());
        pieces += kind == "a" || kind == "~" ? kind[0] : 'l';
    }
    void draw() {
        if (!pieces.empty())
            pieces.resize(numbers.size() / 2, pieces.back());
        sink.draw(command, numbers, pieces);
    }
    void control() { sink.control(command, numbers, name); }
    void escape(std::string_view text) {
        in_escape = true;
        sink.escape(text);
    }
    void metrics_file() { sink.names_metrics_file(); }
    bool points(std::string_view word) {
        const auto value = to_decimal(word);
        if (value)
            sink.in_points(command, *value);
        return value.has_value();
    }
    void ink(std::uint32_t rgb) { sink.ink(rgb); }
    void default_ink() { sink.ink(0); }
};

using B = Builder;

constexpr auto one_of(std::string_view letters) {
    return x3::raw[line_char][([letters](auto& context) {
        const auto letter = plain(x3::_attr(context));
        if ((x3::_pass(context) = letters.find(letter) != std::string_view::npos))
            builder_of(context).begin(letter);
    })];
}

template <auto Method>
constexpr auto then = x3::eps[call<Method>];

constexpr auto optional_number = blanks >> x3::int32[call<&B::number>];
constexpr auto number = blanks >> x3::expect[named("a number", x3::int32[call<&B::number>])];
constexpr auto name = blanks >> x3::expect[named("a name", word[call<&B::set_name>])];

// Glyphs. In `50 25b` classic troff sets a space; a person who types `50 b` means the b.
constexpr auto lone_character = !x3::lit('w') >> !blank >> character >> word_end;
constexpr auto blank_glyph = then<&B::has_blank_glyphs> >> x3::raw[x3::lit(' ')][call<&B::glyph>];
constexpr auto one_glyph =
    x3::expect[named("a glyph", !(+blank >> lone_character) >> blank_glyph |
                                    blanks >> x3::raw[character][call<&B::glyph>])];
constexpr auto jump =
    x3::expect[named("two digits", x3::uint_parser<unsigned, 10, 2, 2>{}[call<&B::jump>])];
constexpr auto text = blanks >> x3::expect[named("a word", word[call<&B::text>])];
constexpr auto dummy = -(+blank >> x3::omit[x3::int32] >> word_end);

constexpr auto writing = &digit >> jump >> one_glyph | 'c' >> one_glyph |
                         'C' >> blanks >>
                             x3::expect[named("a glyph's name", word[call<&B::glyph>])] |
                         one_of("t") >> text >> dummy | one_of("u") >> number >> text;

// Heirloom troff writes -23 for a size, and then the real one.
constexpr auto points =
    blanks >> "-23" >> +blank >> &digit >>
    x3::expect[named("a size", x3::raw[+(digit | '.' | 'e' | '+')][call<&B::points>])];

constexpr auto simple = one_of("s") >> points |
                        one_of("HVhvfspN") >> blanks
                            >> x3::expect[named("a number", x3::int32[call<&B::simple>])] |
                        one_of("n") >> number >> number | 'w';

constexpr auto colour =
    blanks >> x3::expect[named("a colour scheme (d, g, r, c or k)",
                               one_of("d") | one_of("g") >> number |
                                   one_of("rc") >> number >> number >> number |
                                   one_of("k") >> number >> number >> number >> number)];

constexpr auto ink =
    '#' >> x3::expect[named("six hexadecimal digits",
                            x3::uint_parser<std::uint32_t, 16, 6, 6>{}[call<&B::ink>])] |
    '0' >> then<&B::default_ink>;

// neatroff lets a word stand between a path's points, to choose the kind of the next piece.
constexpr auto piece_name = *(+blank >> !x3::int32 >> !x3::lit('#') >> word[call<&B::name_piece>]);

// Classic troff ends a line's arguments with the character to draw it in.
constexpr auto shape = one_of("cCtf") >> number | one_of("leE") >> number >> number |
                       one_of("a") >> number >> number >> number >> number |
                       one_of("~pP") >> piece_name >> number >> number >>
                           *(piece_name >> optional_number >> number);
constexpr auto drawing = 'D' >> blanks >>
                         ('F' >> colour >> then<&B::fill> | shape >> then<&B::draw> |
                          x3::expect[named("a drawing command", word_char)]) >>
                         rest_of_line;

constexpr auto subcommand(std::string_view letters) {
    return one_of(letters) >> *word_char;
}
constexpr auto known_control = subcommand("T") >> name |
                               subcommand("r") >> number >> *optional_number |
                               subcommand("f") >> number >> name >>
                                   -(+blank >> !x3::lit('#') >> x3::omit[word] >>
                                     then<&B::metrics_file>) |
                               subcommand("HS") >> number | subcommand("s");
constexpr auto control = 'x' >> blanks >>
                         (subcommand("H") >> points | known_control >> then<&B::control> |
                          'X' >> x3::raw[rest_of_line][call<&B::escape>] |
                          x3::expect[named("a device control command", word_char)]) >>
                         rest_of_line;

constexpr auto file_name = 'F' >> rest_of_line;
constexpr auto command = simple | writing | 'm' >> (ink | colour >> then<&B::stroke>) | drawing
                         | control | file_name;
constexpr auto commands =
    *(blanks >> command) >> blanks >> x3::expect[named("a command", line_end | comment)];

} // namespace
} // namespace output_rules

void OutputParser::parse_line(std::string_view line) {
    if (in_escape_ && line.starts_with('+'))
        return;
    output_rules::Builder builder{sink_};
    try {
        Iterator first = line.data();
        parse_with(first, first + line.size(), output_rules::commands, builder);
    } catch (const ExpectationFailure& failure) {
        const auto offset = static_cast<std::size_t>(failure.where() - line.data());
        const auto rest = line.substr(offset);
        throw OutputSyntaxError(
            fmt::format("expected {}, found {}", failure.which(),
                        rest.empty() ? "the end of the line" : fmt::format("'{}'", clip(rest, 20))),
            offset + 1);
    }
    in_escape_ = builder.in_escape;
}

} // namespace ditfont::syntax
