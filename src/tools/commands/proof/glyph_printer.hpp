// The canvas of --glyphs.
#pragma once

#include "page/canvas.hpp"
#include "program/command.hpp"

#include <algorithm>
#include <charconv>
#include <tuple>
#include <utility>

namespace ditfont::commands::proof {

// Only h and the name change with each glyph, so the other fields are formatted when they change.
// A call of stdio costs more than the rest of a line, so lines are printed many at a time.
class GlyphPrinter : public page::Canvas {
public:
    bool needs_widths() const override { return false; }
    void finish() override { program::print({lines_.data(), std::exchange(used_, 0)}); }

private:
    void set(const view::Device& device, const page::Pen& pen,
             const page::SetGlyph& glyph) override {
        if (std::tuple(pen.page, pen.v, pen.size) != numbers_ ||
            !std::ranges::equal(glyph.font, font_, std::equal_to())) {
            numbers_ = {pen.page, pen.v, pen.size};
            font_ = glyph.font;
            before_h_ = formatted("{}\t", pen.page);
            after_h_ = formatted("\t{}\t{}\t{}\t", pen.v, printable(font_), pen.size);
        }
        if (glyph.name.size() == 1 && glyph.name[0] >= '!' && glyph.name[0] <= '~')
            add_line(pen.h, glyph.name);
        else
            add_line(pen.h, codeset::utf8_to_locale(codeset::display_name(
                                glyph.name, is_ascii(glyph.name) ? nullptr : device.codeset())));
    }

    [[gnu::always_inline]] void add_line(std::int64_t h, std::string_view name) {
        constexpr std::size_t digits = 20;
        if (const auto size = before_h_.size() + digits + after_h_.size() + name.size() + 1;
            used_ + size > lines_.size()) {
            finish();
            lines_.resize(std::max<std::size_t>(size, 65'536));
        }
        char* end = std::ranges::copy(before_h_, &lines_[used_]).out;
        end = std::ranges::copy(after_h_, std::to_chars(end, end + digits, h).ptr).out;
        end = std::ranges::copy(name, end).out;
        *end = '\n';
        used_ = end + 1 - lines_.data();
    }

    std::tuple<std::int32_t, std::int64_t, double> numbers_;
    std::string font_; ///< Empty before the first glyph.
    std::string before_h_, after_h_, lines_;
    std::size_t used_ = 0; ///< Of lines_.
};

} // namespace ditfont::commands::proof
