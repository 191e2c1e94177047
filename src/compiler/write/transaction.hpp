// Carries out a plan of writes, so that it can be undone until the last has succeeded.
#pragma once

#include "write/write_plan.hpp"

namespace ditfont::write {

/// Every method but undo() throws WriteFailure. What was not committed is undone at the end.
class Transaction {
public:
    /// With `flushes`, a file that replaces another reaches the disk before it takes the name.
    explicit Transaction(bool flushes) : flushes_(flushes) {}
    Transaction(const Transaction&) = delete;
    Transaction& operator=(const Transaction&) = delete;
    ~Transaction();

    void make_directory(const std::string& path);
    /// Removes what a killed run left in `directory`. Call it only with the directory locked.
    void remove_stale_temporaries(const std::string& directory, Folders& folders);
    /// Prepares a write, and changes no name yet. `write` must outlive the transaction.
    void stage(const Write& write, fault::Diagnostics& diagnostics);
    void stage_removal(const std::string& path);
    void commit(fault::Diagnostics& diagnostics);
    /// Gives the paths of the files that could not be put back.
    std::vector<std::string> undo();

private:
    /// One name that is to get a new file.
    struct Swap {
        std::string name;
        std::string
            staged; ///< The new file; after an exchange, the old one. Empty once it is gone.
        model::Subject subject;
        bool replaces;
        bool needs_flush = false;
        std::string backup = {}; ///< The old file, where there is no exchange.
        bool is_done = false;
    };
    /// A file that must itself be rewritten, since it cannot be replaced by one like it.
    struct Rewrite {
        std::string name;
        const Output* output;
        std::string old_bytes;
        struct stat old;
        bool is_begun = false;
    };
    struct Touch {
        const Write* write;
        bool is_done = false;
    };

    /// Whether a new file must have the old one's owner, group and attributes.
    enum class Attributes : bool { where_possible, required };

    std::string temporary_beside(const std::string& path);
    bool stage_file(const Write& write, Attributes attributes, fault::Diagnostics& diagnostics);
    bool stage_rewrite(const Write& write);
    void create_new_files(fault::Diagnostics& diagnostics);
    void back_up(Swap& swap);
    void swap_in(Swap& swap);
    static bool swap_back(Swap& swap);

    bool flushes_;
    bool has_exchange_ = true;
    bool is_over_ = false;
    std::size_t temporaries_ = 0;
    std::vector<std::string> made_;
    std::vector<const Write*> new_files_; ///< They replace nothing, and so need no staging.
    std::vector<Swap> swaps_;
    std::vector<Swap> removals_; ///< Each old file is moved to its `backup`.
    std::vector<Rewrite> rewrites_;
    std::vector<Touch> touches_;
};

} // namespace ditfont::write
