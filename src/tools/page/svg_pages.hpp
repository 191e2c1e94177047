// Draws each page of a document as page-001.svg and so on.
#pragma once

#include "page/svg.hpp"

namespace ditfont::page {

class SvgPages : public Sheet {
public:
    SvgPages(std::string directory, Typefaces& typefaces)
        : directory_(std::move(directory)), typefaces_(typefaces) {}

    void begin_page(std::size_t number, double width, double length) override;
    void add_glyph(const GlyphLook& look, const Placing& placing) override {
        page_->add_glyph(look, placing);
    }
    void add_figure(const Figure& figure) override { page_->add_figure(figure); }
    void add_placeholder(const Placeholder& placeholder) override {
        page_->add_placeholder(placeholder);
    }
    void add_image(const std::shared_ptr<const Image>& image, const Frame& frame) override {
        page_->add_image(*image, frame);
    }
    void end_page() override { std::exchange(page_, nullptr)->finish(); }

    /// The pages in the directory that come after the last of a document, in order.
    [[nodiscard]] std::vector<std::string> pages_after(std::size_t last) const;

private:
    std::string directory_;
    Typefaces& typefaces_;
    std::unique_ptr<Svg> page_;
};

} // namespace ditfont::page
