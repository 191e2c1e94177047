// Which tables a dump takes, and where each font gets its special names from.
#pragma once

#include "device/recover.hpp"
#include "device/stored_device.hpp"

namespace ditfont::commands::dump {

struct DumpOptions {
    std::string desc;   ///< The file of --desc, or empty.
    bool invents_names; ///< For stale fonts.
};

struct Dump {
    device::Recovery recovery;
    bool has_device = false;   ///< It comes from a DESC.out.
    bool has_invented = false; ///< Its device is made up.
};

/// All that `stored` holds, or its lone file. Throws Error if nothing can be recovered.
Dump dump_tables(const device::StoredDevice& stored, const DumpOptions& options);

} // namespace ditfont::commands::dump
