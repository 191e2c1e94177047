#include "diff/side.hpp"

#include "model/aps.hpp"
#include "open/arrival.hpp"
#include "read/gzip.hpp"
#include "recover/faithful.hpp"
#include "recover/invented_desc.hpp"
#include "table/decompiler.hpp"
#include "table/identify.hpp"

namespace ditfont::recover {
namespace {

using Kind = directory::LoneFile::Kind;

void require_sound(const table::Frame& frame, const std::string& path) {
    if (!frame.checksum_is_valid())
        table::throw_damaged(path, "the checksum is wrong");
}

model::Device blank_device() {
    model::Device device;
    device.res = device.hor = device.vert = device.unitwidth = 1;
    return device;
}

} // namespace

Side::Side(const std::string& path, const std::vector<std::string>& directories, Diagnostics& notes)
    : lone_(io::is_directory(path) ? std::nullopt : std::optional(directory::LoneFile(path))),
      listing_(lone_ ? lone_->listing : directory::Listing(path)),
      path_(listing_.path(), directories), notes_(notes) {
    directory::report_arrival(listing_, notes);
    is_one_font_ = lone_ && (lone_->kind == Kind::font_source || lone_->kind == Kind::font_table);
    reads_sources_ = !lone_ || !lone_->files.source.empty();
    // With no DESC.out beside them, tables may be left from any DESC.
    reads_tables_ =
        lone_ ? !reads_sources_ : !listing_.desc().table.empty() || listing_.font_sources().empty();
    path_.accept_desc_table();
    path_.note_borrowed_desc(notes);
    const auto desc = lone_ && !is_one_font_ ? lone_->files
                      : path_.borrows_desc() ? directory::Listing(path_.desc_folder()).desc()
                                             : listing_.desc();
    if (!desc.table.empty() && (reads_tables_ || desc.source.empty()))
        open_desc_table(desc.table);
    else if (!desc.source.empty())
        open_desc_source(desc.source);
    has_own_desc_ = device_.has_value();
    list_fonts();
    if (!lone_ && desc_ && !desc.source.empty() && !path_.borrows_desc())
        notes.report("tables-compared", {path}, desc.source);
}

void Side::open_desc_table(const std::string& path) {
    desc_ = directory::open_device_table(path);
    require_sound(desc_->frame(), path);
    tables_ = {listing_, desc_->charset()};
    target_ = tables_.target_of(*desc_);
    device_ = desc_->device_as(target_.chosen_dialect());
}

void Side::open_desc_source(const std::string& path) {
    Diagnostics plain;
    device_ = read_desc(path, plain);
    if (plain.errors() == 0)
        return;
    Diagnostics trial;
    device_ = read_desc(path, trial, {.faithful = true});
    plain.keep_errors();
    if (trial.errors() != 0)
        throw SourceErrors(plain);
    notes_.report_once("", "read-faithfully", {path});
}

void Side::list_fonts() {
    if (is_one_font_) {
        fonts_ = {lone_->name};
        return;
    }
    if (reads_tables_)
        std::ranges::move(listing_.font_tables(), std::inserter(fonts_, fonts_.end()));
    if (reads_sources_)
        std::ranges::move(listing_.whole_fonts(device_.value_or(blank_device()), {}, notes_),
                          std::inserter(fonts_, fonts_.end()));
    if (!device_ && fonts_.empty())
        throw Error(Error::Kind::not_found,
                    "there is no DESC, DESC.out or font in " + io::absolute_path(listing_.path()));
    for (std::size_t i = 0; device_ && i < device_->fonts.size(); ++i) {
        mounted_.push_back(desc_ ? tables_.source_of_mounted(*desc_, i, target_.chosen_dialect())
                                 : std::string(device_->fonts[i]));
        if (desc_ && desc_->mounted()[i] && !path_.borrows_desc())
            positions_.emplace(mounted_[i], i);
        if (positions_.contains(mounted_[i]) || !files_of(mounted_[i]).source.empty())
            fonts_.insert(mounted_[i]);
    }
}

void Side::rename_mounted(std::size_t index, const std::string& name) {
    const auto old = std::exchange(mounted_[index], name);
    if (const auto position = positions_.find(old);
        position != positions_.end() && position->second == index) {
        positions_.erase(position);
        if (const auto files = files_of(old); files.table.empty() && files.source.empty())
            fonts_.erase(old);
    }
    positions_.emplace(name, index);
    fonts_.insert(name);
}

void Side::meet(const Side& other) {
    if (desc_ && !tables_.source && other.device_ && !other.desc_) { // It breaks a tie of dialects.
        tables_.source = other.device_;
        target_ = tables_.target_of(*desc_);
        device_ = desc_->device_as(target_.chosen_dialect());
    }
    if (!desc_ && device_ && other.desc_ &&
        desc_is_faithful(device_->storage.path(), *other.desc_)) {
        Diagnostics ignored;
        device_ = read_desc(device_->storage.path(), ignored, {.faithful = true});
        notes_.report_once("", "read-faithfully", {path_.desc_source()});
    }
    if (!desc_ && reads_tables_ && !fonts_.empty())
        find_names_for_tables(other);
    else if (!desc_ && other.desc_)
        target_.dialect = other.target_.dialect;

    auto device = device_ ? *device_ : other.device_.value_or(blank_device());
    device.directives.target = device.directives.target.over({target_.dialect, target_.order});
    Diagnostics ignored;
    compiler_ = std::make_unique<Compiler>(device, listing_.path(), Target{.wide = true}, ignored);
    faithful_ =
        std::make_unique<Compiler>(device, listing_.path(), Target{.faithful = true}, ignored);
    for (auto* compiler : {compiler_.get(), faithful_.get()})
        compiler->look_elsewhere([this](const std::string& name) { return path_.find(name); });
}

// Tables that have no DESC.out are read with their DESC, or the other side's, or an invented one.
void Side::find_names_for_tables(const Side& other) {
    const auto& name = *fonts_.begin();
    const auto files = files_of(name);
    const auto bytes = io::map_inflated(files.table);
    const auto classic_under = [&](const model::Device& device) {
        const table::Charset charset(device, device.directives.target.chosen_dialect().shape);
        return table::split_font(bytes.view(), &charset, files.table).classic;
    };
    if (!table::split_table(bytes.view(), files.table).body.empty())
        return;
    if (!device_ && other.device_ &&
        table::shape_of_font(classic_under(*other.device_), other.device_->nchtab()) != nullptr) {
        device_ = other.device_;
    } else if (!device_) {
        device_ = invent_desc(files, name).value_or(blank_device());
        notes_.report("invented-names", {files.table});
    }
    target_ = table::identify_font(classic_under(*device_), *device_);
}

compare::Form Side::form_of_device() const {
    return {desc_ && desc_->record() == nullptr ? &target_.chosen_dialect() : nullptr};
}

directory::Files Side::files_of(const std::string& name) const {
    auto files = is_one_font_ ? lone_->files : listing_.font(name);
    if (!reads_tables_)
        files.table.clear();
    if (!reads_sources_)
        files.source.clear();
    return files;
}

Side::Font Side::decompile(const table::FontView& view, const std::string& path,
                           const std::optional<std::string>& add) const {
    const auto& context = compiler_->context();
    Font result{table::decompile_font(view, view.charset(), path),
                {nullptr, device_ ? &compiler_->device() : nullptr, &context.charset.index}};
    if (view.record() != nullptr) {
        result.font.space_width = view.space_width();
        return result;
    }
    result.form.classic = &target_.chosen_dialect();
    if (aps::are_font_flags(view.classic_font()->spare1()) &&
        (add || result.form.classic->words.aps_flags)) {
        result.form.classic = &dialect_with(&Words::aps_flags);
        table::recover_aps(result.font, add.value_or(""),
                           table::order_of_add(add.value_or("")).value_or(target_.chosen_order()));
    }
    return result;
}

std::optional<Side::Font> Side::font(const std::string& name, bool faithful,
                                     Diagnostics& diagnostics) {
    const auto files = files_of(name);
    const auto position = positions_.find(name);
    if (files.table.empty() && position == positions_.end()) {
        const auto errors = diagnostics.errors();
        auto font = (faithful ? faithful_ : compiler_)
                        ->parse(std::string(io::base_name(files.source)), diagnostics);
        if (!font || diagnostics.errors() != errors)
            return std::nullopt;
        return Font{std::move(*font),
                    {nullptr, has_own_desc_ ? &compiler_->device() : nullptr,
                     &compiler_->context().charset.index}};
    }
    try {
        if (faithful)
            return std::nullopt;
        if (files.table.empty())
            return decompile(*desc_->mounted()[position->second], desc_->path(), std::nullopt);
        const directory::FontFile file(files, desc_     ? &desc_->charset()
                                              : device_ ? &compiler_->context().charset
                                                        : nullptr);
        require_sound(file.frame, file.path);
        return decompile(file.view, file.path, file.add);
    } catch (const FileError& error) {
        diagnostics.add(Fault(error));
        return std::nullopt;
    }
}

std::optional<Side::Font> Side::odd_copy(const std::string& name) const {
    const auto position = positions_.find(name);
    const auto file = tables_.fonts.find(name);
    if (position == positions_.end() || file == tables_.fonts.end())
        return std::nullopt;
    const auto& copy = *desc_->mounted()[position->second];
    if (compare::alike(
            copy, file->second.view,
            compare::leeway_of_mounted(*desc_, position->second, target_.chosen_dialect())))
        return std::nullopt;
    return decompile(copy, desc_->path(), file->second.add);
}

} // namespace ditfont::recover
