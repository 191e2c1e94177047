#include "face/metrics/metrics.hpp"

#include "limits.hpp"
#include "name_index.hpp"
#include "syntax/builder.hpp"
#include "syntax/lexical.hpp"

#include <cmath>

namespace ditfont::face::metrics {
namespace afm_rules {
namespace {

using namespace syntax;

struct Pair {
    std::string_view left, right;
    double amount;
};

class AfmBuilder : public SourceBuilder {
public:
    AfmBuilder(model::Source source, fault::Diagnostics& diagnostics)
        : SourceBuilder(model::Storage(std::move(source)), diagnostics) {}

    void begin_line(std::string_view word) { keyword_ = word; }
    template <std::size_t Which>
    bool number(double value) {
        std::get<Which>(numbers_) = value;
        return std::abs(value) <= limit::face_distance;
    }
    template <std::size_t Which>
    void name(std::string_view name) {
        std::get<Which>(names_) = name;
    }

    void font_name(std::string_view name) { face_.name = name; }
    void notice(std::string_view text) { face_.notice = text; }
    void weight(std::string_view text) {
        face_.is_bold = lower_case(text).find("bold") != std::string::npos;
    }
    void fixed_pitch(std::string_view text) { face_.is_monospaced = text == "true"; }
    // Direction 1 is that of vertical text, and 2 is both.
    void begin_direction(std::uint32_t direction) { is_vertical_ = direction == 1; }
    void begin_vertical() { is_vertical_ = true; }
    void end_direction() { is_vertical_ = false; }
    void italic_angle() {
        if (is_vertical_)
            return;
        face_.slant = -numbers_[0];
        face_.is_italic = face_.slant != 0;
    }
    void common_width() { common_width_ = is_vertical_ ? common_width_ : numbers_[0]; }
    void end() { is_ended_ = true; }

    void begin_glyph(std::int32_t code) {
        glyph_ = {};
        glyph_.code = code;
        glyph_name_ = {};
        width_ = common_width_;
    }
    void width() { width_ = numbers_[0]; }
    // The counts that a file announces only save us from growing the lists.
    void expect_glyphs(std::uint32_t count) {
        face_.glyphs.reserve(std::min<std::size_t>(count, limit::face_glyphs));
        glyph_names_.reserve(face_.glyphs.capacity());
    }
    void expect_pairs(std::uint32_t count) {
        face_.pairs.reserve(std::min<std::size_t>({count, limit::kern_pairs, text().size()}));
    }
    void glyph_name(std::string_view name) { glyph_name_ = name; }
    void box() {
        std::tie(glyph_.left, glyph_.bottom, glyph_.right, glyph_.top) =
            std::tie(numbers_[0], numbers_[1], numbers_[2], numbers_[3]);
    }
    [[gnu::noinline]] void add_glyph() {
        if (!width_)
            report(fault::expected, keyword_, "a width (WX) on this line", "none", "");
        if (!has_room(face_.glyphs.size(), limit::face_glyphs, "glyphs", keyword_))
            return;
        glyph_.advance = width_.value_or(0);
        glyph_.name = glyph_name_;
        glyph_names_.push_back(glyph_name_);
        face_.glyphs.push_back(std::move(glyph_));
    }
    [[gnu::noinline]] void add_pair() {
        if (is_vertical_)
            return;
        const Pair pair{names_[0], names_[1], numbers_[0]};
        if (!index_)
            index_glyphs();
        if (has_room(face_.pairs.size() + early_pairs_.size(), limit::kern_pairs, "kern pairs",
                     keyword_) &&
            !resolve(pair))
            early_pairs_.push_back(pair);
    }
    template <std::size_t Which>
    void add_correction() {
        if (has_room(corrections_.size(), limit::kern_pairs, "corrections", keyword_))
            corrections_.emplace_back(names_[0], Which, numbers_[0]);
    }

    Face finish() {
        if (!is_ended_ && !stopped_)
            report(fault::missing_line, {}, "EndFontMetrics", "EndFontMetrics");
        if (!index_ || indexed_names_.size() != glyph_names_.size())
            index_glyphs();
        for (const auto& pair : early_pairs_)
            resolve(pair);
        for (const auto& [name, which, amount] : corrections_)
            if (const auto index = index_->find(name); index != NameIndex::absent)
                face_.glyphs[index].corrections.at(which) = amount;
        return std::move(face_);
    }

private:
    void index_glyphs() {
        indexed_names_ = glyph_names_;
        index_.emplace(indexed_names_);
        last_left_ = {};
    }

    // False if either glyph is not in the index.
    bool resolve(const Pair& pair) {
        if (last_left_.first != pair.left) // Pairs come in runs with one left glyph.
            last_left_ = {pair.left, index_->find(pair.left)};
        const auto left = last_left_.second;
        const auto right = index_->find(pair.right);
        if (left == NameIndex::absent || right == NameIndex::absent)
            return false;
        face_.pairs.push_back({left, right, pair.amount});
        return true;
    }

    Face face_;
    std::array<double, 4> numbers_{}; // The values of the entry that is being read.
    std::array<std::string_view, 2> names_;
    FaceGlyph glyph_;
    std::string_view glyph_name_;
    std::optional<double> width_, common_width_;
    std::vector<std::string_view> glyph_names_;
    std::vector<std::string_view> indexed_names_; // Those that had come when index_ was made.
    std::optional<NameIndex> index_;
    std::pair<std::string_view, std::uint32_t> last_left_;
    std::vector<Pair> early_pairs_;
    std::vector<std::tuple<std::string_view, std::size_t, double>> corrections_;
    bool is_vertical_ = false;
    bool is_ended_ = false;
};

using B = AfmBuilder;

constexpr bool is_field_char(char c) {
    return is_word_char(c) && c != ';';
}
constexpr ByteClass<is_field_char> field_char;

constexpr auto key(const char* name) {
    return x3::lit(name) >> !field_char >> blanks;
}
// The key that begins a line.
constexpr auto starts(const char* name) {
    return x3::raw[x3::lit(name) >> !field_char][call<&B::begin_line>] >> blanks;
}
template <auto Method>
constexpr auto then = x3::eps[call<Method>];

constexpr ByteRun<is_field_char> field;
constexpr auto text = x3::raw[rest_of_line];
// Nearly every number is whole, and those are quicker to read.
template <std::size_t Which = 0>
constexpr auto number = (int32[call<&B::number<Which>>] >> !field_char |
                         rarely(required(expectation::afm_number,
                                         x3::double_[call<&B::number<Which>>] >> !field_char))) >>
                        blanks;
template <std::size_t Which = 0>
constexpr auto name = required(expectation::map_name, field[call<&B::name<Which>>]) >> blanks;

// In each choice the commonest form stands first.
constexpr auto pair =
    (starts("KPX") | starts("KP")) >> name<0> >> name<1> >> number<> >> then<&B::add_pair>;

constexpr auto hexadecimal_code =
    '<' >> x3::int_parser<std::int32_t, 16, 1, 6>{}[call<&B::begin_glyph>] >> '>';
constexpr auto code = starts("C") >> required(expectation::afm_code, int32[call<&B::begin_glyph>]) |
                      rarely(starts("CH") >> required(expectation::afm_code, hexadecimal_code));
constexpr auto
    entry = (key("WX") | key("W0X")) >> number<> >> then<&B::width> |
            key("N") >> required(expectation::map_name, field[call<&B::glyph_name>]) |
            key("B") >> number<0> >> number<1> >> number<2> >> number<3> >> then<&B::box> |
            rarely((key("W") | key("W0")) >> number<0> >> number<1> >> then<&B::width> |
                   +(field_char | blank));
constexpr auto glyph = code >> *(blanks >> !line_end >> (';' | entry)) >> then<&B::add_glyph>;

constexpr auto statement =
    starts("FontName") >> field[call<&B::font_name>] | starts("Notice") >> text[call<&B::notice>] |
    starts("Weight") >> text[call<&B::weight>] |
    starts("IsFixedPitch") >> field[call<&B::fixed_pitch>] |
    starts("ItalicAngle") >> number<> >> then<&B::italic_angle> |
    starts("CharWidth") >> number<> >> then<&B::common_width> |
    starts("EndFontMetrics") >> then<&B::end> |
    starts("StartCharMetrics") >> x3::uint32[call<&B::expect_glyphs>] |
    starts("StartKernPairs") >> x3::uint32[call<&B::expect_pairs>] |
    starts("StartKernPairs1") >> then<&B::begin_vertical> |
    starts("StartDirection") >> x3::uint32[call<&B::begin_direction>] |
    (starts("EndKernPairs") | starts("EndDirection")) >> then<&B::end_direction> |
    // groff's own additions.
    starts("italicCorrection") >> name<> >> number<> >> then<&B::add_correction<0>> |
    starts("leftItalicCorrection") >> name<> >> number<> >> then<&B::add_correction<1>> |
    starts("subscriptCorrection") >> name<> >> number<> >> then<&B::add_correction<2>>;

// As the format asks, a line with an unknown key is passed over.
constexpr auto line = blanks >> -(pair | glyph | rarely(statement)) >> next_line;

} // namespace
} // namespace afm_rules

Face parse_afm(model::Source source, fault::Diagnostics& diagnostics) {
    afm_rules::AfmBuilder builder(std::move(source), diagnostics);
    syntax::parse_lines(
        builder.text(), builder, [&](syntax::Iterator& first, syntax::Iterator last) {
            syntax::parse_while<afm_rules::line>(first, last, builder, [] { return true; });
        });
    return builder.finish();
}

} // namespace ditfont::face::metrics
