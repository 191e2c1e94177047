#include "syntax/font_builder.hpp"

#include "model/aps.hpp"
#include "syntax/directives.hpp"
#include "syntax/keywords.hpp"
#include "syntax/quoted.hpp"
#include "troff/choice.hpp"

namespace ditfont::syntax {
namespace {

// No postprocessor's key looks like this.
bool is_glyph_name(std::string_view word) {
    return word.size() <= 2 || word == model::unnamed || !is_ascii(word) || !is_letter(word[0]);
}

bool is_prototype_name(std::string_view name) {
    return name.size() > 1 && name[0] == 'X' && std::ranges::all_of(name.substr(1), is_digit);
}

// As groff reads one end of a range: `u`, and hexadecimal digits of any case and count.
std::optional<char32_t> range_end(std::string_view text) {
    if (text.size() < 2 || text[0] != 'u' ||
        text.find_first_not_of("0123456789abcdefABCDEF", 1) != std::string_view::npos)
        return std::nullopt;
    return static_cast<char32_t>(to_integer(text.substr(1), 16).value_or(INT32_MAX));
}

// The highest number that csid() gives.
std::uint32_t last_character_set(codeset::Scheme scheme) {
    if (scheme == codeset::Scheme::euc_jp || scheme == codeset::Scheme::shift_jis)
        return 3;
    if (scheme == codeset::Scheme::euc_tw)
        return 2;
    return scheme == codeset::Scheme::single_byte ? 0 : 1;
}

} // namespace

FontBuilder::FontBuilder(model::Source source, const FontContext& context,
                         fault::Diagnostics& diagnostics)
    : SourceBuilder(model::Storage(std::move(source)), diagnostics), context_(context),
      groff_(context.device.is_groff()) {
    font_.storage = source_;
    font_.directives = parse_directives(source_, diagnostics);
    target_ = font_.directives.resolve(context.flags, context.device.directives.target);
}

void FontBuilder::expected(const Expectation& what, std::string_view found) {
    if (section_ == Section::charset && !name_.empty() && add_short_line())
        return;
    faulty_glyph_ = section_ == Section::charset;
    SourceBuilder::expected(what, found);
}

void FontBuilder::begin_charset(std::string_view word) {
    keyword(word);
    section_ = Section::charset;
    saw_charset_ = true;
    aps_pairs_ =
        target_.chosen_dialect().words.aps_flags && model::aps::font_flags(font_.keys) != 0;
}

void FontBuilder::begin_kernpairs(std::string_view word) {
    keyword(word);
    section_ = Section::kernpairs;
    departures_.note(model::Departure::kern_pairs, word);
    needs_wide(word, "kern pairs");
}

void FontBuilder::begin_ranges(std::string_view word) {
    keyword(word);
    section_ = Section::ranges;
    saw_charset_ = true;
    departures_.note(model::Departure::ranges, word);
    needs_wide(word, "'charset-range'");
}

void FontBuilder::needs_wide(std::string_view span, std::string_view what) {
    if (!target_.wide && !std::exchange(told_wide_, true))
        report(fault::needs_wide, span, what);
}

void FontBuilder::spare1(std::string_view value) {
    font_.spare1 = value[0];
    departures_.note(model::Departure::spare1, keyword_);
}

void FontBuilder::space_width(std::string_view span) {
    font_.space_span = span;
    if (number_ < 0)
        report(fault::out_of_range, span, "spacewidth", number_, "at least 0");
    else
        font_.space_width = number_;
}

void FontBuilder::default_width(std::string_view span) {
    font_.default_width = number_;
    departures_.note(model::Departure::default_width, span);
}

void FontBuilder::begin_ligatures(std::string_view word) {
    keyword(word);
    font_.ligatures = 0;
}

bool FontBuilder::ligature(std::string_view word) {
    font_.ligatures |= model::ligature_bit(word);
    return model::ligature_bit(word) != 0;
}

bool FontBuilder::unknown_ligature(std::string_view word) {
    if (word == "0" || word.starts_with('#') || is_font_keyword(word) || is_known_key(word))
        return false;
    if (!check_blanks(word))
        report(fault::unknown_ligature, word, word);
    return !stopped_;
}

void FontBuilder::unended_ligatures() {
    departures_.note(model::Departure::unended_ligatures, keyword_);
}

bool FontBuilder::slant(std::string_view value) {
    const auto degrees = to_decimal(value.substr(value.starts_with('+') ? 1 : 0));
    if (groff_ && (!degrees || *degrees <= -90 || *degrees >= 90))
        return false;
    key_value(value);
    return true;
}

void FontBuilder::aps_value(std::string_view value) {
    if (target_.chosen_dialect().words.aps_flags) {
        const auto number = to_signed(value);
        if (!number)
            expected(expectation::whole_number, value);
        else if (equal_ignoring_case(keyword_, "max_range") && (*number < 1 || *number > 4))
            report(fault::out_of_range, value, "max_range", *number, "1 to 4");
    }
    key_value(value);
}

void FontBuilder::glyph_in_header(std::string_view value) {
    if (header_glyph_.empty() || (is_glyph_name(keyword_) && !is_glyph_name(header_glyph_)))
        header_glyph_ = keyword_;
    if (!is_glyph_name(header_glyph_))
        key_value(value);
}

bool FontBuilder::may_name_glyph(std::string_view name) const {
    return name == "#" || groff_ || context_.names.find(name) != NameIndex::absent;
}

void FontBuilder::skipped_line(std::string_view line) {
    departures_.note(model::Departure::skipped_line, line);
}

void FontBuilder::add_alias() {
    if (glyphs_at_prototype_ == font_.glyphs.size())
        departures_.note(model::Departure::alias_after_prototype, name_);
    if (font_.glyphs.empty()) {
        // After a faulty first glyph line, its error is enough.
        if (!faulty_glyph_)
            report(fault::nothing_to_share, name_, name_);
        return;
    }
    if (name_ == model::unnamed || (font_.aliases.size() == font_.aliases.capacity() &&
                                    !grow(font_.aliases, limit::aliases, "aliases")))
        return;
    font_.aliases.push_back({name_, static_cast<std::uint32_t>(font_.glyphs.size())});
    check_name();
}

bool FontBuilder::metric(std::int32_t value) {
    if (metrics_ == glyph_.metrics.size())
        return false;
    glyph_.metrics.at(metrics_++) = value;
    departures_.note(model::Departure::groff_metrics, name_);
    needs_wide(name_, "groff's heights and depths (a width is one whole number, with no comma)");
    return true;
}

bool FontBuilder::add_prototype() {
    if (metrics_ != 1 || !is_prototype_name(name_))
        return false;
    const auto index = to_integer(name_.substr(1));
    if (!index) {
        report(fault::out_of_range, name_, "prototype", clip(name_, 80), "a number has 32 bits");
        return true;
    }
    const auto i = static_cast<std::uint32_t>(*index);
    if (font_.prototypes.contains(i) ||
        has_room(font_.prototypes.size(), limit::prototypes, "prototypes", name_)) {
        font_.prototypes[i] = glyph_.width();
        prototype_spans_[i] = name_;
        glyphs_at_prototype_ = font_.glyphs.size();
    }
    return true;
}

// Where Xi may be a glyph's name, a word after its width is more likely a mistyped kern.
bool FontBuilder::add_remarked_prototype(std::string_view remark) {
    if (groff_ || !is_prototype_name(name_) || context_.names.find(name_) != NameIndex::absent ||
        allows_short_lines() || !add_prototype())
        return false;
    report(fault::after_prototype, remark, clip(remark, 80), clip(name_, 80));
    return true;
}

void FontBuilder::hexadecimal(std::string_view span) {
    departures_.note(model::Departure::hexadecimal_code, span);
}

std::size_t FontBuilder::quoted_code(std::string_view text) {
    const auto* codeset = context_.codeset;
    const auto quoted =
        parse_quoted(text, codeset != nullptr ? codeset->scheme() : codeset::Scheme::none);
    if (!quoted)
        return 0;
    if (!quoted->unknown_escape.empty())
        report(fault::unknown_escape, quoted->unknown_escape, quoted->unknown_escape);
    if (!quoted->backslash.empty())
        departures_.note(model::Departure::escaped_backslash, quoted->backslash);
    glyph_.quoted = true;
    glyph_.code_bytes = source_.keep(quoted->bytes);
    return quoted->length;
}

// A word with ASCII in it is more likely a mistyped number, or stands in typographic quotes.
bool FontBuilder::unquoted_code(std::string_view word) {
    const auto* codeset = context_.codeset;
    if (codeset == nullptr)
        return false;
    for (auto rest = word; !rest.empty();) {
        const auto character = rest.substr(0, codeset::character_length(codeset->scheme(), rest));
        if (is_ascii(character) || !codeset->has_character(character))
            return false;
        rest.remove_prefix(character.size());
    }
    glyph_.quoted = true;
    glyph_.code_bytes = word;
    return true;
}

bool FontBuilder::allows_short_lines() const {
    return target_.wide && context_.allows_short_lines && context_.allows_short_lines();
}

// A field that is missing, or is a mark such as `-`, keeps its value from the line before. One with
// a letter or a digit in it is meant as a number, and is a fault if it is none.
bool FontBuilder::add_short_line() {
    auto rest = text().substr(name_.data() + name_.size() - text().data());
    auto glyph = font_.glyphs.empty() ? model::Glyph{} : font_.glyphs.back();
    glyph = {name_, {glyph.width()}, glyph.kern, glyph.code};
    std::size_t fields = 0;
    for (auto* value : {glyph.metrics.data(), &glyph.kern, &glyph.code}) {
        const auto field = take_word(rest);
        if (field.empty() || field.starts_with('#'))
            break;
        ++fields;
        // A code with a leading 0 is not decimal, and only the grammar reads those.
        const auto number = value == &glyph.code && field.size() > 1 && field[0] == '0'
                                ? std::nullopt
                                : to_signed(field);
        if (!number && (!is_ascii(field) || std::ranges::any_of(field, [](char c) {
                return is_letter(c) || is_digit(c);
            })))
            return false;
        *value = number.value_or(*value);
    }
    if (!allows_short_lines())
        return false;
    glyph_ = glyph;
    if (fields == 0 && !font_.glyphs.empty())
        add_alias();
    else
        add_glyph();
    return true;
}

void FontBuilder::no_code() {
    if (allows_short_lines()) {
        glyph_.code = font_.glyphs.empty() ? 0 : font_.glyphs.back().code;
        return;
    }
    if (font_.has_fonttab)
        expected(expectation::glyph_code, name_.substr(name_.size()));
    uncoded_.add(name_);
    departures_.note(model::Departure::no_code, name_);
}

void FontBuilder::remarks(std::string_view text) {
    departures_.note(model::Departure::remarks, text);
    if (const auto entity = take_word(text); groff_ && entity != "--")
        glyph_.entity = entity;
}

void FontBuilder::aps_slant(std::int32_t slant) {
    glyph_.aps_code = model::aps::with_slant(glyph_.aps_code | model::aps::marker, slant);
}

void FontBuilder::aps_font(std::int32_t font) {
    glyph_.aps_code |= model::aps::marker | model::aps::has_font;
    glyph_.physical_font = font;
}

bool FontBuilder::aps_range(std::int32_t range) {
    glyph_.aps_code = model::aps::with_range(glyph_.aps_code | model::aps::marker, range);
    return range >= 1 && range <= 4;
}

void FontBuilder::fonttab() {
    font_.has_fonttab = true;
    if (has_room(font_.keys.size(), limit::keys, "postprocessor keys", keyword_))
        font_.keys.push_back({"fonttab", {}});
}

void FontBuilder::whole_slant(std::string_view span) {
    if (number_ < INT8_MIN || number_ > UINT8_MAX)
        report(fault::out_of_range, span, "slant", number_, "a byte: from -128 to 255");
    key_value(span);
}

bool FontBuilder::range_name(std::string_view name) {
    name_ = name;
    const auto dots = name.find("..");
    const auto first = range_end(name.substr(0, dots));
    const auto last =
        dots != std::string_view::npos ? range_end(name.substr(dots + 2)) : std::nullopt;
    if (first && last)
        range_ = {*first, *last};
    return first && last;
}

void FontBuilder::add_range() {
    if (range_.first > range_.last || range_.last > model::last_code_point) {
        report(fault::out_of_range, name_, "range", clip(name_, 80),
               "the lower code point comes first, and Unicode ends at u10FFFF");
        return;
    }
    if (has_room(font_.ranges.size(), limit::ranges, "ranges", name_))
        font_.ranges.push_back(
            {range_.first, range_.last, glyph_.metrics, glyph_.kern, glyph_.entity});
}

void FontBuilder::add_pair() {
    if (font_.pairs.size() < font_.pairs.capacity() ||
        grow(font_.pairs, limit::kern_pairs, "kern pairs"))
        font_.pairs.push_back({name_, right_, number_});
}

void FontBuilder::check_other_name() {
    if (name_ == model::unnamed) {
        departures_.note(model::Departure::unnamed_glyph, name_);
        return;
    }
    check_blanks(name_);
    if (const auto* codeset = context_.codeset; codeset != nullptr && !is_ascii(name_)) {
        // UTF-8 cannot be mistaken for another code set, so there a name may be a longer one.
        if (codeset->has_character(name_))
            return;
        if (codeset->scheme() != codeset::Scheme::utf8 || !is_utf8(name_)) {
            if (!is_utf8_)
                is_utf8_ = is_utf8(text());
            report(*is_utf8_ ? fault::looks_like_utf8 : fault::bad_character, name_, name_,
                   context_.device.codeset, codeset->iconv_name());
            return;
        }
    }
    if ((!target_.wide || context_.codeset != nullptr) && is_prototype_name(name_) &&
        !font_.glyphs.empty() && font_.glyphs.back().name.data() == name_.data() &&
        context_.names.find(name_) == NameIndex::absent)
        report(fault::not_a_prototype, name_, name_);
    else if (!target_.wide && (!troff::reader_of(context_.device).has_numbered_names ||
                               model::groff_name(name_).size() != 1))
        unknown_names_.add(name_);
}

void FontBuilder::check_sections() {
    if (!saw_charset_ && report_other_troff(source_, diagnostics_)) {
        has_errors_ = true;
        return;
    }
    if (!header_glyph_.empty() && (!saw_charset_ || is_glyph_name(header_glyph_)))
        report(fault::missing_charset, header_glyph_);
    else if (!saw_charset_ && !stopped_ && !context_.device.is_unicode())
        // Such files are known from Berkeley's installs. Elsewhere it is more likely cut short.
        end_without_charset(font_, !groff_ && !target_.chosen_dialect().slots.follows_biggestfont);
}

void FontBuilder::check_prototypes() {
    const bool by_csid = font_.prototypes_by_csid();
    if (!by_csid && font_.prototypes.contains(0))
        report(fault::unused_prototype, prototype_spans_.at(0), 0, "no character has 0 bytes");
    if (const auto high = prototype_spans_.lower_bound(by_csid ? 4 : 5);
        high != prototype_spans_.end())
        report(fault::unused_prototype, high->second, high->first,
               by_csid ? "the font is classed by character set, and those end at 3"
                       : "the font is classed by length, and no character has more than 4 bytes");
    if (!by_csid && !font_.directives.prototypes_by_csid && !font_.prototypes.empty())
        check_edition();
}

// With no X0, Xi means characters of i bytes. Warn if it could also mean character set i, as in
// another edition of IBM's manual.
void FontBuilder::check_edition() {
    if (context_.codeset == nullptr)
        return;
    const auto scheme = context_.codeset->scheme();
    const auto& [lowest, span] = *prototype_spans_.begin();
    const bool means_the_same = scheme == codeset::Scheme::euc_jp && lowest == 3;
    if (prototype_spans_.rbegin()->first <= last_character_set(scheme) && !means_the_same)
        report(fault::ambiguous_prototype, span, lowest, count_of(lowest, "byte"));
}

model::Font FontBuilder::finish() {
    check_sections();
    for (const auto& key : font_.keys)
        if (!groff_)
            suggest_dialect(key.name, target_);
    check_prototypes();
    if (const auto count = unknown_names_.count(); count != 0)
        report(fault::unknown_name, unknown_names_.first(), count_of(count, "name"),
               unknown_names_.list());
    if (const auto count = uncoded_.count(); count != 0)
        report(fault::no_code, uncoded_.first(), count_of(count, "glyph line"));
    font_.has_errors = has_errors_;
    font_.departures = departures_;
    return std::move(font_);
}

} // namespace ditfont::syntax
