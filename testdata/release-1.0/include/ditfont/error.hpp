#pragma once

#include <stdexcept>
#include <string>

#define DITFONT_API __attribute__((visibility("default")))

namespace ditfont {

/// Why a device or a font cannot be used. The text names the file and the cause.
class DITFONT_API Error : public std::runtime_error {
public:
    enum class Kind {
        not_found,       ///< No such device, font or file.
        unreadable,      ///< The system refused to open or read the file.
        unknown_layout,  ///< The file is not a table in any layout that we know.
        damaged,         ///< The layout is known, and the contents contradict it.
        stale,           ///< The font was compiled against another DESC.
        unknown_version, ///< The extension block comes from a later release.
        invalid,         ///< Input other than a table is at fault.
    };

    Error(Kind kind, const std::string& what) : std::runtime_error(what), kind_(kind) {}
    [[nodiscard]] Kind kind() const noexcept { return kind_; }

private:
    Kind kind_;
};

} // namespace ditfont
