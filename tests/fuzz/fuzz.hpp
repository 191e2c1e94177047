// The fuzz targets: NAME.cpp defines fuzz_NAME(), and main.cpp lists them.
// A refusal is an answer; a crash or a broken promise is a finding.
#pragma once

#include "program/faults.hpp"

#include <ditfont/error.hpp>

#include <cstdio>
#include <cstdlib>

namespace ditfont {

void fuzz_afm(std::string_view input);
void fuzz_arrival(std::string_view input);
void fuzz_desc(std::string_view input);
void fuzz_faithful(std::string_view input);
void fuzz_font(std::string_view input);
void fuzz_gzip(std::string_view input);
void fuzz_output(std::string_view input);
void fuzz_pk(std::string_view input);
void fuzz_tables(std::string_view input);
void fuzz_text(std::string_view input);
void fuzz_tfm(std::string_view input);
void fuzz_vfont(std::string_view input);

inline void require(bool holds, const char* promise) {
    if (!holds) {
        std::fprintf(stderr, "broken promise: %s\n", promise);
        std::abort();
    }
}

} // namespace ditfont
