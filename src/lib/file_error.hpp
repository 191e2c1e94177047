#pragma once

#include <ditfont/error.hpp>

namespace ditfont {

/// An Error about one file. It keeps the path and the reason apart, so that nobody has to take
/// them back out of what().
class FileError : public Error {
public:
    FileError(Kind kind, std::string path, std::string reason)
        : Error(kind, path + ": " + reason), path_(std::move(path)), reason_(std::move(reason)) {}

    [[nodiscard]] const std::string& path() const { return path_; }
    [[nodiscard]] const std::string& reason() const { return reason_; }

private:
    std::string path_;
    std::string reason_;
};

} // namespace ditfont
