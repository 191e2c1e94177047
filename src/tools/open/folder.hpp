// All that a font directory says: its sources, and its tables where sources are lacking.
#pragma once

#include "compile/compiler.hpp"
#include "directory/font_path.hpp"
#include "recover/recover.hpp"

namespace ditfont::recover {

struct Folder {
    std::string directory;
    /// Finds the device's other files. The compiler finds fonts by it too.
    directory::FontPath path{directory};
    std::unique_ptr<Compiler> compiler;                    ///< Null if there is no usable DESC.
    std::vector<NamedFont> fonts;                          ///< Mounted fonts first.
    std::map<std::string, std::size_t, std::less<>> index; ///< Of `fonts`, by file.
    bool has_sources = false;
    /// Stale or damaged tables whose sources are there, so that nothing was left out for them.
    std::vector<Fault> spare_faults;

    [[nodiscard]] const model::Device& device() const { return compiler->device(); }
    /// Null if there is no such file.
    [[nodiscard]] const NamedFont* find(std::string_view file) const;
    [[nodiscard]] const model::Font* font(std::string_view file) const;
};

/// What cannot be read goes to `diagnostics`, and is left out. Dialect and --wide are taken
/// from DESC.out, if it is there. A source is read faithfully if only that gives its table.
/// A DESC, mounted fonts and styles' fonts that the home folder lacks are taken from the rest of
/// the path. Throws Error if there is neither DESC.out nor DESC.
Folder open_folder(const directory::FontPath& path, bool wide, Diagnostics& diagnostics);

} // namespace ditfont::recover
