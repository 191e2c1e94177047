// An open DESC.out, classic or extended, with its mounted fonts.
#pragma once

#include "io/file.hpp"
#include "table/classic_device.hpp"
#include "table/font_view.hpp"

namespace ditfont::table {

class DeviceTable {
public:
    /// Throws Error.
    DeviceTable(io::Bytes bytes, const std::string& path);
    DeviceTable(const DeviceTable&) = delete;
    DeviceTable& operator=(const DeviceTable&) = delete;

    [[nodiscard]] const std::string& path() const { return device_.storage.path(); }
    [[nodiscard]] const io::Bytes& bytes() const { return bytes_; }
    [[nodiscard]] const Frame& frame() const { return frame_; }
    [[nodiscard]] const std::optional<ClassicDevice>& classic() const { return classic_; }
    /// Null if the table has no block.
    [[nodiscard]] const block::DeviceRecord* record() const { return record_; }
    /// What its DESC said. A classic table knows its fonts by their `name` lines.
    [[nodiscard]] const model::Device& device() const { return device_; }
    /// The same, with the numbers of a classic table under the names that `dialect` gives them.
    [[nodiscard]] model::Device device_as(const model::Dialect& dialect) const;
    [[nodiscard]] const Charset& charset() const { return charset_; }
    [[nodiscard]] codeset::Scheme scheme() const;
    /// One for each of device().fonts; empty where the table holds none.
    [[nodiscard]] const std::vector<std::optional<FontView>>& mounted() const { return mounted_; }

private:
    void mount(std::string_view classic, const block::Span& body);

    io::Bytes bytes_;
    Frame frame_;
    const block::DeviceRecord* record_;
    std::optional<ClassicDevice> classic_;
    model::Device device_;
    Charset charset_;
    std::vector<std::optional<FontView>> mounted_;
};

} // namespace ditfont::table
