// Tables to the sources that rebuild them exactly.
//
// A dump works by trial: it prints a source, compiles that, and adds a directive for whatever still
// differs. So the emitter's rules stand once, and even an odd table comes back byte for byte.
#pragma once

#include "compare/compare.hpp"
#include "directory/tables.hpp"
#include "fault/diagnostics.hpp"

namespace ditfont::device {

struct NamedFont {
    std::string file;
    model::Font font;
};

/// A mounted font that disagrees with its F.out. Both are dumped.
struct Conflict {
    compare::Disagreement disagreement;
    std::string mounted_source; ///< The file that the mounted copy is kept as.
};

struct Recovery {
    model::Device device;
    std::vector<NamedFont> fonts;
    std::vector<Conflict> conflicts;
    /// An error means that a table is left out or untrustworthy. After a warning, nothing is lost.
    std::vector<fault::Fault> faults;
    /// The tables that these sources do not rebuild: the source's name, by the table's.
    std::map<std::string, std::string> inexact;
};

enum class Fonts : bool { mounted, all };

/// DESC and its fonts. For the mounted ones alone, `tables` only
/// lends file names, F.add files, and any F.out that disagrees with its mounted font.
Recovery recover_device(const table::DeviceTable& desc, const directory::Tables& tables,
                        Fonts fonts);

/// The device that a font's table is read against, from the DESC.out or DESC at `path`. No other
/// font is opened. Throws FileError or SourceErrors.
model::Device device_at(const std::string& path, const directory::Files& font);

/// One F.out, whose source is to be called `name`. Throws FileError.
Recovery recover_font(const directory::Files& files, const std::string& name, model::Device device);

/// An F.out that has no DESC at all: nothing unless it has a block, which holds its own names.
/// Whether the source rebuilds the classic bytes cannot be tested. Throws FileError.
std::optional<Recovery> recover_block(const directory::Files& files, const std::string& name);

} // namespace ditfont::device
