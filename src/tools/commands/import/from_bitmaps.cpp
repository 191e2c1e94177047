// `import` of a vfont or a PK font.
#include "fit/from_bitmaps.hpp"
#include "cli/chosen_device.hpp"
#include "commands/import/command.hpp"
#include "fit/mapping.hpp"
#include "limits.hpp"
#include "message/messages.hpp"
#include "read/source_file.hpp"
#include "syntax/printer.hpp"
#include "troff/choice.hpp"

#include <algorithm>
#include <cmath>

namespace ditfont::commands::import {
namespace {

face::bitmap::Font read_bitmaps(const Arguments& arguments, const std::string& path) {
    auto font = face::bitmap::read_font(path);
    if (const auto size = arguments.value("size");
        size && (font.size = to_decimal(*size).value_or(0)) <= 0)
        throw UsageError(formatted("--size takes a size in points, not '{}'", *size));
    if (const auto dpi = arguments.count("dpi"))
        font.dpi = *dpi;
    if (!font.has_widths() && !font.glyphs.empty())
        throw FileError(Error::Kind::invalid, path,
                        font.format == face::bitmap::Format::rotated_vfont
                            ? "this is a rotated font with no widths: use the upright one"
                            : "none of its glyphs has a width");
    if (font.size == 0)
        throw Error(
            Error::Kind::invalid,
            path + ": a vfont's size is its name's last suffix, and this has none: give --size");
    return font;
}

// The font's codes from `least` on that are characters of the code set, each with that name.
names::Numbering characters_of(const face::bitmap::Font& font, const codeset::Codeset* codeset,
                               std::uint32_t least) {
    names::Numbering numbering;
    if (codeset == nullptr)
        return numbering;
    for (const auto& [code, glyph] : font.glyphs)
        if (auto name = names::character_of(code, codeset);
            name && static_cast<std::uint32_t>(code) >= least)
            numbering[code] = {std::move(*name)};
    return numbering;
}

constexpr std::uint32_t beyond_ascii = 0x80, beyond_one_byte = 0x100;

// `numbering`, with the code set's names for the codes from `least` on that it lacks.
names::Numbering with_characters(names::Numbering numbering, const face::bitmap::Font& font,
                                 const codeset::Codeset* codeset,
                                 std::uint32_t least = beyond_ascii) {
    numbering.merge(characters_of(font, codeset, least));
    return numbering;
}

// For a font that is encoded in the code set. ASCII's characters keep their usual aliases.
names::Numbering numbering_by_codeset(const face::bitmap::Font& font,
                                      const codeset::Codeset* codeset) {
    auto numbering = characters_of(font, codeset, 0);
    for (const auto& [code, names] : names::tex_text())
        if (const auto own = numbering.find(code);
            own != numbering.end() && contains(names, own->second[0]))
            own->second = names;
    return numbering;
}

names::Numbering numbering_of_pk(const face::bitmap::Font& font, const std::string& path,
                                 const model::Device& device, const codeset::Codeset* codeset) {
    auto numbering = names::tex_numbering(font.coding_scheme, io::base_name(path));
    if (!numbering && !characters_of(font, codeset, beyond_ascii).empty())
        return numbering_by_codeset(font, codeset);
    if (!numbering) {
        fault::Diagnostics diagnostics;
        diagnostics.report(message::unknown_encoding, {path}, "its glyphs are named as in cmr10");
        program::print_diagnostics(diagnostics);
        return names::tex_text();
    }
    if (troff::reader_of(device).limits.name_length <= 2)
        std::erase_if(*numbering, [](const auto& entry) { return entry.second[0].size() > 2; });
    return with_characters(*numbering, font, codeset, beyond_one_byte);
}

names::Numbering numbering_for(const Arguments& arguments, const face::bitmap::Font& font,
                               const model::Device& device, const codeset::Codeset* codeset,
                               bool special) {
    const auto path = arguments.value("map");
    if (!path && font.format == face::bitmap::Format::pk)
        return numbering_of_pk(font, arguments.operands()[0], device, codeset);
    if (!path)
        return with_characters(special ? names::berkeley_special() : names::berkeley_text(), font,
                               codeset);
    fault::Diagnostics diagnostics;
    auto source = read::read_source(*path, diagnostics);
    auto numbering =
        source ? fit::parse_map(std::move(*source), {special}, diagnostics) : names::Numbering{};
    diagnostics.require_no_errors();
    if (numbering.empty())
        throw Error(Error::Kind::invalid,
                    *path + ": the map names no glyph of this font: its lines are CODE NAME...");
    return with_characters(std::move(numbering), font, codeset);
}

} // namespace

Status import_bitmaps(const Arguments& arguments, const std::string& path) {
    const auto name = font_name(arguments, path, limit::classic_name);
    const auto bitmaps = read_bitmaps(arguments, path);
    for (const auto* option :
         {"face", "features", "variations", "language", "characters", "characters-from"})
        if (arguments.has(option))
            throw UsageError(formatted("--{} is not for bitmap fonts", option));
    const bool special =
        arguments.has("special") ||
        (bitmaps.format == face::bitmap::Format::vfont && io::base_name(path).starts_with("S."));

    auto device = arguments.has("C") || arguments.has("T")
                      ? cli::open_device(arguments).view->desc()
                      : model::Device{};
    const auto whole = [](double value) {
        return static_cast<std::int32_t>(std::lround(std::clamp<double>(value, 1, INT32_MAX)));
    };
    device.res = arguments.count("res").value_or(device.res != 0 ? device.res : whole(bitmaps.dpi));
    device.unitwidth =
        arguments.count("unitwidth")
            .value_or(device.unitwidth != 0 ? device.unitwidth : whole(bitmaps.size));

    const auto codeset =
        device.codeset.empty() ? nullptr : std::make_unique<codeset::Codeset>(device.codeset);
    auto [font, needed, misfits] = fit::import_font(
        bitmaps, device, numbering_for(arguments, bitmaps, device, codeset.get(), special), name,
        special, codeset.get());
    font.remarks.push_back(
        formatted("From {} ({:g} points, {:g} dpi), for res {} and unitwidth {}.",
                  io::base_name(path), bitmaps.size, bitmaps.dpi, device.res, device.unitwidth));
    cli::print_source(syntax::print_font(font));
    for (const auto& warning : bitmaps.warnings)
        cli::tell({message::bitmap_damaged, {path}, warning});
    if (misfits != 0)
        cli::tell({message::marked_wide, {}, count_of(misfits, "glyph")});
    if (!needed.empty() && troff::reader_of(device).input != troff::Input::groff_sources)
        cli::complain("DESC's charset needs: " + join(needed, " "));
    return bitmaps.cut_short ? cli::findings : cli::fine;
}

} // namespace ditfont::commands::import
