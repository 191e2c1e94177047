#include "cli/chosen_device.hpp"
#include "cli/columns.hpp"
#include "cli/json.hpp"
#include "commands/list/list.hpp"
#include "site/embedded_fonts.hpp"
#include "site/out_of_date.hpp"
#include "table/decompiler.hpp"
#include "troff/choice.hpp"

#include <algorithm>

namespace ditfont::commands::list {
namespace {

struct Membership {
    std::string family, style;
};

// To groff a font is in a family if its name ends in a style. A classic troff has no families, but
// `add` names its fonts in the same way, with X for bold italic. Such a name may be a coincidence,
// so the family must also have a roman.
Membership membership_of(const std::string& name, const model::Device& desc,
                         const std::set<std::string>& names) {
    const bool has_styles = troff::reader_of(desc).has_styles;
    auto styles = has_styles ? desc.styles() : split_words("R I B BI X");
    if (styles.empty())
        return {};
    const std::string roman(styles[0]);
    std::ranges::stable_sort(styles, std::greater{}, &std::string_view::size);
    Membership by_name_alone;
    for (const auto style : styles) {
        if (!name.ends_with(style))
            continue;
        Membership member{name.substr(0, name.size() - style.size()),
                          style == "X" && !has_styles ? "BI" : std::string(style)};
        if (names.contains(member.family + roman) && (!member.family.empty() || !has_styles))
            return member;
        if (has_styles && !member.family.empty() && by_name_alone.style.empty())
            by_name_alone = std::move(member);
    }
    return by_name_alone;
}

// Null if the font has none.
cli::Json bitmaps_of(const face::bitmap::Folder& folder, const std::string& font) {
    std::set<std::string_view> formats;
    for (const auto* entry : folder.entries_of(font))
        formats.insert(face::bitmap::name_of(entry->format));
    return formats.empty() ? cli::Json()
                           : cli::Json{{"folder", cli::Strings()(folder.path())},
                                       {"formats", formats},
                                       {"sizes", folder.sizes_of(font)}};
}

// As in "pk: 15 sizes".
std::string summary_of(const cli::Json& bitmaps) {
    return bitmaps.is_null()
               ? ""
               : formatted("{}: {}", join(bitmaps["formats"].get<std::vector<std::string>>(), ","),
                           count_of(bitmaps["sizes"].size(), "size"));
}

} // namespace

Status list_device(const Arguments& arguments, const device::OpenDevice& device) {
    auto [fonts, is_whole] = cli::open_all_fonts(device);
    std::ranges::stable_sort(fonts, {},
                             [](const cli::PlacedFont& placed) { return placed.font->file_name; });
    std::set<std::string> names;
    for (const auto& placed : fonts)
        names.insert(placed.font->file_name);
    const auto& desc = device.view->desc();
    const site::EmbeddedFonts embedded(device, arguments.value("host").value_or(""));
    // A classic font's `internalname` is a number.
    const bool names_typefaces = troff::reader_of(desc).input == troff::Input::groff_sources;
    const cli::Strings strings;
    const auto or_null = [&](const std::string& text) {
        return text.empty() ? cli::Json() : cli::Json(strings(text));
    };

    fault::Diagnostics diagnostics;
    const auto& path = device.stored->path();
    auto stale = site::report_out_of_date(path.folders(), arguments.value("host").value_or(""),
                                          arguments.value("bitmap-dir").value_or(""), diagnostics);
    program::print_diagnostics(diagnostics);

    auto objects = cli::Json::array();
    std::vector<std::vector<std::string>> rows{
        {"font", "family", "style", "glyphs", "embedded", "typeface", "folder"}};
    const auto bitmap_folder = cli::bitmap_folder(arguments, device.view->directory());
    const bool has_bitmaps = !bitmap_folder.entries().empty();
    if (has_bitmaps)
        rows[0].emplace_back("bitmaps");
    for (const auto& [font, position] : fonts) {
        const auto [family, style] = membership_of(font->file_name, desc, names);
        const auto& table = font->table;
        const std::string typeface(
            table.key("fontname").value_or(names_typefaces ? table.internal_name() : ""));
        // A classic table has empty slots too.
        const auto glyphs =
            table::decompile_font(table, &device.view->table().charset(), font->path).glyphs.size();
        const auto outlines = embedded.file_of(*font);
        const auto folder = io::directory_of(font->path);
        rows.push_back({font->file_name, family, style, std::to_string(glyphs),
                        outlines.empty() ? "no" : "yes", typeface, folder});
        const auto bitmaps = bitmaps_of(bitmap_folder, font->file_name);
        if (has_bitmaps)
            rows.back().push_back(summary_of(bitmaps));
        objects.push_back(
            {{"name", strings(font->file_name)},
             {"family", or_null(family)},
             {"style", or_null(style)},
             {"glyphs", glyphs},
             {"embedded", !outlines.empty()},
             {"typeface", or_null(typeface)},
             {"folder", strings(folder)},
             {"outlines", or_null(outlines)},
             {"bitmaps", bitmaps},
             {"position", position != 0 ? cli::Json(position) : cli::Json()},
             {"out_of_date", or_null(stale[io::join_path(folder, font->file_name)])}});
    }
    if (arguments.has("json"))
        program::print(cli::indented_text({{"fonts", std::move(objects)}}));
    else
        cli::say_table(rows);
    return is_whole ? cli::fine : cli::trouble;
}

} // namespace ditfont::commands::list
