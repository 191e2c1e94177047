// A whole device as models, for the commands that read every font: each from its source, or else
// decompiled from its table.
#pragma once

#include "device/recover.hpp"
#include "device/stored_device.hpp"

namespace ditfont::device {

struct ModelOptions {
    bool wide = false; ///< Read the sources as --wide would.
    /// Read a source faithfully if only that gives its table. A program that reads sources does
    /// not.
    bool as_built = true;
    /// Keep what could be read of a faulty font, so that later checks see it.
    bool keeps_faulty_fonts = false;
    const model::Dialect* dialect = nullptr; ///< For sources that name none, and have no DESC.out.
};

struct DeviceModels {
    std::unique_ptr<compile::Compiler> compiler;           ///< Null if there is no usable DESC.
    std::vector<NamedFont> fonts;                          ///< Mounted fonts first.
    std::map<std::string, std::size_t, std::less<>> index; ///< Of `fonts`, by file.
    bool has_sources = false;
    /// Faults in tables that were not needed, because the font's source was read in their place.
    std::vector<fault::Fault> unneeded_bad_tables;

    [[nodiscard]] bool can_compile() const { return compiler && compiler->can_compile(); }
    [[nodiscard]] const model::Device& device() const { return compiler->device(); }
    /// Null if there is no such file.
    [[nodiscard]] const NamedFont* find(std::string_view file) const;
    [[nodiscard]] const model::Font* font(std::string_view file) const;
};

/// What cannot be read goes to `diagnostics`, and is left out. Dialect and --wide are taken from
/// DESC.out, if it is there. Mounted fonts and styles' fonts that the folder lacks are taken from
/// the path. `stored` must outlive the result. Throws Error if there is neither DESC.out nor DESC.
DeviceModels read_models(const StoredDevice& stored, const ModelOptions& options,
                         fault::Diagnostics& diagnostics);

} // namespace ditfont::device
