// A DESC that compiles gives a table that opens, and whose dump gives the same bytes.
#include "compile/compiler.hpp"
#include "device/recover.hpp"
#include "fuzz.hpp"
#include "read/source_file.hpp"

void ditfont::fuzz_desc(std::string_view input) {
    for (const bool wide : {false, true}) {
        fault::Diagnostics diagnostics;
        auto source = read::decode_source({"DESC", std::string(input)}, diagnostics);
        if (!source)
            return;
        compile::Compiler compiler(
            syntax::parse_desc(std::move(*source), diagnostics), "",
            {&model::dialects.at(input.size() % model::dialects.size()), {}, wide}, diagnostics,
            [](const std::string& /*path*/) { return "name R\ncharset\na 1 0 97\n"; });
        const auto outputs = compiler.build(compile::Scope::with_desc, {}, diagnostics);
        require(is_utf8(program::render(diagnostics)), "messages are text");
        if (diagnostics.errors() != 0 || !compiler.device().directives.patches.empty())
            continue;
        try {
            const table::DeviceTable table(io::Bytes(outputs.front().bytes), "DESC.out");
            const auto recovery = device::recover_device(table, {}, device::Fonts::mounted);
            require(recovery.inexact.empty() || !recovery.faults.empty(), "the dump is exact");
        } catch (const Error& error) {
            require(false, error.what());
        }
    }
}
