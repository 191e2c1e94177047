#include "install/links.hpp"

#include "directory/font_sources.hpp"
#include "install/agreement.hpp"
#include "table/file_names.hpp"
#include "write/folders.hpp"

namespace ditfont::directory {
namespace {

bool is_same_directory(const std::string& a, const std::string& b) {
    struct stat first {};
    struct stat second {};
    return ::stat(a.c_str(), &first) == 0 && ::stat(b.c_str(), &second) == 0 &&
           io::id_of(first) == io::id_of(second);
}

} // namespace

io::WriteOptions link_rules(Compiler& compiler, const std::string& sources,
                            const std::string& destination) {
    const auto may_share = [&compiler](const io::Output& a, const io::Output& b) {
        return tables_agree(a.bytes, b.bytes, compiler.context().charset);
    };
    const auto may_follow = [&compiler, sources, destination](const std::string& path,
                                                              const io::Output& output) {
        const auto name = io::base_name(path);
        const auto add_stem = table::stem_of(name, table::add_suffix);
        const auto stem = add_stem ? add_stem : table::stem_of(name);
        if (!stem) // Such a name is the user's own for the table, unless a source is there.
            return name != table::desc_name && content_of(path) == Content::other;
        if (*stem == table::desc_name)
            return output.subject == Subject::device;
        const auto folder = io::directory_of(path);
        return source_agrees(
            compiler,
            io::join_path(is_same_directory(folder, destination) ? sources : folder, *stem),
            add_stem ? FontFileKind::add : FontFileKind::table, output);
    };
    return {io::Links::keep, may_share, may_follow};
}

} // namespace ditfont::directory
