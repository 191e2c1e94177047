// A font's real glyphs, from the Type 1 file that its driver sends.
#pragma once

#include "face/outlines.hpp"
#include "model/font.hpp"

#include <memory>

namespace ditfont::page {

class FontOutlines {
public:
    /// Null if the file is no Type 1 font, or this build cannot read one.
    static std::unique_ptr<FontOutlines> open(const std::string& path);

    [[nodiscard]] const std::string& file() const { return file_; }
    /// In PostScript.
    std::string name_of(const model::Glyph& glyph);
    /// Path data, in thousandths of an em; empty for a blank. Null if the file lacks the glyph. It
    /// lasts as long as this.
    const std::string* path_of(const std::string& name);

private:
    std::string file_;
    std::shared_ptr<face::Outlines> outlines_;
    std::map<std::int32_t, std::string> names_; ///< By code, for a classic font.
    std::map<std::string, std::optional<std::string>> paths_;
};

} // namespace ditfont::page
