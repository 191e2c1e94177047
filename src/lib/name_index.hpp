#pragma once

#include "text.hpp"

#include <span>

namespace ditfont {

/// Finds the position of a name in DESC's charset; the first, for a repeated name.
class NameIndex {
public:
    static constexpr std::uint32_t absent = UINT32_MAX;

    /// The names must outlive the index.
    explicit NameIndex(std::span<const std::string_view> names = {});

    [[nodiscard]] std::uint32_t find(std::string_view name) const noexcept {
        // Most searches end at their first bucket, with no call.
        if (name.size() == 2)
            if (const auto& bucket = buckets_[home_of(key_of(name))]; bucket.key == key_of(name))
                return bucket.position;
        return buckets_[bucket_of(name)].position;
    }

    /// A name's entry in a classic font's index: ASCII from the space, then the charset.
    [[nodiscard]] std::uint32_t classic_entry(std::string_view name) const noexcept {
        if (name.size() == 1 && byte_of(name[0]) >= first_ascii && byte_of(name[0]) < 128)
            return byte_of(name[0]) - first_ascii;
        const auto position = find(name);
        return position == absent ? absent : ascii_entries + position;
    }

    static constexpr std::uint32_t first_ascii = 32;
    static constexpr std::uint32_t ascii_entries = 96;

private:
    struct Bucket {
        std::uint32_t key = absent;
        std::uint32_t position = absent;
    };

    // Nearly every name has two bytes. Such a name is its own key, and needs no comparison.
    static std::uint32_t key_of(std::string_view name) noexcept {
        if (name.size() == 2)
            return static_cast<std::uint32_t>(byte_of(name[0]) | byte_of(name[1]) << 8);
        return static_cast<std::uint32_t>(std::hash<std::string_view>{}(name)) | 1U << 31;
    }

    [[nodiscard]] std::size_t home_of(std::uint32_t key) const noexcept {
        return key * 0x9e3779b1U >> shift_;
    }
    [[nodiscard]] std::size_t bucket_of(std::string_view name) const noexcept;

    std::span<const std::string_view> names_;
    std::vector<Bucket> buckets_;
    std::size_t mask_;
    int shift_;
};

} // namespace ditfont
