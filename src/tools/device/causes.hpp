// Why a table is not what its source gives.
//
// A table's own bytes can leave several causes open, or show none. Its source, or its copy in
// DESC.out, tells what it should have been. So a cause is proved here by doing the same to those.
#pragma once

#include "device/verify.hpp"

namespace ditfont::device {

class Causes {
public:
    /// `source` is DESC, and `desc` is DESC.out; either may be null. `target` is the device's. All
    /// must outlive it.
    Causes(const StoredDevice& sources, const model::Device* source, const table::DeviceTable* desc,
           const model::Target& target);

    /// For an F.out that does not open against `charset`: `error`, or a narrower one.
    FileError narrowed(const FileError& error, const std::string& font,
                       const table::Charset& charset);
    /// Adds to the report of an F.out that opens.
    void explain_font(TableReport& report, const std::string& font, const table::FontView& table);
    /// The same for DESC.out, whether it opens or not. `fonts` are the tables beside it.
    void explain_desc(TableReport& report, const std::string& path, const directory::Tables& fonts);

private:
    compile::Compiler* compiler(const model::Dialect& dialect, model::ByteOrder order,
                                model::Reading reading = model::Reading::plain);
    /// The classic bytes that the font should have; empty if nothing tells.
    std::string original_of(const std::string& font);
    std::string mounted_copy_of(const std::string& font) const;
    void explain_by_dialect(TableReport& report, const std::string& font,
                            const table::FontView& table);
    void explain_slots(TableReport& report, const table::FontView& table) const;
    void explain_spaces(TableReport& report);

    const StoredDevice& sources_;
    const model::Device* source_;
    const table::DeviceTable* desc_;
    const model::Target& target_;
    std::map<std::tuple<const model::Dialect*, model::ByteOrder, model::Reading>,
             std::unique_ptr<compile::Compiler>>
        compilers_;
};

} // namespace ditfont::device
