#include "compile/open_device.hpp"

#include "compile/compiler.hpp"

namespace ditfont {
namespace {

std::shared_ptr<Compiler> wide_compiler(std::optional<model::Device> device,
                                        const std::string& directory, Diagnostics& diagnostics) {
    auto compiler = device ? std::make_shared<Compiler>(std::move(*device), directory,
                                                        Target{.wide = true}, diagnostics)
                           : nullptr;
    if (diagnostics.errors() != 0) {
        diagnostics.keep_errors();
        throw SourceErrors(diagnostics);
    }
    return compiler;
}

// Gives a font's table from its file, or else from its source.
struct Provider {
    std::string directory;
    io::Bytes desc;
    bool reads_tables;
    std::shared_ptr<Compiler> compiler;

    io::Bytes operator()(const std::string& name) {
        const auto source = io::join_path(directory, name);
        if (reads_tables && io::exists(source + ".out"))
            return io::map_file(source + ".out");
        if (!io::exists(source) || io::is_directory(source))
            throw Error(Error::Kind::not_found, fmt::format("there is no font '{}' in {}", name,
                                                            io::absolute_path(directory)));
        Diagnostics diagnostics;
        if (!compiler)
            compiler = wide_compiler(table::DeviceTable(desc, "DESC.out").device(), directory,
                                     diagnostics);
        const auto font = compiler->parse(name, diagnostics);
        if (!font || diagnostics.errors() != 0)
            throw SourceErrors(diagnostics);
        return io::Bytes(
            table::join_table("", table::block::Kind::font,
                              table::emit_font_body(*font, compiler->layout(), diagnostics)));
    }
};

} // namespace

std::unique_ptr<view::Device> open_tables_or_sources(const std::string& directory) {
    const auto path = io::join_path(directory, "DESC.out");
    Provider provider{directory, {}, io::exists(path), nullptr};
    if (provider.reads_tables) {
        provider.desc = io::map_file(path);
    } else {
        Diagnostics diagnostics;
        provider.compiler =
            wide_compiler(read_desc(directory, diagnostics), directory, diagnostics);
        provider.desc =
            io::Bytes(table::join_table("", table::block::Kind::device,
                                        table::emit_device_body(provider.compiler->layout(), {})));
    }
    return std::make_unique<view::Device>(provider.desc, directory, provider);
}

} // namespace ditfont
