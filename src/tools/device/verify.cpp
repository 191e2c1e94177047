#include "device/verify.hpp"

#include "device/causes.hpp"
#include "device/rebuild.hpp"
#include "device/recover.hpp"
#include "device/salvage.hpp"
#include "directory/font_sources.hpp"
#include "message/messages.hpp"
#include "table/decompiler.hpp"
#include "table/file_names.hpp"
#include "table/transfer_damage.hpp"

namespace ditfont::device {
namespace {

TableReport report_of(const FileError& error) {
    const auto verdict = error.kind() == Error::Kind::stale        ? Verdict::stale
                         : error.kind() == Error::Kind::damaged    ? Verdict::damaged
                         : error.kind() == Error::Kind::not_found  ? Verdict::missing
                         : error.kind() == Error::Kind::unreadable ? Verdict::unchecked
                                                                   : Verdict::unknown_layout;
    return {verdict, {fault::Fault(error)}};
}

void check_sum(TableReport& report, const table::Frame& frame) {
    if (!frame.checksum_is_valid())
        report.add(Verdict::damaged, fault::Fault(message::wrong_checksum, {}));
}

void note_padding(TableReport& report, const table::Frame& frame) {
    if (frame.padding != 0)
        report.details.emplace_back(
            fault::Fault(message::was_padded, {}, count_of(frame.padding, "byte")));
}

// Looks for damage from a transfer in text mode. A table that matches its source has none.
void check_line_ends(TableReport& report, const table::FontView& font) {
    if (report.verdict <= Verdict::equivalent || font.classic_font() == nullptr ||
        report.has(message::line_ends_changed) || report.has(message::line_ends_swapped))
        return;
    if (const auto from = table::swapped_line_end(*font.classic_font()))
        report.add(Verdict::damaged,
                   fault::Fault(message::line_ends_swapped, {}, from == '\n' ? "LF" : "CR",
                                from == '\n' ? "CR" : "LF"));
}

class Verifier {
public:
    Verifier(const StoredDevice& tables, const StoredDevice& sources)
        : stored_(tables), listing_(stored_.listing()), sources_(sources) {}

    Verification verify() {
        open_desc_table();
        open_source();
        open_tables();
        const auto lacking = lacking_codeset();
        if (lacking)
            leave_unchecked(*lacking);
        else if (source_)
            compare_with_sources();
        if (desc_is_faithful_ && !is_fault(result_.desc.verdict))
            note_faithful(result_.desc);
        result_.borrows_desc = borrows_desc_;
        result_.has_desc = !borrows_desc_ || source_error_ || !listing_.desc().table.empty();
        if (desc_fault_)
            result_.desc = report_of(*desc_fault_);
        Causes causes(sources_, source_ && !lacking ? &*source_ : nullptr, desc_, result_.target);
        if (source_error_)
            add_source_error(result_.desc, *source_error_);
        for (const auto& [name, error] : tables_.faults)
            result_.fonts[name] = report_of(causes.narrowed(error, name, *charset_));
        for (const auto& [name, file] : tables_.fonts) {
            check_sum(result_.fonts[name], file.frame);
            causes.explain_font(result_.fonts[name], name, file.view);
            check_line_ends(result_.fonts[name], file.view);
            note_padding(result_.fonts[name], file.frame);
        }
        if (desc_)
            check_mounted();
        if (const auto path = listing_.desc().table; !path.empty())
            causes.explain_desc(result_.desc, path, tables_);
        if (desc_) {
            for (const auto& font : desc_->mounted())
                if (font)
                    check_line_ends(result_.desc, *font);
            check_sum(result_.desc, desc_->frame());
            note_padding(result_.desc, desc_->frame());
            if (!lacking)
                check_round_trip();
        }
        check_unreadable_sources();
        return std::move(result_);
    }

private:
    // Such a source may have no table, or no DESC to be compiled with.
    void check_unreadable_sources() {
        for (const auto& name : sources_.listing().unreadable_sources()) {
            auto& report = result_.fonts[name];
            if (report.verdict == Verdict::different) // Only because it did not compile.
                report = {};
            if (report.verdict != Verdict::unchecked)
                add_source_error(
                    report, directory::fault_of_unreadable(sources_.listing().font(name).source));
        }
    }

    // If this system's iconv lacks the code set, no source can be compiled for comparison.
    std::optional<fault::Fault> lacking_codeset() const {
        const std::string name(source_ ? source_->codeset : desc_ ? desc_->device().codeset : "");
        try {
            if (codeset::Codeset::is_lacking(name))
                const codeset::Codeset codeset(name); // Its error has the names that were tried.
        } catch (const Error& error) {
            return fault::Fault(fault::bad_codeset, {}, error.what());
        }
        return std::nullopt;
    }

    void leave_unchecked(const fault::Fault& cause) {
        result_.desc = {Verdict::unchecked, {cause}};
        for (const auto& name : listing_.font_tables())
            result_.fonts[name] = result_.desc;
    }

    void open_source() {
        // Tables that were installed without their sources may come from any DESC.
        const auto& path = sources_.path();
        const auto& files = sources_.listing();
        borrows_desc_ = path.borrows_desc() &&
                        (listing_.desc().table.empty() || path.home() != listing_.path() ||
                         !files.font_sources().empty());
        if (files.desc().source.empty() && !borrows_desc_)
            return;
        fault::Diagnostics diagnostics;
        const auto reading = sources_.desc_reading(desc_);
        desc_is_faithful_ = reading == model::Reading::faithful;
        source_ = sources_.read_desc(reading, diagnostics);
        if (const auto* error = diagnostics.first_error()) {
            source_error_ = *error;
            source_.reset();
        }
    }

    void open_desc_table() {
        if (listing_.desc().table.empty() && listing_.font_tables().empty())
            throw Error(Error::Kind::not_found,
                        "there are no tables in " + io::absolute_path(listing_.path()));
        try {
            desc_ = &stored_.require_desc_table();
            for (const auto& view : desc_->mounted())
                if (view)
                    table::decompile_font(*view, &desc_->charset(), desc_->path());
        } catch (const FileError& error) {
            desc_ = nullptr;
            desc_fault_ = error;
        }
    }

    // With no DESC.out, the target says how the fonts are laid out.
    void read_fonts_as(const model::Target& target) {
        tables_ = {};
        charset_ = &source_charset_.emplace(*source_, target.chosen_dialect().shape,
                                            target.chosen_order());
        tables_ = {listing_, *charset_};
        tables_.source = source_;
        tables_.read_whole();
    }

    void open_tables() {
        if (desc_) {
            charset_ = &desc_->charset();
            tables_ = stored_.tables();
            tables_.source = source_;
            result_.target = tables_.target_of(*desc_);
        } else if (auto salvage =
                       source_ || !desc_fault_ ? std::nullopt : salvage_device(*desc_fault_)) {
            salvaged_ = std::move(salvage->table);
            charset_ = &salvaged_->charset();
            tables_ = {listing_, *charset_};
        } else if (!source_) {
            for (const auto& name : listing_.font_tables())
                result_.fonts[name] = {Verdict::unchecked, {fault::Fault(message::no_names, {})}};
        }
    }

    // With no DESC.out to go by, any dialect may have made the fonts.
    std::vector<model::Target> candidates() const {
        if (desc_)
            return tables_.identify(*desc_);
        const auto& asked = source_->directives.target;
        std::vector<model::Target> targets{{&asked.chosen_dialect(), asked.order}};
        for (const auto& dialect : model::dialects) {
            if (&dialect != targets.front().dialect)
                targets.push_back({&dialect, asked.order});
            if (dialect.shape.fonttab.size != 0) // Such fonts hold shorts.
                for (const auto order : model::both_orders)
                    targets.push_back({&dialect, order});
        }
        return targets;
    }

    // The likeliest dialect stands, unless the fonts' sources fit another one better.
    void compare_with_sources() {
        std::optional<std::size_t> fewest;
        model::Target best;
        for (const auto& target : candidates()) {
            if (!desc_)
                read_fonts_as(target);
            auto trial = Rebuild(*source_, sources_, target, desc_, tables_).compare();
            // A font that one layout cannot even open must not count in that layout's favour.
            if (const auto faults = trial.faults() + (desc_ ? 0 : 2 * tables_.faults.size());
                !fewest || faults < *fewest) {
                fewest = faults;
                best = target;
                result_ = std::move(trial);
            }
            if (fewest == 0U)
                break;
        }
        if (!desc_)
            read_fonts_as(best);
    }

    // Each mounted font should have an F.out, and be the same font.
    void check_mounted() {
        const auto files = tables_.mounted_files(*desc_);
        // If the sources rebuild DESC.out, any disagreement with F.out is intended, as in a dump.
        const bool desc_is_rebuilt = result_.desc.verdict <= Verdict::equivalent;
        const auto& dialect = result_.target.chosen_dialect();
        const bool needs_font_tables = !stored_.troff().troff->needs_only_desc_table;
        for (std::size_t i = 0; i < desc_->mounted().size(); ++i) {
            const auto& view = desc_->mounted()[i];
            if (!view)
                continue;
            const auto& name = files[i];
            if (!result_.fonts.contains(name) && needs_font_tables)
                result_.fonts[name] = {Verdict::missing,
                                       {fault::Fault(message::no_table, {}, name, i + 1)}};
            const auto file = tables_.fonts.find(name);
            if (file == tables_.fonts.end() || desc_is_rebuilt ||
                result_.fonts[name].verdict == Verdict::damaged)
                continue;
            if (auto differences = compare::tables(*view, file->second.view,
                                                   compare::leeway_of_mounted(*desc_, i, dialect));
                !differences.empty())
                result_.desc.add(Verdict::different,
                                 compare::Disagreement{name, compare::Copy::mounted,
                                                       table::table_name(table::desc_name),
                                                       table::table_name(name),
                                                       std::move(differences)});
        }
    }

    // A table with no source is sound if a dump of it compiles back to the same bytes.
    void check_round_trip() {
        const auto lacks_source = [](const auto& font) {
            return font.second.verdict == Verdict::no_source;
        };
        if (result_.desc.verdict != Verdict::no_source &&
            std::ranges::none_of(result_.fonts, lacks_source))
            return;
        for (const auto& [file, source] : recover_device(*desc_, tables_, Fonts::all).inexact) {
            auto& report = source == table::desc_name ? result_.desc : result_.fonts[source];
            if (report.verdict == Verdict::no_source)
                report.add(Verdict::damaged, fault::Fault(message::no_round_trip, {}, file));
        }
    }

    const StoredDevice& stored_;
    const directory::Listing& listing_;
    const StoredDevice& sources_;
    bool borrows_desc_ = false;
    std::optional<model::Device> source_;
    bool desc_is_faithful_ = false;
    std::optional<table::Charset> source_charset_;
    std::optional<fault::Fault> source_error_;
    const table::DeviceTable* desc_ = nullptr;
    std::optional<FileError> desc_fault_;
    std::unique_ptr<table::DeviceTable> salvaged_;
    const table::Charset* charset_ = nullptr; // What the fonts are read against.
    directory::Tables tables_;
    Verification result_;
};

} // namespace

std::vector<std::pair<std::string, const TableReport*>> Verification::by_file() const {
    std::vector<std::pair<std::string, const TableReport*>> files;
    files.reserve(fonts.size() + 1);
    if (has_desc)
        files.emplace_back(table::table_name(table::desc_name), &desc);
    for (const auto& [name, report] : fonts)
        files.emplace_back(table::table_name(name), &report);
    return files;
}

std::size_t Verification::faults() const {
    return std::ranges::count_if(by_file(),
                                 [](const auto& file) { return is_fault(file.second->verdict); });
}

Verification verify(const StoredDevice& tables, const StoredDevice& sources) {
    return Verifier(tables, sources).verify();
}

} // namespace ditfont::device
