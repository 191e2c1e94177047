#include "install/agreement.hpp"

namespace ditfont::install {

bool tables_agree(std::string_view a, std::string_view b, const table::Charset& charset,
                  const compare::Leeway& leeway) {
    try {
        const auto open = [&](std::string_view bytes) {
            return table::open_font(table::split_table(bytes, ""), &charset, "");
        };
        return a == b || compare::alike(open(a), open(b), leeway);
    } catch (const FileError&) {
        return false;
    }
}

bool source_agrees(compile::Compiler& compiler, const std::string& source, FontFileKind kind,
                   const write::Output& output) {
    if (!io::exists(source) || io::is_directory(source))
        return true;
    fault::Diagnostics ignored;
    const auto* image = compiler.image(io::absolute_path(source), ignored);
    if (image == nullptr)
        return false;
    if (kind == FontFileKind::add)
        return image->add == output.bytes;
    // What that font does not say itself, it could inherit in some run.
    return tables_agree(table::join_table(emit::CarriedHeader().apply(*image, ignored),
                                          table::block::Kind::font, image->body),
                        output.bytes, compiler.context().charset,
                        {.internal_name = image->internal_name.empty(), .spare1 = !image->spare1});
}

} // namespace ditfont::install
