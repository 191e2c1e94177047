// The public Device.
#include "api/loader.hpp"
#include "limits.hpp"
#include "troff/choice.hpp"

namespace ditfont {
namespace {

// A program that was built for a later release must not go without a safeguard that it asks for.
OpenFlags known_flags(OpenFlags flags) {
    constexpr auto all = OpenFlags::check | OpenFlags::copy;
    if ((flags | all) != all)
        throw Error(Error::Kind::invalid, formatted("unknown flags for opening a device: {:#x}",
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
    return Device(std::make_unique<Impl>(
        view::Device::named(name, directories, known_flags(flags), [](const model::Device& desc) {
            return troff::reader_of(desc).searches_font_path;
        })));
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
    return troff::size_scale(impl_->device.desc());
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
    return model::find_key(impl_->device.desc().keys, name);
}

const std::vector<std::string_view>& Device::mounted() const noexcept {
    return impl_->device.desc().fonts;
}

std::vector<SizeRange> Device::sizes() const {
    return mapped(impl_->device.desc().sizes, [](const auto& size) {
        return SizeRange{size.low, size.largest()};
    });
}

const std::vector<std::string_view>& Device::special_names() const noexcept {
    return impl_->device.desc().charset;
}

std::string_view Device::troff() const noexcept {
    return impl_->setter.troff().name;
}

void Device::set_troff(std::string_view name) {
    const auto* named = troff::troff_named(name);
    if (named == nullptr)
        throw Error(Error::Kind::invalid, formatted("there is no troff '{}': the names are {}",
                                                    name, join(troff::troff_names(), ", ")));
    impl_->set_troff(*named);
}

std::int32_t Device::nearest_size(std::int32_t size) const noexcept {
    return impl_->setter.nearest_size(size);
}

const Font& Device::font(std::string_view name) const {
    return impl_->wrap(impl_->device.font_or_position(
        name, [this](std::int32_t position) { return impl_->setter.on_position(position); }));
}

const Font& Device::mount(std::int32_t position, std::string_view name) {
    if (position < 0 || position > limit::output_position)
        throw Error(Error::Kind::invalid, formatted("font position {} is out of range (0 to {})",
                                                    position, limit::output_position));
    auto& setter = impl_->setter;
    const view::Font* font = nullptr;
    try {
        font = setter.announced(position, name);
    } catch (const Error&) { // If that font is meant, asking for it by name fails too.
    }
    if (font == nullptr)
        font = &impl_->device.font(name);
    font->require_codes();
    setter.mount(position, font);
    impl_->prepare();
    return *on_position(position);
}

const Font* Device::on_position(std::int32_t position) const {
    const auto* font = impl_->setter.on_position(position);
    return font != nullptr ? &impl_->wrap(*font) : nullptr;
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
    return Impl::find(*this, font, name);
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
