#include "commands/add/add.hpp"
#include "compile/compiler.hpp"
#include "device/agreement.hpp"
#include "device/look_up.hpp"
#include "face/type1/type1.hpp"
#include "limits.hpp"
#include "syntax/printer.hpp"
#include "table/file_names.hpp"

namespace ditfont::commands::add {
namespace {

// Solaris's dpost sends a font only if its internal name is a number up to 256 that is its alone.
class Numbers {
public:
    Numbers(const view::Device& device, const directory::Listing& listing) {
        auto names = listing.font_sources();
        std::ranges::move(listing.font_tables(), std::back_inserter(names));
        names.insert(names.end(), device.desc().fonts.begin(), device.desc().fonts.end());
        for (const auto& name : names) {
            try {
                if (const auto number = to_integer(device.font(name).table.internal_name()))
                    users_[*number].insert(name);
            } catch (const table::DamagedBlock&) { // troff reads no block, so the number is in use.
                throw;
            } catch (const std::runtime_error&) { // troff cannot use that font either.
            }
        }
    }

    std::int32_t take(const std::string& font) {
        constexpr std::int32_t highest = 255;
        for (const auto& [number, users] : users_)
            if (number >= 1 && number <= highest && users == std::set{font})
                return number;
        for (auto number = highest; number >= 1; --number)
            if (users_.emplace(number, std::set{font}).second)
                return number;
        throw Error(Error::Kind::invalid, "the device's fonts use every internal name up to 255");
    }

private:
    std::map<std::int32_t, std::set<std::string>> users_;
};

// dpost does not re-encode, and asks for a font by its troff name. So the outlines are followed by
// a copy of the font with our codes, and by a definition of that name.
std::string host_font(const NewFont& font, const fit::Imported& imported, std::string_view new_name,
                      const face::Progress& progress) {
    auto face = font.file.face;
    face.glyphs.clear();
    std::string codes;
    for (std::size_t i = 0; i < imported.glyphs.size(); ++i) {
        face.glyphs.push_back(font.file.face.glyphs[imported.glyphs[i]]);
        codes +=
            formatted("dup {} /{} put\n", imported.font.glyphs[i].code, face.glyphs.back().name);
    }
    return formatted(
        "{0}/{1} findfont dup length dict begin\n"
        "{{1 index /FID ne {{def}} {{pop pop}} ifelse}} forall\n"
        "/Encoding 256 array 0 1 255 {{1 index exch /.notdef put}} for\n"
        "dup 32 /space put\n{2}def\n"
        "/FontName /{3} def\n"
        "currentdict end /{3} exch definefont pop\n"
        "{4}",
        font.file.type1.empty()
            ? face::type1::write_type1(face, face::type1::draw_type1(face, *font.file.outlines,
                                                                     font.file.path, progress))
            : font.file.type1,
        face.name, codes, new_name, site::host_definition(font.name, new_name));
}

constexpr std::size_t ascii_slots = 95;

struct Room {
    std::size_t position;
    std::size_t slots;
};

// The positions whose fonts another may replace, by the name of the font that is there.
std::vector<std::pair<std::string_view, Room>> mounted_rooms(const view::Device& device,
                                                             const model::Dialect& dialect) {
    constexpr std::size_t last_position = 9; // `.fp` reads one digit.
    const auto& desc = device.desc();
    std::vector<std::pair<std::string_view, Room>> rooms;
    for (std::size_t i = 0; i < std::min(desc.fonts.size(), last_position); ++i)
        if (const auto* font = device.mounted(i); font != nullptr && !font->table.is_special()) {
            const auto* classic = font->table.classic_font();
            rooms.emplace_back(desc.fonts[i],
                               Room{i + 1, classic != nullptr
                                               ? classic->slots()
                                               : dialect.slots.slots(desc.biggestfont,
                                                                     font->table.glyph_count())});
        }
    return rooms;
}

// troff loads a font on position 0, or else in place of a mounted one that has as many slots.
// Macro packages ask for styles by position, so a family takes the places of R, I, B and BI.
Room room_for(const NewFont& font, const view::Device& device, const model::Dialect& dialect) {
    const auto& desc = device.desc();
    const auto rooms = mounted_rooms(device, dialect);
    Room largest{0, 0};
    for (const auto& [name, room] : rooms)
        largest = room.slots >= largest.slots ? room : largest;
    const auto enough = std::min(fit::useful_slots, largest.slots);
    if (font.style) {
        constexpr std::array stock{"R", "I", "B", "BI"};
        for (const auto& [name, room] : rooms)
            if (name == stock.at(*font.style) && room.slots >= std::min(enough, ascii_slots))
                return room;
    }
    const Room unmounted{0, troff::solaris.limits.position_0_slots(desc.charset.size())};
    const bool suffices =
        unmounted.slots >= std::max(dialect.slots.slots(desc.biggestfont, 0), enough);
    return suffices || largest.position == 0 ? unmounted : largest;
}

// DESC.out is to be made anew, and must not take up any other change with it.
void require_current(const device::StoredDevice& stored,
                     const std::vector<std::string>& new_fonts) {
    device::Agreement agreement(stored);
    auto sources = stored.mounted_files();
    sources.emplace(sources.begin(), table::desc_name);
    for (const auto& source : sources)
        if (!contains(new_fonts, source) && !agreement.gives_desc_table(source))
            throw Error(Error::Kind::stale,
                        formatted("{} has changed since DESC.out was compiled, and adding a "
                                  "mounted font would compile that too: run 'makedev --all' first",
                                  io::join_path(stored.path().home(), source)));
}

// The tables must fit the DESC.out that troff reads, whatever DESC now says. But DESC.out holds a
// copy of a mounted font, so for one of those it is made anew from the sources.
std::vector<write::Output> compile(const view::Device& device, const device::StoredDevice& stored,
                                   const model::Target& target,
                                   const compile::SourceTexts& sources) {
    std::vector<std::string> names;
    bool any_mounted = false;
    for (const auto& [path, text] : sources) {
        names.emplace_back(io::base_name(path));
        any_mounted = any_mounted || contains(device.desc().fonts, names.back());
    }
    const auto& listing = stored.listing();
    const auto table = listing.desc().table;
    if (any_mounted && !table.empty())
        require_current(stored, names);
    fault::Diagnostics diagnostics;
    auto desc = table.empty() || any_mounted
                    ? stored.read_desc(model::Reading::plain, diagnostics)
                    : std::optional(device.table().device_as(target.chosen_dialect()));
    std::vector<write::Output> tables;
    if (desc) {
        compile::Compiler compiler(
            std::move(*desc), listing.path(), target, diagnostics, [&](const std::string& path) {
                const auto ours = sources.find(path);
                return ours != sources.end() ? ours->second
                                             : io::read_file(path, limit::source_bytes);
            });
        tables =
            compiler.build(any_mounted ? compile::Scope::with_desc : compile::Scope::named_fonts,
                           names, diagnostics);
    }
    diagnostics.keep_errors();
    diagnostics.require_no_errors();
    std::erase_if(tables, [&](const write::Output& output) {
        const auto font = output.path.substr(0, output.path.rfind('.'));
        return !table.empty() && font != table::desc_name && !contains(names, font);
    });
    return tables;
}

} // namespace

void check_classic_name(const std::string& name) {
    // dpost makes the name a PostScript word, and its own words begin with a small letter or D.
    if (name.empty() || name.size() > troff::solaris.limits.name_length || name[0] < 'A' ||
        name[0] > 'Z' || !(is_letter(name.back()) || is_digit(name.back())) || name == "P" ||
        name == "S" || (name[0] == 'D' && name.back() >= 'a'))
        throw Error(
            Error::Kind::invalid,
            formatted("a font cannot be called '{}': classic troff and dpost take a capital, "
                      "and perhaps one more letter or digit; but not P, S, or D and a small letter",
                      clip(name, 80)));
}

Addition add_to_classic(std::vector<NewFont>& fonts, const std::string& directory,
                        const std::string& host, const face::Progress& progress,
                        fault::Diagnostics& diagnostics) {
    const auto [stored, device] =
        device::open_for_look_up(directory::FontPath(directory), [](const fault::Diagnostics&) {});
    if (const auto& troff = *stored->troff().troff; troff.reads_sources())
        throw Error(Error::Kind::invalid,
                    troff.input == troff::Input::groff_sources
                        ? directory + " is one of groff's devices: use 'add -T ps -o SITE'"
                        : directory + " is one of Plan 9's devices, whose driver we cannot give "
                                      "fonts to; 'ditfont import' makes its widths");
    const auto& listing = stored->listing();
    Numbers numbers(*device, listing);
    const auto target = listing.desc().table.empty() ? model::Target{} : stored->layout();
    const auto& dialect = target.over(device->desc().directives.target).chosen_dialect();
    Addition addition;
    compile::SourceTexts sources;
    for (auto& font : fonts) {
        const auto room = room_for(font, *device, dialect);
        addition.positions.push_back(!contains(device->desc().fonts, font.name) ? room.position
                                                                                : 0);
        auto imported = fit::to_classic_form({.file = font.file,
                                              .device = device->desc(),
                                              .name = font.name,
                                              .special = font.special,
                                              .chooses_codes = true,
                                              .slots = room.slots},
                                             diagnostics);
        if (imported.glyphs.empty())
            throw FileError(Error::Kind::invalid, font.file.path,
                            "none of its glyphs fits this device");
        auto& model = imported.font;
        const auto new_name = font.file.face.name + '-' + font.name;
        model.internal_name = model.storage.keep(std::to_string(numbers.take(font.name)));
        model.keys = {{"fontname", model.storage.keep(new_name)}};
        const auto path = io::join_path(directory, font.name);
        model.remarks.emplace_back(site::mark_of_add);
        if (auto remark = site::host_remark(directory, host); !remark.empty())
            model.remarks.push_back(std::move(remark));
        addition.begin_font(font, path, diagnostics);
        addition.add(path, sources[path] = syntax::print_font(model));
        addition.add(path + ".name", new_name + '\n');
        addition.add(io::join_path(host, font.name), host_font(font, imported, new_name, progress));
        if (const auto files = listing.font(font.name);
            files.source.empty() && !files.table.empty())
            addition.in_the_way.push_back(files.table);
        addition.fonts.push_back(std::move(imported));
    }
    for (auto& table : compile(*device, *stored, target, sources)) {
        table.path = io::join_path(directory, table.path);
        addition.files.push_back(std::move(table));
    }
    return addition;
}

} // namespace ditfont::commands::add
