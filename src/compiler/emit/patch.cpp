#include "emit/patch.hpp"

#include "table/frame.hpp"

namespace ditfont::emit {
namespace {

constexpr std::size_t bytes_per_line = 16;

std::uint32_t checksum(std::string_view bytes, Patched what) {
    return table::crc32(bytes.substr(std::min(what.unsummed, bytes.size())));
}

} // namespace

std::vector<model::Patch> make_patches(std::string_view built, std::string_view wanted,
                                       Patched what) {
    const model::Patch resize{
        what.is_add_file, checksum(built, what), static_cast<std::uint32_t>(wanted.size()), 0, {}};
    const auto differs = [&](std::size_t i) {
        return i < wanted.size() && wanted[i] != (i < built.size() ? built[i] : '\0');
    };
    std::vector<model::Patch> patches;
    for (std::size_t i = what.unpatched; i < wanted.size(); ++i) {
        if (!differs(i))
            continue;
        auto length = bytes_per_line;
        while (!differs(i + length - 1))
            --length;
        patches.push_back(resize);
        patches.back().offset = static_cast<std::uint32_t>(i);
        patches.back().bytes = wanted.substr(i, length);
        i += length - 1;
    }
    if (patches.empty() && built.size() != wanted.size())
        patches.push_back(resize);
    return patches;
}

void apply_patches(std::string& bytes, const std::vector<model::Patch>& patches, Patched what,
                   const model::Place& place, fault::Diagnostics& diagnostics) {
    if (patches.empty())
        return;
    const auto before = checksum(bytes, what);
    const std::size_t least = what.is_add_file ? 0 : table::device_header_size;
    bool stale = false;
    for (const auto& patch : patches) {
        if (patch.add_file != what.is_add_file)
            continue;
        if (patch.checksum != before || patch.size < least) {
            stale = true;
            continue;
        }
        bytes.resize(patch.size);
        bytes.replace(patch.offset, patch.bytes.size(), patch.bytes);
    }
    if (stale)
        diagnostics.report(fault::stale_patch, place);
}

} // namespace ditfont::emit
