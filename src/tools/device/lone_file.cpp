#include "device/stored_device.hpp"

#include "io/wrapping.hpp"
#include "read/gzip.hpp"
#include "read/source_file.hpp"
#include "table/classic_device.hpp"
#include "table/file_names.hpp"
#include "table/frame.hpp"

namespace ditfont::device {
namespace {

using Kind = LoneFile::Kind;

bool is_text(std::string_view bytes) {
    const auto start = bytes.substr(0, 16 * io::tape_block);
    fault::Diagnostics ignored;
    return !bytes.empty() && read::decode_source({"", std::string(start)}, ignored);
}

Kind kind_of(const std::string& path, std::string_view name) {
    const auto bytes = read::read_table(path);
    const auto frame = table::suspecting_damage(
        bytes.view(), path, [&] { return table::split_table(bytes.view(), path); });
    if (!frame.body.empty())
        return frame.kind == table::block::Kind::device ? Kind::desc_table : Kind::font_table;
    if (is_text(bytes.view()))
        return name == table::desc_name ? Kind::desc_source : Kind::font_source;
    return table::stem_of(name) == table::desc_name || table::is_classic_device(bytes.view())
               ? Kind::desc_table
               : Kind::font_table;
}

} // namespace

LoneFile::LoneFile(const std::string& path, const directory::Listing& folder)
    : kind(kind_of(path, folder.name_of(path))), name(folder.name_of(path)) {
    if (kind == Kind::desc_source || kind == Kind::font_source) {
        files.source = path;
        return;
    }
    files.table = path;
    if (const auto stem = table::stem_of(name)) {
        name = std::string(*stem);
        files.add = folder.font(name).add;
    }
    if (kind == Kind::font_table && (!model::is_plain_file_name(name) || name == table::desc_name))
        name = "font";
}

} // namespace ditfont::device
