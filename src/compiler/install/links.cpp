#include "install/links.hpp"

#include "compare/compare.hpp"
#include "directory/font_sources.hpp"
#include "table/file_names.hpp"
#include "write/folders.hpp"

namespace ditfont::directory {
namespace {

bool tables_agree(std::string_view a, std::string_view b, const table::Charset& charset,
                  const compare::Leeway& leeway = {}) {
    try {
        const auto open = [&](std::string_view bytes) {
            return table::open_font(table::split_table(bytes, ""), &charset, "");
        };
        return a == b || compare::alike(open(a), open(b), leeway);
    } catch (const FileError&) { // One of them is no font's table.
        return false;
    }
}

bool is_same_directory(const std::string& a, const std::string& b) {
    struct stat first {};
    struct stat second {};
    return ::stat(a.c_str(), &first) == 0 && ::stat(b.c_str(), &second) == 0 &&
           io::id_of(first) == io::id_of(second);
}

// `source` is the path that the linked name's own source would have.
bool source_agrees(Compiler& compiler, const std::string& source, bool is_add,
                   const io::Output& output) {
    if (!io::exists(source) || io::is_directory(source))
        return true;
    Diagnostics ignored;
    const auto* image = compiler.image(io::absolute_path(source), ignored);
    if (image == nullptr)
        return false;
    if (is_add)
        return image->add == output.bytes;
    // What that font does not say itself, it could inherit in some run.
    return tables_agree(table::join_table(emit::CarriedHeader().apply(*image, ignored),
                                          table::block::Kind::font, image->body),
                        output.bytes, compiler.context().charset,
                        {.internal_name = image->internal_name.empty(), .spare1 = !image->spare1});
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
            add_stem.has_value(), output);
    };
    return {io::Links::keep, may_share, may_follow};
}

} // namespace ditfont::directory
