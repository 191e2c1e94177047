#include "site/embedded_fonts.hpp"

#include "site/sources.hpp"

namespace ditfont::site {

std::string_view driver_of(const model::Device& device) {
    return io::base_name(model::find_key(device.keys, "postpro").value_or(""));
}

EmbeddedFonts::EmbeddedFonts(const device::OpenDevice& device, std::string host)
    : stored_(device.stored), host_(std::move(host)),
      is_classic_(device.stored->troff().troff->input != troff::Input::groff_sources) {
    const auto driver = driver_of(device.view->desc());
    const auto read = [&](const std::string& path) -> std::string_view {
        try {
            return texts_.emplace_back(text_of(path));
        } catch (const FileError&) { // The driver cannot read it either, and `check` says so.
            return {};
        }
    };
    if (driver == "grops")
        for_grops_.emplace(read(stored_->path().find("download")));
    if (driver == "gropdf") {
        release_ = release_for(stored_->path().home());
        for (const auto& folder : stored_->path().folders())
            for_gropdf_.read(read(io::join_path(folder, "download")), folder);
    }
}

std::string EmbeddedFonts::file_of(const view::Font& font) const {
    if (is_classic_) {
        if (!model::is_plain_file_name(font.file_name))
            return {};
        const auto host =
            host_.empty() ? remembered_host(io::directory_of(font.path), font.file_name) : host_;
        auto path = io::join_path(host, font.file_name);
        return !host.empty() && io::exists(path) ? path : "";
    }
    const auto name = font.table.internal_name();
    if (for_grops_) {
        const auto line = for_grops_->by_name.find(name);
        if (line == for_grops_->by_name.end())
            return {};
        auto path = find_for_grops(stored_->path(), line->second.old.file);
        return path.empty() ? find_for_grops(stored_->path(), line->second.whole_file()) : path;
    }
    const auto* entry = for_gropdf_.find(font.file_name, name, release_);
    return entry != nullptr ? entry->path : "";
}

} // namespace ditfont::site
