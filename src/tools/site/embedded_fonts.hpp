// Which file of outlines a device's driver sends with each font.
#pragma once

#include "device/look_up.hpp"
#include "site/download.hpp"

#include <deque>

namespace ditfont::site {

/// The name of the program that `postpro` gives; empty if there is none.
std::string_view driver_of(const model::Device& device);

/// For grops, gropdf and dpost. Other drivers send none.
class EmbeddedFonts {
public:
    /// `host` is dpost's directory of outlines; if it is empty, each font's source may tell.
    EmbeddedFonts(const device::OpenDevice& device, std::string host);
    EmbeddedFonts(const EmbeddedFonts&) = delete;
    EmbeddedFonts& operator=(const EmbeddedFonts&) = delete;

    /// Empty if there is none.
    [[nodiscard]] std::string file_of(const view::Font& font) const;

private:
    std::shared_ptr<const device::StoredDevice> stored_;
    std::string host_;
    bool is_classic_;
    std::deque<std::string> texts_; ///< The two below point into these.
    std::optional<GropsDownload> for_grops_;
    GropdfDownloads for_gropdf_;
    Release release_ = newest_release; ///< Of that gropdf.
};

} // namespace ditfont::site
