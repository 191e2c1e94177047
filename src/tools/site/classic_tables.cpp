#include "site/classic_tables.hpp"

#include "limits.hpp"
#include "table/file_names.hpp"

namespace ditfont::site {
namespace {

const std::string device_table = table::table_name(table::desc_name);

} // namespace

void refuse_mounted(const std::string& source) {
    throw FileError(
        Error::Kind::invalid, source,
        "DESC mounts this font, and troff would not start without it: first take it off "
        "the 'fonts' line, and compile DESC again if it has a table; nothing was removed");
}

ClassicTables::ClassicTables(const device::StoredDevice& stored, Changes& changes)
    : stored_(stored), changes_(changes) {
    fault::Diagnostics ignored;
    desc_ = stored.read_desc(model::Reading::plain, ignored);
    if (stored.desc_table() != nullptr) {
        target_ = stored.layout();
        agreement_.emplace(stored);
    }
}

bool ClassicTables::is_mounted(const std::string& font) const {
    return agreement_ ? contains(stored_.require_desc_table().device().fonts, font)
                      : desc_ && contains(desc_->fonts, font);
}

bool ClassicTables::gives_table(const std::string& font) {
    const auto* table = agreement_ ? stored_.font(font).table : nullptr;
    return table != nullptr && agreement_->reading_that_gives(font, table->view);
}

bool ClassicTables::gives_mounted_copy(const std::string& font) {
    return agreement_ && agreement_->gives_desc_table(font);
}

void ClassicTables::take_up(const std::string& font) {
    const auto source = changes_.owner_of(font);
    const auto table = table::table_name(font);
    if ((source == Owner::add || source == Owner::earlier_add) &&
        changes_.owner_of(table) != Owner::add && gives_table(font))
        changes_.count_as_ours(font, table);
}

// The tables must fit the DESC.out that troff reads, whatever DESC now says. But DESC.out holds a
// copy of a mounted font, so for one of those it is made anew from the sources. It must not take up
// any other change with it.
std::vector<write::Output> ClassicTables::compile(const std::vector<std::string>& fonts,
                                                  const compile::SourceTexts& sources,
                                                  bool with_desc) {
    auto others = with_desc && agreement_ ? stored_.mounted_files() : std::vector<std::string>{};
    if (with_desc && agreement_)
        others.emplace(others.begin(), table::desc_name);
    for (const auto& source : others)
        if (!contains(fonts, source) && !agreement_->gives_desc_table(source))
            throw Error(Error::Kind::stale,
                        formatted("{} has changed since DESC.out was compiled, and changing a "
                                  "mounted font would compile that too: run 'makedev --all' first",
                                  changes_.place().path_of(source)));
    fault::Diagnostics diagnostics;
    auto desc =
        !agreement_ || with_desc
            ? stored_.read_desc(model::Reading::plain, diagnostics)
            : std::optional(stored_.require_desc_table().device_as(target_.chosen_dialect()));
    std::vector<write::Output> tables;
    if (desc) {
        compile::Compiler compiler(std::move(*desc), stored_.listing().path(), target_, diagnostics,
                                   [&](const std::string& path) {
                                       const auto ours = sources.find(path);
                                       return ours != sources.end()
                                                  ? ours->second
                                                  : io::read_file(path, limit::source_bytes);
                                   });
        tables = compiler.build(with_desc ? compile::Scope::with_desc : compile::Scope::named_fonts,
                                fonts, diagnostics);
    }
    diagnostics.keep_errors();
    diagnostics.require_no_errors();
    return tables;
}

void ClassicTables::add(const std::map<std::string, std::optional<std::string>>& fonts) {
    std::vector<std::string> names, mounted;
    compile::SourceTexts sources;
    bool with_desc = false;
    for (const auto& [font, text] : fonts) {
        if (text)
            sources[changes_.place().path_of(font)] = *text;
        // The user compiles a source that the user has tuned.
        const bool is_tuned = !text && changes_.owner_of(font) == Owner::user;
        const auto* old = changes_.before().font(font);
        const bool is_new = text || old == nullptr || changes_.was_cut_short(font);
        const bool needs_desc =
            is_mounted(font) && (is_new || (!is_tuned && !gives_mounted_copy(font)));
        const bool has_table = changes_.owner_of(table::table_name(font)) != Owner::nobody;
        if (is_new || needs_desc || changes_.run() == Changes::Run::add || !has_table ||
            (!is_tuned && !gives_table(font)))
            names.push_back(font);
        if (needs_desc)
            mounted.push_back(font);
        with_desc = with_desc || needs_desc;
    }
    const bool comes_back =
        std::ranges::all_of(changes_.before().fonts, [&](const FontRecord& font) {
            return !is_mounted(font.name) ||
                   (font.is_unfinished && changes_.owner_of(font.name) != Owner::add);
        });
    for (auto& table :
         names.empty() ? std::vector<write::Output>{} : compile(names, sources, with_desc)) {
        const auto font = table.path.substr(0, table.path.rfind('.'));
        if (table.path == device_table)
            changes_.write_device_table(mounted, std::move(table.bytes), comes_back);
        else if (contains(names, font))
            changes_.write(font, table.path, std::move(table.bytes), fonts.at(font).has_value());
        else if (changes_.owner_of(table.path) == Owner::nobody &&
                 !agreement_) // The device's first build.
            changes_.write(mounted.front(), table.path, std::move(table.bytes));
    }
    for (const auto& [font, text] : fonts)
        changes_.keep_rest(font);
}

void ClassicTables::remove(const std::vector<std::string>& fonts) {
    const bool is_last = changes_.is_taken_up(device_table) && !changes_.stays(device_table) &&
                         changes_.owner_of(device_table) == Owner::add;
    const bool comes_back = is_last && !changes_.copy_of(device_table).empty();
    std::vector<std::string> mounted;
    compile::SourceTexts sources;
    for (const auto& font : fonts) {
        if (!is_mounted(font) && (!desc_ || !contains(desc_->fonts, font)))
            continue;
        const auto& record = *changes_.before().font(font);
        const auto path = changes_.place().path_of(font);
        const auto owner = changes_.owner_of(font);
        const auto copy = changes_.copy_of(font);
        const bool is_dealt_with =
            changes_.was_cut_short(font) && (owner == Owner::user || owner == Owner::nobody);
        if (owner != Owner::user && !copy.empty())
            sources[path] = io::read_file(copy, limit::source_bytes);
        else if (!is_dealt_with && (owner == Owner::user || !comes_back ||
                                    !contains(record.files, device_table, &Entry::file)))
            refuse_mounted(path);
        if (is_mounted(font) && (sources.contains(path) || !gives_mounted_copy(font)))
            mounted.push_back(font);
    }
    if (mounted.empty() || !agreement_ || comes_back ||
        (is_last && contains(changes_.before().made, device_table)))
        return;
    for (auto& table : compile(mounted, sources, true))
        if (table.path == device_table)
            changes_.write_device_table({}, std::move(table.bytes), false);
}

} // namespace ditfont::site
