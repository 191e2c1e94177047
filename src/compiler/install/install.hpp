// The install that a run of makedev writes into.
//
// The DESC.out that is already there is the best evidence of what the troff here can read, so a run
// follows it. Other tables are opened only when DESC.out shows that something is amiss.
#pragma once

#include "compile/compiler.hpp"
#include "emit/emitter.hpp"
#include "table/device_table.hpp"
#include "write/writer.hpp"

namespace ditfont::install {

class Install {
public:
    /// Reads the DESC.out in `directory`. Neither need exist.
    explicit Install(std::string directory);

    [[nodiscard]] const std::string& directory() const { return directory_; }
    /// Null if there is none that we can open.
    [[nodiscard]] const table::DeviceTable* desc_table() const { return old_.get(); }

    /// False if no name in the directory can be a table's, which saves a first build from opening
    /// any.
    [[nodiscard]] bool may_hold_tables() const { return may_hold_tables_; }

    /// For fonts compiled without DESC: takes the dialect, byte order and empty last name of
    /// DESC.out, where neither `flags` nor a directive gives them. Returns what it took, if that
    /// can change a table.
    model::Target adopt(model::Device& device, const model::Target& flags) const;
    /// For a run that replaces DESC.out: likewise, but not the byte order. The dialect comes only
    /// from a table in this machine's byte order. Any other was not made for the troff here.
    model::Target adopt_for_desc(model::Device& device, const model::Target& flags) const;

    /// Warns of what writing `outputs` does to the install, and adds to them a copy of each table
    /// that we could not make again. The first output is DESC.out just if `with_desc`.
    void review(const emit::DeviceContext& context, bool with_desc,
                std::vector<write::Output>& outputs, fault::Diagnostics& diagnostics) const;

    /// That of the DESC.out which is there, for a caller that knows of one.
    [[nodiscard]] const model::Dialect& old_dialect(const model::Device& source) const;

private:
    [[nodiscard]] model::Place place() const {
        return model::Place{path_}.about(model::Subject::device);
    }
    void check_layout(const table::DeviceTable& fresh, const emit::DeviceContext& context,
                      fault::Diagnostics& diagnostics) const;
    void keep_foreign_tables(const emit::DeviceContext& context,
                             std::vector<write::Output>& outputs,
                             fault::Diagnostics& diagnostics) const;

    std::string directory_;
    std::string path_;
    std::unique_ptr<table::DeviceTable> old_; ///< Null if it is absent or empty, or has a fault.
    std::optional<FileError> fault_;
    bool may_hold_tables_;
};

/// True if `desc` has the dialect's layout, and each of its fonts the slots that the dialect gives.
bool can_have_made(const model::Dialect& dialect, const table::DeviceTable& desc);

/// "solaris, big-endian", or as much of that as `target` gives.
std::string describe(const model::Target& target);

// Which tables may share a file through a link.

/// The writer's options for what `compiler` has built from `sources`. Two names stay one file only
/// if their tables would be the same but for name padding. A linked name that this run does not
/// write is judged by its own source, if it has one. The compiler must outlive the result.
write::WriteOptions link_rules(compile::Compiler& compiler, const std::string& sources,
                               const std::string& destination);

// What troff will make of the install that a run of makedev leaves.
//
// Each finding is a caution: see Diagnostics::caution. They come from what the run has read
// already; other files are opened only when that shows something amiss.

/// `outputs` are those of compiler.build(), with their paths in the install. `named` is the troff
/// that the user named, if any; `is_asked` if that was with --for.
void give_cautions(const Install& install, compile::Compiler& compiler,
                   std::span<const write::Output> outputs, const troff::Troff* named, bool is_asked,
                   fault::Diagnostics& diagnostics);

} // namespace ditfont::install
