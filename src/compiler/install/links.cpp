#include "install/install.hpp"

#include "compile/trial.hpp"
#include "directory/font_sources.hpp"
#include "table/file_names.hpp"

namespace ditfont::install {

write::WriteOptions link_rules(compile::Compiler& compiler, const std::string& sources,
                               const std::string& destination) {
    const auto may_share = [&compiler](const write::Output& a, const write::Output& b) {
        return compare::files_alike(a.bytes, b.bytes, compiler.context().charset);
    };
    const auto may_follow = [&compiler, sources, destination](const std::string& path,
                                                              const write::Output& output) {
        const auto name = io::base_name(path);
        const auto stem =
            table::stem_of(name) ? table::stem_of(name) : table::stem_of(name, table::add_suffix);
        if (!stem) // Such a name is the user's own for the table, unless a source is there.
            return name != table::desc_name &&
                   directory::content_of(path) == directory::Content::other;
        if (*stem == table::desc_name)
            return output.subject == model::Subject::device;
        const auto folder = io::directory_of(path);
        return compile::source_allows(
            compiler,
            io::join_path(io::is_same_file(folder, destination) ? sources : folder, *stem), output);
    };
    return {write::Links::keep, may_share, may_follow};
}

} // namespace ditfont::install
