#include "write/transaction.hpp"

#include "limits.hpp"
#include "write/system.hpp"

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <ctime>

#include <fcntl.h>
#include <unistd.h>

namespace ditfont::write {
namespace {

enum class Flush : bool { no, yes };

void require(bool succeeded, const std::string& path,
             model::Subject subject = model::Subject::font) {
    if (!succeeded)
        throw WriteFailure{path, io::system_reason(errno), subject, system::is_disk_full(errno)};
}

// True if the system's answer is "you may not", and not "it went wrong".
bool is_refusal(int error) {
    return error == EACCES || error == EPERM || system::is_unsupported(error);
}

bool may_write(const std::string& path) {
    return ::faccessat(AT_FDCWD, path.c_str(), W_OK, AT_EACCESS) == 0;
}

void remove_file(std::string& path) {
    if (!path.empty())
        try_twice([&] { return ::unlink(path.c_str()) == 0 || errno == ENOENT; });
    path.clear();
}

int create_file(const std::string& path, mode_t mode) {
    const auto open = [&] {
        return ::open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    };
    const int fd = open(); // The name is taken only if a run with our process id was killed.
    return fd < 0 && errno == EEXIST && ::unlink(path.c_str()) == 0 ? open() : fd;
}

// Gives the open file the owner, group, extended attributes and mode of `old`, as far as we may.
// False, with errno set, if any of that fails.
bool copy_attributes(const std::string& path, const struct stat& old, int fd) {
    int error = 0;
    const auto note = [&](bool succeeded) {
        if (!succeeded && (error == 0 || is_refusal(error)))
            error = errno;
        return succeeded;
    };
    struct stat now {};
    // Only root may give a file away, but a member of the group may still keep that.
    if (note(::fstat(fd, &now) == 0) && (now.st_uid != old.st_uid || now.st_gid != old.st_gid) &&
        !note(::fchown(fd, old.st_uid, old.st_gid) == 0))
        note(::fchown(fd, now.st_uid, old.st_gid) == 0);
    note(system::copy_extended_attributes(path, fd));
    if ((now.st_mode & 07777) != (old.st_mode & 07777) || (old.st_mode & 07077) != 0)
        note(::fchmod(fd, old.st_mode & 07777) == 0);
    errno = error;
    return error == 0;
}

// AIX keeps a file's times in a type of its own.
timespec to_timespec(const auto& time) {
    timespec plain{};
    plain.tv_sec = time.tv_sec;
    plain.tv_nsec = time.tv_nsec;
    return plain;
}

// The times of access and of change. macOS lacks POSIX's names for them.
std::array<timespec, 2> times_of(const auto& status) {
    if constexpr (requires { status.st_atim; })
        return {to_timespec(status.st_atim), to_timespec(status.st_mtim)};
    else
        return {status.st_atimespec, status.st_mtimespec};
}

bool restore_times(const std::string& path, const struct stat& old) {
    return ::utimensat(AT_FDCWD, path.c_str(), times_of(old).data(), 0) == 0;
}

bool overwrite(const std::string& path, std::string_view bytes, Flush flush) {
    io::Descriptor file(::open(path.c_str(), O_WRONLY | O_CLOEXEC));
    const bool written = file.get() >= 0 && io::write_all(file.get(), bytes) &&
                         ::ftruncate(file.get(), static_cast<off_t>(bytes.size())) == 0 &&
                         (flush == Flush::no || ::fsync(file.get()) == 0);
    const int error = errno;
    if (!file.close())
        return false;
    errno = error;
    return written;
}

// Some file systems cannot flush at all, and that is no reason to refuse them.
bool flush_file(int fd) {
    return ::fsync(fd) == 0 || system::is_unsupported(errno);
}

std::string temporary_beside(const std::string& path) {
    static const auto process = ::getpid();
    static std::size_t count = 0;
    return formatted("{}{}{}-{}", std::string_view(path).substr(0, path.rfind('/') + 1),
                     temporary_prefix, process, ++count);
}

// Gives a file or a symbolic link a second, temporary name. Where there are no hard links, that is
// a copy. `backup` is set first, so that the caller can clear up after a failure.
void back_up(const std::string& name, std::string& backup,
             model::Subject subject = model::Subject::font) {
    backup = temporary_beside(name);
    if (::linkat(AT_FDCWD, name.c_str(), AT_FDCWD, backup.c_str(), 0) == 0)
        return;
    require(is_refusal(errno) || errno == EMLINK || errno == EXDEV, name, subject);
    if (const auto text = link_text(name)) {
        require(::symlink(text->c_str(), backup.c_str()) == 0, name, subject);
        return;
    }
    struct stat old {};
    require(::stat(name.c_str(), &old) == 0, name, subject);
    try {
        const auto bytes = io::read_file(name, limit::table_bytes);
        io::Descriptor file(create_file(backup, 0600));
        require(file.get() >= 0 && io::write_all(file.get(), bytes) &&
                    (copy_attributes(name, old, file.get()) || is_refusal(errno)) &&
                    flush_file(file.get()) && file.close(),
                name, subject);
    } catch (const FileError& error) {
        throw WriteFailure{name, error.reason(), subject};
    }
    restore_times(backup, old);
}

bool rename_twice(const std::string& from, const std::string& to) {
    return try_twice([&] { return ::rename(from.c_str(), to.c_str()) == 0; });
}

} // namespace

Transaction::~Transaction() {
    undo();
    for (auto& swap : swaps_) {
        remove_file(swap.staged);
        remove_file(swap.backup);
    }
    for (auto& move : moves_)
        remove_file(move.temporary);
    for (auto made = made_.rbegin(); made != made_.rend(); ++made)
        ::rmdir(made->c_str());
}

void Transaction::make_directory(const std::string& path) {
    if (io::is_directory(path))
        return;
    if (const auto parent = io::directory_of(path); parent != path)
        make_directory(parent);
    if (::mkdir(path.c_str(), 0777) == 0)
        made_.push_back(path);
    else if (const int error = errno; !io::is_directory(path))
        throw WriteFailure{path, io::system_reason(error), model::Subject::device};
}

void remove_stale_temporaries(const std::string& directory, Folders& folders) {
    for (const auto& path : folders.temporaries(directory)) {
        // A run that writes here from another directory holds no lock, and may still be alive.
        const auto owner = io::base_name(path).substr(temporary_prefix.size());
        const auto process = to_integer(owner.substr(0, owner.find('-')));
        if (!process || *process <= 0 || *process == ::getpid() ||
            (::kill(*process, 0) != 0 && errno == ESRCH))
            try_twice([&] { return ::unlink(path.c_str()) == 0; });
    }
}

bool Transaction::stage_outputs(const std::vector<Output>& outputs, const WriteOptions& options,
                                Folders& folders, fault::Diagnostics& diagnostics) {
    const auto errors = diagnostics.errors();
    std::string made;
    for (const auto& output : outputs)
        if (auto parent = io::directory_of(output.path); parent != made)
            make_directory(made = std::move(parent));
    for (const auto& write : plan_.emplace(outputs, options, folders, diagnostics).writes())
        if (diagnostics.errors() == errors)
            stage(write, diagnostics);
    return diagnostics.errors() == errors;
}

void Transaction::stage_removal(const std::string& path) {
    moves_.push_back({Move::Kind::removal, path, temporary_beside(path)});
}

void Transaction::stage_move(const std::string& from, const std::string& to) {
    moves_.push_back({Move::Kind::move, from, to});
}

void Transaction::stage_copy(const std::string& from, const std::string& to) {
    moves_.push_back({Move::Kind::copy, from, to});
}

void Transaction::stage(const Write& write, fault::Diagnostics& diagnostics) {
    const auto& name = write.names.front().path;
    const auto subject = write.output->subject;
    static const auto user = ::geteuid();
    if (write.is_unchanged && (write.old->st_uid == user || may_write(name))) {
        touches_.push_back({&write});
        return;
    }
    if (!write.old && !write.replaces_link && write.names.size() == 1 && !write.output->is_backup) {
        new_files_.push_back(&write);
        return;
    }
    const bool may_rewrite = write.old && write.may_rewrite_in_place;
    if (!stage_file(write, may_rewrite ? Attributes::required : Attributes::where_possible,
                    diagnostics)) {
        if (stage_rewrite(write))
            return;
        stage_file(write, Attributes::where_possible, diagnostics);
    }
    if (write.links_elsewhere != 0)
        diagnostics.report(fault::link_elsewhere, model::Place{write.output->path}.about(subject),
                           count_of(write.links_elsewhere, "hard link"));
    const auto first = swaps_.back().staged;
    for (const auto& other : std::span(write.names).subspan(1)) {
        swaps_.push_back({.name = other.path,
                          .staged = temporary_beside(other.path),
                          .subject = subject,
                          .replaces = true});
        require(::link(first.c_str(), swaps_.back().staged.c_str()) == 0, other.path, subject);
    }
}

// Where attributes are required, false if we may not make a file like the old one.
bool Transaction::stage_file(const Write& write, Attributes attributes,
                             fault::Diagnostics& diagnostics) {
    const auto& name = write.names.front().path;
    const auto& output = *write.output;
    const auto& old = write.old;
    auto staged = temporary_beside(name);
    io::Descriptor file(create_file(staged, old ? 0600 : 0666));
    if (file.get() < 0 && attributes == Attributes::required && is_refusal(errno))
        return false;
    require(file.get() >= 0, output.path, output.subject);
    auto& swap = swaps_.emplace_back(
        Swap{name, std::move(staged), output.subject, old || write.replaces_link});
    require(io::write_all(file.get(), output.content().view()), output.path, output.subject);
    if (old && !copy_attributes(name, *old, file.get())) {
        const int error = errno;
        require(is_refusal(error), output.path, output.subject);
        if (attributes == Attributes::required) {
            remove_file(swap.staged);
            swaps_.pop_back();
            return false;
        }
        diagnostics.report(fault::attributes_lost, model::Place{output.path}.about(output.subject),
                           io::system_reason(error));
    }
    if (flushes_ && (swap.replaces || output.is_backup)) {
        // Flush later, with all the others, unless we could not open the file again by then.
        swap.needs_flush = !old || (old->st_mode & S_IWUSR) != 0 || ::geteuid() == 0;
        if (swap.needs_flush)
            system::start_writeback(file.get());
        else
            require(flush_file(file.get()), output.path, output.subject);
    }
    require(file.close(), output.path, output.subject);
    return true;
}

// False if the old file cannot be both read, to restore it, and written.
bool Transaction::stage_rewrite(const Write& write) {
    const auto& name = write.names.front().path;
    try {
        if (may_write(name))
            rewrites_.push_back(
                {name, write.output, io::read_file(name, limit::table_bytes), *write.old});
        return !rewrites_.empty() && rewrites_.back().output == write.output;
    } catch (const FileError&) {
        return false;
    }
}

void Transaction::swap_in(Swap& swap) {
    if (swap.replaces && has_exchange_) {
        if ((swap.is_done = system::exchange_files(swap.staged, swap.name)))
            return;
        require(system::is_unsupported(errno), swap.name, swap.subject);
        has_exchange_ = false;
    }
    if (swap.replaces)
        back_up(swap.name, swap.backup, swap.subject);
    require(::rename(swap.staged.c_str(), swap.name.c_str()) == 0, swap.name, swap.subject);
    swap.staged.clear();
    swap.is_done = true;
}

// The old file must not be removed afterwards, even if this fails: it may be the only copy.
bool Transaction::swap_back(Swap& swap) {
    auto& old = swap.backup.empty() ? swap.staged : swap.backup;
    const bool undone = try_twice([&] {
        return swap.replaces ? ::rename(old.c_str(), swap.name.c_str()) == 0
                             : ::unlink(swap.name.c_str()) == 0;
    });
    old.clear();
    return undone;
}

// No name is ever missing or half made, wherever the run is killed.
void Transaction::make_move(Move& move) {
    if (move.kind == Move::Kind::copy)
        back_up(move.from, move.temporary);
    else if (move.kind == Move::Kind::move && status_of(move.to))
        back_up(move.to, move.temporary);
    const auto& from = move.kind == Move::Kind::copy ? move.temporary : move.from;
    require(::rename(from.c_str(), move.to.c_str()) == 0, move.from);
    move.is_done = true;
    if (move.kind != Move::Kind::move)
        move.temporary = move.kind == Move::Kind::removal ? move.to : "";
}

bool Transaction::move_back(Move& move) {
    const auto displaced = std::exchange(move.temporary, "");
    if (move.kind == Move::Kind::copy)
        return try_twice([&] { return ::unlink(move.to.c_str()) == 0; });
    return rename_twice(move.to, move.from) &&
           (move.kind == Move::Kind::removal || displaced.empty() ||
            rename_twice(displaced, move.to));
}

// If the quick way fails, the usual one takes over, and gives the reason if it fails too.
void Transaction::create_new_files(fault::Diagnostics& diagnostics) {
    swaps_.reserve(swaps_.size() + new_files_.size());
    bool is_quick = true;
    for (const auto* write : new_files_) {
        Swap swap{.name = write->names.front().path,
                  .staged = "",
                  .subject = write->output->subject,
                  .replaces = false};
        is_quick = is_quick && system::create_whole(swap.name, write->output->content().view());
        swap.is_done = is_quick;
        if (is_quick)
            swaps_.push_back(std::move(swap));
        else
            stage_file(*write, Attributes::where_possible, diagnostics);
    }
}

void Transaction::apply(fault::Diagnostics& diagnostics) {
    create_new_files(diagnostics);
    for (const auto& swap : swaps_) {
        if (!swap.needs_flush)
            continue;
        io::Descriptor file(::open(swap.staged.c_str(), O_WRONLY | O_CLOEXEC));
        require(file.get() >= 0 && flush_file(file.get()) && file.close(), swap.name, swap.subject);
    }
    // New files go first, since some of them are copies of the files that the others replace.
    for (const bool replaces : {false, true})
        for (auto& swap : swaps_)
            if (swap.replaces == replaces && !swap.is_done)
                swap_in(swap);
    for (auto& rewrite : rewrites_) {
        rewrite.is_begun = true;
        require(overwrite(rewrite.name, rewrite.output->content().view(),
                          flushes_ ? Flush::yes : Flush::no),
                rewrite.name, rewrite.output->subject);
    }
    for (auto& move : moves_)
        make_move(move);
    for (auto& touch : touches_) {
        const auto& name = touch.write->names.front().path;
        touch.is_done = ::utimensat(AT_FDCWD, name.c_str(), nullptr, 0) == 0;
        require(touch.is_done, name, touch.write->output->subject);
    }
}

void Transaction::commit() {
    is_over_ = true;
    made_.clear();
}

std::vector<std::string> Transaction::undo() {
    std::vector<std::string> changed;
    if (std::exchange(is_over_, true))
        return changed;
    for (const auto& touch : touches_)
        if (touch.is_done)
            restore_times(touch.write->names.front().path, *touch.write->old);
    for (const auto& rewrite : rewrites_) {
        if (!rewrite.is_begun)
            continue;
        if (try_twice([&] { return overwrite(rewrite.name, rewrite.old_bytes, Flush::no); }))
            restore_times(rewrite.name, rewrite.old);
        else
            changed.push_back(rewrite.name);
    }
    for (auto& move : moves_)
        if (move.is_done && !move_back(move))
            changed.push_back(formatted("{} (see {})", move.from, move.to));
    for (auto& swap : swaps_) {
        const auto old = swap.backup.empty() ? swap.staged : swap.backup;
        if (swap.is_done && swap.replaces && !swap_back(swap))
            changed.push_back(formatted("{} (the old one is {})", swap.name, old));
    }
    // If a file stays replaced, so must any new file that is a copy of it.
    const bool keeps_new_files = !changed.empty();
    for (auto& swap : swaps_)
        if (swap.is_done && !swap.replaces && (keeps_new_files || !swap_back(swap)))
            changed.push_back(swap.name);
    return changed;
}

} // namespace ditfont::write
