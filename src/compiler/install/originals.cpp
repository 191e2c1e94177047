#include "install/originals.hpp"

#include "table/device_table.hpp"
#include "table/file_names.hpp"

namespace ditfont::install {
namespace {

bool is_known(const write::Output& output, const io::Bytes& old, const table::Charset& charset) {
    if (old.view() == output.bytes || table::stem_of(output.path, table::add_suffix))
        return true;
    try {
        if (output.subject == model::Subject::device)
            const table::DeviceTable desc(old, output.path);
        else
            table::open_font(table::split_font(old.view(), &charset, output.path), &charset,
                             output.path);
        return true;
    } catch (const FileError&) {
        return false;
    }
}

// A free name for a copy of `old`; nothing if the copies that are there will do.
std::optional<std::string> name_for_copy(const std::string& path, std::string_view old,
                                         bool known) {
    auto name = original_name(path);
    for (int number = 2; io::has_entry(name); ++number) {
        if (known || io::read_start(name, old.size() + 1) == old)
            return std::nullopt;
        name = formatted("{}.{}", original_name(path), number);
    }
    return name;
}

} // namespace

bool holds_bytes(const std::string& path) {
    const auto status = io::status_of(path);
    return status && S_ISREG(status->st_mode) && status->st_size != 0;
}

std::string original_name(const std::string& path) {
    return path + ".orig";
}

std::vector<std::string> keep_originals(std::vector<write::Output>& outputs, Keep keep,
                                        const table::Charset& charset,
                                        fault::Diagnostics& diagnostics) {
    std::vector<write::Output> copies;
    std::vector<std::string> names;
    for (const auto& output : outputs) {
        if (!holds_bytes(output.path))
            continue;
        try {
            const auto old = io::copy_file(output.path);
            const bool known = is_known(output, old, charset);
            if (known && keep == Keep::unknown)
                continue;
            if (const auto name = name_for_copy(output.path, old.view(), known)) {
                copies.push_back({.path = *name,
                                  .bytes = std::string(old.view()),
                                  .subject = output.subject,
                                  .is_backup = true});
                names.emplace_back(io::base_name(*name));
            }
        } catch (const FileError& error) {
            diagnostics.report(fault::cannot_keep, model::Place{output.path}.about(output.subject),
                               error.reason());
        }
    }
    outputs.insert(outputs.begin(), std::make_move_iterator(copies.begin()),
                   std::make_move_iterator(copies.end()));
    return names;
}

} // namespace ditfont::install
