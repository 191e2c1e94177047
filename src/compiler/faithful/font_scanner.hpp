// The font scanner of --faithful. One file has its header's words, and another its glyph lines.
#pragma once

#include "faithful/original_compilers.hpp"
#include "faithful/scanning.hpp"
#include "syntax/builder.hpp"
#include "syntax/parser.hpp"

namespace ditfont::faithful {

class FontScanner : syntax::SourceBuilder {
public:
    FontScanner(model::Source source, const syntax::FontContext& context,
                fault::Diagnostics& diagnostics);
    model::Font scan();

private:
    // The header.
    bool obey(std::string_view word);
    bool obey_aps(std::string_view word);
    bool obey_cwi(std::string_view word);
    void skip(std::string_view word);
    void skip_line();
    std::optional<std::int32_t> scan_value(std::string_view word);
    void set_key(std::string_view word, std::string_view span, std::int32_t value);
    void scan_name(bool internal);
    void write_names(std::size_t offset, std::string_view text);
    void scan_spare1(std::string_view word);
    void scan_ligatures();
    void settle_names();
    void settle_space();

    // Glyph lines.
    void scan_glyphs();
    void scan_line(std::string_view line);
    void add_glyph(std::string_view where, bool is_whole);
    std::int32_t decimal(std::string_view field, bool is_whole);
    std::int32_t code(std::string_view where, bool is_whole);
    std::int32_t low_byte(std::int32_t value, std::string_view span, bool warn = true);
    void scan_aps_pairs(Input line);
    void name_glyph(bool is_alias);

    const syntax::FontContext& context_;
    model::Font font_;
    model::Target target_;
    const model::Dialect& dialect_;
    Input input_;
    LineFaults line_faults_;
    fault::Tally unknown_names_;
    const char* key_end_; ///< Where the line of the last unknown word ends.
    bool saw_charset_ = false;
    bool has_aps_flags_ = false;
    std::int32_t aps_slant_ = 0;
    std::int32_t aps_range_ = 3;
    std::int32_t aps_ranges_ = 0; ///< The bits of every `max_range` line.

    /// The bytes that this font writes into the header's name and internal name.
    std::array<std::string, 2> names_;
    bool names_are_odd_ = false; ///< True if the two names as typed would not give those bytes.

    /// Name, width, kern, code and physical font, each from the last line that had one.
    std::array<std::string_view, 5> fields_;
    /// The variable that the original uses both for codes and as a loop's counter. Nothing while
    /// it depends on leftover memory.
    std::optional<std::int32_t> counter_;
};

} // namespace ditfont::faithful
