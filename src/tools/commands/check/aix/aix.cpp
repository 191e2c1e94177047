// Whether a device's sources keep to IBM's manual, which is all that we know of IBM's makedev.
#include "commands/check/aix/aix.hpp"

#include "face/bitmap/folder.hpp"
#include "message/messages.hpp"
#include "model/source_lines.hpp"
#include "syntax/keywords.hpp"

#include <cmath>

namespace ditfont::commands::check::aix {
namespace {

using model::Departure;

constexpr const fault::Message& forbidden = message::not_aix;
constexpr const fault::Message& undescribed = message::not_in_aix_manual;

struct DepartureRule {
    model::Departure kind;
    const fault::Message& message;
    std::string_view what;
};

constexpr auto departure_rules = std::to_array<DepartureRule>({
    {model::Departure::capital_keyword, forbidden, "capitals in a keyword"},
    {model::Departure::second_keyword_on_line, forbidden, "two keywords on one line"},
    {model::Departure::unended_sizes, forbidden, "sizes that do not end with 0"},
    {model::Departure::words_on_charset_line, forbidden, "words on the 'charset' line"},
    {model::Departure::unended_ligatures, forbidden, "ligatures that do not end with 0"},
    {model::Departure::spare1, undescribed, "the keyword 'spare1'"},
    {model::Departure::default_width, undescribed, "the keyword 'defaultwidth'"},
    {model::Departure::kern_pairs, forbidden, "kern pairs"},
    {model::Departure::ranges, forbidden, "'charset-range'"},
    {model::Departure::groff_metrics, forbidden,
     "groff's heights and depths (a width is one whole number, with no comma)"},
    {model::Departure::skipped_line, undescribed, "blank lines or comments among the glyphs"},
    {model::Departure::hexadecimal_code, undescribed,
     "hexadecimal codes, which AT&T's compilers store as 0"},
    {model::Departure::no_code, forbidden, "a glyph line with no code"},
    {model::Departure::remarks, undescribed, "remarks after a glyph's code"},
    {model::Departure::unnamed_glyph, undescribed, "unnamed glyphs ('---')"},
    {model::Departure::escaped_backslash, undescribed, R"(the escape '\\': write \x5c)"},
    {model::Departure::alias_after_prototype, undescribed,
     "another name after a prototype, which we give to the glyph above that"},
});
static_assert(departure_rules.size() == static_cast<std::size_t>(model::Departure::count));

// Above `charset`, the manual has a keyword and its values on each line, and nothing else.
void check_header_lines(const model::Storage& source, const std::vector<model::Key>& keys,
                        fault::Diagnostics& diagnostics) {
    std::set<const char*> key_names;
    for (const auto& key : keys)
        key_names.insert(key.name.data());
    const auto tell = [&](std::string_view span, std::string_view what) {
        diagnostics.report_once(source.path() + std::string(what), undescribed, source.at(span),
                                what);
    };
    auto rest = source.text();
    for (auto line = model::take_statement(rest); line && !line->begins("charset");
         line = model::take_statement(rest)) {
        if (const auto first = line->words[0];
            !syntax::is_keyword(first, source.subject()) && !key_names.contains(first.data()))
            tell(first, "values that run on to another line");
        for (const auto word : line->words)
            if (word.starts_with('#'))
                tell(word, "a remark after a keyword's values");
    }
}

// For DESC or a font.
template <class Model>
void check_spelling(const Model& model, const fault::Message& other_keyword,
                    fault::Diagnostics& diagnostics) {
    const auto& source = model.storage;
    if (source.was_recoded())
        diagnostics.report(undescribed, source.at(),
                           "CR line ends, a byte-order mark or a closing Ctrl-Z");
    if (const auto span = model.directives.first_span; !span.empty())
        diagnostics.report(undescribed, source.at(span),
                           "'#:' directives, which IBM's makedev will skip");
    for (const auto& [kind, message, what] : departure_rules)
        if (const auto span = model.departures.find(kind))
            diagnostics.report(message, source.at(*span), what);
    check_header_lines(source, model.keys, diagnostics);
    std::set<std::string_view> told;
    for (const auto& key : model.keys)
        if (told.insert(key.name).second)
            diagnostics.report(other_keyword, source.at(key.name),
                               formatted("the keyword '{}'", clip(key.name, 40)));
}

void check_aix_desc(const model::Device& device, fault::Diagnostics& diagnostics) {
    check_spelling(device, forbidden, diagnostics);
    if (device.spans.contains("sizescale") && device.sizescale != 1)
        diagnostics.report(forbidden, device.place_of("sizescale"), "a 'sizescale' other than 1");
    for (const auto* keyword : {"spare1", "spare2"})
        if (device.spans.contains(keyword))
            diagnostics.report(forbidden, device.place_of(keyword),
                               formatted("the keyword '{}'", keyword));
    if (std::ranges::any_of(device.sizes, [](const auto& size) { return size.high != 0; }))
        diagnostics.report(forbidden, device.place_of("sizes"), "a range of sizes");
    if (const auto font = std::ranges::find_if_not(device.fonts, is_ascii);
        font != device.fonts.end())
        diagnostics.report(forbidden, device.storage.at(*font), "a font name that is not ASCII");
    if (const auto name = std::ranges::find_if_not(device.charset, is_ascii);
        name != device.charset.end())
        diagnostics.report(undescribed, device.storage.at(*name),
                           "special names that are not ASCII");
}

// A name is a single byte, a character of the code set, or in DESC's list.
void check_glyph_names(const model::Font& font, const compile::Compiler& compiler,
                       fault::Diagnostics& diagnostics) {
    const auto* codeset = compiler.codeset();
    fault::Tally unknown;
    font.for_each_name([&](std::string_view name, std::uint32_t /*slot*/) {
        if (name.size() > 1 && compiler.context().charset.index.find(name) == NameIndex::absent &&
            (codeset == nullptr || !codeset->has_character(name)))
            unknown.add(name);
    });
    if (unknown.count() != 0)
        diagnostics.report(forbidden, font.storage.at(unknown.first()),
                           "a glyph name that is not in DESC's charset: " + unknown.list());
}

void check_glyph_fields(const model::Font& font, fault::Diagnostics& diagnostics) {
    const auto tell_first = [&](const fault::Message& message, int field, std::string_view what,
                                auto is_odd) {
        if (const auto odd = std::ranges::find_if(font.glyphs, is_odd); odd != font.glyphs.end())
            diagnostics.report(message, font.place_of(*odd, field), what);
    };
    tell_first(undescribed, 1, "negative widths",
               [](const model::Glyph& glyph) { return glyph.width() < 0; });
    tell_first(forbidden, 2, "a kern other than 0 to 3",
               [](const model::Glyph& glyph) { return glyph.kern < 0 || glyph.kern > 3; });
    tell_first(undescribed, 3, "negative codes",
               [](const model::Glyph& glyph) { return glyph.code < 0; });
    tell_first(undescribed, 3, "empty codes",
               [](const model::Glyph& glyph) { return glyph.quoted && glyph.code_bytes.empty(); });
}

void check_aix_font(const device::NamedFont& named, const compile::Compiler& compiler,
                    fault::Diagnostics& diagnostics) {
    const auto& font = named.font;
    const auto& device = compiler.device();
    if (!font.storage.text().empty()) // A font that was decompiled has no spelling.
        check_spelling(font, undescribed, diagnostics);
    if (!font.name.empty() && font.name != named.file)
        diagnostics.report(undescribed, font.storage.at(font.name),
                           "a font whose name is not that of its file");
    check_glyph_names(font, compiler, diagnostics);
    check_glyph_fields(font, diagnostics);
    if (device.biggestfont != 0 && std::cmp_greater(font.glyphs.size(), device.biggestfont))
        diagnostics.report(
            forbidden, font.storage.at(),
            formatted("{} glyphs under 'biggestfont {}'", font.glyphs.size(), device.biggestfont));
}

// A font may be magnified: 10 points at 360 dpi are 12 points at 300.
void check_bitmap_size(const face::bitmap::Entry& entry, const face::bitmap::Font& bitmaps,
                       const model::Device& device, fault::Diagnostics& diagnostics) {
    const auto is_named_size = [&](double size) { return std::abs(size - entry.size) < 0.5; };
    if (!is_named_size(bitmaps.size) && !is_named_size(bitmaps.size * bitmaps.dpi / device.res))
        diagnostics.report(
            message::bitmap_size, {entry.path}, entry.size,
            formatted("it holds {:g} points at {:g} dpi", bitmaps.size, bitmaps.dpi));
    else if (std::ranges::none_of(device.sizes, is_named_size, &model::SizeRange::low))
        diagnostics.report(message::bitmap_size, {entry.path}, entry.size, "DESC lacks that size");
}

void check_pk_file(const face::bitmap::Entry& entry, const device::DeviceModels& folder,
                   fault::Diagnostics& diagnostics) {
    if (folder.font(entry.stem) == nullptr)
        diagnostics.report(forbidden, {entry.path},
                           formatted("bitmaps without a font file {}", entry.stem));
    try {
        if (const auto bitmaps = face::bitmap::read_entry(entry);
            bitmaps.format != face::bitmap::Format::pk)
            diagnostics.report(forbidden, {entry.path}, "bitmaps in another format than PK");
        else
            check_bitmap_size(entry, bitmaps, folder.device(), diagnostics);
    } catch (const FileError&) { // check_bitmaps tells of it.
    }
}

void check_bitmap_files(const device::DeviceModels& folder, const face::bitmap::Folder& bitmaps,
                        fault::Diagnostics& diagnostics) {
    auto others = bitmaps.others();
    for (const auto& entry : bitmaps.entries()) {
        if (entry.format == face::bitmap::Format::pk)
            check_pk_file(entry, folder, diagnostics);
        else
            others.push_back(entry.path);
    }
    for (const auto& path : others)
        diagnostics.report(undescribed, {path},
                           "a file in 'bitmaps' that is not named Font-Size.pk");
}

} // namespace

void check_aix(const device::DeviceModels& folder, const face::bitmap::Folder& bitmaps,
               fault::Diagnostics& diagnostics) {
    // The manual has rules of its own for these.
    diagnostics.drop(fault::unknown_name);
    diagnostics.ignore(message::bitmap_unused);
    check_aix_desc(folder.device(), diagnostics);
    for (const auto& font : folder.fonts)
        check_aix_font(font, *folder.compiler, diagnostics);
    check_bitmap_files(folder, bitmaps, diagnostics);
}

} // namespace ditfont::commands::check::aix
