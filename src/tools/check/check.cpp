// Chooses the troff, and makes the checks that hold for every troff.
#include "check/check.hpp"

#include "check/check_groff.hpp"
#include "io/file.hpp"
#include "open/arrival.hpp"

#include <algorithm>
#include <unordered_set>
#include <utility>

namespace ditfont::audit {
namespace {

void check_names(const model::Font& font, Audience audience, Diagnostics& diagnostics) {
    std::unordered_set<std::string_view> names;
    Tally repeated;
    font.for_each_name([&](std::string_view name, std::uint32_t /*slot*/) {
        if (!names.insert(audience == Audience::groff ? model::groff_name(name) : name).second)
            repeated.add(name);
    });
    if (repeated.count() != 0)
        diagnostics.report("repeated-name", font.storage.at(repeated.first()),
                           count_of(repeated.count(), "name"), repeated.list(),
                           audience == Audience::plan9
                               ? "only one glyph is used: remove the line that is not meant"
                               : "the later glyph wins: remove the line that is not meant");
    for (const auto& ligature : model::ligature_names)
        if ((font.ligatures & ligature.bit) != 0 && !names.contains(ligature.glyph))
            diagnostics.report("missing-ligature", font.storage.at(), ligature.letters,
                               ligature.glyph);
}

// A pair that is repeated with the same amount does no harm.
void check_pairs(const model::Font& font, Diagnostics& diagnostics) {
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
        diagnostics.report("repeated-pair", font.storage.at(first->left),
                           count_of(count, "kern pair"), first->left, first->right);
}

void check_any(const recover::Folder& folder, Diagnostics& diagnostics) {
    std::set<std::int32_t> sizes;
    for (const auto& size : folder.device().sizes)
        if (!sizes.insert(size.low).second)
            diagnostics.report("repeated-size", folder.device().place_of("sizes"), size.low);
    std::map<std::string, std::string> by_lower{{"desc", "DESC"}};
    for (const auto& [file, font] : folder.fonts) {
        if (const auto [other, is_new] = by_lower.emplace(lower_case(file), file); !is_new)
            diagnostics.report("case-collision", font.storage.at(), other->second, file);
        check_names(font, diagnostics.audience, diagnostics);
        check_pairs(font, diagnostics);
    }
}

// Only a classic troff reads tables, so a folder with no sources is for one.
Audience audience_of(const directory::FontPath& path) {
    const directory::Listing listing(path.home());
    if (!listing.desc().table.empty() && listing.font_sources().empty())
        return Audience::none;
    Diagnostics ignored;
    auto device = read_desc(path.desc_source(), ignored);
    if (!device)
        return Audience::none;
    if (device->is_groff())
        return Audience::groff;
    Compiler compiler(std::move(*device), path.home(), {}, ignored);
    compiler.look_elsewhere([&](const std::string& name) { return listing.font(name).source; });
    return compiler.is_plan9() ? Audience::plan9 : Audience::none;
}

void require_sources(const recover::Folder& folder, Audience audience) {
    if (folder.has_sources || audience == Audience::none)
        return;
    const bool for_groff = audience == Audience::groff;
    throw Error(Error::Kind::not_found, fmt::format("{} reads sources, and {} has only tables: {}",
                                                    for_groff                   ? "groff"
                                                    : audience == Audience::aix ? "IBM's makedev"
                                                                                : "Plan 9's troff",
                                                    io::absolute_path(folder.directory),
                                                    for_groff ? "run 'ditfont convert --to groff'"
                                                              : "run 'ditfont dump' first"));
}

void check_tables(const directory::FontPath& path, Diagnostics& diagnostics) {
    const auto folder = recover::open_folder(path, false, diagnostics);
    for (const auto& fault : folder.spare_faults)
        diagnostics.add(fault);
    if (!folder.compiler || !folder.compiler->can_compile())
        return;
    require_sources(folder, diagnostics.audience);
    check_any(folder, diagnostics);
    check_classic(folder, diagnostics);
    check_bitmaps(folder, diagnostics);
    diagnostics.drop("no-classic");
}

// What our own compiler says of the sources is no verdict on them, so its errors become warnings.
// They are left out for a file that troff fails on, where they would say the same again.
void add_remarks(const Diagnostics& remarks, const recover::Folder& folder,
                 Diagnostics& diagnostics) {
    std::set<std::string> failed;
    for (const auto& fault : diagnostics.all())
        if (fault.message->severity == Severity::error)
            failed.insert(fault.path);
    for (const auto& fault : remarks.all()) {
        const bool is_own =
            folder.path.is_whole_device() ||
            fault.path == io::join_path(folder.directory, io::base_name(fault.path));
        if (fault.is("no-classic") || fault.is("left-out") || fault.is("bad-table") ||
            fault.is("padded") || (failed.contains(fault.path) && !fault.is("misspelt-keyword")) ||
            (!is_own && !fault.is("desc-from-path")))
            continue;
        auto remark = fault;
        remark.severity = std::min(fault.severity, Severity::warning);
        diagnostics.add(std::move(remark));
        if (fault.severity == Severity::error && !failed.contains(fault.path))
            diagnostics.report_once(fault.path, "not-compiled", {fault.path});
    }
}

void check_sources(const directory::FontPath& path, Diagnostics& diagnostics) {
    Diagnostics remarks;
    remarks.audience = diagnostics.audience;
    const auto folder = recover::open_folder(path, true, remarks);
    require_sources(folder, diagnostics.audience);
    if (diagnostics.audience == Audience::groff)
        check_groff(path, diagnostics);
    else
        check_plan9(path.home(), diagnostics);
    if (folder.compiler) {
        for (const auto& [file, font] : folder.fonts)
            (void)emit::lay_out_font(font, folder.compiler->context(), remarks);
        check_any(folder, remarks);
        check_bitmaps(folder, diagnostics);
    }
    add_remarks(remarks, folder, diagnostics);
}

} // namespace

void check(const directory::FontPath& path, std::optional<Audience> audience,
           Diagnostics& diagnostics) {
    directory::report_arrival(directory::Listing(path.home()), diagnostics);
    diagnostics.audience = audience ? *audience : audience_of(path);
    if (diagnostics.audience == Audience::groff || diagnostics.audience == Audience::plan9)
        check_sources(path, diagnostics);
    else
        check_tables(path, diagnostics);
}

} // namespace ditfont::audit
