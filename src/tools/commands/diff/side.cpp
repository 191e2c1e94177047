#include "commands/diff/side.hpp"

#include "device/sources.hpp"
#include "device/untidy_files.hpp"
#include "message/messages.hpp"
#include "model/aps.hpp"
#include "read/gzip.hpp"
#include "table/decompiler.hpp"
#include "table/identify.hpp"

namespace ditfont::commands::diff {
namespace {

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

Side::Side(const std::string& path, const std::vector<std::string>& directories,
           fault::Diagnostics& notes)
    : stored_(path, directories), notes_(notes) {
    const auto& lone = stored_.lone_file();
    const auto& listing = stored_.listing();
    device::report_untidy_files(listing, notes);
    is_one_font_ = lone && lone->is_font();
    reads_sources_ = !lone || !lone->files.source.empty();
    // Without DESC.out the tables may be stale, so sources are preferred if there are any.
    reads_tables_ =
        lone ? !reads_sources_ : !listing.desc().table.empty() || listing.font_sources().empty();
    stored_.path().note_borrowed_desc(notes);
    const auto desc = stored_.desc_files();
    if (!desc.table.empty() && (reads_tables_ || desc.source.empty()))
        open_desc_table();
    else if (!desc.source.empty())
        open_desc_source();
    has_own_desc_ = device_.has_value();
    list_fonts();
    if (!lone && desc_ != nullptr && !desc.source.empty() && !stored_.path().borrows_desc())
        notes.report(message::tables_compared, {path}, desc.source);
}

void Side::open_desc_table() {
    desc_ = &stored_.require_desc_table();
    require_sound(desc_->frame(), desc_->path());
    target_ = stored_.layout();
    device_ = desc_->device_as(target_.chosen_dialect());
}

void Side::open_desc_source() {
    fault::Diagnostics plain;
    device_ = stored_.read_desc(model::Reading::plain, plain);
    if (plain.errors() == 0)
        return;
    fault::Diagnostics trial;
    device_ = stored_.read_desc(model::Reading::faithful, trial);
    plain.keep_errors();
    if (trial.errors() != 0)
        throw fault::SourceErrors(plain);
    notes_.report_once("", message::read_faithfully, {stored_.desc_files().source});
}

void Side::list_fonts() {
    if (is_one_font_) {
        fonts_ = {stored_.lone_file()->name};
        return;
    }
    if (reads_tables_)
        std::ranges::move(stored_.listing().font_tables(), std::inserter(fonts_, fonts_.end()));
    if (reads_sources_)
        std::ranges::move(
            stored_.listing().whole_fonts(device_.value_or(blank_device()), {}, notes_),
            std::inserter(fonts_, fonts_.end()));
    if (!device_ && fonts_.empty())
        throw Error(Error::Kind::not_found, "there is no DESC, DESC.out or font in " +
                                                io::absolute_path(stored_.listing().path()));
    for (std::size_t i = 0; device_ && i < device_->fonts.size(); ++i) {
        mounted_.push_back(desc_ ? stored_.mounted_files()[i] : std::string(device_->fonts[i]));
        if (desc_ && desc_->mounted()[i] && !stored_.path().borrows_desc())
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

// Unpadded tables do not show their dialect, which says what the last shorts of DESC.out mean.
bool Side::may_be_in(const model::Dialect& dialect) const {
    if (desc_->record() != nullptr || target_.chosen_dialect().words.aps_flags ||
        dialect.slots.follows_biggestfont || !desc_->classic()->has_layout_of(dialect))
        return false;
    return std::ranges::all_of(desc_->mounted(), [&](const auto& font) {
        return !font ||
               font->classic_font()->slots() ==
                   std::max(dialect.slots.mounted, dialect.slots.slots(0, font->glyph_count()));
    });
}

void Side::borrow_from(const Side& other) {
    if (desc_ != nullptr && other.desc_ != nullptr && may_be_in(other.target_.chosen_dialect())) {
        target_.dialect = other.target_.dialect;
        device_ = desc_->device_as(target_.chosen_dialect());
    }
    if (desc_ != nullptr && other.device_ && other.desc_ == nullptr) {
        target_ = stored_.layout(&*other.device_);
        device_ = desc_->device_as(target_.chosen_dialect());
    }
    if (desc_ == nullptr && device_ && other.desc_ != nullptr &&
        stored_.desc_reading(other.desc_) == model::Reading::faithful) {
        fault::Diagnostics ignored;
        device_ = stored_.read_desc(model::Reading::faithful, ignored);
        notes_.report_once("", message::read_faithfully, {stored_.desc_files().source});
    }
    if (!desc_ && reads_tables_ && !fonts_.empty())
        find_names_for_tables(other);
    else if (!desc_ && other.desc_)
        target_.dialect = other.target_.dialect;

    auto device = device_ ? *device_ : other.device_.value_or(blank_device());
    device.directives.target = device.directives.target.over(target_.layout());
    fault::Diagnostics ignored;
    compiler_ = stored_.compiler(device, {.wide = true}, ignored);
    faithful_ = stored_.compiler(device, {.faithful = true}, ignored);
}

// Tables that have no DESC.out are read with their DESC, or the other side's, or an invented one.
void Side::find_names_for_tables(const Side& other) {
    const auto& name = *fonts_.begin();
    const auto files = files_of(name);
    const auto bytes = read::read_table(files.table);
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
        device_ = device::invent_desc(files, name).value_or(blank_device());
        notes_.report(message::invented_names, {files.table});
    }
    target_ = table::identify_font(classic_under(*device_), *device_);
}

Form Side::form_of_device() const {
    return {.classic = desc_ && desc_->record() == nullptr ? &target_.chosen_dialect() : nullptr,
            .codeset = compiler_ ? compiler_->codeset() : nullptr,
            .is_table = desc_ != nullptr};
}

directory::Files Side::files_of(const std::string& name) const {
    auto files = is_one_font_ ? stored_.lone_file()->files : stored_.listing().font(name);
    if (!reads_tables_)
        files.table.clear();
    if (!reads_sources_)
        files.source.clear();
    return files;
}

Form Side::form_of_table(const std::string& name) const {
    Form form{.device = device_ ? &compiler_->device() : nullptr,
              .names = &compiler_->context().charset.index,
              .codeset = compiler_->codeset(),
              .is_table = true};
    if (const auto position = positions_.find(name); position != positions_.end()) {
        form.leeway =
            compare::leeway_of_mounted(*desc_, position->second, target_.chosen_dialect());
        form.leeway.name = position->second != 0;
    }
    return form;
}

Side::Font Side::decompile(const std::string& name, const table::FontView& view,
                           const std::string& path, const std::optional<std::string>& add) const {
    Font result{table::decompile_font(view, view.charset(), path), form_of_table(name)};
    if (view.record() != nullptr) {
        result.font.space_width = view.space_width();
        if (desc_ != nullptr && view.classic_font() != nullptr &&
            view.classic_font()->shape() == *view.charset()->shape)
            result.classic_part = std::make_shared<Font>(
                decompile(name, {view.classic(), "", view.charset(), path}, path, add));
        return result;
    }
    result.form.classic = &target_.chosen_dialect();
    if (model::aps::are_font_flags(view.classic_font()->spare1()) &&
        (add || result.form.classic->words.aps_flags)) {
        result.form.has_add = add.has_value();
        result.form.classic = &model::dialect_with(&model::Words::aps_flags);
        table::recover_aps(result.font, add.value_or(""),
                           table::order_of_add(add.value_or("")).value_or(target_.chosen_order()));
    }
    return result;
}

// With no dialect given, the APS-5's pairs and CWI's fifth column would be read as remarks.
model::Font Side::in_own_dialect(model::Font font, const std::string& file) const {
    const auto words = model::aps::font_flags(font.keys) != 0  ? &model::Words::aps_flags
                       : model::find_key(font.keys, "fonttab") ? &model::Words::fonttab
                                                               : nullptr;
    if (words == nullptr || !compiler_->context().target_of(font).may_overlook(words))
        return font;
    fault::Diagnostics trial;
    auto again = stored_
                     .compiler(compiler_->device(),
                               {.dialect = &model::dialect_with(words), .wide = true}, trial)
                     ->parse(file, trial);
    return again && trial.errors() == 0 ? std::move(*again) : std::move(font);
}

std::optional<Side::Font> Side::font(const std::string& name, model::Reading reading,
                                     fault::Diagnostics& diagnostics) {
    const auto files = files_of(name);
    const auto position = positions_.find(name);
    if (files.table.empty() && position == positions_.end()) {
        const auto errors = diagnostics.errors();
        const std::string file(io::base_name(files.source));
        auto font =
            (reading == model::Reading::faithful ? faithful_ : compiler_)->parse(file, diagnostics);
        if (!font || diagnostics.errors() != errors)
            return std::nullopt;
        return Font{reading == model::Reading::plain ? in_own_dialect(std::move(*font), file)
                                                     : std::move(*font),
                    {nullptr, has_own_desc_ ? &compiler_->device() : nullptr,
                     &compiler_->context().charset.index, compiler_->codeset()}};
    }
    try {
        if (reading == model::Reading::faithful)
            return std::nullopt;
        if (files.table.empty())
            return decompile(name, *desc_->mounted()[position->second], desc_->path(),
                             std::nullopt);
        const auto* opened = is_one_font_ ? nullptr : stored_.font(name).table;
        const auto file = opened != nullptr && desc_ != nullptr
                              ? *opened
                              : directory::FontFile(files, desc_     ? &desc_->charset()
                                                           : device_ ? &compiler_->context().charset
                                                                     : nullptr);
        require_sound(file.frame, file.path);
        return decompile(name, file.view, file.path, file.add);
    } catch (const FileError& error) {
        diagnostics.add(fault::Fault(error));
        return std::nullopt;
    }
}

std::optional<Side::MountedCopy> Side::mounted_copy(const std::string& name) const {
    const auto position = positions_.find(name);
    const auto* file = position != positions_.end() ? stored_.font(name).table : nullptr;
    if (file == nullptr)
        return std::nullopt;
    const auto& copy = *desc_->mounted()[position->second];
    const auto leeway =
        compare::leeway_of_mounted(*desc_, position->second, target_.chosen_dialect());
    return MountedCopy{decompile(name, copy, desc_->path(), file->add),
                       !compare::alike(copy, file->view, leeway)};
}

} // namespace ditfont::commands::diff
