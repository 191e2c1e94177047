#include "install/links.hpp"

#include "compile/trial.hpp"
#include "directory/font_sources.hpp"
#include "table/file_names.hpp"
#include "write/folders.hpp"

namespace ditfont::install {
namespace {

bool is_same_directory(const std::string& a, const std::string& b) {
    struct stat first {};
    struct stat second {};
    return ::stat(a.c_str(), &first) == 0 && ::stat(b.c_str(), &second) == 0 &&
           write::id_of(first) == write::id_of(second);
}

} // namespace

write::WriteOptions link_rules(compile::Compiler& compiler, const std::string& sources,
                               const std::string& destination) {
    const auto may_share = [&compiler](const write::Output& a, const write::Output& b) {
        return compare::files_alike(a.bytes, b.bytes, compiler.context().charset);
    };
    const auto may_follow = [&compiler, sources, destination](const std::string& path,
                                                              const write::Output& output) {
        const auto name = io::base_name(path);
        const auto add_stem = table::stem_of(name, table::add_suffix);
        const auto stem = add_stem ? add_stem : table::stem_of(name);
        if (!stem) // Such a name is the user's own for the table, unless a source is there.
            return name != table::desc_name &&
                   directory::content_of(path) == directory::Content::other;
        if (*stem == table::desc_name)
            return output.subject == model::Subject::device;
        const auto folder = io::directory_of(path);
        return compile::source_allows(
            compiler,
            io::join_path(is_same_directory(folder, destination) ? sources : folder, *stem),
            output);
    };
    return {write::Links::keep, may_share, may_follow};
}

} // namespace ditfont::install
