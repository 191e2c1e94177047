#pragma once

#include "table/classic_font.hpp"
#include "table/frame.hpp"

namespace ditfont::table {

/// What a font table takes from its DESC. The device must outlive it.
struct Charset {
    Charset(const model::Device& device, const model::FontShape& shape,
            model::ByteOrder order = model::native_order)
        : names(device.charset), nchtab(device.nchtab()), codeset(device.codeset), index(names),
          shape(&shape), order(order), biggestfont(device.biggestfont) {}

    /// The name at an entry of a classic font's index.
    [[nodiscard]] std::string_view name_at(std::size_t entry) const {
        if (entry < NameIndex::ascii_entries)
            return single_byte(static_cast<unsigned char>(entry + NameIndex::first_ascii));
        entry -= NameIndex::ascii_entries;
        return entry < names.size() ? names[entry] : std::string_view{};
    }

    /// Changes when the names or the code set do, so that an extended font knows its DESC.
    [[nodiscard]] std::uint32_t fingerprint() const {
        auto hash = block::hash(codeset);
        for (const auto name : names)
            hash = block::hash(name, block::hash(" ", hash));
        return has_empty_last_name() ? block::hash(" ", hash) : hash;
    }

    [[nodiscard]] bool has_empty_last_name() const { return nchtab > names.size() + 1; }

    std::span<const std::string_view> names;
    std::size_t nchtab;
    std::string_view codeset;
    NameIndex index;
    const model::FontShape* shape; ///< Of the device's classic fonts.
    model::ByteOrder order;
    std::int32_t biggestfont;
};

} // namespace ditfont::table
