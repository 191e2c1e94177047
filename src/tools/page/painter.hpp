// The canvas that draws. It chooses the pages, the paper, and each glyph's look, and gives the
// result to its sheets. So SVG and PDF differ only in the drawing.
#pragma once

#include "page/findings.hpp"
#include "page/page_list.hpp"
#include "page/pictures.hpp"
#include "page/sheet.hpp"

namespace ditfont::page {

class Painter : public Canvas {
public:
    struct Options {
        std::optional<Paper> paper = {}; ///< In place of the document's and the device's.
        bool is_landscape = false;
        PageList pages = {};   ///< By their order, from 1.
        PageList numbers = {}; ///< By troff's numbers for them.
    };

    /// The sheets, `typefaces` and `pictures` must outlive it.
    Painter(std::vector<Sheet*> sheets, Typefaces& typefaces, Pictures& pictures, Options options,
            Reporter report)
        : sheets_(std::move(sheets)), typefaces_(typefaces), pictures_(pictures),
          options_(std::move(options)), report_(std::move(report)) {}

    void begin_page(const view::Device& device, const Pen& pen) override;
    void set(const view::Device& device, const Pen& pen, const SetGlyph& glyph) override;
    void draw(const Pen& pen, char shape, std::span<const std::int32_t> numbers,
              std::string_view pieces) override;
    void obey(const Pen& pen, std::string_view command) override;
    void take_file(std::string_view name, std::string_view bytes) override {
        pictures_.keep(name, bytes);
    }
    void finish() override;

    [[nodiscard]] std::size_t pages_drawn() const { return drawn_; }

private:
    /// None, if the page is not to be drawn. It begins with its first mark, since its size may come
    /// late.
    std::span<Sheet* const> sheets();
    void draw_picture(const PictureRequest& request);

    std::vector<Sheet*> sheets_;
    Typefaces& typefaces_;
    Pictures& pictures_;
    Options options_;
    Reporter report_;
    std::optional<Paper> documents_paper_;
    Paper devices_paper_{}, paper_{};
    std::size_t count_ = 0, drawn_ = 0;
    bool is_wanted_ = false, is_begun_ = false;
    int invisible_ = 0; ///< How deep it is within groff's `ps: invis`.
};

} // namespace ditfont::page
