#include "recover/folder.hpp"

#include "syntax/source_file.hpp"

#include <algorithm>

namespace ditfont::recover {
namespace {

// Messages about a table begin with its path.
void report_table(Diagnostics& diagnostics, const std::string& path, std::string_view message) {
    if (message.starts_with(path + ": "))
        message.remove_prefix(path.size() + 2);
    diagnostics.report("bad-table", {path}, message);
}

class Opener {
public:
    Opener(const std::string& directory, Diagnostics& diagnostics) : diagnostics_(diagnostics) {
        folder_.directory = directory;
    }

    Folder open(bool wide) {
        sources_ = syntax::find_font_sources(folder_.directory);
        const bool has_table = io::exists(path_of("DESC.out"));
        if (!has_table && !io::exists(path_of("DESC")))
            throw Error(Error::Kind::not_found,
                        "there is no DESC or DESC.out in " + io::absolute_path(folder_.directory));
        folder_.has_sources = io::exists(path_of("DESC")) && (!has_table || !sources_.empty());
        if (has_table)
            open_tables();
        auto device = folder_.has_sources ? read_desc(folder_.directory, diagnostics_)
                      : desc_             ? std::optional(recovery().device)
                                          : std::nullopt;
        if (!device)
            return std::move(folder_);
        if (desc_)
            device->directives.target = device->directives.target.over(tables_.target_of(*desc_));
        folder_.compiler = std::make_unique<Compiler>(std::move(*device), folder_.directory,
                                                      Target{.wide = wide}, diagnostics_);
        if (folder_.compiler->can_compile())
            add_fonts();
        return std::move(folder_);
    }

private:
    [[nodiscard]] std::string path_of(std::string_view name) const {
        return io::join_path(folder_.directory, name);
    }

    void open_tables() {
        try {
            desc_ = std::make_unique<table::DeviceTable>(io::map_file(path_of("DESC.out")),
                                                         path_of("DESC.out"));
            tables_.open_fonts(folder_.directory, &desc_->charset());
        } catch (const Error& error) {
            if (!folder_.has_sources)
                report_table(diagnostics_, path_of("DESC.out"), error.what());
        }
    }

    const Recovery& recovery() {
        if (!recovery_) {
            recovery_ = recover_device(*desc_, tables_, true);
            for (const auto& fault : recovery_->faults) {
                const auto path = fault.substr(0, fault.rfind(": damaged"));
                report_table(diagnostics_, path, fault);
                damaged_.insert(path);
            }
        }
        return *recovery_;
    }

    void add_fonts() {
        for (const auto name : folder_.device().fonts)
            if (name != model::no_font && model::is_plain_file_name(name))
                add_font(std::string(name));
        for (const auto& name : folder_.has_sources ? sources_ : std::vector<std::string>{})
            add_font(name);
        for (const auto& [name, file] : tables_.fonts)
            add_font(name);
        for (const auto& [name, error] : tables_.faults)
            if (!folder_.has_sources || !io::exists(path_of(name)))
                report_table(diagnostics_, path_of(name + ".out"), error.what());
    }

    void add_font(const std::string& name) {
        if (!seen_.insert(name).second || diagnostics_.full())
            return;
        if (desc_ && (!folder_.has_sources || !io::exists(path_of(name)))) {
            const auto& fonts = recovery().fonts;
            if (const auto found = std::ranges::find(fonts, name, &NamedFont::file);
                found != fonts.end()) {
                if (!damaged_.contains(found->font.storage.path()))
                    folder_.fonts.push_back(*found);
                return;
            }
        }
        const auto errors = diagnostics_.errors();
        // What another reader would refuse is still a font to us.
        if (auto font = folder_.compiler->parse(name, diagnostics_);
            font && (diagnostics_.errors() == errors || diagnostics_.audience != Audience::none ||
                     diagnostics_.strict))
            folder_.fonts.push_back({name, std::move(*font)});
    }

    Diagnostics& diagnostics_;
    Folder folder_;
    std::vector<std::string> sources_;
    std::unique_ptr<table::DeviceTable> desc_;
    Tables tables_;
    std::optional<Recovery> recovery_;
    std::set<std::string> seen_;
    std::set<std::string> damaged_; ///< The paths of tables whose checksum is wrong.
};

} // namespace

const model::Font* Folder::font(std::string_view file) const {
    const auto found = std::ranges::find(fonts, file, &NamedFont::file);
    return found != fonts.end() ? &found->font : nullptr;
}

Folder open_folder(const std::string& directory, bool wide, Diagnostics& diagnostics) {
    return Opener(directory, diagnostics).open(wide);
}

} // namespace ditfont::recover
