#include "cli/chosen_device.hpp"
#include "commands/add/add.hpp"
#include "face/bitmap/folder.hpp"
#include "message/messages.hpp"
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
    const auto* limits = troff.knows_prototypes ? nullptr : troff.limits_for(dialect.shape);
    const Room unmounted{0, (limits != nullptr ? *limits : troff::solaris.limits)
                                .position_0_slots(desc.stored_names())};
    const bool suffices =
        unmounted.slots >= std::max(dialect.slots.slots(desc.biggestfont, 0), enough);
    return suffices || largest.position == 0 ? unmounted : largest;
}

fit::Imported fit_to(const view::Device& device, const NewFont& font, const troff::Troff& troff,
                     std::size_t slots, fault::Diagnostics& diagnostics) {
    const fit::Request request{.file = font.file,
                               .device = device.desc(),
                               .name = font.name,
                               .special = font.special,
                               .chooses_codes = font.given.empty(),
                               .slots = slots,
                               .numbers_bytes = troff.has_numbered_bytes,
                               .has_bitmaps = !font.formats.empty()};
    auto imported = device.desc().codeset.empty() || troff.reads_sources()
                        ? fit::to_classic_form(request, diagnostics)
                        : fit::to_codeset_form(request, *device.codeset(), diagnostics);
    if (imported.glyphs.empty() && imported.unlisted.empty())
        throw FileError(Error::Kind::invalid, font.file.path,
                        "none of its glyphs fits this device");
    return imported;
}

// The outlines, and the two ways in which a dpost learns their name.
void add_for_dpost(const NewFont& font, fit::Imported& imported, bool has_table,
                   site::Changes& changes, const face::Progress& progress) {
    auto& model = imported.font;
    const auto new_name = font.file.face.name + '-' + font.name;
    model.keys = {{"fontname", model.storage.keep(new_name)}};
    if (auto remark = site::host_remark(changes.place()); !remark.empty())
        model.remarks.push_back(std::move(remark));
    if (has_table)
        changes.write(font.name, font.name + ".name", new_name + '\n');
    changes.write(font.name, site::in_host(font.name),
                  host_font(font, imported, new_name, progress));
}

} // namespace

void check_classic_name(const std::string& name, bool is_for_dpost) {
    if (!is_for_dpost) {
        if (name.empty() || name.size() > troff::solaris.limits.name_length ||
            !is_letter(name[0]) || !(is_letter(name.back()) || is_digit(name.back())) ||
            name == "P")
            throw Error(
                Error::Kind::invalid,
                formatted("a font cannot be called '{}': classic troff takes a letter, and perhaps "
                          "one more letter or digit; but not P",
                          clip(name, 80)));
        return;
    }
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
    const auto target = tables.target().over(device->desc().directives.target);
    const auto& dialect = target.chosen_dialect();
    Addition addition;
    std::map<std::string, std::optional<std::string>> sources;
    for (auto& font : fonts) {
        check_classic_name(font.name, font.formats.empty());
        const auto& troff =
            font.asked_troff != nullptr ? *font.asked_troff : *stored->troff().troff;
        check_driver(troff, directory);
        tables.take_up(font.name);
        const auto room = room_for(font, *device, dialect, troff);
        addition.positions.push_back(!contains(device->desc().fonts, font.name) ? room.position
                                                                                : 0);
        auto imported = fit_to(*device, font, troff, room.slots, diagnostics);
        auto& model = imported.font;
        model.internal_name = model.storage.keep(std::to_string(numbers.take(font.name)));
        model.keys.clear();
        model.remarks.emplace_back(site::mark_of_add);
        // DWB's troff and dpost read only the source.
        const bool has_table = !troff.reads_sources() || stored->desc_table() != nullptr;
        if (font.formats.empty())
            add_for_dpost(font, imported, has_table, changes, progress);
        else
            addition.bitmap_sizes =
                write_bitmaps(font, imported, {*device, troff, target.chosen_order()}, changes,
                              progress, diagnostics);
        const auto source = syntax::print_font(model);
        const bool is_new = changes.write(font.name, font.name, source);
        if (has_table)
            sources[font.name] = is_new ? std::optional(source) : std::nullopt;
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
    if (const auto& folder = changes.place().bitmaps;
        changes.run() == site::Changes::Run::add && fonts[0].formats.empty() &&
        !face::bitmap::Folder(folder, directory).entries().empty())
        diagnostics.report(message::no_bitmaps, {folder});
    if (contains(fonts, nullptr, &NewFont::asked_troff))
        cli::suggest_dwb(*stored, diagnostics);
    return addition;
}

} // namespace ditfont::commands::add
