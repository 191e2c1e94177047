#include "model/name_index.hpp"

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

} // namespace ditfont
