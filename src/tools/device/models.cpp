#include "device/models.hpp"

#include "device/agreement.hpp"
#include "faithful/faithful.hpp"
#include "table/file_names.hpp"

namespace ditfont::device {
namespace {

class ModelReader {
public:
    ModelReader(const StoredDevice& stored, const ModelOptions& options,
                fault::Diagnostics& diagnostics)
        : stored_(stored), options_(options), diagnostics_(diagnostics) {}

    DeviceModels read() {
        const auto files = stored_.desc_files();
        if (files.table.empty() && files.source.empty())
            throw Error(Error::Kind::not_found, "there is no DESC or DESC.out in " +
                                                    io::absolute_path(stored_.path().home()));
        models_.has_sources = !files.source.empty() &&
                              (files.table.empty() || !stored_.listing().font_sources().empty());
        if (models_.has_sources)
            stored_.path().note_borrowed_desc(diagnostics_);
        report_bad_tables();
        auto device = read_desc();
        if (!device)
            return std::move(models_);
        device->directives.target =
            device->directives.target.over(stored_.layout()).over({options_.dialect});
        models_.compiler =
            stored_.compiler(std::move(*device), {.wide = options_.wide}, diagnostics_);
        if (models_.compiler->can_compile())
            add_fonts();
        return std::move(models_);
    }

private:
    bool has_source(const std::string& name) const {
        return models_.has_sources &&
               (name == table::desc_name || !stored_.listing().font(name).source.empty());
    }

    void report_bad_tables() {
        for (auto& [file, fault] : stored_.bad_tables()) {
            bad_paths_.insert(fault.path);
            has_source(file) ? models_.unneeded_bad_tables.push_back(std::move(fault))
                             : diagnostics_.add(std::move(fault));
        }
    }

    std::optional<model::Device> read_desc() {
        if (models_.has_sources)
            return stored_.read_desc(options_.as_built ? stored_.desc_reading(stored_.desc_table())
                                                       : model::Reading::plain,
                                     diagnostics_);
        return stored_.desc_table() != nullptr ? std::optional(recovery().device) : std::nullopt;
    }

    const Recovery& recovery() {
        if (!recovery_) {
            recovery_ = recover_device(*stored_.desc_table(), stored_.tables(), Fonts::all);
            for (const auto& font : recovery_->fonts)
                recovered_.emplace(font.file, &font);
        }
        return *recovery_;
    }

    void add_fonts() {
        for (const auto name : models_.device().fonts)
            if (name != model::no_font && model::is_plain_file_name(name))
                add_font(std::string(name));
        if (models_.has_sources)
            add_sources_in(stored_.listing());
        for (const auto& [name, file] : stored_.tables().fonts)
            add_font(name);
        if (models_.has_sources)
            add_fonts_on_path();
        for (std::size_t i = 0; i < models_.fonts.size(); ++i)
            models_.index.emplace(models_.fonts[i].file, i);
    }

    void add_sources_in(const directory::Listing& listing) {
        for (const auto& name : listing.whole_fonts(models_.device(), {}, diagnostics_))
            add_font(name);
        // These have been reported. Mark them seen, so that their tables do not report them again.
        std::ranges::move(listing.unreadable_sources(), std::inserter(seen_, seen_.end()));
    }

    void add_fonts_on_path() {
        const auto& path = stored_.path();
        for (const auto style : models_.device().styles())
            if (const auto name = models_.device().font_of_style(style);
                model::is_plain_file_name(name) && !path.find(name).empty())
                add_font(name);
        if (path.is_whole_device())
            for (const auto& other : std::span(path.folders()).subspan(1))
                add_sources_in(directory::Listing(other));
    }

    // Only a source with a faulty line can be read in two ways, so no other is compiled to tell.
    model::Reading reading_of(const StoredFont& font) {
        const auto* table = font.table != nullptr ? &font.table->view : font.mounted_copy;
        fault::Diagnostics trial;
        if (table == nullptr || !faithful::has_original_compiler(models_.device()) ||
            table->body().size() > faithful::largest_trial ||
            !models_.compiler->parse(font.file, trial, model::Reading::faithful) ||
            !faithful::met_faulty_line(trial))
            return model::Reading::plain;
        if (!agreement_)
            agreement_.emplace(stored_);
        const auto mount =
            font.table == nullptr
                ? std::optional<compile::Mount>({*stored_.desc_table(), font.mount_index})
                : std::nullopt;
        return agreement_->reading_that_gives(font.file, *table, mount)
            .value_or(model::Reading::plain);
    }

    void add_font(const std::string& name) {
        if (!seen_.insert(name).second || diagnostics_.full())
            return;
        if (stored_.desc_table() != nullptr && !has_source(name)) {
            recovery();
            if (const auto found = recovered_.find(name); found != recovered_.end()) {
                if (const auto table = stored_.font(name).table; !bad_paths_.contains(
                        table != nullptr ? table->path : stored_.desc_table()->path()))
                    models_.fonts.push_back(*found->second);
                return;
            }
        }
        const auto& compiler = *models_.compiler;
        const auto errors = diagnostics_.errors();
        auto font = compiler.parse(name, diagnostics_,
                                   options_.as_built ? reading_of(stored_.font(name))
                                                     : model::Reading::plain);
        if (font && (diagnostics_.errors() == errors || options_.keeps_faulty_fonts))
            models_.fonts.push_back({name, std::move(*font)});
        else if (font)
            compiler.suggest_faithful(font->storage, diagnostics_);
    }

    const StoredDevice& stored_;
    ModelOptions options_;
    fault::Diagnostics& diagnostics_;
    DeviceModels models_;
    std::optional<Recovery> recovery_;
    std::map<std::string_view, const NamedFont*> recovered_;
    std::optional<Agreement> agreement_;
    std::set<std::string> seen_;
    std::set<std::string> bad_paths_;
};

} // namespace

const NamedFont* DeviceModels::find(std::string_view file) const {
    const auto found = index.find(file);
    return found != index.end() ? &fonts[found->second] : nullptr;
}

const model::Font* DeviceModels::font(std::string_view file) const {
    const auto* found = find(file);
    return found != nullptr ? &found->font : nullptr;
}

DeviceModels read_models(const StoredDevice& stored, const ModelOptions& options,
                         fault::Diagnostics& diagnostics) {
    return ModelReader(stored, options, diagnostics).read();
}

} // namespace ditfont::device
