#include "install/troff_limits.hpp"

namespace ditfont::install {
namespace {

using emit::FontFacts;

// Where the troff cannot read these tables at all, the limits of those that it can.
const troff::Limits& limits_of(const DeviceFacts& device, const troff::Troff& troff) {
    const auto* limits = troff.limits_for(device.dialect.shape);
    return limits != nullptr ? *limits : troff.limits;
}

void check_size_list(const model::Device& desc, fault::Diagnostics& diagnostics) {
    const auto& sizes = desc.sizes;
    for (std::size_t i = 1; i < sizes.size(); ++i)
        if (sizes[i].low < sizes[i - 1].low)
            diagnostics.report(fault::size_order, desc.place_of("sizes"), sizes[i].low,
                               sizes[i - 1].low);
    if (sizes.empty())
        diagnostics.report(fault::troff_limit, desc.place_of("sizes"), "there are no sizes",
                           "list at least one");
}

void check_mounted_fonts(const DeviceFacts& device, const troff::Troff& troff,
                         fault::Diagnostics& diagnostics) {
    const auto& desc = device.desc;
    const auto& limits = limits_of(device, troff);
    if (desc.fonts.empty())
        diagnostics.report(fault::troff_limit, desc.place_of("fonts"), "no font is mounted",
                           "troff needs one on position 1: name it on the 'fonts' line");
    if (desc.fonts.size() > limits.mounted_fonts)
        diagnostics.report(fault::troff_limit, desc.place_of("fonts"),
                           formatted("{} fonts are mounted, and {} takes {}", desc.fonts.size(),
                                     troff.title, limits.mounted_fonts),
                           "take the rest off the 'fonts' line: '.ft' and '.fp' still load them");
    for (std::size_t i = 0; i < std::min(device.mounted.size(), desc.fonts.size()); ++i)
        if (const auto& name = device.mounted[i].name; name.size() > limits.name_length)
            diagnostics.report(fault::troff_limit, desc.storage.at(desc.fonts[i]),
                               formatted("mounted font name '{}' has more than {} bytes", name,
                                         limits.name_length),
                               "troff knows a mounted font by the first two: shorten its 'name'");
}

void check_special_names(const DeviceFacts& device, const troff::Troff& troff,
                         fault::Diagnostics& diagnostics) {
    const auto& desc = device.desc;
    const auto& limits = limits_of(device, troff);
    if (desc.stored_names() > limits.special_names)
        diagnostics.report(fault::troff_limit, desc.place_of("charset"),
                           formatted("there are {} special names, and {} takes {}",
                                     desc.stored_names(), troff.title, limits.special_names),
                           "remove those that no font needs");
    fault::Tally long_names;
    for (const auto name : desc.charset)
        if (name.size() > limits.name_length)
            long_names.add(name);
    if (long_names.count() != 0)
        diagnostics.report(fault::troff_limit, desc.storage.at(long_names.first()),
                           formatted("{} of more than {} bytes: {}",
                                     long_names.counted("special name"), limits.name_length,
                                     long_names.list()),
                           "classic troff names a glyph by two bytes", long_names.list());
}

// Checks that fonts fit where troff loads them. A position holds only as many slots as the font
// that DESC mounts there; the size of position 0 depends on DESC.
class Rooms {
public:
    Rooms(const DeviceFacts& device, const troff::Troff& troff, fault::Diagnostics& diagnostics)
        : device_(device), rule_(device.dialect.slots), troff_(troff), diagnostics_(diagnostics) {
        for (const auto& font : device.mounted) {
            mounted_.insert(font.file);
            if (font.slots != 0)
                least_room_ = std::min(least_room_, room_of(font));
        }
    }

    // A mounted font has its place already, and is a problem only if it outgrew what DESC reserves.
    void check_mounting(std::span<const emit::FontFacts> fonts) {
        const auto reserved = static_cast<std::size_t>(rule_.reserved(device_.desc.biggestfont));
        fault::Tally padded;
        std::size_t most_slots = 0;
        std::vector<const emit::FontFacts*> larger;
        for (const auto& font : fonts) {
            if (font.slots <= least_room_)
                continue;
            const auto& shortage = shortage_for(font.slots);
            if (font.glyphs < least_room_ && !font.has_slots_directive && !shortage.by_directive) {
                padded.add(font.file);
                most_slots = std::max(most_slots, font.slots);
            } else if (reserved == 0 && !font.has_slots_directive) {
                if (!mounted_.contains(font.file))
                    larger.push_back(&font);
            } else if (!mounted_.contains(font.file) || (reserved != 0 && font.slots > reserved)) {
                diagnostics_.report(fault::too_big_to_mount, {font.path}, font.slots,
                                    shortage.positions, shortage.advice);
            }
        }
        note_larger_fonts(larger);
        if (padded.count() != 0)
            diagnostics_.report(fault::other_padding, device_.desc.place_of("biggestfont"),
                                padded.counted("table"), most_slots, least_room_, padded.list());
    }

    // A font that DESC does not mount is loaded on position 0 when a document asks for it.
    void check_position_0(std::span<const emit::FontFacts> fonts) {
        const auto& desc = device_.desc;
        // Only AIX's troff reads a code set, and its rule is not known.
        if (troff_.limits_for(device_.dialect.shape) == nullptr || !desc.codeset.empty() ||
            desc.stored_names() > limits_of(device_, troff_).special_names)
            return;
        const auto room = position_0_slots(desc.stored_names());
        fault::Tally too_big;
        std::size_t most_slots = 0;
        std::size_t most_glyphs = 0;
        bool biggestfont_helps = rule_.follows_biggestfont;
        for (const auto& font : device_.mounted)
            most_glyphs = std::max(most_glyphs, font.glyphs);
        for (const auto& font : fonts) {
            most_glyphs = std::max(most_glyphs, font.glyphs);
            if (font.slots <= room || mounted_.contains(font.file))
                continue;
            most_slots = std::max(most_slots, font.slots);
            too_big.add(font.file);
            biggestfont_helps = biggestfont_helps && !font.has_slots_directive;
        }
        if (too_big.count() == 0)
            return;
        const auto remedy =
            biggestfont_helps && most_glyphs < room
                ? formatted("put 'biggestfont {}' in DESC", rule_.biggestfont_for(room))
                : change_of_names(most_slots);
        diagnostics_.report(fault::position_0, desc.place_of("charset"), troff_.title,
                            too_big.counted("font"), room,
                            count_of(desc.stored_names(), "special name"), most_slots,
                            too_big.list(), remedy);
    }

private:
    struct Shortage {
        std::string positions;
        std::string advice;
        bool by_directive = false; ///< `#: slots` has set the room of one of those positions.
    };

    std::size_t room_of(const emit::FontFacts& mounted) const {
        return std::max(mounted.slots, rule_.mounted);
    }

    std::size_t position_0_slots(std::size_t special_names) const {
        return limits_of(device_, troff_).position_0_slots(special_names);
    }

    // Where DESC reserves no room, tables of unlike sizes are to be expected, and '.ft' loads them.
    // The remedy for the largest serves for all.
    void note_larger_fonts(const std::vector<const emit::FontFacts*>& fonts) {
        if (fonts.empty())
            return;
        const auto* largest = std::ranges::max(fonts, {}, &emit::FontFacts::slots);
        fault::Tally others;
        for (const auto* font : fonts)
            if (font != largest)
                others.add(font->file);
        const auto& shortage = shortage_for(largest->slots);
        auto where = shortage.positions;
        if (others.count() != 0)
            where += formatted("; some position is also too small for {}: {}",
                               others.counted("other font"), others.list());
        fault::Fault fault(fault::too_big_to_mount, {largest->path}, largest->slots, where,
                           shortage.advice, others.list());
        fault.severity = fault::Severity::note;
        diagnostics_.add(std::move(fault));
    }

    const Shortage& shortage_for(std::size_t slots) {
        const auto [known, is_new] = shortages_.try_emplace(slots);
        auto& shortage = known->second;
        if (!is_new)
            return shortage;
        std::vector<std::string> positions;
        std::vector<std::string_view> smaller;
        for (std::size_t i = 0; i < device_.mounted.size(); ++i) {
            if (const auto& there = device_.mounted[i];
                there.slots != 0 && room_of(there) < slots) {
                positions.push_back(std::to_string(i + 1));
                smaller.push_back(there.file);
                shortage.by_directive = shortage.by_directive || there.has_slots_directive;
            }
        }
        shortage.positions =
            (positions.size() == 1 ? "position " : "positions ") + join(positions, ", ");
        shortage.advice =
            rule_.follows_biggestfont && !shortage.by_directive
                ? formatted("raise 'biggestfont' in DESC to {}, and compile every font again",
                            rule_.biggestfont_for(slots))
                : formatted("put '#: slots {}' at the top of {}, in place of any other '#: "
                            "slots', and compile DESC again",
                            slots, join(smaller, ", "));
        return shortage;
    }

    // How to change the count of special names so that position 0 has that many slots. Adding
    // names that no font has loses nothing, so it comes first.
    std::string change_of_names(std::size_t slots) const {
        const auto names = device_.desc.stored_names();
        std::size_t names_for_most_slots = 0;
        while (position_0_slots(names_for_most_slots) < UINT8_MAX)
            ++names_for_most_slots;
        for (auto count = names; count <= names_for_most_slots; ++count)
            if (position_0_slots(count) >= slots)
                return formatted("add {} to DESC's charset",
                                 count_of(count - names, "unused name"));
        auto count = names;
        while (count != 0 && position_0_slots(count) < slots)
            --count;
        return formatted("take {} out of DESC's charset", count_of(names - count, "name"));
    }

    const DeviceFacts& device_;
    const model::SlotRule& rule_;
    const troff::Troff& troff_;
    fault::Diagnostics& diagnostics_;
    std::set<std::string_view> mounted_;
    std::size_t least_room_ = troff::unlimited;
    std::map<std::size_t, Shortage> shortages_; ///< By a font's slots.
};

} // namespace

emit::FontFacts facts_of(std::string file, std::string path, const table::FontView& font) {
    const auto* classic = font.classic_font();
    return {.file = std::move(file),
            .path = std::move(path),
            .name = std::string(font.name()),
            .slots = classic != nullptr ? classic->slots() : 0,
            .glyphs = font.glyph_count(),
            .is_block_alone = classic == nullptr};
}

void check_classic_bytes(const DeviceFacts& device, std::span<const emit::FontFacts> fonts,
                         fault::Diagnostics& diagnostics) {
    if (!device.has_classic_bytes) {
        diagnostics.report(fault::troff_limit, device.desc.storage.at(),
                           "the device does not fit classic tables",
                           "'ditfont convert --to ditroff' makes one that does");
        return;
    }
    for (const auto& font : fonts)
        if (font.is_block_alone)
            diagnostics.report(fault::troff_limit, {font.path}, "the font has no classic bytes",
                               "its space must be at most 255");
}

void check_block_glyphs(const table::FontView& font, const std::string& path,
                        const troff::Choice& choice, fault::Diagnostics& diagnostics) {
    const bool is_asked = choice.reason == troff::Choice::Reason::asked;
    // Without --wide the emitter has told of those that troff can ask for.
    if (!choice.troff->reads_only_classic_bytes() || font.record() == nullptr ||
        (!is_asked && !font.has_flag(table::block::wide)))
        return;
    const auto classic = table::font_in(font.classic(), *font.charset());
    if (!classic || classic->glyph_count() >= font.glyph_count())
        return;
    fault::Tally lost;
    for (std::uint32_t slot = 1; slot <= font.glyph_count(); ++slot) {
        const auto name = font.name_of({slot, 0});
        const bool can_ask = font.charset()->index.classic_entry(name) != NameIndex::absent;
        if (name.empty() ? is_asked && classic->find_code(font.glyph(slot).code) == 0
                         : (is_asked || can_ask) && classic->find(name).slot == 0)
            lost.add(name.empty() ? model::unnamed : name);
    }
    if (lost.count() != 0)
        diagnostics.report(is_asked ? fault::troff_limit : fault::tolerated, {path},
                           formatted("{} reads only the classic bytes, which lack {}: {}",
                                     choice.troff->title, lost.counted("glyph"), lost.list()),
                           "it takes such a glyph from another font, or leaves a gap: a classic "
                           "table holds 254 glyphs, with widths and codes up to 255",
                           lost.list());
}

void check_unlisted_ascii(const emit::FontFacts& font, const troff::Choice& choice,
                          fault::Diagnostics& diagnostics) {
    fault::Tally unlisted;
    for (const char& character : font.unlisted_ascii)
        unlisted.add({&character, 1});
    if (unlisted.count() == 0)
        return;
    const auto what = formatted("the classic bytes lack {} that only a prototype covers: {}",
                                unlisted.counted("ASCII character"), unlisted.list());
    if (choice.troff->knows_prototypes)
        diagnostics.report(fault::prototype_left_out, {font.path}, what, unlisted.list());
    else
        diagnostics.report(choice.is_guess() ? fault::tolerated : fault::troff_limit, {font.path},
                           what,
                           "only AIX's troff knows prototypes: give each a glyph line, or put "
                           "'#: troff aix' in DESC",
                           unlisted.list());
}

void check_readable(const DeviceFacts& device, const troff::Troff& troff,
                    fault::Diagnostics& diagnostics) {
    if (troff.limits_for(device.dialect.shape) == nullptr)
        diagnostics.report(
            fault::troff_limit, device.desc.storage.at(),
            formatted("{} cannot read tables of dialect {}", troff.title, device.dialect.name),
            "name another troff, or another dialect: makedev(1) lists them");
}

void check_device_limits(const DeviceFacts& device, const troff::Troff& troff,
                         fault::Diagnostics& diagnostics) {
    check_readable(device, troff, diagnostics);
    if (device.has_classic_bytes && device.desc.hor == 0)
        diagnostics.report(fault::troff_limit, device.desc.place_of("hor"),
                           "'hor' is 0, and troff divides by it", "put 'hor 1' in DESC");
    check_size_list(device.desc, diagnostics);
    check_mounted_fonts(device, troff, diagnostics);
    check_special_names(device, troff, diagnostics);
}

void check_font_limits(const DeviceFacts& device, std::span<const emit::FontFacts> fonts,
                       const troff::Troff& troff, fault::Diagnostics& diagnostics) {
    Rooms rooms(device, troff, diagnostics);
    rooms.check_mounting(fonts);
    rooms.check_position_0(fonts);
}

} // namespace ditfont::install
