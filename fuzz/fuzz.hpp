// Each target defines fuzz(). A refusal is an answer; a crash or a broken promise is a finding.
#pragma once

#include "cli/faults.hpp"

#include <ditfont/error.hpp>

#include <cstdio>
#include <cstdlib>

namespace ditfont {

void fuzz(std::string_view input);

inline void require(bool holds, const char* promise) {
    if (!holds) {
        std::fprintf(stderr, "broken promise: %s\n", promise);
        std::abort();
    }
}

} // namespace ditfont

// NOLINTNEXTLINE(misc-definitions-in-headers,readability-identifier-naming): libFuzzer's entry.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    try {
        ditfont::fuzz({reinterpret_cast<const char*>(data), size});
    } catch (const ditfont::Error&) {
        return 0;
    } catch (const ditfont::SourceErrors&) {
        return 0;
    }
    return 0;
}
