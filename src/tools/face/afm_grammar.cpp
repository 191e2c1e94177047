#include "face/afm_grammar.hpp"

#include "model/limits.hpp"
#include "model/name_index.hpp"
#include "syntax/builder.hpp"
#include "syntax/lexical.hpp"

#include <charconv>
#include <cmath>
#include <utility>

namespace ditfont::syntax {
namespace afm_rules {
namespace {

struct Pair {
    std::string_view left, right;
    double amount;
};

class AfmBuilder : public SourceBuilder {
public:
    AfmBuilder(Source source, Diagnostics& diagnostics)
        : SourceBuilder(Storage(std::move(source)), diagnostics) {}

    void begin_line(std::string_view word) {
        keyword_ = word;
        numbers_.clear();
        names_.clear();
    }
    bool number(double value) {
        numbers_.push_back(value);
        return std::abs(value) <= limit::face_distance;
    }
    void name(std::string_view name) { names_.push_back(name); }

    void font_name(std::string_view name) { face_.name = name; }
    void notice(std::string_view text) { face_.notice = text; }
    void weight(std::string_view text) {
        face_.is_bold = lower_case(text).find("bold") != std::string::npos;
    }
    void fixed_pitch(std::string_view text) { face_.is_monospaced = text == "true"; }
    void italic_angle() {
        face_.slant = -numbers_[0];
        face_.is_italic = face_.slant != 0;
    }
    void common_width() { common_width_ = numbers_[0]; }
    void end() { is_ended_ = true; }

    void begin_glyph(std::int32_t code) {
        glyph_ = {};
        glyph_.code = code;
        glyph_name_ = {};
        width_ = common_width_;
    }
    void width() {
        width_ = numbers_[0];
        numbers_.clear();
    }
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
        numbers_.clear();
    }
    void add_glyph() {
        if (!width_)
            report("expected", keyword_, "a width (WX) on this line", "none", "");
        if (!has_room(face_.glyphs.size(), limit::face_glyphs, "glyphs", keyword_))
            return;
        glyph_.advance = width_.value_or(0);
        glyph_.name = glyph_name_;
        glyph_names_.push_back(glyph_name_);
        face_.glyphs.push_back(std::move(glyph_));
    }
    void end_pair() { add_pair(keyword_, {names_[0], names_[1], numbers_[0]}); }
    void add_pair(std::string_view keyword, const Pair& pair) {
        if (!index_)
            index_glyphs();
        if (has_room(face_.pairs.size() + early_pairs_.size(), limit::kern_pairs, "kern pairs",
                     keyword) &&
            !resolve(pair))
            early_pairs_.push_back(pair);
    }
    template <std::size_t Which>
    void add_correction() {
        if (has_room(corrections_.size(), limit::kern_pairs, "corrections", keyword_))
            corrections_.emplace_back(names_[0], Which, numbers_[0]);
    }

    model::Face finish() {
        if (!is_ended_ && !stopped_)
            report("missing-line", {}, "EndFontMetrics", "EndFontMetrics");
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

    model::Face face_;
    std::vector<double> numbers_;
    std::vector<std::string_view> names_;
    model::FaceGlyph glyph_;
    std::string_view glyph_name_;
    std::optional<double> width_, common_width_;
    std::vector<std::string_view> glyph_names_;
    std::vector<std::string_view> indexed_names_; // Those that had come when index_ was made.
    std::optional<NameIndex> index_;
    std::pair<std::string_view, std::uint32_t> last_left_;
    std::vector<Pair> early_pairs_;
    std::vector<std::tuple<std::string_view, std::size_t, double>> corrections_;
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
template <auto Method>
constexpr auto then = x3::eps[call<Method>];

constexpr auto field = x3::raw[+field_char];
constexpr auto text = x3::raw[rest_of_line];
// Nearly every number is whole, and those are quicker to read.
constexpr auto whole = (x3::int32 >> !field_char)[call<&B::number>];
constexpr auto number =
    required(wanted::afm_number, whole | x3::double_[call<&B::number>] >> !field_char) >> blanks;
constexpr auto name = required(wanted::map_name, field[call<&B::name>]) >> blanks;

constexpr auto code =
    key("C") >> required(wanted::afm_code, x3::int32[call<&B::begin_glyph>]) |
    key("CH") >>
        required(wanted::afm_code,
                 '<' >> x3::int_parser<std::int32_t, 16, 1, 6>{}[call<&B::begin_glyph>] >> '>');
constexpr auto entry = (key("WX") | key("W0X")) >> number >> then<&B::width> |
                       (key("W") | key("W0")) >> number >> number >> then<&B::width> |
                       key("N") >> required(wanted::map_name, field[call<&B::glyph_name>]) |
                       key("B") >> number >> number >> number >> number >> then<&B::box> |
                       +(field_char | blank);
constexpr auto glyph = code >> *(blanks >> (';' | entry)) >> then<&B::add_glyph>;

constexpr auto statement =
    (key("KPX") | key("KP")) >> name >> name >> number >> then<&B::end_pair> | glyph |
    key("FontName") >> field[call<&B::font_name>] | key("Notice") >> text[call<&B::notice>] |
    key("Weight") >> text[call<&B::weight>] | key("IsFixedPitch") >> field[call<&B::fixed_pitch>] |
    key("ItalicAngle") >> number >> then<&B::italic_angle> |
    key("CharWidth") >> number >> then<&B::common_width> | key("EndFontMetrics") >> then<&B::end> |
    key("StartCharMetrics") >> x3::uint32[call<&B::expect_glyphs>] |
    key("StartKernPairs") >> x3::uint32[call<&B::expect_pairs>] |
    // groff's own additions.
    key("italicCorrection") >> name >> number >> then<&B::add_correction<0>> |
    key("leftItalicCorrection") >> name >> number >> then<&B::add_correction<1>> |
    key("subscriptCorrection") >> name >> number >> then<&B::add_correction<2>>;

// As the format asks, a line with an unknown key is passed over.
constexpr auto line = blanks >> -(&field[call<&B::begin_line>] >> statement) >> next_line;

// Nearly every glyph is `C 65 ; WX 611 ; N A ; B -51 0 564 668 ;`, and needs no search among keys.
constexpr auto integer = x3::int16[call<&B::number>];
constexpr auto plain_glyph = x3::raw['C'][call<&B::begin_line>] >> ' ' >>
                             x3::int16[call<&B::begin_glyph>] >> " ; WX " >> integer >>
                             then<&B::width> >> " ; N " >> field[call<&B::glyph_name>] >> " ; B " >>
                             integer >> ' ' >> integer >> ' ' >> integer >> ' ' >> integer >>
                             " ;\n" >> then<&B::box> >> then<&B::add_glyph>;

// Most lines of an AFM are `KPX A V -80`. Taking just that form directly saves much of a parse.
bool take_plain_pair(Iterator& first, Iterator last, AfmBuilder& builder) {
    const std::string_view rest(first, last);
    if (!rest.starts_with("KPX "))
        return false;
    std::array<std::string_view, 2> names;
    const auto* next = first + 4;
    for (auto& glyph_name : names) {
        const auto* end = next;
        while (end != last && is_field_char(*end))
            ++end;
        if (end == next || end == last || *end != ' ')
            return false;
        glyph_name = {next, end};
        next = end + 1;
    }
    std::int16_t amount = 0;
    const auto [end, error] = std::from_chars(next, last, amount);
    if (error != std::errc{} || end == last || *end != '\n')
        return false;
    builder.add_pair(rest.substr(0, 3), {names[0], names[1], static_cast<double>(amount)});
    first = end + 1;
    return true;
}

} // namespace
} // namespace afm_rules

model::Face parse_afm(Source source, Diagnostics& diagnostics) {
    afm_rules::AfmBuilder builder(std::move(source), diagnostics);
    parse_lines(builder.text(), builder, [&](Iterator& first, Iterator last) {
        if (!afm_rules::take_plain_pair(first, last, builder) &&
            !parse_with(first, last, afm_rules::plain_glyph, builder))
            parse_with(first, last, afm_rules::line, builder);
    });
    return builder.finish();
}

} // namespace ditfont::syntax
