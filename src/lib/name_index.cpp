#include "name_index.hpp"

#include <bit>

namespace ditfont {

NameIndex::NameIndex(std::span<const std::string_view> names)
    : names_(names), buckets_(std::bit_ceil(names.size() * 4 + 2)), mask_(buckets_.size() - 1),
      shift_(32 - std::countr_zero(buckets_.size())) {
    for (std::uint32_t position = 0; position < names.size(); ++position) {
        auto& bucket = buckets_[bucket_of(names[position])];
        if (bucket.position == absent)
            bucket = {key_of(names[position]), position};
    }
}

std::size_t NameIndex::bucket_of(std::string_view name) const noexcept {
    const auto key = key_of(name);
    for (std::size_t i = home_of(key);; i = (i + 1) & mask_) {
        const auto& bucket = buckets_[i];
        if (bucket.position == absent ||
            (bucket.key == key && (name.size() == 2 || names_[bucket.position] == name)))
            return i;
    }
}

} // namespace ditfont
