#include "io/write_plan.hpp"

#include "io/file.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <climits>
#include <cstdlib>
#include <map>

#include <unistd.h>

namespace ditfont::io {
namespace {

constexpr int most_link_hops = 40;

std::optional<struct stat> status_of(const std::string& path) {
    struct stat status {};
    if (::lstat(path.c_str(), &status) == 0)
        return status;
    if (errno != ENOENT)
        throw WriteFailure{path, system_reason(errno)};
    return std::nullopt;
}

std::string follow(const std::string& link) {
    std::array<char, PATH_MAX> target{};
    const auto length = ::readlink(link.c_str(), target.data(), target.size());
    if (length < 0)
        throw WriteFailure{link, system_reason(errno)};
    return join_path(directory_of(link), {target.data(), static_cast<std::size_t>(length)});
}

Write locate(const Output& output, bool follow_links) {
    Write write{&output, {output.path}, status_of(output.path)};
    for (int hops = 0; write.old && S_ISLNK(write.old->st_mode); ++hops) {
        if (hops == most_link_hops)
            throw WriteFailure{output.path, system_reason(ELOOP)};
        if (!follow_links)
            return {&output, {output.path}, std::nullopt};
        write.names[0] = follow(write.names[0]);
        write.old = status_of(write.names[0]);
    }
    if (write.old && !S_ISREG(write.old->st_mode))
        throw WriteFailure{output.path, S_ISDIR(write.old->st_mode) ? system_reason(EISDIR)
                                                                    : "not a regular file"};
    return write;
}

bool is_symbolic(const Write& write) {
    return write.names[0] != write.output->path;
}

bool is_linked(const Write& write) {
    return is_symbolic(write) || (write.old && write.old->st_nlink > 1);
}

std::string real_directory_of(const std::string& path) {
    std::array<char, PATH_MAX> real{};
    if (::realpath(directory_of(path).c_str(), real.data()) == nullptr)
        throw WriteFailure{path, system_reason(errno)};
    return real.data();
}

std::string real_name(const std::string& path) {
    return join_path(real_directory_of(path), base_name(path));
}

std::string identity_of(const Write& write) {
    return write.old ? fmt::format("{}:{}", write.old->st_dev, write.old->st_ino)
                     : real_name(write.names[0]);
}

// The names that the old file has in the folders that `group` writes to.
std::set<std::string> hard_links(const std::vector<Write>& group, const struct stat& old) {
    std::set<std::string> folders;
    std::set<std::string> names;
    for (const auto& write : group) {
        folders.insert({real_directory_of(write.names[0]), real_directory_of(write.output->path)});
        names.insert(real_name(write.names[0]));
    }
    if (old.st_nlink == 1)
        return names;
    for (const auto& folder : folders) {
        try {
            for (const auto& name : list_directory(folder)) {
                const auto path = join_path(folder, name);
                const auto status = status_of(path);
                if (status && status->st_ino == old.st_ino && status->st_dev == old.st_dev)
                    names.insert(path);
            }
        } catch (const FileError& error) {
            throw WriteFailure{folder, std::string(error.reason())};
        }
    }
    return names;
}

// Plans the outputs whose names lead to one file.
void plan_group(const std::vector<Write>& group, const Interchangeable& interchangeable,
                std::vector<Write>& plan, Diagnostics& diagnostics) {
    // The last output wins, as with the original compilers, unless that gives a name wrong widths.
    const Write* keeper = &group.back();
    const auto agrees = [&](const Write& write) {
        return interchangeable(write.output->bytes, keeper->output->bytes);
    };
    if (!std::ranges::all_of(group, agrees))
        if (const auto real = std::ranges::find_if_not(group, is_symbolic); real != group.end())
            keeper = &*real;

    const auto& old = keeper->old;
    auto names = old ? hard_links(group, *old) : std::set{real_name(keeper->names[0])};
    if (old && names.size() < old->st_nlink)
        diagnostics.report("link-elsewhere", {keeper->output->path},
                           count_of(old->st_nlink - names.size(), "hard link"));
    for (const auto& write : group) {
        if (agrees(write))
            continue;
        diagnostics.report("link-split", {write.output->path}, keeper->output->path);
        names.erase(real_name(write.output->path));
        plan.push_back({write.output, {write.output->path}, old});
    }
    std::erase_if(names, [](const auto& name) {
        return base_name(name).starts_with(temporary_prefix); // Left by a killed run.
    });
    plan.push_back({keeper->output, {names.begin(), names.end()}, old});
}

} // namespace

std::vector<Write> plan_writes(const std::vector<Output>& outputs,
                               const Interchangeable& interchangeable, Diagnostics& diagnostics) {
    std::vector<Write> plan;
    plan.reserve(outputs.size());
    for (const auto& output : outputs) {
        try {
            plan.push_back(locate(output, interchangeable != nullptr));
        } catch (WriteFailure& failure) {
            failure.subject = output.subject;
            throw;
        }
    }
    if (interchangeable == nullptr || std::ranges::none_of(plan, is_linked))
        return plan;

    std::map<std::string, std::vector<Write>> groups;
    for (auto& write : plan)
        groups[identity_of(write)].push_back(std::move(write));
    plan.clear();
    for (const auto& [identity, group] : groups) {
        if (std::ranges::any_of(group, is_linked))
            plan_group(group, interchangeable, plan, diagnostics);
        else
            plan.push_back(group.back());
    }
    return plan;
}

} // namespace ditfont::io
