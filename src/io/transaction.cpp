#include "io/transaction.hpp"

#include "io/file.hpp"

#include <cerrno>
#include <csignal>
#include <cstdio>

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

namespace ditfont::io {
namespace {

// Holds back Ctrl-C and the like until the temporary files are gone. A file-size limit must fail
// the write, not end the process.
class SignalsHeld {
public:
    SignalsHeld() : file_size_handler_(std::signal(SIGXFSZ, SIG_IGN)) {
        sigset_t held;
        sigemptyset(&held);
        for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT})
            sigaddset(&held, signal);
        ::sigprocmask(SIG_BLOCK, &held, &before_);
    }
    SignalsHeld(const SignalsHeld&) = delete;
    SignalsHeld& operator=(const SignalsHeld&) = delete;
    ~SignalsHeld() {
        std::signal(SIGXFSZ, file_size_handler_);
        ::sigprocmask(SIG_SETMASK, &before_, nullptr);
    }

private:
    void (*file_size_handler_)(int);
    sigset_t before_{};
};

// Runs in one directory take turns, so that neither sees the other's links half made. The wait is
// bounded, since the holder may be our own caller: flock(1) in a makefile.
bool take_turn(const Descriptor& directory) {
    for (int milliseconds = 0; milliseconds < 3000; ++milliseconds) {
        if (::flock(directory.get(), LOCK_EX | LOCK_NB) == 0)
            return true;
        if (errno != EWOULDBLOCK)
            break;
        ::usleep(1000);
    }
    return false;
}

bool swap_files([[maybe_unused]] const std::string& a, [[maybe_unused]] const std::string& b) {
#ifdef RENAME_EXCHANGE
    return ::renameat2(AT_FDCWD, a.c_str(), AT_FDCWD, b.c_str(), RENAME_EXCHANGE) == 0;
#else
    return false;
#endif
}

class Transaction {
public:
    Transaction() : umask_(::umask(0)) { ::umask(umask_); }
    Transaction(const Transaction&) = delete;
    Transaction& operator=(const Transaction&) = delete;

    ~Transaction() {
        for (auto step = steps_.rbegin(); step != steps_.rend(); ++step) {
            if (!committed_ && step->state == State::exchanged)
                swap_files(step->temporary, step->name);
            if (!committed_ && step->state == State::created)
                ::unlink(step->name.c_str());
            if (step->state == State::staged || step->state == State::exchanged)
                ::unlink(step->temporary.c_str());
        }
        for (auto made = made_.rbegin(); !committed_ && made != made_.rend(); ++made)
            ::rmdir(made->c_str());
    }

    void make_directory(const std::string& path) {
        if (is_directory(path))
            return;
        make_directory(directory_of(path));
        if (::mkdir(path.c_str(), 0777) == 0)
            made_.push_back(path);
        else if (const int error = errno; !is_directory(path))
            throw WriteFailure{path, system_reason(error), Subject::device};
    }

    // A run that has the directory to itself uses fixed names, and so clears what a killed one
    // left.
    void stage(const Write& write, bool alone) {
        std::string first;
        for (const auto& name : write.names) {
            const auto tag = alone && name == write.output->path ? "" : std::to_string(::getpid());
            auto temporary = name;
            temporary.insert(name.size() - base_name(name).size(),
                             std::string(temporary_prefix) + tag);
            steps_.push_back({temporary, name, write.old.has_value(), write.output->subject});
            if (first.empty()) {
                create(temporary, write);
                first = std::move(temporary);
                continue;
            }
            ::unlink(temporary.c_str());
            if (::link(first.c_str(), temporary.c_str()) != 0)
                throw WriteFailure{name, system_reason(errno), write.output->subject};
        }
    }

    // An exchange keeps the old file until all are in place. Not every file system has it.
    void commit() {
        for (auto& step : steps_) {
            if (step.replaces && swap_files(step.temporary, step.name))
                step.state = State::exchanged;
            else if (::rename(step.temporary.c_str(), step.name.c_str()) == 0)
                step.state = step.replaces ? State::replaced : State::created;
            else
                throw WriteFailure{step.name, system_reason(errno), step.subject};
        }
        committed_ = true;
    }

private:
    enum class State { staged, exchanged, created, replaced };
    struct Step {
        std::string temporary;
        std::string name;
        bool replaces = false;
        Subject subject = Subject::font;
        State state = State::staged;
    };

    void create(const std::string& temporary, const Write& write) const {
        const auto& old = write.old;
        const mode_t mode = old ? old->st_mode & 07777 : 0666;
        const auto open = [&] {
            return ::open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
        };
        int fd = open();
        if (fd < 0 && errno == EEXIST && ::unlink(temporary.c_str()) == 0)
            fd = open();
        Descriptor file(fd);
        if (fd < 0 || !write_all(fd, write.output->bytes))
            throw WriteFailure{write.output->path, system_reason(errno), write.output->subject};
        // Only root may keep another's ownership; a member may still keep the group.
        if (old && (old->st_uid != user_ || old->st_gid != group_) &&
            ::fchown(fd, old->st_uid, old->st_gid) != 0) {
            [[maybe_unused]] const int kept = ::fchown(fd, user_, old->st_gid);
        }
        if ((old && (mode & (umask_ | 07000)) != 0 && ::fchmod(fd, mode) != 0) || !file.close())
            throw WriteFailure{write.output->path, system_reason(errno), write.output->subject};
    }

    SignalsHeld signals_;
    mode_t umask_;
    uid_t user_ = ::geteuid();
    gid_t group_ = ::getegid();
    std::vector<Step> steps_;
    std::vector<std::string> made_;
    bool committed_ = false;
};

} // namespace

bool write_files(const std::string& directory, const std::vector<Output>& outputs,
                 const Interchangeable& interchangeable, Diagnostics& diagnostics) {
    try {
        std::optional<Descriptor> turn; // Outlives the transaction's clean-up.
        Transaction transaction;
        transaction.make_directory(directory);
        const bool alone =
            take_turn(turn.emplace(::open(directory.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC)));
        const auto errors = diagnostics.errors();
        const auto plan = plan_writes(outputs, interchangeable, diagnostics);
        if (diagnostics.errors() != errors)
            return false;
        for (const auto& write : plan)
            transaction.stage(write, alone);
        transaction.commit();
        return true;
    } catch (const WriteFailure& failure) {
        diagnostics.report("cannot-write", Place{failure.path}.about(failure.subject),
                           failure.reason);
        return false;
    }
}

} // namespace ditfont::io
