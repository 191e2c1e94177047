#include "directory/open_device.hpp"

#include "compile/compiler.hpp"
#include "directory/listing.hpp"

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
    directory::Listing listing;
    io::Bytes desc;
    bool reads_tables;
    std::shared_ptr<Compiler> compiler;
    std::shared_ptr<emit::DeviceContext> plain = {};

    view::Device::FontTable operator()(const std::string& name) {
        const auto files = listing.font(name);
        if (reads_tables && !files.table.empty())
            return {io::map_file(files.table), files.table};
        if (files.source.empty())
            throw Error(Error::Kind::not_found, fmt::format("there is no font '{}' in {}", name,
                                                            io::absolute_path(listing.path())));
        Diagnostics diagnostics;
        if (!compiler)
            compiler = wide_compiler(table::DeviceTable(desc, listing.desc().table).device(),
                                     listing.path(), diagnostics);
        const auto font = compiler->parse(name, diagnostics);
        if (!font || diagnostics.errors() != 0)
            throw SourceErrors(diagnostics);
        // The table is marked wide only if its sources ask for that, since troff's rules differ.
        if (!plain)
            plain = std::make_shared<emit::DeviceContext>(compiler->device(), Target{},
                                                          compiler->context().scheme, diagnostics);
        return {io::Bytes(table::join_table("", table::block::Kind::font,
                                            emit::emit_font_body(*font, *plain, diagnostics))),
                files.source};
    }
};

} // namespace

std::unique_ptr<view::Device> open_tables_or_sources(const std::string& directory) {
    Provider provider{directory::Listing(directory), {}, false, nullptr};
    const auto path = provider.listing.desc().table;
    provider.reads_tables = !path.empty();
    if (provider.reads_tables) {
        provider.desc = io::map_file(path);
    } else {
        Diagnostics diagnostics;
        provider.compiler =
            wide_compiler(read_desc(directory, diagnostics), directory, diagnostics);
        provider.desc =
            io::Bytes(table::join_table("", table::block::Kind::device,
                                        emit::emit_device_body(provider.compiler->context(), {})));
    }
    return std::make_unique<view::Device>(provider.desc, directory, provider);
}

} // namespace ditfont
