// The public Device.
#include "api/loader.hpp"

#include <algorithm>

namespace ditfont {
namespace {

// A program that was built for a later release must not go without a safeguard that it asks for.
OpenFlags known_flags(OpenFlags flags) {
    constexpr auto all = OpenFlags::check | OpenFlags::copy;
    if ((flags | all) != all)
        throw Error(Error::Kind::invalid, fmt::format("unknown flags for opening a device: {:#x}",
                                                      static_cast<std::uint32_t>(flags)));
    return flags;
}

} // namespace

Device Device::open(const std::string& directory) {
    return open(directory, OpenFlags::none);
}

Device Device::open(const std::string& directory, OpenFlags flags) {
    return Device(
        std::make_unique<Impl>(std::make_unique<view::Device>(directory, known_flags(flags))));
}

Device Device::open_named(std::string_view name, const std::vector<std::string>& directories) {
    return open_named(name, directories, OpenFlags::none);
}

Device Device::open_named(std::string_view name, const std::vector<std::string>& directories,
                          OpenFlags flags) {
    return Device(
        std::make_unique<Impl>(view::Device::named(name, directories, known_flags(flags))));
}

Device::Device(std::unique_ptr<Impl> impl) : impl_(std::move(impl)) {}
Device::Device(Device&&) noexcept = default;
Device& Device::operator=(Device&&) noexcept = default;
Device::~Device() = default;

std::int32_t Device::resolution() const noexcept {
    return impl_->device.desc().res;
}

std::int32_t Device::horizontal_step() const noexcept {
    return std::max(impl_->device.desc().hor, 1);
}

std::int32_t Device::vertical_step() const noexcept {
    return std::max(impl_->device.desc().vert, 1);
}

std::int32_t Device::unit_width() const noexcept {
    return impl_->device.desc().unitwidth;
}

std::int32_t Device::size_scale() const noexcept {
    return impl_->device.size_scale();
}

std::int32_t Device::paper_width() const noexcept {
    return impl_->device.desc().paperwidth;
}

std::int32_t Device::paper_length() const noexcept {
    return impl_->device.desc().paperlength;
}

std::string_view Device::codeset() const noexcept {
    return impl_->device.desc().codeset;
}

std::optional<std::string_view> Device::key(std::string_view name) const noexcept {
    return find_key(impl_->device.desc().keys, name);
}

const std::vector<std::string_view>& Device::mounted() const noexcept {
    return impl_->device.desc().fonts;
}

std::int32_t Device::nearest_size(std::int32_t size) const noexcept {
    return impl_->setter.nearest_size(size);
}

const Font& Device::font(std::string_view name) const {
    return impl_->wrap(impl_->device.font_or_position(name));
}

std::optional<Glyph> Device::find_listed(const Font& font, std::string_view name) const {
    const auto& setter = impl_->setter;
    return impl_->wrap(font, setter.troff().find_listed(setter, font.impl().font, name));
}

std::optional<Glyph> Device::find_unlisted(const Font& font, std::string_view name) const {
    const auto& setter = impl_->setter;
    return impl_->wrap(font, setter.troff().find_unlisted(setter, font.impl().font, name));
}

std::optional<Glyph> Device::find(const Font& font, std::string_view name) const {
    // Every troff looks in the font itself first, and most look-ups end there.
    const auto& table = font.impl().table;
    if (const auto [slot, name_id] = table.find(name); slot != 0 && !impl_->prefers_first_name)
        return std::make_optional<Glyph>(Glyph::Key(), font, slot, name_id, table.width(slot));
    // In a function of its own the result is built in place, and not copied.
    return [&] {
        auto glyph = find_listed(font, name);
        if (!glyph)
            glyph = find_unlisted(font, name);
        return glyph;
    }();
}

std::optional<Glyph> Device::find_character(const Font& font, char32_t code) const {
    return impl_->wrap(font, impl_->setter.find_character(font.impl().font, code));
}

std::optional<Glyph> Device::find_character(const Font& font, std::string_view character) const {
    return impl_->wrap(font, impl_->setter.find_character(font.impl().font, character));
}

std::int64_t Device::scale(std::int32_t amount, std::int32_t size) const noexcept {
    return impl_->setter.scale(amount, nearest_size(size));
}

std::int64_t Device::width(const Glyph& glyph, std::int32_t size) const noexcept {
    return impl_->setter.width(Impl::unwrap(glyph), nearest_size(size));
}

bool Device::checksum_is_valid() const noexcept {
    return impl_->device.table().frame().checksum_is_valid();
}

} // namespace ditfont
