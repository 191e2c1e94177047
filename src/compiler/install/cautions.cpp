#include "install/install.hpp"

#include "compile/trial.hpp"
#include "directory/tables.hpp"
#include "install/stale.hpp"
#include "install/troff_limits.hpp"
#include "table/file_names.hpp"

namespace ditfont::install {
namespace {

class Cautions {
public:
    Cautions(const Install& install, compile::Compiler& compiler,
             std::span<const write::Output> outputs)
        : install_(install), compiler_(compiler), desc_(compiler.device()), outputs_(outputs),
          writes_desc_(!outputs.empty() && outputs.front().subject == model::Subject::device),
          table_(install.desc_table()) {
        if (!writes_desc_ || (table_ != nullptr && table_->frame().file == outputs.front().bytes))
            return;
        try {
            table_ = &fresh_.emplace(io::Bytes(outputs.front().bytes), outputs.front().path);
        } catch (const FileError&) { // The patches of a dump can ask for a damaged table.
            table_ = nullptr;
        }
    }

    const fault::Diagnostics& find(const troff::Troff* named, bool is_asked) {
        // A font that is merely larger than a mounted one is `outgrown`, or else is to be expected.
        found_.ignore(fault::too_big_to_mount);
        auto evidence = compiler_.evidence();
        evidence.asked = named;
        evidence.table = table_;
        const auto choice = troff::choose(evidence);
        if (install_.desc_table() == nullptr && install_.may_hold_tables())
            check_hidden_tables();
        if (choice.troff->reads_sources())
            return found_;
        check_limits(choice);
        if (table_ != nullptr && table_->classic())
            check_dialects();
        if (is_asked)
            check_blocks(choice);
        if (!writes_desc_ && table_ != nullptr)
            check_mounted_copies();
        for (const auto& font : compiler_.built())
            check_name_line(font, choice.troff->limits);
        return found_;
    }

    /// Those that leave troff able to use the tables.
    [[nodiscard]] const fault::Diagnostics& harmless() const { return harmless_; }

private:
    std::string_view mounted_file(std::size_t index) const {
        if (writes_desc_ && table_->mounted().size() == desc_.fonts.size())
            return desc_.fonts[index];
        if (mounted_files_.empty())
            mounted_files_ = directory::mounted_files(*table_, &desc_,
                                                      [this]() -> auto& { return old_tables(); });
        return mounted_files_[index];
    }

    const directory::Tables& old_tables() const {
        if (!old_tables_)
            old_tables_ = directory::tables_in(install_.directory(), table_->charset());
        return *old_tables_;
    }

    std::vector<emit::FontFacts> mounted_fonts() const {
        std::vector<emit::FontFacts> fonts;
        if (table_ == nullptr) {
            for (const auto file : desc_.fonts)
                fonts.push_back({std::string(file)});
            return fonts;
        }
        for (const auto& copy : table_->mounted()) {
            std::string file(mounted_file(fonts.size()));
            const auto& built = compiler_.built();
            const auto own = std::ranges::find(built, file, &emit::FontFacts::file);
            fonts.push_back(copy ? facts_of(file, table_->path(), *copy) : emit::FontFacts{file});
            fonts.back().has_slots_directive = own != built.end() && own->has_slots_directive;
        }
        return fonts;
    }

    void check_limits(const troff::Choice& choice) {
        const auto& troff = *choice.troff;
        const auto& context = compiler_.context();
        const DeviceFacts device{desc_, context.target.chosen_dialect(), context.fits_classic,
                                 mounted_fonts()};
        // The emitter has told of a table with no classic bytes, which --wide may well ask for.
        if (!choice.is_guess())
            check_classic_bytes(device, compiler_.built(), found_);
        if (!device.has_classic_bytes)
            return;
        if (!choice.is_guess() && !troff.knows_prototypes)
            for (const auto& font : compiler_.built())
                check_unlisted_ascii(font, choice, found_);
        if (writes_desc_)
            check_device_limits(device, troff, found_);
        else if (table_ == nullptr && !choice.is_guess())
            check_readable(device, troff, found_);
        if (has_less_room())
            check_font_limits(device, with_other_tables(), troff, found_);
        else
            check_font_limits(device, compiler_.built(), troff, found_);
    }

    void check_blocks(const troff::Choice& choice) {
        for (const auto& built : compiler_.built())
            if (const auto* output = output_of(built.file))
                if (const auto font = table::font_in(output->bytes, compiler_.context().charset))
                    check_block_glyphs(*font, built.path, choice, found_);
    }

    // A font of another shape or byte order is misread. One that is only padded otherwise is not.
    void check_dialects() {
        const auto& classic = *table_->classic();
        const model::Dialect* own = nullptr;
        for (const auto& font : compiler_.built()) {
            const bool is_misread = font.dialect->shape != *classic.shape ||
                                    font.order.value_or(classic.order) != classic.order;
            if (font.slots == 0 || (!is_misread && (writes_desc_ || font.has_slots_directive ||
                                                    compiler_.context().target.dialect_is_guess ||
                                                    can_have_made(*font.dialect, *table_))))
                continue;
            if (own == nullptr)
                own = writes_desc_ ? &compiler_.context().target.chosen_dialect()
                                   : &install_.old_dialect(desc_);
            if (!is_misread &&
                (own == font.dialect ||
                 (!font.order && own->slots.slots(desc_.biggestfont, font.glyphs) == font.slots)))
                continue;
            (is_misread ? found_ : harmless_)
                .report(fault::unlike_desc, {font.path}, describe({font.dialect, font.order}),
                        describe({own, font.order ? std::optional(classic.order) : std::nullopt}),
                        is_misread ? ", so troff or its driver misreads it" : "");
        }
    }

    // True if tables that fitted the old DESC.out may be too large for the new one.
    bool has_less_room() const {
        const auto least_slots = [](const table::DeviceTable& desc) {
            std::size_t least = SIZE_MAX;
            for (const auto& font : desc.mounted())
                if (font && font->classic_font() != nullptr)
                    least = std::min(least, font->classic_font()->slots());
            return least;
        };
        const auto* old = install_.desc_table();
        return fresh_ && old != nullptr && same_names(old->charset(), fresh_->charset()) &&
               (least_slots(*fresh_) < least_slots(*old) ||
                fresh_->mounted().size() < old->mounted().size());
    }

    std::vector<emit::FontFacts> with_other_tables() const {
        auto fonts = compiler_.built();
        for (const auto& [file, font] : old_tables().fonts)
            if (output_of(file) == nullptr)
                fonts.push_back(facts_of(file, font.path, font.view));
        return fonts;
    }

    const write::Output* output_of(std::string_view file) const {
        if (by_name_.empty())
            for (const auto& output : outputs_)
                by_name_[io::base_name(output.path)] = &output;
        const auto found = by_name_.find(table::table_name(io::base_name(file)));
        return found != by_name_.end() ? found->second : nullptr;
    }

    void check_mounted_copies() {
        const auto& context = compiler_.context();
        if (!same_names(table_->charset(), context.charset))
            return; // That is `stale-desc`.
        std::vector<std::string_view> old;
        for (std::size_t i = 0; i < table_->mounted().size(); ++i) {
            const auto& copy = table_->mounted()[i];
            const auto* output = output_of(mounted_file(i));
            if (!copy || output == nullptr ||
                desc_.directives.mounted_sources.contains(static_cast<int>(i + 1)))
                continue;
            if (!is_copy_of(i, *output) && !contains(old, mounted_file(i)))
                old.push_back(mounted_file(i));
        }
        if (!old.empty())
            found_.report(fault::old_copy, {table_->path()}, count_of(old.size(), "font"),
                          list_some(old));
    }

    bool is_copy_of(std::size_t index, const write::Output& output) const {
        const auto& dialect = compiler_.context().target.chosen_dialect();
        const auto font = table::font_in(output.bytes, table_->charset());
        return font && compare::alike(*table_->mounted()[index], *font,
                                      compare::leeway_of_mounted(*table_, index, dialect));
    }

    // A driver chooses its typeface by the `name` line. That is harmless if it names this very
    // font, as through a link, or no font at all. Real devices also keep variants such as Cw beside
    // CW, and give a short name to a file that `.ft` could not ask for.
    void check_name_line(const emit::FontFacts& font, const troff::Limits& limits) {
        const auto file = io::base_name(font.file);
        if (file.size() > limits.name_length || equal_ignoring_case(font.name, file) ||
            font.name == table::desc_name || !model::is_plain_file_name(font.name))
            return;
        if (const auto* own = output_of(file); own != nullptr && !is_same_font(font.name, *own))
            found_.report(fault::other_name, {font.path}, file, font.name);
    }

    bool is_same_font(const std::string& name, const write::Output& own) {
        const auto agrees = [&](std::string_view table) {
            return compare::files_alike(table, own.bytes, compiler_.context().charset,
                                        {.internal_name = true, .spare1 = true});
        };
        if (const auto* output = output_of(name))
            return agrees(output->bytes);
        if (const auto source = io::join_path(compiler_.directory(), name); io::exists(source))
            return compile::source_allows(compiler_, source, own);
        const auto table = io::read_start(
            io::join_path(install_.directory(), table::table_name(name)), own.bytes.size() + 1);
        return !table || agrees(*table);
    }

    // Tables off a tape or a disc may be gzipped, or in upper case.
    void check_hidden_tables() {
        try {
            const directory::Listing listing(install_.directory());
            const auto is_hidden = [](std::string_view file, const std::string& path) {
                return !path.empty() && io::base_name(path) != table::table_name(file);
            };
            const auto desc = listing.desc().table;
            if (!is_hidden(table::desc_name, desc))
                return;
            std::vector<std::string_view> names{io::base_name(desc)};
            for (const auto& [file, paths] : listing.all())
                if (file != table::desc_name && is_hidden(file, paths.table))
                    names.push_back(io::base_name(paths.table));
            found_.report(fault::hidden_tables, model::Place{desc}.about(model::Subject::device),
                          list_some(names));
        } catch (const FileError&) { // The directory is yet to be made, or cannot be listed.
            return;
        }
    }

    const Install& install_;
    compile::Compiler& compiler_;
    const model::Device& desc_;
    std::span<const write::Output> outputs_;
    bool writes_desc_;
    std::optional<table::DeviceTable> fresh_; ///< The new DESC.out, if it is not as the old one.
    const table::DeviceTable* table_;         ///< The one that troff will read, if there is one.
    mutable std::map<std::string_view, const write::Output*, std::less<>> by_name_;
    mutable std::optional<directory::Tables> old_tables_;
    mutable std::vector<std::string> mounted_files_;
    fault::Diagnostics found_;
    fault::Diagnostics harmless_;
};

} // namespace

void give_cautions(const Install& install, compile::Compiler& compiler,
                   std::span<const write::Output> outputs, const troff::Troff* named, bool is_asked,
                   fault::Diagnostics& diagnostics) {
    Cautions cautions(install, compiler, outputs);
    for (const auto& fault : cautions.find(named, is_asked).all())
        diagnostics.caution(fault);
    const auto severity = std::exchange(diagnostics.cautions, fault::Severity::warning);
    for (const auto& fault : cautions.harmless().all())
        diagnostics.caution(fault);
    diagnostics.cautions = severity;
}

} // namespace ditfont::install
