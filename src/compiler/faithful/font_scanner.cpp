// A font's header as the original compilers read it: word by word, whatever the lines.
#include "faithful/font_scanner.hpp"

#include "faithful/faithful.hpp"
#include "limits.hpp"
#include "syntax/directives.hpp"
#include "syntax/keywords.hpp"
#include "troff/choice.hpp"

namespace ditfont::faithful {
namespace {

constexpr LineFault long_internal_name{"long internal name",
                                       "as much as fits is stored, with no NUL", "shorten it"};
constexpr LineFault long_name{"long name", "it runs on into the internal name", "shorten it"};
constexpr LineFault late_spare1{"late 'spare1'", "it clears the header's next byte",
                                "move it to the top of the file"};
constexpr LineFault lost_words{"overfull line", "the words after the keyword's own are skipped",
                               "give them a line of their own"};
constexpr LineFault foreign_word{"unknown keyword", "this dialect's compiler skips the word",
                                 "compile without --faithful to use it"};
constexpr LineFault wide_space{"out-of-range space width", "the low byte is stored",
                               "a space is from 1 to 255"};
constexpr LineFault wide_default_space{"missing 'spacewidth'",
                                       "the default passes 255, and its low byte is stored",
                                       "give the font a 'spacewidth' line"};

} // namespace

FontScanner::FontScanner(model::Source source, const syntax::FontContext& context,
                         fault::Diagnostics& diagnostics)
    : syntax::SourceBuilder(model::Storage(std::move(source)), diagnostics), context_(context),
      font_([&] {
          model::Font font;
          font.storage = source_;
          font.directives = syntax::parse_directives(source_, diagnostics);
          return font;
      }()),
      target_(font_.directives.resolve(context.flags, context.device.directives.target)),
      dialect_(target_.chosen_dialect()), input_(text()), key_end_(text().data()),
      counter_(original_compiler_of(dialect_).first_code) {}

model::Font FontScanner::scan() {
    for (auto word = input_.word(); !word.empty() && !stopped(); word = input_.word()) {
        if (word[0] == '#')
            input_.line();
        else if (!obey(word))
            skip(word);
        else if (word.data() < key_end_)
            line_faults_.add(line_fault::keyword_in_value, word);
    }
    if (!saw_charset_ && syntax::report_other_troff(source_, diagnostics_))
        has_errors_ = true;
    else if (!saw_charset_ && !stopped())
        end_without_charset(font_, true);
    settle_names();
    settle_space();
    line_faults_.report(source_, diagnostics_);
    if (const auto count = unknown_names_.count(); count != 0)
        report(fault::unknown_name, unknown_names_.first(), count_of(count, "name"),
               unknown_names_.list());
    font_.has_errors = has_errors_;
    return std::move(font_);
}

bool FontScanner::obey(std::string_view word) {
    if (word == "name" || word == "internalname") {
        scan_name(word != "name");
    } else if (word == "special") {
        font_.special = true;
    } else if (word == "ligatures") {
        scan_ligatures();
    } else if (word == "spacewidth") {
        const auto span = input_.next_word();
        if (const auto width = scan_value(word)) {
            font_.space_width = *width;
            font_.space_span = span;
        }
    } else if (word == "spare1" && !dialect_.words.aps_flags) {
        scan_spare1(word);
    } else if (word == "charset") {
        skip_line();
        scan_glyphs();
    } else {
        return (dialect_.words.aps_flags && obey_aps(word)) ||
               (dialect_.words.fonttab && obey_cwi(word));
    }
    return true;
}

bool FontScanner::obey_aps(std::string_view word) {
    const auto span = input_.next_word();
    if (word == "alternate_font") {
        add_key(font_.keys, {word, {}});
    } else if (word == "default_slant") {
        aps_slant_ = scan_value(word).value_or(aps_slant_);
        set_key(word, span, aps_slant_);
    } else if (word == "max_range") {
        aps_range_ = scan_value(word).value_or(aps_range_);
        if (aps_range_ < 1 || aps_range_ > 4)
            report(fault::out_of_range, span, word, aps_range_, "1 to 4");
        aps_ranges_ |= aps_range_;
        set_key(word, span, aps_ranges_);
    } else {
        return false;
    }
    return has_aps_flags_ = true;
}

bool FontScanner::obey_cwi(std::string_view word) {
    if (word == "fonttab") {
        font_.has_fonttab = true;
        add_key(font_.keys, {word, {}});
    } else if (word == "slant") {
        const auto span = input_.next_word();
        counter_ = scan_value(word).value_or(counter_.value_or(0));
        const auto slant = *counter_;
        set_key(word, span, slant < 0 && slant >= INT8_MIN ? slant : low_byte(slant, span));
    } else {
        return false;
    }
    return true;
}

// The word begins a postprocessor's key, unless it is part of one.
void FontScanner::skip(std::string_view word) {
    if (word.data() < key_end_)
        return;
    const auto value = input_.line_value();
    key_end_ = value.empty() ? word.data() : value.data() + value.size();
    if (syntax::is_font_keyword(word) && word != lower_case(word))
        line_faults_.add(line_fault::unknown_word, word);
    else if (word == "defaultwidth" || word == "kernpairs" || word == "charset-range" ||
             word == "spare1")
        line_faults_.add(foreign_word, word);
    else
        add_key(font_.keys, {word, value});
    suggest_dialect(word, target_);
}

void FontScanner::skip_line() {
    if (const auto lost = input_.line_value(); !lost.empty())
        line_faults_.add(lost_words, lost);
    input_.line();
}

std::optional<std::int32_t> FontScanner::scan_value(std::string_view word) {
    if (!is_whole_number(input_.next_word()))
        line_faults_.add(line_fault::bad_value, word);
    return input_.number();
}

// Keeps the value as it was typed, if that says the same.
void FontScanner::set_key(std::string_view word, std::string_view span, std::int32_t value) {
    const bool as_typed = is_whole_number(span) && Input(span).number() == value;
    add_key(font_.keys, {word, as_typed ? span : source_.keep(std::to_string(value))});
}

// The two fields lie side by side, and the original writes a word and its NUL without a bound.
void FontScanner::write_names(std::size_t offset, std::string_view text) {
    const std::size_t size = dialect_.shape.name.size;
    for (std::size_t i = 0; i <= text.size() && offset + i < 2 * size; ++i) {
        auto& field = names_.at((offset + i) / size);
        const auto at = (offset + i) % size;
        field.resize(std::max(field.size(), at + 1));
        field[at] = i < text.size() ? text[i] : '\0';
    }
}

void FontScanner::scan_name(bool internal) {
    const auto value = input_.word();
    if (value.empty())
        return;
    const std::size_t size = dialect_.shape.name.size;
    auto& typed = internal ? font_.internal_name : font_.name;
    names_are_odd_ = names_are_odd_ || !typed.empty();
    write_names(internal ? size : 0, value);
    typed = value.substr(0, internal ? size : 2 * size);
    font_.name_follows_internal = !internal && !font_.internal_name.empty();

    // In a short header even a plain compile lets a name run on.
    const bool runs_on_anyway = size < limit::classic_name && value.size() <= 2 * size;
    if (internal && value.size() > size) {
        line_faults_.add(long_internal_name, value);
    } else if (!internal && value.size() >= size && !runs_on_anyway) {
        names_are_odd_ = true;
        if (value.size() > size || font_.name_follows_internal)
            line_faults_.add(long_name, value);
    }
}

// The original reads one byte as a string, so a NUL lands on the header's next byte.
void FontScanner::scan_spare1(std::string_view word) {
    const auto value = input_.word(1);
    if (value.empty())
        return;
    font_.spare1 = value[0];
    const bool name_is_next = dialect_.shape.fonttab.size == 0;
    if (name_is_next ? !font_.name.empty() : font_.has_fonttab)
        line_faults_.add(late_spare1, word);
    if (name_is_next) {
        names_are_odd_ = names_are_odd_ || !font_.name.empty();
        write_names(0, {});
    } else {
        font_.has_fonttab = false;
        std::erase_if(font_.keys, [](const model::Key& key) { return key.name == "fonttab"; });
    }
}

// Only a 0 ends the list, however many lines that takes.
void FontScanner::scan_ligatures() {
    font_.ligatures = 0;
    for (auto word = input_.word(); !word.empty() && word != "0"; word = input_.word()) {
        font_.ligatures |= model::ligature_bit(word);
        if (model::ligature_bit(word) == 0 && !stopped() && !check_blanks(word))
            report(fault::unknown_ligature, word, word);
    }
    skip_line();
}

// An odd name holds the field's bytes, NULs included, since they reach the classic header. An
// extension block takes only the text.
void FontScanner::settle_names() {
    if (!names_are_odd_ && (!font_.name.empty() || names_[0].empty()))
        return;
    const auto stored = [this](std::string_view bytes) {
        if (target_.wide)
            bytes = bytes.substr(0, bytes.find('\0'));
        else if (bytes.size() > 1 && bytes.ends_with('\0') && bytes[bytes.size() - 2] != '\0')
            bytes.remove_suffix(1);
        return source_.keep(bytes);
    };
    font_.name = stored(names_[0]);
    font_.internal_name = stored(names_[1]);
    font_.name_follows_internal = false;
}

void FontScanner::settle_space() {
    const auto width = troff::space_width(context_.device, font_.space_width);
    const auto stored = static_cast<std::uint8_t>(width);
    // In the model 0 means the default, so a low byte of 0 is left for the emitter to refuse.
    if (stored != width && stored != 0) {
        line_faults_.add(font_.space_width != 0 ? wide_space : wide_default_space,
                         font_.space_width != 0 ? font_.space_span : text().substr(0, 0));
        font_.space_width = stored;
    }
}

model::Font scan_font(model::Source source, const syntax::FontContext& context,
                      fault::Diagnostics& diagnostics) {
    return FontScanner(std::move(source), context, diagnostics).scan();
}

} // namespace ditfont::faithful
