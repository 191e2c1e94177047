// troff's intermediate output, classic, Berkeley's, AIX's, groff's, Heirloom troff's and
// neatroff's.
#pragma once

#include "codeset/scheme.hpp"

#include <memory>
#include <span>
#include <stdexcept>
#include <string>

namespace ditfont::page {

using Numbers = std::span<const std::int32_t>;

enum class Paint : bool { stroke, fill };

/// Receives the commands of a line, in order.
class OutputSink {
public:
    virtual ~OutputSink() = default;

    /// How the bytes of a glyph's name group.
    [[nodiscard]] virtual codeset::Scheme scheme() const = 0;
    /// To groff a blank is never a glyph; classic troff prints one now and then.
    [[nodiscard]] virtual bool has_blank_glyphs() const = 0;
    /// See troff::OutputRules.
    virtual bool has_stipples() = 0;

    /// `h`, and the two digits before a glyph.
    virtual void advance(std::int32_t right) = 0;
    /// One of `H V v f s p N i`, with its number.
    virtual void simple(char command, std::int32_t number) = 0;
    /// Heirloom's `s-23 10.5` and `x H -23 10.5`: the command is `s` or `H`.
    virtual void in_points(char command, double points) = 0;
    virtual void glyph(std::string_view name) = 0;
    /// `t` and `u`.
    virtual void text(std::string_view characters, std::int32_t tracking) = 0;
    /// `m` and `DF`. The scheme is one of `d g r c k`.
    virtual void colour(Paint paint, char scheme, Numbers components) = 0;
    /// neatroff's `m#ff0000` and `m0`, which serve for lines and fills alike.
    virtual void ink(std::uint32_t rgb) = 0;
    /// The fill of the Berkeley polygon that draw() gets next.
    virtual void pattern(std::int32_t number) = 0;
    /// One of `l c C e E a ~ g p P R t s f`, with as many numbers as it needs. neatroff may join
    /// the points of a polygon with arcs and splines too: `pieces` then has `l`, `a` or `~` for
    /// each.
    virtual void draw(char shape, Numbers numbers, std::string_view pieces) = 0;
    /// One of `x T`, `x r`, `x f`, `x H`, `x S` and `x s`. Others change nothing on a page.
    virtual void control(char command, Numbers numbers, std::string_view name) = 0;
    /// AIX's `x codeset`.
    virtual void codeset(std::string_view name) = 0;
    /// The first line of AIX's raw PostScript. The others are passed over.
    virtual void raw_postscript(std::string_view line) = 0;
    /// The text of `x X`.
    virtual void escape(std::string_view text) = 0;
    /// `x font` has named the font's metrics file too, as only Heirloom troff does.
    virtual void names_metrics_file() = 0;
};

class OutputSyntaxError : public std::runtime_error {
public:
    OutputSyntaxError(const std::string& what, std::size_t column)
        : std::runtime_error(what), column(column) {}
    std::size_t column;
};

namespace output_rules {
struct Builder;
}

class OutputParser {
public:
    explicit OutputParser(OutputSink& sink);
    ~OutputParser();

    /// The line has no newline. Throws OutputSyntaxError, and whatever the sink throws.
    void parse_line(std::string_view line);
    /// How many lines have gone by since raw PostScript began; 0 outside it.
    [[nodiscard]] std::size_t raw_lines() const { return raw_lines_; }

private:
    std::unique_ptr<output_rules::Builder> builder_;
    std::size_t raw_lines_ = 0;
};

} // namespace ditfont::page
