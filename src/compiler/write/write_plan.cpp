#include "write/write_plan.hpp"

#include "limits.hpp"
#include "write/system.hpp"

#include <algorithm>
#include <cerrno>

#include <unistd.h>

namespace ditfont::write {
namespace {

constexpr std::size_t most_link_hops = 40;

// False also if the file cannot be read.
bool holds(int fd, const struct stat& status, std::string_view bytes) {
    if (!S_ISREG(status.st_mode) || std::cmp_not_equal(status.st_size, bytes.size()))
        return false;
    std::array<char, 16'384> buffer; // NOLINT(*-member-init): read fills it.
    while (!bytes.empty()) {
        const auto got = ::read(fd, buffer.data(), std::min(buffer.size(), bytes.size()));
        if (got <= 0 || !bytes.starts_with({buffer.data(), static_cast<std::size_t>(got)}))
            return false;
        bytes.remove_prefix(got);
    }
    return true;
}

// Most files are there and are no links, and then one look-up of the name tells all.
std::optional<struct stat> inspect(const std::string& path, std::string_view bytes,
                                   bool& is_unchanged) {
    const io::Descriptor file(system::open_quietly(path));
    if (file.get() < 0)
        return errno == ENOENT ? std::nullopt : status_of(path);
    struct stat status {};
    if (::fstat(file.get(), &status) != 0)
        throw WriteFailure{path, io::system_reason(errno)};
    is_unchanged = holds(file.get(), status, bytes);
    return status;
}

std::optional<std::string> linked_path(const std::string& path) {
    const auto text = link_text(path);
    return text ? std::optional(io::join_path(io::directory_of(path), *text)) : std::nullopt;
}

} // namespace

// Where an output's name leads.
struct Plan::Target {
    const Output* output;
    std::vector<Name> hops; ///< Its own name, and then the name that each symbolic link gives.
    std::optional<struct stat> old = {};
    bool is_unchanged = false;

    bool is_symbolic() const { return hops.size() > 1; }
};

Plan::Plan(const std::vector<Output>& outputs, const WriteOptions& options, Folders& folders,
           fault::Diagnostics& diagnostics)
    : options_(options), folders_(folders), diagnostics_(diagnostics) {
    auto entries = mapped(outputs, [&](const auto& output) {
        return outputs_.insert_or_assign(folders.name_of(output.path), &output).first;
    });

    std::vector<Target> targets;
    targets.reserve(outputs_.size());
    for (std::size_t i = 0; i < outputs.size(); ++i) {
        try {
            if (entries[i]->second == &outputs[i])
                targets.push_back(locate(outputs[i], entries[i]->first));
        } catch (WriteFailure& failure) {
            failure.subject = outputs[i].subject;
            throw;
        }
    }

    refuse_case_clashes(targets);

    writes_.reserve(targets.size());
    const auto is_linked = [](const Target& target) {
        return target.is_symbolic() || (target.old && target.old->st_nlink > 1);
    };
    if (options.links == Links::keep && std::ranges::any_of(targets, is_linked)) {
        // A file that is not there yet is known by its name.
        std::map<std::pair<FileId, std::string_view>, std::size_t> numbers;
        std::vector<Group> groups;
        for (const auto& target : targets) {
            const auto& name = target.hops.back();
            const auto key = target.old ? std::pair(id_of(*target.old), std::string_view())
                                        : std::pair(name.folder, name.base());
            const auto [number, is_new] = numbers.try_emplace(key, groups.size());
            (is_new ? groups.emplace_back() : groups[number->second]).push_back(&target);
        }
        for (const auto& group : groups)
            plan_group(group);
    } else {
        for (auto& target : targets) {
            const bool is_link = target.old && S_ISLNK(target.old->st_mode);
            const bool in_place =
                options.links != Links::replace || (!is_link && !is_linked(target));
            target.hops.erase(target.hops.begin(), target.hops.end() - 1);
            writes_.push_back({target.output, std::move(target.hops),
                               is_link ? std::nullopt : target.old, target.is_unchanged, in_place,
                               is_link});
        }
    }
    if (options.links == Links::keep)
        split_off_other_links();
}

Plan::Target Plan::locate(const Output& output, Name name) {
    Target target{&output, {}};
    target.hops.push_back(std::move(name));
    for (;;) {
        const auto& path = target.hops.back().path;
        target.old = inspect(path, output.content().view(), target.is_unchanged);
        if (!target.old || S_ISREG(target.old->st_mode))
            return target;
        if (!S_ISLNK(target.old->st_mode))
            throw WriteFailure{output.path, S_ISDIR(target.old->st_mode) ? io::system_reason(EISDIR)
                                                                         : "not a regular file"};
        if (options_.links == Links::replace)
            return target;
        if (target.hops.size() > most_link_hops)
            throw WriteFailure{output.path, io::system_reason(ELOOP)};
        target.hops.push_back(folders_.name_of(linked_path(path).value_or(path)));
    }
}

// On a disk that ignores case, HB.out and Hb.out are one file, and one font would be lost.
void Plan::refuse_case_clashes(const std::vector<Target>& targets) {
    std::map<FileId, std::unordered_map<std::string, const Name*>> folded;
    for (const auto& target : targets) {
        const auto& name = target.hops.front();
        const auto [first, is_new] =
            folded[name.folder].try_emplace(lower_case(name.base()), &name);
        std::optional<std::string> other;
        if (!is_new && folders_.are_one_file(*first->second, name))
            other = first->second->path;
        else if (target.old)
            other = folders_.listed_in_other_case(name);
        if (other)
            diagnostics_.report(fault::same_file,
                                model::Place{name.path}.about(target.output->subject), *other);
    }
}

bool Plan::may_show(const Name& name, const Output& output) const {
    const auto own = outputs_.find(name);
    if (own == outputs_.end())
        return options_.may_follow(name.path, output);
    return own->second == &output || options_.may_share(*own->second, output);
}

// Plans the outputs whose names lead to one file.
void Plan::plan_group(const Group& group) {
    // If all the outputs agree, the last is written, as the original compilers do. Otherwise the
    // file goes to the first output that is not a symbolic link, and the others are split off.
    const Target* owner = group.back();
    if (!std::ranges::all_of(group, [&](const Target* target) {
            return may_show(target->hops.front(), *owner->output);
        })) {
        const auto own = std::ranges::find_if_not(group, &Target::is_symbolic);
        owner = own != group.end() ? *own : nullptr;
    }
    Group sharers;
    for (const auto* target : group) {
        const auto objector = owner == nullptr
                                  ? target->hops.begin()
                                  : std::ranges::find_if_not(target->hops, [&](const Name& hop) {
                                        return may_show(hop, *owner->output);
                                    });
        if (objector == target->hops.end())
            sharers.push_back(target);
        else if (objector != target->hops.begin())
            split_off(*target, objector->path);
        else
            split_off(*target, (owner != nullptr          ? owner
                                : target == group.front() ? group.back()
                                                          : group.front())
                                   ->output->path);
    }
    if (!sharers.empty())
        plan_shared_file(sharers, *owner, sharers.size() == group.size());
}

void Plan::split_off(const Target& target, const std::string& other) {
    diagnostics_.report(fault::link_split,
                        model::Place{target.output->path}.about(target.output->subject), other);
    writes_.push_back({target.output,
                       {target.hops.front()},
                       target.old,
                       target.is_unchanged && !target.is_symbolic(),
                       false,
                       target.is_symbolic()});
}

void Plan::plan_shared_file(const Group& sharers, const Target& owner, bool is_whole_group) {
    Write write{owner.output, {}, owner.old, owner.is_unchanged, is_whole_group};
    std::set<Name> names;
    std::set<std::string> directories;
    for (const auto* target : sharers) {
        names.insert(target->hops.back());
        directories.insert({io::directory_of(target->hops.front().path),
                            io::directory_of(target->hops.back().path)});
    }
    if (write.old && write.old->st_nlink > 1 && !write.is_unchanged) {
        std::set<Name> found = names;
        for (const auto& directory : directories)
            for (auto& path : folders_.hard_links(directory, id_of(*write.old)))
                found.insert(folders_.name_of(std::move(path)));
        for (const auto& name : found) {
            if (names.contains(name) || outputs_.contains(name))
                continue;
            if (may_show(name, *owner.output)) {
                names.insert(name);
            } else {
                diagnostics_.report(fault::link_split, {name.path}, owner.output->path);
                write.may_rewrite_in_place = false;
            }
        }
        write.links_elsewhere =
            write.old->st_nlink - std::min<std::size_t>(found.size(), write.old->st_nlink);
    }
    write.names.assign(names.begin(), names.end());
    writes_.push_back(std::move(write));
}

// A symbolic link that is no output would silently show the new bytes of the file that it names.
// If it is another font's table, it becomes a file with the bytes that it shows now.
void Plan::split_off_other_links() {
    std::map<Name, const Output*> replaced;
    std::map<FileId, std::string> directories;
    for (const auto& write : writes_) {
        if (!write.old || write.is_unchanged)
            continue;
        for (const auto& name : write.names) {
            replaced.emplace(name, write.output);
            directories.emplace(name.folder, io::directory_of(name.path));
        }
    }
    for (const auto& [id, directory] : directories) {
        for (const auto& path : folders_.possible_links(directory)) {
            auto link = folders_.name_of(path);
            const Output* shown = nullptr;
            auto next = outputs_.contains(link) ? std::nullopt : linked_path(path);
            for (std::size_t hops = 0;
                 next && shown == nullptr && hops < most_link_hops && io::exists(*next); ++hops) {
                if (const auto found = replaced.find(folders_.name_of(*next));
                    found != replaced.end())
                    shown = found->second;
                next = linked_path(*next);
            }
            if (shown == nullptr || may_show(link, *shown))
                continue;
            diagnostics_.report(fault::link_split, {path}, shown->path);
            const auto old = io::status_of(path);
            if (!old)
                throw WriteFailure{path, io::system_reason(errno)};
            try {
                kept_.push_back({path, io::read_file(path, limit::table_bytes)});
            } catch (const FileError& error) {
                throw WriteFailure{path, error.reason()};
            }
            writes_.push_back({.output = &kept_.back(),
                               .names = {std::move(link)},
                               .old = old,
                               .may_rewrite_in_place = false,
                               .replaces_link = true});
        }
    }
}

} // namespace ditfont::write
