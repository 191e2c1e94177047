// An output that may be too large to hold in memory until it is written.
#pragma once

#include "write/writer.hpp"

#include <cstdio>
#include <memory>

namespace ditfont::write {

/// What outgrows a buffer waits in a temporary file with no name. Its methods throw FileError.
class Spool {
public:
    explicit Spool(std::string path) : path_(std::move(path)) {}

    void add(std::string_view bytes);
    /// Call it once.
    Output finish();

private:
    void spill(std::string_view more);

    std::string path_;
    std::string buffer_;
    std::shared_ptr<std::FILE> file_;
};

} // namespace ditfont::write
