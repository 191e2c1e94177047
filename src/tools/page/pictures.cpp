#include "page/pictures.hpp"

#include "limits.hpp"
#include "page/findings.hpp"
#include "page/pdf.hpp"

#include <cmath>
#include <numbers>

#include <boost/endian/conversion.hpp>

namespace ditfont::page {
namespace {

using Bounds = PictureRequest::Bounds;

// An EPS file from DOS has a header, and a preview after its PostScript.
std::string_view postscript_in(std::string_view file) {
    if (file.size() < 12 || !file.starts_with("\xc5\xd0\xd3\xc6"))
        return file;
    const auto number = [&](std::size_t at) {
        return boost::endian::load_little_u32(reinterpret_cast<const unsigned char*>(&file[at]));
    };
    return file.substr(std::min<std::size_t>(number(4), file.size()), number(8));
}

// The first that has numbers; but after `(atend)`, the last. With none, dpost takes a whole page.
Bounds bounding_box(std::string_view text) {
    constexpr std::string_view key = "%%BoundingBox:";
    Bounds bounds{0, 0, 612, 792};
    bool is_at_end = false;
    for (auto at = text.find(key); at != std::string_view::npos; at = text.find(key, at + 1)) {
        auto line = text.substr(at + key.size(), 200);
        const auto words = split_words(take_until(line, "\r\n"));
        Bounds own{};
        for (std::size_t i = 0; i < std::min(words.size(), own.size()); ++i)
            own.at(i) = to_decimal(words[i]).value_or(0);
        const bool is_sound = own[2] > own[0] && own[3] > own[1];
        bounds = is_sound ? own : bounds;
        if (is_sound && !is_at_end)
            break;
        is_at_end = true;
    }
    return bounds;
}

// For a picture of that size, with the request's box at the origin.
Frame frame_for(const PictureRequest& request, double width, double height) {
    const double angle = request.turn * std::numbers::pi / 180;
    const double cos = std::cos(angle);
    const double sin = std::sin(angle);
    const double wide = std::abs(width * cos) + std::abs(height * sin);
    const double tall = std::abs(width * sin) + std::abs(height * cos);
    const double room_across = request.width > 0 ? request.width : request.height * wide / tall;
    const double room_down = request.height > 0 ? request.height : request.width * tall / wide;
    double x_scale = room_across / wide;
    double y_scale = room_down / tall;
    if (request.keeps_shape)
        x_scale = y_scale = std::min(x_scale, y_scale);
    Frame frame{x_scale * cos * width, y_scale * sin * width, -x_scale * sin * height,
                y_scale * cos * height};
    frame[4] = (room_across - wide * x_scale) * request.across +
               (wide * x_scale - frame[0] - frame[2]) / 2;
    frame[5] =
        (room_down - tall * y_scale) * request.down + (tall * y_scale - frame[1] - frame[3]) / 2;
    return frame;
}

} // namespace

void Pictures::keep(std::string_view name, std::string_view bytes) {
    auto& kept = kept_[std::string(name)];
    if ((kept_bytes_ += bytes.size() - kept.size()) > limit::outline_bytes)
        throw Malformed(formatted("the document holds too many pictures (the limit is {} bytes)",
                                  limit::outline_bytes));
    kept = bytes;
    faults_.erase(std::string(name));
    last_request_.reset();
}

std::string Pictures::read(const std::string& name) const {
    if (const auto kept = kept_.find(name); kept != kept_.end())
        return kept->second;
    const auto is_allowed = [&](const std::string& path) {
        return std::ranges::any_of(folders_, [&](const std::string& folder) {
            const auto top = io::real_path(folder);
            return top && path.starts_with(*top == "/" ? *top : *top + '/');
        });
    };
    for (const auto& folder : folders_)
        if (const auto path = io::real_path(io::join_path(folder, name)); path && is_allowed(*path))
            return io::read_file(*path, limit::source_bytes);
    throw Error(Error::Kind::not_found,
                formatted("it is not under {}; -I names another folder", join(folders_, " or ")));
}

Pictures::Drawn Pictures::draw_anew(const PictureRequest& request) {
    const auto file = read(request.file);
    if (!pdf::is_built())
        throw Error(Error::Kind::invalid, "this program was built without cairo");
    if (file.starts_with("%PDF-")) {
        const auto image = std::make_shared<Image>(Ghostscript::draw_pdf(file, request.page));
        return {image, frame_for(request, image->width, image->height)};
    }
    const auto program = postscript_in(file);
    const auto bounds = request.bounds ? *request.bounds : bounding_box(program);
    const auto frame = frame_for(request, bounds[2] - bounds[0], bounds[3] - bounds[1]);
    return {std::make_shared<Image>(ghostscript_.draw(program, request.page, bounds,
                                                      std::hypot(frame[0], frame[1]),
                                                      std::hypot(frame[2], frame[3]))),
            frame};
}

Pictures::Drawn Pictures::draw(const PictureRequest& request) {
    if (const auto fault = faults_.find(request.file); fault != faults_.end())
        return {.image = nullptr, .fault = fault->second};
    auto key = request; // Without what leaves its image the same.
    key.left = key.top = 0;
    key.is_outlined = key.whitens = false;
    try {
        if (key != last_request_)
            last_ = draw_anew(request);
        last_request_ = key;
    } catch (const Error& error) {
        if (faults_.size() < limit::findings)
            faults_.emplace(request.file, error.what());
        return {.image = nullptr, .fault = error.what()};
    }
    auto drawn = last_;
    drawn.frame[4] += request.left;
    drawn.frame[5] += request.top;
    return drawn;
}

} // namespace ditfont::page
