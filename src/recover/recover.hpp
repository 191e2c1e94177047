// Tables to the sources that rebuild them exactly.
#pragma once

#include "model/font.hpp"
#include "recover/tables.hpp"

namespace ditfont::recover {

struct NamedFont {
    std::string file;
    model::Font font;
};

struct Recovery {
    model::Device device;
    std::vector<NamedFont> fonts;
    std::vector<std::string> warnings; ///< Nothing is lost by these.
    std::vector<std::string> faults;   ///< Tables that are left out, or not to be trusted.
    std::vector<std::string> inexact;  ///< The files that these sources do not rebuild.
};

/// DESC and the mounted fonts; with `everything`, all of `tables` too. Without it, `tables` only
/// lends file names, F.add files, and any F.out that disagrees with its mounted font.
Recovery recover_device(const table::DeviceTable& desc, const Tables& tables, bool everything);

/// One F.out. `desc` is the path of a DESC.out or of a DESC. Throws Error or SourceErrors.
Recovery recover_font(const std::string& path, const std::string& desc);

/// An F.out that has no DESC at all: nothing unless it has a block, which holds its own names.
/// Whether the source rebuilds the classic bytes cannot be tested. Throws Error.
std::optional<Recovery> recover_block(const std::string& path);

} // namespace ditfont::recover
