#include "open/folder.hpp"

#include "recover/faithful.hpp"

#include <algorithm>

namespace ditfont::recover {
namespace {

class Opener {
public:
    Opener(const directory::FontPath& path, Diagnostics& diagnostics)
        : diagnostics_(diagnostics), listing_(path.home()) {
        folder_.directory = path.home();
        folder_.path = path;
    }

    Folder open(bool wide) {
        const auto files = listing_.desc();
        const bool has_desc = !files.source.empty() || folder_.path.borrows_desc();
        if (files.table.empty() && !has_desc)
            throw Error(Error::Kind::not_found,
                        "there is no DESC or DESC.out in " + io::absolute_path(folder_.directory));
        folder_.has_sources = has_desc && (files.table.empty() || !listing_.font_sources().empty());
        if (folder_.has_sources)
            folder_.path.note_borrowed_desc(diagnostics_);
        const auto desc_source = folder_.path.desc_source();
        if (!files.table.empty())
            open_tables(files.table);
        const Target reading{.faithful = follows_tables() && folder_.has_sources &&
                                         desc_is_faithful(desc_source, *desc_)};
        auto device = folder_.has_sources ? read_desc(desc_source, diagnostics_, reading)
                      : desc_             ? std::optional(recovery().device)
                                          : std::nullopt;
        if (!device)
            return std::move(folder_);
        if (desc_)
            device->directives.target = device->directives.target.over(tables_.target_of(*desc_));
        folder_.compiler = std::make_unique<Compiler>(std::move(*device), folder_.directory,
                                                      Target{.wide = wide}, diagnostics_);
        if (folder_.has_sources)
            folder_.compiler->look_elsewhere(
                [path = folder_.path](const std::string& name) { return path.find(name); });
        if (folder_.compiler->can_compile())
            add_fonts();
        return std::move(folder_);
    }

private:
    [[nodiscard]] bool has_source(const std::string& name) const {
        return folder_.has_sources && !listing_.font(name).source.empty();
    }

    // Sources are read as the tables beside them were made, unless they are meant for another
    // program.
    [[nodiscard]] bool follows_tables() const {
        return desc_ && diagnostics_.audience == Audience::none;
    }

    [[nodiscard]] bool was_built_faithfully(const std::string& name) const {
        if (!follows_tables())
            return false;
        if (const auto file = tables_.fonts.find(name); file != tables_.fonts.end())
            return font_is_faithful(*folder_.compiler, name, file->second.view);
        const auto position = positions_.find(name);
        const auto index = position != positions_.end() ? position->second : SIZE_MAX;
        const auto& mounted = desc_->mounted();
        return index < mounted.size() && mounted[index] &&
               font_is_faithful(*folder_.compiler, name, *mounted[index]);
    }

    void report_table(Fault fault, bool has_source) {
        has_source ? folder_.spare_faults.push_back(std::move(fault))
                   : diagnostics_.add(std::move(fault));
    }

    // True if the table can be trusted.
    bool check_sum(const table::Frame& frame, const Place& place, bool has_source) {
        const bool valid = frame.checksum_is_valid();
        if (!valid)
            report_table({"bad-table", place, "damaged: the checksum is wrong"}, has_source);
        return valid;
    }

    void open_tables(const std::string& path) {
        try {
            desc_ = directory::open_device_table(path);
        } catch (const FileError& error) {
            report_table(Fault(error, Subject::device), folder_.has_sources);
            return;
        }
        if (!check_sum(desc_->frame(), desc_->device().storage.at(), folder_.has_sources))
            untrusted_.insert(path);
        tables_ = {listing_, desc_->charset()};
        tables_.read_whole();
        for (const auto& [name, error] : tables_.faults)
            report_table(Fault(error), has_source(name));
        for (const auto& [name, file] : tables_.fonts)
            if (!check_sum(file.frame, {file.path}, has_source(name)))
                untrusted_.insert(file.path);
    }

    const Recovery& recovery() {
        if (!recovery_) {
            recovery_ = recover_device(*desc_, tables_, true);
            for (const auto& font : recovery_->fonts)
                recovered_.emplace(font.file, &font);
        }
        return *recovery_;
    }

    void add_fonts() {
        for (std::size_t i = 0; i < folder_.device().fonts.size(); ++i)
            positions_.emplace(folder_.device().fonts[i], i);
        for (const auto name : folder_.device().fonts)
            if (name != model::no_font && model::is_plain_file_name(name))
                add_font(std::string(name));
        for (const auto& name : folder_.has_sources
                                    ? listing_.whole_fonts(folder_.device(), {}, diagnostics_)
                                    : std::vector<std::string>{})
            add_font(name);
        for (const auto& [name, file] : tables_.fonts)
            add_font(name);
        if (folder_.has_sources)
            add_fonts_on_path();
        for (std::size_t i = 0; i < folder_.fonts.size(); ++i)
            folder_.index.emplace(folder_.fonts[i].file, i);
    }

    void add_fonts_on_path() {
        const auto& path = folder_.path;
        for (const auto style : folder_.device().styles())
            if (const auto name = folder_.device().font_of_style(style);
                model::is_plain_file_name(name) && !path.find(name).empty())
                add_font(name);
        if (!path.is_whole_device())
            return;
        for (const auto& other : std::span(path.folders()).subspan(1))
            for (const auto& name :
                 directory::Listing(other).whole_fonts(folder_.device(), {}, diagnostics_))
                add_font(name);
    }

    void add_font(const std::string& name) {
        if (!seen_.insert(name).second || diagnostics_.full())
            return;
        if (desc_ && !has_source(name)) {
            recovery();
            if (const auto found = recovered_.find(name); found != recovered_.end()) {
                if (!untrusted_.contains(found->second->font.storage.path()))
                    folder_.fonts.push_back(*found->second);
                return;
            }
        }
        // Under --for or --strict an error may be only about portability. Keep the font then, so
        // that later checks see it.
        const auto errors = diagnostics_.errors();
        auto font = folder_.compiler->parse(name, diagnostics_, was_built_faithfully(name));
        if (font && (diagnostics_.errors() == errors || diagnostics_.audience != Audience::none ||
                     diagnostics_.strict))
            folder_.fonts.push_back({name, std::move(*font)});
        else if (font)
            folder_.compiler->suggest_faithful(font->storage, diagnostics_);
    }

    Diagnostics& diagnostics_;
    directory::Listing listing_;
    Folder folder_;
    std::unique_ptr<table::DeviceTable> desc_;
    directory::Tables tables_;
    std::optional<Recovery> recovery_;
    std::map<std::string_view, const NamedFont*> recovered_;
    std::map<std::string_view, std::size_t> positions_; ///< Where each font is first mounted.
    std::set<std::string> seen_;
    std::set<std::string> untrusted_; ///< The paths of tables whose checksum is wrong.
};

} // namespace

const NamedFont* Folder::find(std::string_view file) const {
    const auto found = index.find(file);
    return found != index.end() ? &fonts[found->second] : nullptr;
}

const model::Font* Folder::font(std::string_view file) const {
    const auto* found = find(file);
    return found != nullptr ? &found->font : nullptr;
}

Folder open_folder(const directory::FontPath& path, bool wide, Diagnostics& diagnostics) {
    return Opener(path, diagnostics).open(wide);
}

} // namespace ditfont::recover
