// Draws each page of a document as page-001.svg and so on.
#pragma once

#include "page/svg.hpp"

namespace ditfont::page {

class SvgPages : public Canvas {
public:
    explicit SvgPages(std::string directory) : directory_(std::move(directory)) {}

    /// Call it before the first page.
    void use(std::unique_ptr<Typefaces> typefaces) { typefaces_ = std::move(typefaces); }

    void begin_page(const view::Device& device) override;
    void set_paper(std::int32_t width, std::int32_t length) override;
    void set(const view::Device& device, const Pen& pen, const SetGlyph& glyph) override;
    void draw(const Pen& pen, char shape, std::span<const std::int32_t> numbers,
              std::string_view pieces) override;
    void finish() override;

    [[nodiscard]] UnknownPictures unknown_pictures() const {
        return typefaces_ ? typefaces_->unknown : UnknownPictures{};
    }
    /// The pages in the directory that come after the last of this document, in order.
    [[nodiscard]] std::vector<std::string> old_pages() const;

private:
    Svg& page();

    std::string directory_;
    std::unique_ptr<Typefaces> typefaces_;
    std::unique_ptr<Svg> page_; ///< Begun with its first mark, since its size may come late.
    bool is_on_page_ = false;
    std::size_t count_ = 0;
    double unit_ = 1;              ///< A basic unit, in points.
    std::int32_t paper_width_ = 0; ///< In basic units, like the next; 0 if it is not known.
    std::int32_t paper_length_ = 0;
};

} // namespace ditfont::page
