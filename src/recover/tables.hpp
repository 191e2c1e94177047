// The tables of a font directory, opened as far as they can be.
#pragma once

#include "model/target.hpp"
#include "table/font_file.hpp"

namespace ditfont::recover {

struct Tables {
    /// Opens every F.out in `directory` against `charset`. One that fails is noted in `faults`.
    void open_fonts(const std::string& directory, const table::Charset* charset);

    /// What `desc` and these fonts show of the compiler that made them.
    [[nodiscard]] Target target_of(const table::DeviceTable& desc) const;

    table::FontFiles fonts;
    std::map<std::string, Error> faults; ///< By name, as `fonts` is.
};

} // namespace ditfont::recover
