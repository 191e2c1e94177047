#include "cli/chosen_device.hpp"
#include "cli/columns.hpp"
#include "cli/json.hpp"
#include "cli/measure.hpp"
#include "cli/missing_glyphs.hpp"
#include "commands/commands.hpp"
#include "commands/show/chart.hpp"
#include "names/characters.hpp"
#include "site/groff_release.hpp"
#include "syntax/printer.hpp"
#include "syntax/quoted.hpp"
#include "table/decompiler.hpp"

namespace ditfont::commands::show {
namespace {

constexpr auto show_options = std::to_array<Option>({
    cli::directory_option,
    cli::name_option,
    cli::path_option,
    cli::json_option,
    {0, "svg", "FILE", "draw a chart of the font, or of those glyphs"},
    {0, "which", "", "take only glyphs, and list the fonts that have each", nullptr, 1},
    cli::for_option,
    cli::outlines_option,
    cli::bitmap_dir_option,
});

void show_device(const view::Device& device, const model::Device& model,
                 const model::Target& target, const troff::Choice& choice) {
    cli::field("directory", io::absolute_path(device.directory()));
    if (target.dialect != nullptr)
        cli::field(
            "read from",
            formatted("tables: dialect {}, {}{}", target.dialect->name,
                      target.order ? formatted("{}-endian", model::name_of(*target.order))
                                   : "no classic bytes",
                      device.table().record() != nullptr ? ", with an extension block" : ""));
    else
        cli::field("read from", "sources");
    cli::field("troff", formatted("{}: {}", choice.troff->name, choice.why()));
    for (const auto& number : model::number_keywords)
        if (model.*number.field != 0)
            cli::field(number.name, std::to_string(model.*number.field));
    if (!model.codeset.empty())
        cli::field("codeset", model.codeset);
    for (const auto& key : model.keys)
        cli::field(key.name, key.value);
    cli::long_field("sizes", model.size_texts());
    cli::long_field("fonts", model.fonts);
    cli::long_field("charset", model.charset);
}

void glyph_row(const std::string& name, std::string_view width, std::string_view kern,
               std::string_view code, std::string_view slot, std::string_view rest) {
    auto line = formatted("{} {:>7} {:>4} {:>7} {:>6}  {}", cli::padded(name, 10), width, kern,
                          code, slot, rest);
    cli::say(line.erase(line.find_last_not_of(' ') + 1));
}

std::string further_fields(const model::Glyph& glyph) {
    std::vector<std::string> details;
    for (std::size_t i = 1; i < glyph.metrics.size(); ++i)
        if (glyph.metrics.at(i) != 0)
            details.push_back(formatted("{} {}", model::metric_names.at(i), glyph.metrics.at(i)));
    if (glyph.physical_font != 0)
        details.push_back(formatted("physical font {}", glyph.physical_font));
    if (!glyph.entity.empty())
        details.push_back(formatted("entity {}", glyph.entity));
    return join(details, ", ");
}

void show_header(const view::Font& font, const model::Font& model) {
    cli::field("name", model.name);
    if (!model.internal_name.empty())
        cli::field("internalname", model.internal_name);
    cli::field("special", model.special ? "yes" : "no");
    const auto ligatures = model.ligature_letters();
    cli::field("ligatures", ligatures.empty() ? "none" : join(ligatures, " "));
    cli::field("spacewidth", std::to_string(font.table.space_width()));
    for (const auto& key : model.keys)
        cli::field(key.name, key.value);
    for (const auto& [i, width] : model.prototypes)
        cli::field(formatted("prototype X{}", i),
                   formatted("{}, for {}", width,
                             model.prototypes_by_csid() ? formatted("character set {}", i)
                                                        : "characters of " + count_of(i, "byte")));
    if (model.default_width)
        cli::field("defaultwidth", std::to_string(*model.default_width));
    cli::field("glyphs", std::to_string(model.glyphs.size()));
    if (!model.ranges.empty())
        cli::field("ranges", std::to_string(model.ranges.size()));
    if (!model.pairs.empty())
        cli::field("kern pairs", std::to_string(model.pairs.size()));
}

void show_font(const view::Font& font, const model::Font& model, const codeset::Codeset* codeset) {
    show_header(font, model);
    cli::say("");
    glyph_row("name", "width", "kern", "code", "slot", "");
    auto alias = model.aliases.begin();
    for (std::uint32_t slot = 1; slot <= model.glyphs.size(); ++slot) {
        const auto& glyph = model.glyphs[slot - 1];
        std::string others;
        for (; alias != model.aliases.end() && alias->slot == slot; ++alias)
            others += (others.empty() ? "also " : "") +
                      codeset::display_name(alias->name, codeset) + "  ";
        glyph_row(codeset::display_name(glyph.name, codeset), std::to_string(glyph.width()),
                  std::to_string(glyph.kern), syntax::print_code(glyph), std::to_string(slot),
                  others + further_fields(glyph));
    }
    if (!model.ranges.empty())
        program::print("\nrange              width kern\n");
    for (const auto& range : model.ranges) {
        const auto details = further_fields(range.glyph());
        cli::say(formatted("{:16} {:>7} {:>4}{}", range.name(), range.metrics[0], range.kern,
                           details.empty() ? "" : "  " + details));
    }
    if (!model.pairs.empty())
        program::print("\nleft       right       amount\n");
    for (const auto& pair : model.pairs)
        cli::say(
            formatted("{} {} {:>7}", cli::padded(codeset::display_name(pair.left, codeset), 10),
                      cli::padded(codeset::display_name(pair.right, codeset), 10), pair.amount));
}

// The same troff, if it looked in no font but the current one.
troff::Troff without_search(troff::Troff troff) {
    troff.fallbacks = [](const troff::Typesetter& /*setter*/) { return troff::Fonts(); };
    troff.find_unlisted = [](const troff::Typesetter& /*setter*/, const view::Font& font,
                             std::string_view name) { return font.find_prototype(name); };
    return troff;
}

// Those of `fonts` that have a glyph of their own for `word`: a name, a character or an escape.
std::vector<cli::Holder> find_holders(const device::OpenDevice& opened, const troff::Troff& rules,
                                      const std::vector<cli::PlacedFont>& fonts,
                                      const std::string& word) {
    const auto troff = without_search(rules);
    troff::Typesetter setter(*opened.view, troff, names::decompose);
    setter.follow_release(site::release_reading(opened.view->directory()));
    std::vector<cli::Holder> holders;
    for (const auto& [font, position] : fonts)
        if (const auto glyph = cli::find_glyph(setter, *font, word))
            holders.push_back({word, *glyph, position});
    return holders;
}

std::string origin_of(const view::Hit& hit) {
    constexpr std::array origins{"this font, {}", "special font {}", "a prototype of {}",
                                 "Unicode, unlisted in {}"};
    const auto& font = *hit.font;
    if (hit.is_from_range())
        return formatted("range {} of {}", font.table.range(hit.name_id).name(), font.file_name);
    if (hit.origin == Origin::special && !font.table.is_special())
        return "mounted font " + font.file_name;
    return formatted(fmt::runtime(origins.at(static_cast<std::size_t>(hit.origin))),
                     font.file_name);
}

std::string code_text(const model::Glyph& glyph) {
    return glyph.quoted ? syntax::quote(glyph.code_bytes) : std::to_string(glyph.code);
}

void show_glyphs(const std::vector<view::Hit>& glyphs, const codeset::Codeset* codeset) {
    if (!glyphs.empty())
        glyph_row("name", "width", "kern", "code", "slot", "from");
    for (const auto& hit : glyphs) {
        const auto glyph = hit.glyph();
        const auto details = further_fields(glyph);
        glyph_row(codeset::display_name(glyph.name, codeset), std::to_string(hit.width),
                  std::to_string(glyph.kern), code_text(glyph),
                  hit.slot != 0 ? std::to_string(hit.slot) : "-",
                  origin_of(hit) + (details.empty() ? "" : "; " + details));
    }
}

std::string how_held(const view::Hit& hit) {
    const auto& table = hit.font->table;
    if (hit.is_from_range())
        return "range " + table.range(hit.name_id).name();
    if (hit.origin == Origin::prototype)
        return "prototype";
    return hit.origin == Origin::unicode ? "Unicode, unlisted" : "listed";
}

void show_holders(const std::vector<cli::Holder>& holders, const codeset::Codeset* codeset) {
    const auto row = [](const std::string& name, const std::string& font, std::string_view position,
                        std::string_view width, std::string_view code, std::string_view how) {
        cli::say(formatted("{} {} {:>8} {:>7} {:>10}  {}", cli::padded(name, 10),
                           cli::padded(font, 10), position, width, code, how));
    };
    if (!holders.empty())
        row("name", "font", "position", "width", "code", "how");
    for (const auto& [asked, hit, position] : holders) {
        const auto glyph = hit.glyph();
        row(codeset::display_name(glyph.name, codeset), printable(hit.font->file_name),
            position != 0 ? std::to_string(position) : "-", std::to_string(hit.width),
            code_text(glyph),
            how_held(hit) + (hit.font->table.is_special() ? ", in a special font" : ""));
    }
}

Status run_on_all_fonts(const Arguments& arguments, const device::OpenDevice& opened) {
    const auto [fonts, is_whole] = cli::open_all_fonts(opened);
    auto status = cli::fine;
    std::vector<cli::Holder> holders;
    for (const auto& word : arguments.operands()) {
        const auto found = find_holders(opened, *opened.stored->troff().troff, fonts, word);
        for (const auto& holder : found)
            holder.glyph.font->require_codes();
        holders.insert(holders.end(), found.begin(), found.end());
        if (found.empty()) {
            cli::complain(formatted("no font has the glyph '{}'", clip(word, 80)));
            status = cli::findings;
        }
    }
    arguments.has("json") ? cli::print_holders_json(holders, opened.view->desc())
                          : show_holders(holders, opened.view->codeset());
    return is_whole ? status : cli::trouble;
}

Status run_on_font(const Arguments& arguments, const device::OpenDevice& opened,
                   std::span<const std::string> words) {
    const auto& device = *opened.view;
    const auto& font = device.font_or_position(words[0]);
    troff::Typesetter setter(device, *opened.stored->troff().troff, names::decompose);
    setter.follow_release(site::release_reading(device.directory()));
    const auto svg = arguments.value("svg");
    font.require_codes();
    auto status = cli::fine;
    std::vector<view::Hit> glyphs;
    for (const auto& word : words.subspan(1)) {
        if (const auto glyph = cli::find_glyph(setter, font, word)) {
            glyph->font->require_codes();
            glyphs.push_back(*glyph);
        } else {
            cli::complain(cli::describe(troff::Missing::named(device, font, word), setter.troff()));
            status = cli::findings;
        }
    }
    for (std::uint32_t slot = 1; svg && words.size() == 1 && slot <= font.table.glyph_count();
         ++slot)
        if (const auto glyph = font.at(slot))
            glyphs.push_back(*glyph);

    if (svg) {
        const auto bitmaps = std::make_shared<face::bitmap::Library>(
            cli::bitmap_folder(arguments, device.directory()), device);
        fault::Diagnostics diagnostics;
        for (const auto& glyph : glyphs) {
            if (const auto fault = bitmaps->find(glyph, glyph_size).fault)
                diagnostics.add(*fault);
            diagnostics.require_no_errors();
        }
        page::Typefaces typefaces;
        typefaces.use(
            {{opened.stored, &device},
             opened.stored,
             bitmaps,
             std::make_shared<site::EmbeddedFonts>(opened, arguments.value("host").value_or(""))});
        draw_chart(*svg, device, font, glyphs, typefaces);
        cli::tell_unknown_pictures(typefaces);
    } else if (words.size() > 1) {
        arguments.has("json") ? cli::print_glyphs_json(glyphs, device.desc())
                              : show_glyphs(glyphs, device.codeset());
    } else {
        device::NamedFont named{
            font.file_name,
            table::decompile_font(font.table, &device.table().charset(), font.path)};
        if (!font.add.view().empty()) // The view has given the glyphs their codes already.
            table::recover_aps(named.font, {}, model::native_order);
        arguments.has("json") ? cli::print_font_json(named, device.desc())
                              : show_font(font, named.font, device.codeset());
    }
    return status;
}

Status run_show(const Arguments& arguments) {
    if (arguments.has("svg") && (arguments.operands().empty() || arguments.has("json")))
        throw UsageError("--svg takes a font, and no --json");
    if (arguments.has("which") && (arguments.operands().empty() || arguments.has("svg")))
        throw UsageError("--which takes glyphs, and no --svg");
    const auto opened = cli::open_device(arguments);
    if (arguments.has("which"))
        return run_on_all_fonts(arguments, opened);
    const auto& device = *opened.view;
    if (!arguments.operands().empty())
        return run_on_font(arguments, opened, arguments.operands());
    const auto target = opened.stored->layout();
    const auto choice = opened.stored->troff();
    const auto desc = device.table().device_as(target.chosen_dialect());
    arguments.has("json") ? cli::print_device_json(desc, target, choice)
                          : show_device(device, desc, target, choice);
    return cli::fine;
}

} // namespace

const cli::Subcommand command{
    "show", "[-C DIR | -T NAME] [--json | --svg FILE] [FONT [GLYPH...] | --which GLYPH...]",
    "Print a device, a font or some glyphs", show_options, run_show};

} // namespace ditfont::commands::show
