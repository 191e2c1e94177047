#include "syntax/printer.hpp"

#include "model/aps.hpp"
#include "syntax/directives.hpp"
#include "syntax/quoted.hpp"

#include <charconv>

namespace ditfont::syntax {
namespace {

constexpr std::size_t line_width = 72;

// Adds words to the last line, and begins another when it is full.
class Filler {
public:
    explicit Filler(std::string& text) : text_(text), line_start_(text.rfind('\n') + 1) {}

    void add(std::string_view word) {
        const auto length = text_.size() - line_start_;
        // `#` makes a comment of a line that it begins, and of a long word that follows it alone.
        if ((after_hash_ || (length != 0 && length + word.size() >= line_width)) &&
            !word.starts_with('#')) {
            text_ += '\n';
            line_start_ = text_.size();
            after_hash_ = false;
        } else if (length != 0) {
            text_ += ' ';
        }
        text_ += word;
        after_hash_ = after_hash_ || word == "#";
    }
    void end() { text_ += text_.size() == line_start_ ? "" : "\n"; }

private:
    std::string& text_;
    std::size_t line_start_;
    bool after_hash_ = false;
};

std::string preamble(const std::vector<std::string>& remarks, const model::Directives& directives) {
    std::string text;
    for (const auto& remark : remarks)
        text += "# " + printable(remark) + '\n';
    return text + print_directives(directives);
}

void add_number(std::string& text, char before, std::int32_t number) {
    std::array<char, 12> field{before};
    text.append(field.data(),
                std::to_chars(&field[1], field.data() + field.size(), number).ptr - field.data());
}

void add_line(std::string& text, std::string_view keyword, std::string_view value) {
    text.append(keyword).append(value.empty() ? "" : " ").append(value) += '\n';
}

void add_list(std::string& text, std::string_view head, const std::vector<std::string>& words) {
    text += head;
    Filler filler(text);
    for (const auto& word : words)
        filler.add(word);
    filler.end();
}

void add_aps_pairs(std::string& text, const model::Glyph& glyph) {
    if ((glyph.aps_code & model::aps::has_font) != 0)
        text += formatted("\tfont {}", glyph.physical_font);
    if ((glyph.aps_code & model::aps::has_slant) != 0)
        text += formatted("\tslant {}", model::aps::slant_of(glyph.aps_code));
    if ((glyph.aps_code & model::aps::has_range) != 0)
        text += formatted("\tmax_range {}", model::aps::range_of(glyph.aps_code));
}

// The fields that a glyph's line and a range's begin with.
void add_measures(std::string& text, std::string_view name, const model::Glyph& glyph) {
    auto metrics = glyph.metrics.size();
    while (metrics > 1 && glyph.metrics.at(metrics - 1) == 0)
        --metrics;
    text += name;
    for (std::size_t i = 0; i < metrics; ++i)
        add_number(text, i == 0 ? '\t' : ',', glyph.metrics.at(i));
    add_number(text, '\t', glyph.kern);
}

void add_range(std::string& text, const model::Range& range) {
    add_measures(text, range.name(), range.glyph());
    text.append(range.entity.empty() ? "" : "\t").append(range.entity) += '\n';
}

void add_glyph(std::string& text, const model::Glyph& glyph, bool has_fonttab, char32_t character) {
    add_measures(text, glyph.name, glyph);
    (text += '\t') += print_code(glyph);
    if (has_fonttab)
        add_number(text, '\t', glyph.physical_font);
    if (!glyph.entity.empty())
        (text += '\t') += glyph.entity;
    add_aps_pairs(text, glyph);
    if (character != 0)
        text += formatted("\t--\t{:04X}", static_cast<std::uint32_t>(character));
    text += '\n';
}

void add_pairs(std::string& text, const model::Font& font) {
    if (!font.pairs.empty())
        text += "kernpairs\n";
    for (const auto& pair : font.pairs) {
        ((text += pair.left) += ' ') += pair.right;
        add_number(text, ' ', pair.amount);
        text += '\n';
    }
}

void add_header(std::string& text, const model::Font& font) {
    if (font.spare1 != 0) // First, since the originals clear the name when they read it.
        add_line(text, "spare1", {&font.spare1, 1});
    if (!font.name.empty())
        add_line(text, "name", font.name);
    if (!font.internal_name.empty())
        add_line(text, "internalname", font.internal_name);
    if (font.special)
        text += "special\n";
    if (font.ligatures != 0) {
        text += "ligatures";
        for (const auto letters : font.ligature_letters())
            text.append(1, ' ').append(letters);
        text += " 0\n";
    }
    if (font.space_width != 0)
        add_line(text, "spacewidth", std::to_string(font.space_width));
    if (font.default_width)
        add_line(text, "defaultwidth", std::to_string(*font.default_width));
    for (const auto& key : font.keys)
        add_line(text, key.name, key.value);
}

} // namespace

std::string print_code(const model::Glyph& glyph) {
    return glyph.quoted ? quote(glyph.code_bytes) : std::to_string(glyph.code);
}

std::string print_desc(const model::Device& device, bool res_first) {
    auto text = preamble(device.remarks, device.directives);
    if (res_first)
        add_line(text, "res", std::to_string(device.res));
    for (const auto& key : device.keys)
        add_line(text, key.name, key.value);
    // After `papersize`, even a 0 is spelt out: the result must not depend on the machine.
    const bool has_paper = model::find_key(device.keys, "papersize").has_value();
    for (const auto& [name, field, least] : model::number_keywords)
        if ((device.*field != 0 || (has_paper && name.starts_with("paper"))) &&
            !(res_first && name == "res"))
            add_line(text, name, std::to_string(device.*field));
    if (!device.codeset.empty())
        add_line(text, "codeset", device.codeset);

    auto sizes = device.size_texts();
    sizes.emplace_back("0");
    add_list(text, "sizes", sizes);
    add_list(text, formatted("fonts {}", device.fonts.size()),
             {device.fonts.begin(), device.fonts.end()});
    if (device.has_charset)
        add_list(text, "charset\n", {device.charset.begin(), device.charset.end()});
    return text;
}

std::string print_font(const model::Font& font, Pairs pairs, std::span<const char32_t> characters) {
    auto text = preamble(font.remarks, font.directives);
    constexpr std::size_t usual_glyph_line = 40;
    constexpr std::size_t usual_pair_line = 16;
    text.reserve(usual_glyph_line * font.glyphs.size() + usual_pair_line * font.pairs.size());
    add_header(text, font);
    if (pairs == Pairs::first)
        add_pairs(text, font);
    // groff refuses an empty `charset`, and needs none beside ranges.
    if (font.ranges.empty() || !font.glyphs.empty() || !font.prototypes.empty())
        text += "charset\n";
    for (const auto& [i, width] : font.prototypes)
        text += formatted("X{}\t{}\n", i, width);
    auto alias = font.aliases.begin();
    for (std::uint32_t slot = 1; slot <= font.glyphs.size(); ++slot) {
        add_glyph(text, font.glyphs[slot - 1], font.has_fonttab,
                  characters.empty() ? 0 : characters[slot - 1]);
        for (; alias != font.aliases.end() && alias->slot == slot; ++alias)
            text.append(alias->name) += "\t\"\n";
    }
    if (!font.ranges.empty())
        text += "charset-range\n";
    for (const auto& range : font.ranges)
        add_range(text, range);
    if (pairs == Pairs::last)
        add_pairs(text, font);
    return text;
}

} // namespace ditfont::syntax
