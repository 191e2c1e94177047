// The public Device: opening, its numbers, and scaling.
#include "codeset/unicode.hpp"
#include "loader/loader.hpp"

#include <algorithm>

namespace ditfont {

Device Device::open(const std::string& directory) {
    // Fonts open later, perhaps after the program has changed its directory.
    const auto fixed = io::absolute_path(directory);
    return Device(std::make_unique<Impl>(io::map_file(io::join_path(directory, "DESC.out")),
                                         directory, [fixed](const std::string& name) {
                                             return io::map_file(
                                                 io::join_path(fixed, name + ".out"));
                                         }));
}

Device Device::open_named(std::string_view name, const std::vector<std::string>& directories) {
    return open(find_device(name, directories, {"DESC.out"}));
}

Device::Device(std::unique_ptr<Impl> impl) : impl_(std::move(impl)) {}
Device::Device(Device&&) noexcept = default;
Device& Device::operator=(Device&&) noexcept = default;
Device::~Device() = default;

std::int32_t Device::resolution() const noexcept {
    return impl_->device().res;
}

std::int32_t Device::horizontal_step() const noexcept {
    return std::max(impl_->device().hor, 1);
}

std::int32_t Device::vertical_step() const noexcept {
    return std::max(impl_->device().vert, 1);
}

std::int32_t Device::unit_width() const noexcept {
    return impl_->device().unitwidth;
}

std::int32_t Device::size_scale() const noexcept {
    return impl_->groff ? std::max(impl_->device().sizescale, 1) : 1;
}

std::int32_t Device::paper_width() const noexcept {
    return impl_->device().paperwidth;
}

std::int32_t Device::paper_length() const noexcept {
    return impl_->device().paperlength;
}

std::string_view Device::codeset() const noexcept {
    return impl_->device().codeset;
}

std::optional<std::string_view> Device::key(std::string_view name) const noexcept {
    return find_key(impl_->device().keys, name);
}

const std::vector<std::string_view>& Device::mounted() const noexcept {
    return impl_->device().fonts;
}

std::int32_t Device::nearest_size(std::int32_t size) const noexcept {
    const auto distance = [size](std::int32_t other) {
        return std::pair(std::abs(std::int64_t{other} - size), other);
    };
    std::optional<std::int32_t> best;
    for (const auto& range : impl_->device().sizes) {
        const auto candidate = std::max(range.low, std::min(size, range.largest()));
        if (!best || distance(candidate) < distance(*best))
            best = candidate;
    }
    return best.value_or(size);
}

const Font& Device::font(std::string_view name) const {
    if (impl_->groff && std::ranges::count(impl_->device().styles(), name) != 0) {
        try {
            return impl_->font(impl_->device().font_of_style(name));
        } catch (const Error& error) {
            if (error.kind() != Error::Kind::not_found)
                throw;
        }
    }
    return impl_->font(name);
}

std::int64_t Device::scale(std::int32_t amount, std::int32_t size) const noexcept {
    return impl_->quantize(scale_rounded(amount, size, unit_width()));
}

std::int64_t Device::width(const Glyph& glyph, std::int32_t size) const noexcept {
    std::int64_t width = glyph.width();
    if (impl_->unicode && glyph.slot() != 0 && glyph.code() > 0 && std::abs(width) < INT32_MAX / 2)
        width *= terminal_cells(static_cast<char32_t>(glyph.code()));
    return impl_->quantize(impl_->unscaled_widths ? width
                                                  : scale_rounded(width, size, unit_width()));
}

bool Device::checksum_is_valid() const noexcept {
    return impl_->table.frame().checksum_is_valid();
}

} // namespace ditfont
