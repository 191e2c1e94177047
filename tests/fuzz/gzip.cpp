// gzip's files. What comes out is never more than was asked for, and a start agrees with the whole.
#include "read/gzip.hpp"
#include "fuzz.hpp"

namespace ditfont {

void fuzz_gzip(std::string_view input) {
    constexpr std::size_t most = 40'000;
    const auto start = read::inflate(input, 100, "");
    const auto whole = read::inflate(input, most, "");
    require(start.size() <= 100 && whole.size() <= most, "the limit holds");
    require(whole.starts_with(start), "a start agrees with the whole");
}

} // namespace ditfont
