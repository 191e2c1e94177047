#include "page/painter.hpp"

#include "page/driver_commands.hpp"
#include "page/figures.hpp"
#include "page/path_data.hpp"

#include <utility>

namespace ditfont::page {

void Painter::begin_page(const view::Device& device, const Pen& pen) {
    constexpr Paper letter{612, 792};
    finish();
    const auto& desc = device.desc();
    devices_paper_ = {desc.paperwidth > 0 ? 72.0 * desc.paperwidth / desc.res : letter.width,
                      desc.paperlength > 0 ? 72.0 * desc.paperlength / desc.res : letter.length};
    ++count_;
    is_wanted_ =
        options_.pages.has(static_cast<std::int64_t>(count_)) && options_.numbers.has(pen.page);
}

std::span<Sheet* const> Painter::sheets() {
    if (!is_wanted_)
        return {};
    if (!std::exchange(is_begun_, true)) {
        paper_ = options_.paper.value_or(documents_paper_.value_or(devices_paper_));
        if (options_.is_landscape && paper_.width < paper_.length)
            std::swap(paper_.width, paper_.length);
        ++drawn_;
        for (auto* sheet : sheets_)
            sheet->begin_page(count_, paper_.width, paper_.length);
    }
    return sheets_;
}

void Painter::finish() {
    for (auto* sheet : sheets())
        sheet->end_page();
    is_wanted_ = is_begun_ = false;
}

void Painter::set(const view::Device& device, const Pen& pen, const SetGlyph& glyph) {
    if (invisible_ > 0 || sheets().empty())
        return;
    Placing placing{pen.x(),
                    pen.y(),
                    pen.points,
                    glyph.width * pen.widening,
                    pen.height > 0 && pen.points > 0 ? pen.height / pen.points : 1,
                    static_cast<double>(pen.slant),
                    pen.stroke,
                    pen.widening};
    constexpr double slack = 1; // A glyph's ink is within its width by about so much.
    if (placing.x < -slack || placing.x + placing.width > paper_.width + slack || placing.y < 0 ||
        placing.y > paper_.length)
        report_(
            {.kind = Finding::Kind::off_paper,
             .glyph = formatted("{:.3g} by {:.3g} inches", paper_.width / 72, paper_.length / 72)});
    const auto* look = glyph.glyph ? &typefaces_.look_of(*glyph.glyph, pen.points) : nullptr;
    for (auto* sheet : sheets_) {
        if (look != nullptr && look->kind != GlyphLook::Kind::unknown)
            sheet->add_glyph(*look, placing);
        else if (look != nullptr)
            sheet->add_placeholder(
                Placeholder::for_glyph(Placeholder::Kind::unknown_glyph, look->label, placing));
        else
            sheet->add_placeholder(Placeholder::for_glyph(
                Placeholder::Kind::missing_glyph,
                codeset::display_name(glyph.name, device.codeset()), placing));
    }
}

void Painter::draw(const Pen& pen, char shape, std::span<const std::int32_t> numbers,
                   std::string_view pieces) {
    if (invisible_ > 0 || sheets().empty())
        return;
    const auto figure = figure_of(pen, shape, numbers, pieces);
    for (auto* sheet : sheets_)
        sheet->add_figure(figure);
}

void Painter::obey(const Pen& pen, std::string_view command) {
    const auto words = split_words(command);
    if (const auto paper = paper_in(command, pen.unit))
        documents_paper_ = paper;
    else if (words.size() == 2 && words[0] == "ps:" && words[1].ends_with("invis"))
        invisible_ = std::max(invisible_ + (words[1] == "invis" ? 1 : -1), 0);
    else if (!is_wanted_ && count_ != 0)
        return;
    else if (const auto picture = picture_in(command, pen))
        draw_picture(*picture);
    else if (const auto name = marking_command_in(command); !name.empty())
        report_({.kind = Finding::Kind::left_out, .glyph = name});
}

void Painter::draw_picture(const PictureRequest& request) {
    if (sheets().empty())
        return;
    const auto [image, frame, fault] = pictures_.draw(request);
    // dpost whitens and outlines the picture itself, which may not fill the room that it was given.
    const auto sides =
        image ? frame : Frame{request.width, 0, 0, request.height, request.left, request.top};
    const auto box = [&](std::optional<Colour> fill, std::optional<Colour> stroke) {
        return Figure{.path = formatted(
                          "M{} {}l{} {}l{} {}l{} {}z", svg_number(sides[4]), svg_number(sides[5]),
                          svg_number(sides[0]), svg_number(sides[1]), svg_number(sides[2]),
                          svg_number(sides[3]), svg_number(-sides[0]), svg_number(-sides[1])),
                      .fill = fill,
                      .stroke = stroke,
                      .thickness = 0.5};
    };
    if (!image)
        report_({.kind = Finding::Kind::undrawn_picture,
                 .font = clip(request.file, 200),
                 .glyph = fault});
    for (auto* sheet : sheets_) {
        if (request.whitens)
            sheet->add_figure(box(0xffffff, std::nullopt));
        if (image)
            sheet->add_image(image, frame);
        else // A side that was to follow from the picture is taken to be like the other.
            sheet->add_placeholder({Placeholder::Kind::picture, clip(request.file, 200),
                                    request.left, request.top,
                                    request.width > 0 ? request.width : request.height,
                                    request.height > 0 ? request.height : request.width});
        if (request.is_outlined)
            sheet->add_figure(box(std::nullopt, 0));
    }
}

} // namespace ditfont::page
