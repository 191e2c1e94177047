#include "cli/chosen_device.hpp"
#include "commands/add/add.hpp"
#include "face/type1/type1.hpp"
#include "site/classic_tables.hpp"
#include "site/sources.hpp"
#include "syntax/printer.hpp"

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

void check_driver(const troff::Troff& troff, const std::string& directory) {
    if (troff.reads_sources() && !troff.may_use_dpost)
        throw Error(Error::Kind::invalid,
                    troff.input == troff::Input::groff_sources
                        ? directory + " is one of groff's devices: use 'add -T ps -o SITE'"
                        : directory + " is one of Plan 9's devices, whose driver we cannot give "
                                      "fonts to; 'ditfont import' makes its widths");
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
Room room_for(const NewFont& font, const view::Device& device, const model::Dialect& dialect,
              const troff::Troff& troff) {
    const auto& desc = device.desc();
    const auto rooms = mounted_rooms(device, dialect);
    Room largest{0, 0};
    for (const auto& [name, room] : rooms)
        largest = room.slots >= largest.slots ? room : largest;
    const auto enough = std::min(fit::useful_slots, largest.slots);
    if (font.style) {
        constexpr std::array stock{"R", "I", "B", "BI"};
        for (const auto& [name, room] : rooms)
            if (name == stock.at(*font.style) &&
                (troff.reads_sources() || room.slots >= std::min(enough, ascii_slots)))
                return room;
    }
    if (troff.reads_sources())
        return {0, 0};
    const Room unmounted{0, troff::solaris.limits.position_0_slots(desc.stored_names())};
    const bool suffices =
        unmounted.slots >= std::max(dialect.slots.slots(desc.biggestfont, 0), enough);
    return suffices || largest.position == 0 ? unmounted : largest;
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

Addition add_to_classic(std::vector<NewFont>& fonts, site::Changes& changes,
                        const face::Progress& progress, fault::Diagnostics& diagnostics) {
    const auto& directory = changes.place().directory;
    const auto [stored, device] =
        device::open_for_look_up(directory::FontPath(directory), [](const fault::Diagnostics&) {});
    const auto& listing = stored->listing();
    Numbers numbers(*device, listing);
    site::ClassicTables tables(*stored, changes);
    const auto& dialect = tables.target().over(device->desc().directives.target).chosen_dialect();
    Addition addition;
    std::map<std::string, std::optional<std::string>> sources;
    for (auto& font : fonts) {
        check_classic_name(font.name);
        const auto& troff =
            font.asked_troff != nullptr ? *font.asked_troff : *stored->troff().troff;
        check_driver(troff, directory);
        tables.take_up(font.name);
        const auto room = room_for(font, *device, dialect, troff);
        addition.positions.push_back(!contains(device->desc().fonts, font.name) ? room.position
                                                                                : 0);
        auto imported = fit::to_classic_form({.file = font.file,
                                              .device = device->desc(),
                                              .name = font.name,
                                              .special = font.special,
                                              .chooses_codes = true,
                                              .slots = room.slots,
                                              .numbers_bytes = troff.has_numbered_bytes},
                                             diagnostics);
        if (imported.glyphs.empty())
            throw FileError(Error::Kind::invalid, font.file.path,
                            "none of its glyphs fits this device");
        auto& model = imported.font;
        const auto new_name = font.file.face.name + '-' + font.name;
        model.internal_name = model.storage.keep(std::to_string(numbers.take(font.name)));
        model.keys = {{"fontname", model.storage.keep(new_name)}};
        model.remarks.emplace_back(site::mark_of_add);
        if (auto remark = site::host_remark(changes.place()); !remark.empty())
            model.remarks.push_back(std::move(remark));
        const auto source = syntax::print_font(model);
        const bool is_new = changes.write(font.name, font.name, source);
        // DWB's troff and dpost read only the source.
        if (!troff.reads_sources() || stored->desc_table() != nullptr) {
            sources[font.name] = is_new ? std::optional(source) : std::nullopt;
            changes.write(font.name, font.name + ".name", new_name + '\n');
        }
        changes.write(font.name, site::in_host(font.name),
                      host_font(font, imported, new_name, progress));
        // The font may be there under a disc's name, or only as a copy in DESC.out.
        if (const auto files = listing.font(font.name);
            changes.before().font(font.name) == nullptr &&
            changes.owner_of(font.name) == site::Owner::nobody &&
            (!files.table.empty() ||
             (stored->desc_table() != nullptr && contains(device->desc().fonts, font.name))))
            changes.need_force_for(files.table.empty() ? listing.desc().table : files.table);
        addition.fonts.push_back(std::move(imported));
    }
    tables.add(sources);
    if (contains(fonts, nullptr, &NewFont::asked_troff))
        cli::suggest_dwb(*stored, diagnostics);
    return addition;
}

} // namespace ditfont::commands::add
