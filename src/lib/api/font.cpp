// The public Font and Glyph.
#include "api/loader.hpp"

namespace ditfont {
namespace {

// The strings of an unlisted glyph would point into a temporary, so callers take those from name().
model::Glyph stored(const Glyph& glyph) {
    return Device::Impl::unwrap(glyph).fields();
}

} // namespace

std::string_view Glyph::name() const noexcept {
    if (slot_ == 0)
        return {character_.data(), character_size_};
    return font_->impl().table.name_of({slot_, name_id_});
}

std::int32_t Glyph::kern() const noexcept {
    return stored(*this).kern;
}

std::int32_t Glyph::code() const noexcept {
    return stored(*this).code;
}

std::int32_t Glyph::physical_font() const noexcept {
    return font_->impl().table.physical_font(slot_);
}

std::optional<std::string_view> Glyph::code_bytes() const noexcept {
    if (origin_ == Origin::prototype && !Device::Impl::unwrap(*this).is_from_range())
        return name();
    const auto glyph = stored(*this);
    return glyph.quoted ? std::optional(glyph.code_bytes) : std::nullopt;
}

Metrics Glyph::metrics() const noexcept {
    const auto all = stored(*this).metrics;
    return {all[1], all[2], all[3], all[4], all[5]};
}

std::string_view Glyph::entity() const noexcept {
    return stored(*this).entity;
}

Font::Font(std::unique_ptr<Impl> impl) : impl_(std::move(impl)) {}

Font::~Font() = default;

std::string_view Font::name() const noexcept {
    return impl_->table.name();
}

std::string_view Font::internal_name() const noexcept {
    return impl_->table.internal_name();
}

bool Font::is_special() const noexcept {
    return impl_->table.is_special();
}

bool Font::has_ligature(std::string_view letters) const noexcept {
    return impl_->font.has_ligature(letters);
}

std::int32_t Font::space_width() const noexcept {
    return impl_->table.space_width();
}

std::optional<std::string_view> Font::key(std::string_view name) const noexcept {
    return impl_->table.key(name);
}

std::uint32_t Font::glyph_count() const noexcept {
    return impl_->table.glyph_count();
}

std::optional<Glyph> Font::at(std::uint32_t slot) const noexcept {
    if (slot == 0 || slot > glyph_count())
        return std::nullopt;
    return Glyph(Glyph::Key(), *this, slot, 0, impl_->table.width(slot));
}

std::optional<Glyph> Font::find(std::string_view name) const noexcept {
    const auto& table = impl_->table;
    const auto [slot, name_id] = table.find(name);
    if (slot == 0)
        return std::nullopt;
    return std::make_optional<Glyph>(Glyph::Key(), *this, slot, name_id, table.width(slot));
}

std::optional<Glyph> Font::find_code(std::int32_t code) const noexcept {
    return at(impl_->table.find_code(code));
}

std::int32_t Font::kerning(std::string_view left, std::string_view right) const noexcept {
    return impl_->table.kerning(left, right);
}

bool Font::checksum_is_valid() const noexcept {
    return impl_->font.frame.checksum_is_valid();
}

} // namespace ditfont
