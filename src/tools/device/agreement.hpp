// Whether a device's sources still give its tables, and how they must be read for that.
#pragma once

#include "compile/trial.hpp"
#include "device/stored_device.hpp"

namespace ditfont::device {

/// Each source is compiled once for each layout that the tables may have. The device must outlive
/// it.
class Agreement {
public:
    explicit Agreement(const StoredDevice& stored);

    /// Plain if that gives the table, or else faithful; nothing if neither does.
    std::optional<model::Reading> reading_that_gives(const std::string& source,
                                                     const table::FontView& table,
                                                     std::optional<compile::Mount> mount = {});
    /// True if DESC, or the source of a mounted font, gives its part of DESC.out. So does a source
    /// that is not there.
    bool gives_desc_table(const std::string& source);

private:
    compile::Compiler& compiler(const model::Target& flags);

    const StoredDevice& stored_;
    std::optional<model::Device> source_; ///< Nothing if DESC is absent, or has an error.
    std::vector<model::Target> layouts_;
    std::map<std::tuple<const model::Dialect*, bool, bool>, std::unique_ptr<compile::Compiler>>
        compilers_;
};

} // namespace ditfont::device
