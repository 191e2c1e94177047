// Draws each page of a document as page-001.svg and so on.
#pragma once

#include "proof/svg.hpp"

namespace ditfont::proof {

class SvgPages : public Canvas {
public:
    explicit SvgPages(std::string directory) : directory_(std::move(directory)) {}

    void begin_page(const view::Device& device) override;
    void set(const troff::Typesetter& setter, const Pen& pen, const SetGlyph& glyph) override;
    void draw(const Pen& pen, char shape, std::span<const std::int32_t> numbers) override;
    void finish() override;

private:
    std::string directory_;
    std::unique_ptr<Typefaces> typefaces_;
    std::unique_ptr<Svg> page_;
    std::size_t count_ = 0;
    double unit_ = 1;      ///< A basic unit, in points.
    double size_unit_ = 1; ///< A unit of the `s` command, in points.
};

} // namespace ditfont::proof
