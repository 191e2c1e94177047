#include "table/frame.hpp"

#include "io/wrapping.hpp"
#include "limits.hpp"
#include "table/transfer_damage.hpp"

#include <cstddef>

namespace ditfont::table {
namespace {

constexpr std::size_t unsummed = sizeof(block::Trailer) - offsetof(block::Trailer, checksum);

constexpr auto wrong_checksum = "damaged: the checksum is wrong";

std::string_view text_of(const block::Magic& magic) {
    return {magic.data(), magic.size()};
}

std::uint32_t version_for(block::Kind kind, std::string_view body) {
    using namespace block;
    if (kind == Kind::font) {
        const auto& font = record_at<FontRecord>(body);
        return font.dialect < dialects_of_first_version && (font.flags & has_appendix) == 0
                   ? first_version
                   : latest_version;
    }
    const auto& device = record_at<DeviceRecord>(body);
    auto version = device.dialect < dialects_of_first_version ? first_version : latest_version;
    for (const auto& mount : records<MountRecord>(body, device.mounts))
        if (mount.body.count != 0)
            version = std::max(version, version_for(Kind::font, string(body, mount.body)));
    return version;
}

bool has_trailer(std::string_view file) {
    return file.size() >= sizeof(block::Trailer) && file.ends_with(text_of(block::end_magic));
}

// `file` has a trailer.
bool has_right_checksum(std::string_view file) {
    return record_at<block::Trailer>(file, file.size() - sizeof(block::Trailer)).checksum ==
           crc32(file.substr(0, file.size() - unsummed));
}

// Only a trailer shows where padding begins.
std::string_view without_padding(std::string_view file) {
    if (io::may_be_padded(file))
        if (const auto bare = file.substr(0, io::size_before_nuls(file)); has_trailer(bare))
            return bare;
    return file;
}

[[noreturn]] void refuse_block(std::string_view file, std::size_t claimed, const std::string& path,
                               std::string_view why) {
    const auto found = file.size() - std::min(file.find(text_of(block::lead_magic)), file.size());
    if (found != 0 && found < claimed && may_have_lost_returns(file, claimed - found))
        throw_damaged(path, text_mode_cause(lost_returns_sign(claimed - found), Certainty::likely));
    throw_damaged(path, why);
}

Frame split_bare_table(std::string_view file, const std::string& path) {
    if (!has_trailer(file)) {
        const auto start = file.substr(0, device_header_size + limit::classic_file + 8);
        if (start.find(text_of(block::lead_magic)) != std::string_view::npos)
            throw_damaged(path, "the extension block is cut short, or its end is overwritten");
        return {file, file, {}};
    }
    const auto& trailer = record_at<block::Trailer>(file, file.size() - sizeof(block::Trailer));
    if (trailer.version < block::first_version || trailer.version > block::latest_version)
        throw FileError(Error::Kind::unknown_version, path,
                        formatted("unknown extension block version {}; this release reads "
                                  "versions {} to {}",
                                  trailer.version.value(), block::first_version,
                                  block::latest_version));
    constexpr std::size_t overhead = sizeof(block::Lead) + sizeof(block::Trailer);
    if (trailer.size <= overhead || trailer.size > file.size())
        refuse_block(file, trailer.size, path,
                     formatted("the extension block claims {} bytes, in a file of {}",
                               trailer.size.value(), file.size()));
    const std::size_t start = file.size() - trailer.size;
    const auto& lead = record_at<block::Lead>(file, start);
    const auto kind = static_cast<block::Kind>(lead.kind.value());
    if (lead.magic != block::lead_magic ||
        (kind != block::Kind::device && kind != block::Kind::font))
        refuse_block(file, trailer.size, path,
                     "the extension block does not begin where its end says");
    return {file, file.substr(0, start), file.substr(start + sizeof lead, trailer.size - overhead),
            kind};
}

} // namespace

void throw_damaged(const std::string& path, std::string_view what) {
    throw FileError(Error::Kind::damaged, path, formatted("damaged: {}", what));
}

bool Frame::checksum_is_valid() const noexcept {
    return body.empty() || has_right_checksum(file);
}

Frame split_table(std::string_view file, const std::string& path) {
    const auto table = without_padding(file);
    try {
        auto frame = split_bare_table(table, path);
        frame.padding = file.size() - table.size();
        return frame;
    } catch (const FileError& error) {
        throw explained(error, table);
    }
}

void require_sound_block(std::string_view file, const std::string& path) {
    try {
        if (split_table(file, path).checksum_is_valid())
            return;
    } catch (const FileError& error) {
        if (error.kind() == Error::Kind::damaged)
            throw DamagedBlock(path, error.reason());
        if (error.kind() != Error::Kind::unknown_version ||
            has_right_checksum(without_padding(file)))
            throw;
        throw DamagedBlock(path, formatted("{} ({})", wrong_checksum, error.reason()));
    }
    throw DamagedBlock(path, wrong_checksum);
}

std::string join_table(std::string classic, block::Kind kind, std::string_view body) {
    if (body.empty())
        return classic;
    const auto size = sizeof(block::Lead) + body.size() + sizeof(block::Trailer);
    auto file = std::move(classic);
    file.reserve(file.size() + size);
    append_record(file, block::Lead{block::lead_magic, static_cast<std::uint32_t>(kind)});
    file += body;
    append_record(file, block::Trailer{static_cast<std::uint32_t>(size), version_for(kind, body), 0,
                                       block::end_magic});
    writable_at<block::Trailer>(file, file.size() - sizeof(block::Trailer)).checksum =
        crc32(std::string_view(file).substr(0, file.size() - unsummed));
    return file;
}

} // namespace ditfont::table
