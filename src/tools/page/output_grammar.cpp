#include "page/output_grammar.hpp"

#include "syntax/lexical.hpp"

namespace ditfont::page {
namespace output_rules {

using namespace syntax;

struct Builder {
    OutputSink& sink;
    bool in_escape = false; ///< After `x X`, lines that begin with `+` continue it.
    char command = 0;
    std::string_view name = {};
    std::vector<std::int32_t> numbers = {};
    std::string pieces = {};

    codeset::Scheme scheme() const { return sink.scheme(); }
    bool has_blank_glyphs() const { return sink.has_blank_glyphs(); }
    bool has_stipples() const { return sink.has_stipples(); }
    static bool stopped() { return false; }
    void begin(std::string_view letter) {
        command = letter[0];
        name = {};
        numbers.clear();
        pieces.clear();
    }
    void number(std::int32_t value) { numbers.push_back(value); }
    void set_name(std::string_view word) { name = word; }

    template <char Command>
    void simple(std::int32_t value) {
        sink.simple(Command, value);
    }
    void advance(std::int32_t units) { sink.advance(units); }
    void jump(std::string_view digits) {
        advance((digits.front() - '0') * 10 + digits.back() - '0');
    }
    void pattern(std::int32_t value) { sink.pattern(value); }
    void glyph(std::string_view bytes) { sink.glyph(bytes); }
    void text(std::string_view word) { sink.text(word, 0); }
    void tracked_text(std::string_view word) { sink.text(word, numbers[0]); }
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
    void codeset(std::string_view word) { sink.codeset(word); }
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

namespace {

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

// Like x3::expect, with the code that fails kept out of the way of the code that matches.
template <class Parser>
constexpr auto expected(const char* what, const Parser& parser) {
    return parser | rarely(x3::expect[named(what, x3::eps(false))]);
}

template <auto Method>
constexpr auto argument = blanks >> expected("a number", int32[call<Method>]);

constexpr auto optional_number = blanks >> int32[call<&B::number>];
constexpr auto number = argument<&B::number>;
constexpr auto name = blanks >> expected("a name", word[call<&B::set_name>]);

constexpr bool is_ascii_graphic(char c) {
    return byte_of(c) > ' ' && byte_of(c) < 0x80;
}

// Glyphs. In `50 25b` classic troff sets a space; a person who types `50 b` means the b.
constexpr auto lone_character = !x3::lit('w') >> !blank >> character >> word_end;
constexpr auto blank_glyph = then<&B::has_blank_glyphs> >> x3::raw[x3::lit(' ')][call<&B::glyph>];
constexpr auto other_glyph =
    !(+blank >> lone_character) >> blank_glyph | blanks >> x3::raw[character][call<&B::glyph>];
constexpr auto one_glyph = expected(
    "a glyph", x3::raw[ByteClass<is_ascii_graphic>{}][call<&B::glyph>] | rarely(other_glyph));
// groff's drivers let blanks part the digits.
constexpr auto jump =
    expected("two digits", x3::raw[digit >> (digit | blanks >> digit)][call<&B::jump>]);
template <auto Method>
constexpr auto text = blanks >> expected("a word", word[call<Method>]);
constexpr auto dummy = -(+blank >> x3::omit[int32] >> word_end);

// Heirloom troff writes -23 for a size, and then the real one.
constexpr auto points =
    blanks >> "-23" >> +blank >> &digit >>
    x3::expect[named("a size", x3::raw[+(digit | '.' | 'e' | '+')][call<&B::points>])];

template <char Command>
constexpr auto simple = Command >> argument<&B::simple<Command>>;

// These are nearly all of a document, the commonest first.
constexpr auto
    setting = &digit >> jump >> one_glyph | 'w' | 'h' >> argument<&B::advance> |
              't' >> text<&B::text> >> dummy | 'c' >> one_glyph | simple<'H'> | simple<'V'> |
              'C' >> blanks >> expected("a glyph's name", word[call<&B::glyph>]) | simple<'f'>;

// AIX's troff sets a character of two, three or four bytes by these.
template <int Size>
constexpr auto bytes = x3::raw[x3::repeat(Size)[line_char]][call<&B::glyph>];
constexpr auto long_glyph = 'Q' >> x3::expect[named("a character of two bytes", bytes<2>)] |
                            'R' >> x3::expect[named("a character of three bytes", bytes<3>)] |
                            'S' >> x3::expect[named("a character of four bytes", bytes<4>)];

constexpr auto other_setting = long_glyph | one_of("n") >> number >> number | one_of("s") >> points
                               | simple<'s'> | simple<'v'> | simple<'p'> | simple<'N'> |
                               'i' >> blanks >> int32[call<&B::simple<'i'>>] |
                               one_of("u") >> number >> text<&B::tracked_text>;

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

constexpr auto pairs = number >> number >> *(optional_number >> number);
constexpr auto berkeleys_shape = one_of("pP") >> then<&B::has_stipples> >> argument<&B::pattern> >>
                                     pairs |
                                 one_of("g") >> then<&B::has_stipples> >> pairs |
                                 one_of("s") >> then<&B::has_stipples> >> number;

// Classic troff ends a line's arguments with the character to draw it in.
constexpr auto shape = berkeleys_shape | one_of("cCtf") >> number |
                       one_of("leER") >> number >> number |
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
                          "codeset" >> +blank >> word[call<&B::codeset>] |
                          'X' >> x3::raw[rest_of_line][call<&B::escape>] |
                          x3::expect[named("a device control command", word_char)]) >>
                         rest_of_line;

constexpr auto file_name = 'F' >> rest_of_line;
constexpr auto other_command = other_setting | 'm' >> (ink | colour >> then<&B::stroke>) | drawing
                               | control | file_name;
constexpr auto command = setting | +blank | expected("a command", rarely(other_command | comment));

} // namespace
} // namespace output_rules

OutputParser::OutputParser(OutputSink& sink)
    : builder_(std::make_unique<output_rules::Builder>(output_rules::Builder{sink})) {}

OutputParser::~OutputParser() = default;

void OutputParser::parse_line(std::string_view line) {
    if (builder_->in_escape && line.starts_with('+'))
        return;
    builder_->in_escape = false;
    if (raw_lines_ != 0 || line.starts_with('%')) {
        if (raw_lines_ == 0)
            builder_->sink.raw_postscript(line);
        raw_lines_ = split_words(line) == std::vector<std::string_view>{"."} ? 0 : raw_lines_ + 1;
        return;
    }
    try {
        syntax::Iterator first = line.data();
        syntax::parse_while<output_rules::command>(first, first + line.size(), *builder_,
                                                   [] { return true; });
    } catch (const syntax::ExpectationFailure& failure) {
        const auto offset = static_cast<std::size_t>(failure.where() - line.data());
        const auto rest = line.substr(offset);
        throw OutputSyntaxError(
            formatted("expected {}, found {}", failure.which(),
                      rest.empty() ? "the end of the line" : formatted("'{}'", clip(rest, 20))),
            offset + 1);
    }
}

} // namespace ditfont::page
