// The checks that hold for every troff, and which others a device gets.
#include "commands/check/check.hpp"

#include "cli/chosen_device.hpp"
#include "commands/check/aix/aix.hpp"
#include "commands/check/groff/groff.hpp"
#include "commands/check/plan9/plan9.hpp"
#include "device/untidy_files.hpp"
#include "install/troff_limits.hpp"
#include "message/messages.hpp"
#include "site/groff_release.hpp"

#include <unordered_set>

namespace ditfont::commands::check {
namespace {

void check_names(const model::Font& font, const troff::Troff& troff,
                 fault::Diagnostics& diagnostics) {
    std::unordered_set<std::string_view> names;
    fault::Tally repeated;
    font.for_each_name([&](std::string_view name, std::uint32_t /*slot*/) {
        if (!names.insert(troff.has_numbered_names ? model::groff_name(name) : name).second)
            repeated.add(name);
    });
    if (repeated.count() != 0) {
        fault::Fault fault(message::repeated_name, font.storage.at(repeated.first()),
                           repeated.counted("name"), repeated.list(),
                           troff.prefers_first_name
                               ? "only one glyph is used: remove the line that is not meant"
                               : "the later glyph wins: remove the line that is not meant");
        if (troff.has_numbered_names) // groff's own fonts repeat names.
            fault.severity = fault::Severity::note;
        diagnostics.add(std::move(fault));
    }
    for (const auto& ligature : model::ligature_names)
        if ((font.ligatures & ligature.bit) != 0 && !names.contains(ligature.glyph))
            diagnostics.report(message::missing_ligature, font.storage.at(), ligature.letters,
                               ligature.glyph);
}

// A pair that is repeated with the same amount does no harm.
void check_pairs(const model::Font& font, fault::Diagnostics& diagnostics) {
    std::map<std::pair<std::string_view, std::string_view>, std::int32_t> amounts;
    const model::KernPair* first = nullptr;
    std::size_t count = 0;
    for (const auto& pair : font.pairs) {
        const auto key = std::pair(model::groff_name(pair.left), model::groff_name(pair.right));
        auto& amount = amounts.try_emplace(key, pair.amount).first->second;
        if (std::exchange(amount, pair.amount) != pair.amount && count++ == 0)
            first = &pair;
    }
    if (first != nullptr)
        diagnostics.report(message::repeated_pair, font.storage.at(first->left),
                           count_of(count, "kern pair"), first->left, first->right);
}

void check_case(const device::DeviceModels& folder, fault::Diagnostics& diagnostics) {
    std::map<std::string, std::string> by_lower{{"desc", "DESC"}};
    std::vector<std::string> pairs;
    for (const auto& [file, font] : folder.fonts)
        if (const auto [other, is_new] = by_lower.emplace(lower_case(file), file); !is_new)
            pairs.push_back(formatted("'{}' and '{}'", other->second, file));
    if (!pairs.empty())
        diagnostics.report(message::case_collision,
                           {io::absolute_path(folder.compiler->directory())},
                           fault::Tally(pairs).phrases(most_listed_items, "; "));
}

void check_any(const device::DeviceModels& folder, const troff::Troff& troff,
               fault::Diagnostics& diagnostics) {
    std::set<std::int32_t> sizes;
    for (const auto& size : folder.device().sizes)
        if (!sizes.insert(size.low).second)
            diagnostics.report(message::repeated_size, folder.device().place_of("sizes"), size.low);
    check_case(folder, diagnostics);
    for (const auto& [file, font] : folder.fonts) {
        check_names(font, troff, diagnostics);
        check_pairs(font, diagnostics);
    }
}

// These tell what a classic troff loses, and how an original compiler reads a line.
void ignore_classic_advice(fault::Diagnostics& diagnostics) {
    diagnostics.ignore(fault::lost_glyph);
    diagnostics.ignore(fault::other_dialect);
    diagnostics.ignore(fault::try_faithful);
}

// With only tables, a program that reads sources has nothing to read. A guess does not stop the
// check, since the tables may have faults of their own.
void report_no_sources(const device::StoredDevice& stored, const troff::Choice& choice,
                       fault::Diagnostics& diagnostics) {
    const auto& troff = *choice.troff;
    const auto what = formatted("{} reads sources, and {} has only tables",
                                troff.knows_prototypes ? "IBM's makedev" : troff.title,
                                io::absolute_path(stored.path().home()));
    const auto* advice = troff.input == troff::Input::groff_sources
                             ? "run 'ditfont convert --to groff'"
                             : "run 'ditfont dump' first";
    if (choice.reason == troff::Choice::Reason::asked)
        throw Error(Error::Kind::not_found, what + ": " + advice);
    diagnostics.report(fault::tolerated, {stored.desc_files().table}, what, advice);
}

// The parser tells of the names that DESC lacks font by font. One list is easier to act on.
void gather_unknown_names(const model::Device& device, fault::Diagnostics& diagnostics) {
    std::vector<std::string> names;
    std::set<std::string> seen;
    std::vector<std::string> fonts;
    for (const auto& fault : diagnostics.all()) {
        if (!fault.is(fault::unknown_name))
            continue;
        fonts.emplace_back(io::base_name(fault.path));
        for (const auto& name : fault.items)
            if (seen.insert(name).second)
                names.push_back(name);
    }
    if (names.empty())
        return;
    fault::Fault all(
        fault::unknown_name, device.place_of("charset"), count_of(names.size(), "name"),
        "all are listed below, from " +
            (fonts.size() == 1 ? "font " + fonts.front() : count_of(fonts.size(), "font")));
    all.items = std::move(names);
    diagnostics.drop(fault::unknown_name);
    diagnostics.add(std::move(all));
}

void check_prototypes(const device::DeviceModels& folder, const troff::Choice& choice,
                      fault::Diagnostics& diagnostics) {
    for (const auto& [file, font] : folder.fonts)
        install::check_unlisted_ascii({.file = file,
                                       .path = std::string(font.storage.path()),
                                       .unlisted_ascii = emit::ascii_left_to_prototype(font)},
                                      choice, diagnostics);
}

// In the tables that are there, or else in those that the sources give.
void check_blocks(const device::StoredDevice& stored, const device::DeviceModels& folder,
                  const troff::Choice& choice, fault::Diagnostics& diagnostics) {
    const auto& context = folder.compiler->context();
    for (const auto& [file, font] : folder.fonts) {
        const auto forms = stored.font(file);
        fault::Diagnostics told;
        if (forms.table != nullptr)
            install::check_block_glyphs(forms.table->view, forms.table->path, choice, diagnostics);
        else if (forms.mounted_copy != nullptr)
            install::check_block_glyphs(*forms.mounted_copy, font.storage.path(), choice,
                                        diagnostics);
        else if (const auto image = emit::lay_out_font(font, context, told);
                 !image.body.empty() && image.patches.empty())
            install::check_block_glyphs({emit::CarriedHeader().apply(image, told), image.body,
                                         &context.charset, image.path},
                                        image.path, choice, diagnostics);
    }
}

void check_tables(const device::StoredDevice& stored, const troff::Choice& choice,
                  const classic::DpostOptions& dpost, const face::bitmap::Folder& bitmaps,
                  fault::Diagnostics& diagnostics) {
    const auto& troff = *choice.troff;
    const bool is_for_aix = troff.knows_prototypes;
    if (is_for_aix)
        ignore_classic_advice(diagnostics);
    const auto folder =
        stored.desc_table() != nullptr && !is_for_aix
            ? classic::read_beside_tables(stored, diagnostics)
            : device::read_models(stored,
                                  {.as_built = !is_for_aix,
                                   .keeps_faulty_fonts = is_for_aix || diagnostics.strict,
                                   .dialect = model::dialect_named(troff.dialect)},
                                  diagnostics);
    for (const auto& fault : folder.unneeded_bad_tables)
        diagnostics.add(fault);
    classic::check_classic(stored, folder, troff, dpost, diagnostics);
    if (!folder.can_compile())
        return;
    if (is_for_aix && folder.has_sources)
        aix::check_aix(folder, bitmaps, diagnostics);
    else if (is_for_aix)
        report_no_sources(stored, choice, diagnostics);
    check_any(folder, troff, diagnostics);
    check_prototypes(folder, choice, diagnostics);
    check_blocks(stored, folder, choice, diagnostics);
    check_bitmaps(folder, bitmaps, diagnostics);
    gather_unknown_names(folder.device(), diagnostics);
    diagnostics.drop(fault::no_classic);
}

// groff and Plan 9's troff read sources, so our compiler's faults are no verdict on them. Its
// errors become warnings, and are dropped for a file that already has the troff's own error. These
// messages are the exceptions.
enum class Treatment { usual, drop, keep_as_error, keep_in_failed_file, keep_from_any_folder };

Treatment treatment_of(const fault::Fault& fault, const troff::Troff& troff) {
    using enum Treatment;
    const std::map<const fault::Message*, Treatment> exceptions{
        // About tables, or told elsewhere.
        {&fault::no_classic, drop},
        {&fault::left_out, drop},
        {&fault::bad_table, drop},
        {&fault::padded, drop},
        {&fault::unreadable_font, keep_as_error},
        // A troff that checks no number takes a mistyped one, and sets a wrong width.
        {&fault::expected, troff.takes_short_lines ? keep_as_error : usual},
        {&fault::misspelt_keyword, keep_in_failed_file}, // It may be the cause.
        {&fault::desc_from_path, keep_from_any_folder}};
    const auto found = exceptions.find(fault.message);
    return found != exceptions.end() ? found->second : usual;
}

void downgrade_compiler_faults(const fault::Diagnostics& faults, const directory::FontPath& path,
                               const troff::Troff& troff, fault::Diagnostics& diagnostics) {
    std::set<std::string> failed;
    for (const auto& fault : diagnostics.all())
        if (fault.message->severity == fault::Severity::error)
            failed.insert(fault.path);
    for (auto fault : faults.all()) {
        const auto treatment = treatment_of(fault, troff);
        const bool is_own = path.is_whole_device() ||
                            fault.path == io::join_path(path.home(), io::base_name(fault.path));
        // A user can do nothing about the harmless oddities of groff's own files.
        const bool is_stock_oddity =
            (fault.is(message::repeated_name) || fault.is(message::repeated_pair)) &&
            site::release_owning(io::directory_of(fault.path));
        if (treatment == Treatment::drop || is_stock_oddity ||
            (failed.contains(fault.path) && treatment != Treatment::keep_in_failed_file) ||
            (!is_own && treatment != Treatment::keep_from_any_folder))
            continue;
        if (fault.severity == fault::Severity::error && treatment != Treatment::keep_as_error) {
            fault.severity = fault::Severity::warning;
            diagnostics.report_once(fault.path, message::not_compiled, {fault.path});
        }
        diagnostics.add(std::move(fault));
    }
}

void check_sources(const device::StoredDevice& stored, const troff::Choice& choice,
                   const face::bitmap::Folder& bitmaps, fault::Diagnostics& diagnostics) {
    const auto& troff = *choice.troff;
    fault::Diagnostics remarks;
    ignore_classic_advice(remarks);
    const auto folder = device::read_models(
        stored, {.wide = true, .as_built = false, .keeps_faulty_fonts = true}, remarks);
    if (!folder.has_sources)
        report_no_sources(stored, choice, diagnostics);
    else if (troff.input == troff::Input::groff_sources)
        groff::check_groff(stored.path(), diagnostics);
    else
        plan9::check_plan9(stored, troff, diagnostics);
    // This troff reads no table. But unless the user names it, another program may be meant to.
    for (auto& [file, fault] : stored.bad_tables()) {
        if (choice.reason == troff::Choice::Reason::asked)
            fault.severity = fault::Severity::warning;
        diagnostics.add(std::move(fault));
    }
    if (folder.compiler) {
        for (const auto& [file, font] : folder.fonts)
            (void)emit::lay_out_font(font, folder.compiler->context(), remarks);
        check_any(folder, troff, remarks);
        check_bitmaps(folder, bitmaps, diagnostics);
    }
    downgrade_compiler_faults(remarks, stored.path(), troff, diagnostics);
}

} // namespace

void check(const device::StoredDevice& stored, const troff::Choice& choice,
           const classic::DpostOptions& dpost, const face::bitmap::Folder& bitmaps,
           fault::Diagnostics& diagnostics) {
    device::report_untidy_files(stored.listing(), diagnostics);
    if (choice.troff->reads_sources())
        check_sources(stored, choice, bitmaps, diagnostics);
    else
        check_tables(stored, choice, dpost, bitmaps, diagnostics);
    if (diagnostics.errors() + diagnostics.warnings() != 0)
        cli::suggest_dwb(stored, diagnostics);
}

} // namespace ditfont::commands::check
