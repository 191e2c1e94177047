// What stands behind the public Font and Device.
#pragma once

#include "codeset/codeset.hpp"
#include "table/device_table.hpp"

#include <ditfont/ditfont.hpp>

#include <atomic>
#include <functional>
#include <map>
#include <mutex>

namespace ditfont {

struct Font::Impl {
    table::FontView view;
    table::Frame frame; ///< Of the file that holds it.
    io::Bytes bytes;    ///< Empty for a mounted font, which lies in DESC.out.
    std::string file_name;
    std::string path;
};

struct Device::Impl {
    /// Gives the table of the font with that file name. Throws Error.
    using FontProvider = std::function<io::Bytes(const std::string&)>;

    Impl(io::Bytes desc, std::string directory, FontProvider provider);

    [[nodiscard]] const model::Device& device() const { return table.device(); }
    [[nodiscard]] const Font& font(std::string_view file_name) const;
    [[nodiscard]] const std::vector<const Font*>& special_fonts() const;
    /// Null if the device has none.
    [[nodiscard]] const Codeset* codeset() const;
    /// groff's rounding of a distance to a multiple of `hor`.
    [[nodiscard]] std::int64_t quantize(std::int64_t units) const;

    std::string directory;
    table::DeviceTable table;
    bool groff;
    bool unicode;
    bool unscaled_widths;

private:
    FontProvider provider_;
    std::map<std::string, std::unique_ptr<Font>, std::less<>> mounted_;

    // Made on first use. The mutex is recursive since finding the special fonts opens fonts.
    mutable std::recursive_mutex mutex_;
    mutable std::map<std::string, std::unique_ptr<Font>, std::less<>> opened_;
    mutable std::vector<const Font*> special_;
    mutable std::atomic<bool> has_special_ = false;
    mutable std::unique_ptr<Codeset> codeset_;
};

/// The first `devNAME` that holds one of `files`, in `directories` and then the usual places.
/// Throws Error, which lists where it looked.
std::string find_device(std::string_view name, const std::vector<std::string>& directories,
                        std::initializer_list<std::string_view> files);

} // namespace ditfont
