#pragma once

#include <fmt/format.h>

#include <filesystem>
#include <fstream>

#include <unistd.h>

namespace ditfont {

/// A directory for the files that a target reads and writes.
struct Scratch {
    std::filesystem::path path =
        std::filesystem::temp_directory_path() / fmt::format("ditfont-fuzz-{}", ::getpid());
    Scratch() { std::filesystem::create_directory(path); }
    ~Scratch() {
        std::error_code ignored;
        std::filesystem::remove_all(path, ignored);
    }
};

} // namespace ditfont
