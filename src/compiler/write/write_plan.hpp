// Decides what to do for each output, given the files and links that are already there.
//
// Say that C.out is a symbolic link to CW.out, and that a run makes both. If the two tables agree,
// the plan is one Write, to CW.out, and the link stays. If they differ it is two, and the one for
// C.out `replaces_link`. If CW.out has the new bytes already, its Write `is_unchanged`.
#pragma once

#include "write/folders.hpp"
#include "write/writer.hpp"

#include <deque>

namespace ditfont::write {

/// One file that is to be written, and every name that it is to have.
struct Write {
    const Output* output = nullptr;
    std::vector<Name> names;
    /// The file that the first name leads to now, whose owner and permissions the new one takes.
    std::optional<struct stat> old;
    bool is_unchanged = false; ///< The old file has these bytes, and only its time is to be set.
    /// No other name must keep the old bytes, so the old file itself may be rewritten.
    bool may_rewrite_in_place = true;
    bool replaces_link = false;      ///< The name is a symbolic link, and is to stop being one.
    std::size_t links_elsewhere = 0; ///< Hard links to the old file that we cannot find.
};

class Plan {
public:
    /// Warns of each link that it splits. Changes nothing. Throws WriteFailure.
    Plan(const std::vector<Output>& outputs, const WriteOptions& options, Folders& folders,
         fault::Diagnostics& diagnostics);

    [[nodiscard]] const std::vector<Write>& writes() const { return writes_; }

private:
    struct Target;
    using Group = std::vector<const Target*>;

    Target locate(const Output& output, Name name);
    void refuse_case_clashes(const std::vector<Target>& targets);
    void plan_group(const Group& group);
    void plan_shared_file(const Group& sharers, const Target& owner, bool is_whole_group);
    void split_off(const Target& target, const std::string& other);
    [[nodiscard]] bool may_show(const Name& name, const Output& output) const;
    void split_off_other_links();

    const WriteOptions& options_;
    Folders& folders_;
    fault::Diagnostics& diagnostics_;
    std::map<Name, const Output*> outputs_;
    std::vector<Write> writes_;
    std::deque<Output> kept_; ///< The old bytes of links that must not follow their file.
};

} // namespace ditfont::write
