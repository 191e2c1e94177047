// A directory as it comes off a tape or a disc. The input is files, each `FILE name`, a newline and
// its bytes; a `+` before the name pads them. A lone font that opens is dumped exactly, and
// nothing differs from itself.
#include "commands/diff/diff.hpp"
#include "device/recover.hpp"
#include "device/sources.hpp"
#include "device/untidy_files.hpp"
#include "fuzz.hpp"
#include "io/wrapping.hpp"
#include "read/gzip.hpp"
#include "scratch.hpp"

namespace ditfont {
namespace {

void write_files(const std::filesystem::path& folder, std::string_view input) {
    constexpr std::string_view mark = "FILE ";
    std::filesystem::remove_all(folder);
    std::filesystem::create_directory(folder);
    while (input.starts_with(mark)) {
        input.remove_prefix(mark.size());
        auto file = input.substr(0, input.find(mark));
        input.remove_prefix(file.size());
        const bool is_padded = file.starts_with('+');
        file.remove_prefix(is_padded ? 1 : 0);
        const auto name = file.substr(0, file.find('\n'));
        std::string bytes(file.substr(std::min(name.size() + 1, file.size())));
        if (is_padded)
            bytes.resize((bytes.size() / io::tape_block + 1) * io::tape_block);
        if (model::is_plain_file_name(name))
            std::ofstream(folder / name, std::ios::binary) << bytes;
    }
}

void dump_alone(const directory::Files& files) {
    try {
        const auto device = device::invent_desc(files, "F");
        const auto bytes = read::read_table(files.table);
        if (device && table::split_table(bytes.view(), "").body.empty())
            require(device::recover_font({{}, files.table, {}}, "F", *device).inexact.empty(),
                    "the dump of a lone classic font is exact");
    } catch (const FileError&) {
        return;
    }
}

} // namespace

void fuzz_arrival(std::string_view input) {
    static const Scratch scratch;
    const auto folder = scratch.path / "old";
    write_files(folder, input);
    const directory::Listing listing(folder);
    fault::Diagnostics diagnostics;
    device::report_untidy_files(listing, diagnostics);
    for (const auto& name : listing.font_tables())
        dump_alone(listing.font(name));
    require(commands::diff::diff(folder, folder, {}, diagnostics).is_same(),
            "nothing differs from itself");
}

} // namespace ditfont
