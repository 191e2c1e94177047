// A device and its fonts, as the tools and the public library both see them.
//
// Mounted fonts are kept by position, because a name does not identify one: a classic table knows
// a font only by its `name` line, and two fonts may have the same. The view says what the tables
// hold. How a troff searches and scales that is in troff/. Every const method may be called from
// many threads.
#pragma once

#include "codeset/codeset.hpp"
#include "table/device_table.hpp"
#include "view/font.hpp"

#include <deque>
#include <functional>
#include <map>
#include <mutex>
#include <set>

namespace ditfont::view {

class Device {
public:
    struct FontTable {
        io::Bytes bytes;
        std::string path; ///< For messages.
    };
    /// Gives the table of the font with that file name. Throws Error.
    using FontProvider = std::function<FontTable(const std::string&)>;
    /// True for a mounted font that the provider gives in place of the one in the device's table.
    using Overridden = std::function<bool(const std::string&)>;

    /// `add_provider` gives a font's F.add, as `provider` gives its table. Throws Error.
    Device(io::Bytes desc_table, std::string directory, FontProvider provider,
           const Overridden& overridden = {}, FontProvider add_provider = {});
    /// Opens a directory of tables. Throws Error.
    explicit Device(const std::string& directory, OpenFlags flags = OpenFlags::none);
    /// Opens the tables of a device on the search path, where `directories` come first. If the
    /// device's troff `searches_path`, its fonts may lie in any folder of it. Throws Error.
    static std::unique_ptr<Device> named(std::string_view name,
                                         const std::vector<std::string>& directories,
                                         OpenFlags flags,
                                         bool (*searches_path)(const model::Device&));

    [[nodiscard]] const std::string& directory() const { return directory_; }
    [[nodiscard]] const table::DeviceTable& table() const { return table_; }
    /// What its DESC said.
    [[nodiscard]] const model::Device& desc() const { return table_.device(); }
    /// DESC says `unicode`: every font has every character, listed or not.
    [[nodiscard]] bool has_all_unicode() const { return has_all_unicode_; }
    /// DESC says `unscaled_charwidths`: a glyph has one width at every size.
    [[nodiscard]] bool has_unscaled_widths() const { return has_unscaled_widths_; }
    /// The nearest listed sizes at or below `size`, and at or above it. Where one side has none,
    /// the other stands for both.
    [[nodiscard]] std::pair<std::int32_t, std::int32_t> sizes_around(std::int32_t size) const;
    [[nodiscard]] bool lists_sizes_in_order() const { return lists_sizes_in_order_; }
    /// The first size that DESC lists at or above `size`, or else the last that it lists.
    [[nodiscard]] std::int32_t first_size_from(std::int32_t size) const;
    /// The style or font that DESC mounts on a position, from 1.
    [[nodiscard]] std::optional<std::string_view> name_on(std::int32_t position) const;
    /// Null if the device has none. Throws Error if the system lacks it.
    [[nodiscard]] const codeset::Codeset* codeset() const;

    // A font that the device's table does not hold is opened on first use, so each of these
    // throws whatever the provider throws. Fonts last as long as the device.

    /// A font, or a groff style in the default family. Of two mounted fonts with the name, the
    /// first.
    [[nodiscard]] const Font& font(std::string_view name) const;
    /// The same; but a number that is no font's name is taken for a position. `positions` stands
    /// in for on_position.
    [[nodiscard]] const Font&
    font_or_position(std::string_view word,
                     const std::function<const Font*(std::int32_t)>& positions = {}) const;
    /// What DESC mounts on a position, from 1; groff's styles come first. Null if it is empty.
    [[nodiscard]] const Font* on_position(std::int32_t position) const;
    /// The font at an index of desc().fonts. Null for a `0` there, which leaves a position empty.
    [[nodiscard]] const Font* mounted(std::size_t index) const;

    /// The fonts that lie in the device's table, by index of desc().fonts; null for any other.
    [[nodiscard]] const std::vector<const Font*>& held_fonts() const { return held_; }

private:
    const Font& hold(std::size_t index, const table::FontView& font);
    void read_add(Font& font) const;
    [[nodiscard]] const Font& font_file(std::string_view file_name) const;

    std::string directory_;
    table::DeviceTable table_;
    FontProvider provider_;
    FontProvider add_provider_;
    bool has_all_unicode_;
    bool has_unscaled_widths_;
    std::vector<model::SizeRange> sizes_; ///< They rise, and do not overlap.
    bool lists_sizes_in_order_;
    std::vector<std::string_view> styles_;
    std::set<std::string_view> style_set_;
    std::string family_;
    std::deque<Font> held_storage_;
    std::vector<const Font*> held_;
    std::map<std::string_view, const Font*> held_by_name_;

    // Made on first use.
    mutable std::mutex mutex_;
    mutable std::map<std::string, Font, std::less<>> opened_;
    mutable std::unique_ptr<codeset::Codeset> codeset_;
};

} // namespace ditfont::view
