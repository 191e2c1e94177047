#include "loader/loader.hpp"

#include "codeset/unicode.hpp"

#include <algorithm>

namespace ditfont {

Device::Impl::Impl(io::Bytes desc, std::string directory, FontProvider provider)
    : directory(std::move(directory)),
      table(std::move(desc), io::join_path(this->directory, "DESC.out")),
      groff(device().is_groff()), unicode(find_key(device().keys, "unicode").has_value()),
      unscaled_widths(find_key(device().keys, "unscaled_charwidths").has_value()),
      provider_(std::move(provider)) {
    bool holds_all = true;
    for (std::size_t i = 0; i < table.mounted().size(); ++i) {
        const std::string name(device().fonts[i]);
        if (const auto& view = table.mounted()[i])
            mounted_.emplace(name, std::make_unique<Font>(std::make_unique<Font::Impl>(
                                       Font::Impl{*view, table.frame(), {}, name, table.path()})));
        else if (name != model::no_font)
            holds_all = false;
    }
    // So that not even the first look-up allocates.
    if (holds_all)
        static_cast<void>(special_fonts());
    if (unicode)
        prepare_terminal_cells();
}

const Font& Device::Impl::font(std::string_view file_name) const {
    if (const auto font = mounted_.find(file_name); font != mounted_.end())
        return *font->second;
    const std::lock_guard lock(mutex_);
    if (const auto font = opened_.find(file_name); font != opened_.end())
        return *font->second;

    const std::string name(file_name);
    if (!model::is_plain_file_name(name) || name == "DESC")
        throw Error(Error::Kind::not_found, fmt::format("'{}' is not a font's name", name));
    const auto path = io::join_path(directory, name + ".out");
    auto bytes = provider_(name);
    const auto frame = table::split_table(bytes.view(), path);
    auto font = std::make_unique<Font>(std::make_unique<Font::Impl>(Font::Impl{
        table::open_font(frame, &table.charset(), path), frame, std::move(bytes), name, path}));
    return *opened_.emplace(name, std::move(font)).first->second;
}

const std::vector<const Font*>& Device::Impl::special_fonts() const {
    if (has_special_.load(std::memory_order_acquire))
        return special_;
    const std::lock_guard lock(mutex_);
    if (!has_special_) {
        std::vector<const Font*> special;
        for (const auto name : device().fonts)
            if ((!groff || name != model::no_font) && font(name).is_special())
                special.push_back(&font(name));
        special_ = std::move(special);
        has_special_.store(true, std::memory_order_release);
    }
    return special_;
}

const Codeset* Device::Impl::codeset() const {
    if (device().codeset.empty())
        return nullptr;
    const std::lock_guard lock(mutex_);
    if (!codeset_)
        codeset_ = std::make_unique<Codeset>(device().codeset);
    return codeset_.get();
}

// With an even `hor` this is the nearest multiple, a tie towards zero. With an odd one groff's
// integer halving rounds a little more often towards zero, and so do we.
std::int64_t Device::Impl::quantize(std::int64_t units) const {
    const std::int64_t hor = device().hor;
    if (!groff || hor <= 1)
        return units;
    return (units < 0 ? units - hor / 2 + 1 : units + hor / 2 - 1) / hor * hor;
}

} // namespace ditfont
