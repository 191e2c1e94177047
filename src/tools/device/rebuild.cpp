#include "device/rebuild.hpp"

#include "message/messages.hpp"
#include "table/file_names.hpp"

namespace ditfont::device {
namespace {

using table::block::wide;

std::optional<fault::Fault> first_error(const fault::Diagnostics& diagnostics) {
    const auto* error = diagnostics.first_error();
    return error != nullptr ? std::optional(*error) : std::nullopt;
}

// Adds what `compare(report, reading)` finds in the plain sources, unless it finds nothing once
// they are read faithfully. True in that case.
template <class Compare>
bool compare_both_ways(TableReport& report, Compare compare) {
    TableReport plain{Verdict::identical};
    compare(plain, model::Reading::plain);
    if (plain.details.empty())
        return false;
    TableReport faithful{Verdict::identical};
    compare(faithful, model::Reading::faithful);
    if (faithful.details.empty())
        return true;
    for (auto& detail : plain.details)
        report.add(plain.verdict, std::move(detail));
    return false;
}

} // namespace

// One way in which makedev may have been run. Each leaves its own name padding.
struct Rebuild::Command {
    bool with_desc = false;
    bool names_mounted_fonts = false;
    bool run_for_each_font = false;
};

void add_source_error(TableReport& report, const fault::Fault& error, std::string_view mounted) {
    const bool unreadable = error.is(fault::cannot_read) || error.is(fault::unreadable_font) ||
                            error.is(fault::no_desc);
    auto fault = fault::Fault(unreadable ? message::source_unreadable : message::source_fails, {})
                     .because(error);
    report.add(unreadable ? Verdict::unchecked : Verdict::different,
               mounted.empty() ? fault
                               : fault::Fault(message::mounted_font, {}, mounted).because(fault));
}

void note_faithful(TableReport& report) {
    if (!report.has(message::built_faithfully))
        report.details.emplace_back(fault::Fault(message::built_faithfully, {}));
}

Rebuild::Rebuild(const model::Device& device, const StoredDevice& sources,
                 const model::Target& target, const table::DeviceTable* desc,
                 const directory::Tables& tables)
    : device_(device), sources_(sources), target_(target), desc_(desc), tables_(tables) {
    device_.directives.target = target.layout().over(device.directives.target);
}

std::unique_ptr<compile::Compiler> Rebuild::new_compiler(Flags flags,
                                                         fault::Diagnostics& diagnostics) const {
    return sources_.compiler(
        device_, {.wide = flags.wide, .faithful = flags.reading == model::Reading::faithful},
        diagnostics);
}

Rebuild::Build& Rebuild::build(Flags flags) {
    auto& build = builds_[flags];
    if (!build.compiler) {
        fault::Diagnostics diagnostics;
        build.compiler = new_compiler(flags, diagnostics);
        build.desc_error = first_error(diagnostics);
    }
    return build;
}

bool Rebuild::has_source(const std::string& name) const {
    return !sources_.listing().font(name).source.empty() ||
           (sources_.path().folders().size() > 1 && model::is_plain_file_name(name) &&
            contains(device_.fonts, name) && !sources_.path().find(name).empty());
}

const emit::FontImage* Rebuild::image(const std::string& name, Flags flags) {
    auto& build = this->build(flags);
    fault::Diagnostics diagnostics;
    const auto* image = has_source(name) ? build.compiler->image(name, diagnostics) : nullptr;
    if (image == nullptr)
        build.font_errors.try_emplace(name, diagnostics.errors() != 0 ? first_error(diagnostics)
                                                                      : build.desc_error);
    return image;
}

Rebuild::ClassicBytes Rebuild::replay(const Command& command) {
    fault::Diagnostics ignored;
    ClassicBytes result;
    emit::CarriedHeader carried(device_.directives.fresh_headers);
    const auto add = [&](const std::string& name, emit::CarriedHeader& header) {
        const auto file = tables_.fonts.find(name);
        if (const auto* font =
                image(name, {file != tables_.fonts.end() && file->second.view.has_flag(wide),
                             faithful_fonts_.contains(name) ? model::Reading::faithful
                                                            : model::Reading::plain}))
            result[name] = header.apply(*font, ignored);
    };
    for (const auto name : command.with_desc ? device_.fonts : std::vector<std::string_view>{})
        add(std::string(name), carried);
    for (const auto& [name, file] : tables_.fonts)
        if (emit::CarriedHeader own; command.names_mounted_fonts || !result.contains(name))
            add(name, command.run_for_each_font ? own : carried);
    return result;
}

Rebuild::ClassicBytes Rebuild::replay_likeliest_command() {
    constexpr std::array commands{
        // makedev DESC all-fonts
        Command{.with_desc = true, .names_mounted_fonts = true},
        // makedev DESC unmounted-fonts
        Command{.with_desc = true},
        // makedev DESC; makedev FONT for each unmounted font
        Command{.with_desc = true, .run_for_each_font = true},
        // makedev FONT for each font
        Command{.names_mounted_fonts = true, .run_for_each_font = true},
    };
    ClassicBytes best;
    std::ptrdiff_t most = -1;
    for (const auto& command : commands) {
        auto replayed = replay(command);
        const auto matches = std::ranges::count_if(tables_.fonts, [&](const auto& file) {
            const auto found = replayed.find(file.first);
            return found != replayed.end() && found->second == file.second.view.classic();
        });
        if (matches > most) {
            most = matches;
            best = std::move(replayed);
        }
    }
    return best;
}

// `view` is the font's F.out, or else its copy at `mounted_index` in DESC.out.
void Rebuild::compare_with_source(TableReport& report, const std::string& name,
                                  const table::FontView& view,
                                  std::optional<std::size_t> mounted_index, Flags flags) {
    auto& compiler = *build(flags).compiler;
    const auto* image = this->image(name, flags);
    if (image == nullptr) {
        add_source_error(report, *build(flags).font_errors.at(name), mounted_index ? name : "");
        return;
    }
    const auto mount =
        mounted_index ? std::optional<compile::Mount>({*desc_, *mounted_index}) : std::nullopt;
    try {
        if (auto differences =
                compile::differences_from_source(view, mount, compiler, name, *image);
            !differences.empty())
            report.add(Verdict::different,
                       compare::Disagreement{
                           name, mounted_index ? compare::Copy::mounted : compare::Copy::own_file,
                           table::table_name(mounted_index ? table::desc_name : name), name,
                           std::move(differences)});
    } catch (const FileError& error) { // Patches can make anything of a table.
        report.add(Verdict::different, fault::Fault(error));
    }
}

void Rebuild::compare_add(TableReport& report, const std::string& name,
                          const directory::FontFile& file, Flags flags) {
    const auto* image = this->image(name, flags);
    if (image == nullptr || image->add.empty())
        return;
    if (!file.add)
        report.add(Verdict::different,
                   fault::Fault(message::no_add_file, {}, name, table::add_name(name)));
    else if (auto differences = compare::bytes(*file.add, image->add); !differences.empty())
        report.add(Verdict::different,
                   compare::Disagreement{name, compare::Copy::own_file, table::add_name(name), name,
                                         std::move(differences)});
}

// A sound table is called identical here; its name padding is judged later.
TableReport Rebuild::compare_font(const std::string& name, const directory::FontFile& file) {
    if (!has_source(name))
        return {};
    const bool is_wide = file.view.has_flag(wide);
    try {
        table::open_font(file.frame, &build({is_wide}).compiler->context().charset,
                         table::table_name(name));
    } catch (const FileError& error) {
        return {Verdict::stale, {fault::Fault(error), fault::Fault(message::desc_changed, {})}};
    }
    TableReport report{Verdict::identical};
    if (compare_both_ways(report, [&](TableReport& found, model::Reading reading) {
            compare_with_source(found, name, file.view, std::nullopt, {is_wide, reading});
            compare_add(found, name, file, {is_wide, reading});
        })) {
        faithful_fonts_.insert(name);
        note_faithful(report);
    }
    return report;
}

bool Rebuild::gives_desc(model::Reading reading) const {
    fault::Diagnostics trial;
    const auto outputs =
        new_compiler({target_.wide, reading}, trial)->build(compile::Scope::with_desc, {}, trial);
    return trial.errors() == 0 && outputs.front().bytes == desc_->frame().file;
}

TableReport Rebuild::compare_desc() {
    TableReport report{Verdict::equivalent};
    const auto& build = this->build({target_.wide});
    if (build.desc_error) {
        add_source_error(report, *build.desc_error);
        return report;
    }
    if (gives_desc(model::Reading::plain))
        return {Verdict::identical};

    const std::string desc(table::desc_name);
    if (auto differences = compile::differences_in_head(*desc_, *build.compiler);
        !differences.empty())
        report.add(Verdict::different,
                   compare::Disagreement{desc, compare::Copy::own_file, table::table_name(desc),
                                         desc, std::move(differences)});
    const bool comparable = device_.fonts.size() == desc_->mounted().size() &&
                            device_.nchtab() == desc_->device().nchtab();
    bool is_faithful = false;
    for (std::size_t i = 0; comparable && i < device_.fonts.size(); ++i) {
        const auto& view = desc_->mounted()[i];
        const auto name = build.compiler->mounted_source(i);
        if (!view)
            continue;
        if (!has_source(name))
            report.verdict = std::max(report.verdict, Verdict::no_source);
        else if (compare_both_ways(report, [&](TableReport& found, model::Reading reading) {
                     compare_with_source(found, name, *view, i, {target_.wide, reading});
                 }))
            is_faithful = true;
    }
    if (is_faithful && report.verdict == Verdict::equivalent &&
        gives_desc(model::Reading::faithful))
        report.verdict = Verdict::identical;
    if (is_faithful && !is_fault(report.verdict))
        note_faithful(report);
    return report;
}

Verification Rebuild::compare() {
    Verification result;
    result.target = device_.directives.target;
    if (desc_ != nullptr)
        result.desc = compare_desc();
    for (const auto& [name, file] : tables_.fonts)
        result.fonts[name] = compare_font(name, file);
    // If these sources did not make DESC.out, no run with DESC made the fonts.
    const auto replayed = is_fault(result.desc.verdict)
                              ? replay({.names_mounted_fonts = true, .run_for_each_font = true})
                              : replay_likeliest_command();
    for (const auto& [name, file] : tables_.fonts)
        if (auto& verdict = result.fonts[name].verdict;
            verdict == Verdict::identical && replayed.at(name) != file.view.classic())
            verdict = Verdict::equivalent;
    return result;
}

} // namespace ditfont::device
