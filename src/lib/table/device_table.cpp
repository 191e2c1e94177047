#include "table/device_table.hpp"

#include "limits.hpp"
#include "table/decompiler.hpp"
#include "table/transfer_damage.hpp"

namespace ditfont::table {
namespace {

Frame split_device(std::string_view file, const std::string& path) {
    const auto frame = split_table(file, path);
    return frame.body.empty() ? frame.ending_at(unpadded_device_size(file)) : frame;
}

std::optional<ClassicDevice> classic_part(const Frame& frame, const block::DeviceRecord* record,
                                          const std::string& path) {
    if (frame.kind == block::Kind::font)
        throw FileError(Error::Kind::unknown_layout, path,
                        "this is a font's table, not a device's");
    if (frame.classic.empty() && !frame.body.empty())
        return std::nullopt;
    return read_classic_device(frame.classic, path,
                               record != nullptr ? &model::dialects.at(record->dialect) : nullptr);
}

const block::DeviceRecord* block_part(std::string_view body, const std::string& path) {
    using namespace block;
    if (body.empty())
        return nullptr;
    if (body.size() < sizeof(DeviceRecord))
        throw_damaged(path, "the extension block is too short for a device");
    const auto& record = record_at<DeviceRecord>(body);
    if (!fits<SizeRecord>(body, record.sizes) || !fits<MountRecord>(body, record.mounts) ||
        !fits<Span>(body, record.charset) || !fits<KeyRecord>(body, record.keys))
        throw_damaged(path, "a section lies outside the extension block");
    if (record.sizes.count > limit::sizes || record.mounts.count > limit::mounted_fonts ||
        record.charset.count > limit::special_names || record.keys.count > limit::keys)
        throw_damaged(path, "a list in the extension block is longer than any source's");
    if (record.scheme > static_cast<unsigned>(codeset::last_scheme) ||
        record.dialect >= model::dialects.size())
        throw_damaged(path, "the extension block names an unknown dialect or character scheme");
    return &record;
}

} // namespace

DeviceTable::DeviceTable(io::Bytes bytes, const std::string& path)
    : bytes_(std::move(bytes)), frame_(split_device(bytes_.view(), path)),
      record_(block_part(frame_.kind == block::Kind::device ? frame_.body : "", path)),
      classic_(classic_part(frame_, record_, path)),
      device_(classic_ && record_ == nullptr ? classic_->device
                                             : decompile_device_block(frame_.body, path)),
      charset_(device_, classic_ ? *classic_->shape : model::dialects.at(record_->dialect).shape,
               classic_ ? classic_->order : model::native_order) {
    const auto mounts = record_ != nullptr
                            ? block::records<block::MountRecord>(frame_.body, record_->mounts)
                            : std::span<const block::MountRecord>{};
    const auto count = classic_ ? classic_->fonts.size() : mounts.size();
    if (record_ != nullptr && count != mounts.size())
        throw_damaged(path, "the classic bytes and the extension block mount different fonts");
    for (std::size_t i = 0; i < count; ++i) {
        try {
            mount(classic_ ? classic_->fonts[i] : "",
                  record_ != nullptr ? mounts[i].body : block::Span{});
        } catch (const FileError& error) {
            throw FileError(error.kind(), path,
                            formatted("position {}: {}", i + 1, error.reason()));
        }
    }
    device_.settle();
    if (frame_.padding != 0 && record_ == nullptr && count != 0 &&
        seems_cut(*mounted_.back()->classic_font()))
        throw cut_and_padded(path, frame_.file);
}

void DeviceTable::mount(std::string_view classic, const block::Span& body) {
    if (!block::fits<char>(frame_.body, body))
        throw_damaged(path(), "the font lies outside the extension block");
    auto& font = mounted_.emplace_back();
    if (classic.empty() && body.count == 0)
        return;
    font.emplace(classic, block::string(frame_.body, body), &charset_, path());
    if (record_ == nullptr)
        device_.fonts.push_back(device_.storage.keep(font->name()));
}

model::Device DeviceTable::device_as(const model::Dialect& dialect) const {
    auto device = device_;
    if (record_ == nullptr)
        device.set_shorts(dialect, classic_->short13, classic_->short14);
    return device;
}

codeset::Scheme DeviceTable::scheme() const {
    return record_ != nullptr ? static_cast<codeset::Scheme>(record_->scheme)
                              : codeset::Scheme::none;
}

} // namespace ditfont::table
