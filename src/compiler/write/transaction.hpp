// Carries out a plan of writes, so that it can be undone until the last has succeeded.
#pragma once

#include "write/write_plan.hpp"

namespace ditfont::write {

/// Removes what a killed run left in `directory`. Call it only with the directory locked.
void remove_stale_temporaries(const std::string& directory, Folders& folders);

/// For clearing up, where a failure may be temporary.
template <class Call>
bool try_twice(Call call) {
    return call() || call();
}

/// Every method but undo() throws WriteFailure. What was not committed is undone at the end.
class Transaction {
public:
    /// With `flushes`, a file that replaces another reaches the disk before it takes the name.
    explicit Transaction(bool flushes) : flushes_(flushes) {}
    Transaction(const Transaction&) = delete;
    Transaction& operator=(const Transaction&) = delete;
    ~Transaction();

    void make_directory(const std::string& path);

    // These prepare a change, and change no name yet. Outputs come first, and the rest in order.

    /// Call it once. The outputs must outlive the transaction. False if the plan has an error.
    bool stage_outputs(const std::vector<Output>& outputs, const WriteOptions& options,
                       Folders& folders, fault::Diagnostics& diagnostics);
    void stage_removal(const std::string& path);
    /// A file that is at `to` is removed.
    void stage_move(const std::string& from, const std::string& to);
    /// `to` becomes a second name of the file or symbolic link, or else a copy of it.
    void stage_copy(const std::string& from, const std::string& to);

    /// Makes the changes. They can still be undone, until commit().
    void apply(fault::Diagnostics& diagnostics);
    void commit();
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

    struct Move {
        enum class Kind { removal, move, copy };
        Kind kind;
        std::string from, to;
        std::string temporary = {}; ///< What was at `to`; for a removal, `to` itself.
        bool is_done = false;
    };

    /// Whether a new file must have the old one's owner, group and attributes.
    enum class Attributes : bool { where_possible, required };

    void stage(const Write& write, fault::Diagnostics& diagnostics);
    bool stage_file(const Write& write, Attributes attributes, fault::Diagnostics& diagnostics);
    bool stage_rewrite(const Write& write);
    void create_new_files(fault::Diagnostics& diagnostics);
    void swap_in(Swap& swap);
    static bool swap_back(Swap& swap);
    static void make_move(Move& move);
    static bool move_back(Move& move);

    bool flushes_;
    bool has_exchange_ = true;
    bool is_over_ = false;
    std::optional<Plan> plan_;
    std::vector<std::string> made_;
    std::vector<const Write*> new_files_; ///< They replace nothing, and so need no staging.
    std::vector<Swap> swaps_;
    std::vector<Move> moves_;
    std::vector<Rewrite> rewrites_;
    std::vector<Touch> touches_;
};

} // namespace ditfont::write
