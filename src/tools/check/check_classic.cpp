// Whether a classic troff can use the tables that a device gives.
#include "check/check.hpp"

#include "model/limits.hpp"
#include "troff/troff.hpp"

#include <algorithm>
#include <unordered_set>
#include <utility>

namespace ditfont::audit {
namespace {

class Checker {
public:
    Checker(const DeviceModels& folder, const troff::Troff& troff, Diagnostics& diagnostics)
        : folder_(folder), device_(folder.device()), limits_(troff.limits),
          diagnostics_(diagnostics),

          header_(device_.directives.fresh_headers) {}

    void check() {
        check_sizes();
        for (const auto& [file, font] : folder_.fonts)
            check_font(file, font);
        check_classic_device();
        check_mounting();
        check_position_0();
    }

private:
    void check_sizes() {
        const auto& sizes = device_.sizes;
        for (std::size_t i = 1; i < sizes.size(); ++i)
            if (sizes[i].low < sizes[i - 1].low)
                diagnostics_.report("size-order", device_.place_of("sizes"), sizes[i].low,
                                    sizes[i - 1].low);
        if (sizes.empty())
            diagnostics_.report("troff-limit", device_.place_of("sizes"), "there are no sizes",
                                "list at least one");
    }

    [[nodiscard]] bool is_mounted(std::string_view file) const { return mounted_.contains(file); }

    void check_font(const std::string& file, const model::Font& font) {
        const auto image = emit::lay_out_font(font, folder_.compiler->context(), diagnostics_);
        if (!image.classic.empty())
            sizes_[file] = {image.slots(), font.directives.slots.has_value()};
        else if (!image.body.empty() && folder_.compiler->context().fits_classic)
            diagnostics_.report("troff-limit", font.storage.at(font.space_span),
                                "the font has no classic bytes", "its space must be at most 255");
        header_.apply(image, diagnostics_); // Warns of a name that is absent or inherited.
        check_font_name(file, font);
    }

    void check_font_name(const std::string& file, const model::Font& font) {
        if (is_mounted(file) && font.name.size() > limits_.name_length)
            diagnostics_.report("troff-limit", font.storage.at(font.name),
                                fmt::format("mounted font name '{}' has more than {} bytes",
                                            font.name, limits_.name_length),
                                "classic troff knows a mounted font by the first two");
        else if (!is_mounted(file) && file.size() > limits_.name_length)
            diagnostics_.report("long-font-name", font.storage.at(), file);
    }

    void check_classic_device() {
        if (const auto& context = folder_.compiler->context();
            !context.fits_classic && context.extended)
            diagnostics_.report("troff-limit", device_.storage.at(),
                                "the device does not fit classic tables",
                                "'ditfont convert --to ditroff' makes one that does");
        if (device_.fonts.size() > limits_.mounted_fonts)
            diagnostics_.report("troff-limit", device_.place_of("fonts"),
                                fmt::format("{} fonts are mounted, and classic troff takes {}",
                                            device_.fonts.size(), limits_.mounted_fonts),
                                "leave the rest to '.fp'");
        if (device_.charset.size() > limits_.special_names)
            diagnostics_.report(
                "troff-limit", device_.place_of("charset"),
                fmt::format("there are {} special names, and classic troff takes {}",
                            device_.charset.size(), limits_.special_names),
                "remove those that no font needs");
        Tally long_names;
        Tally repeated;
        for (std::size_t i = 0; i < device_.charset.size(); ++i) {
            const auto name = device_.charset[i];
            if (name.size() > limits_.name_length)
                long_names.add(name);
            if (folder_.compiler->context().charset.index.find(name) != i)
                repeated.add(name);
        }
        if (long_names.count() != 0)
            diagnostics_.report("troff-limit", device_.storage.at(long_names.first()),
                                fmt::format("{} of more than {} bytes: {}",
                                            count_of(long_names.count(), "special name"),
                                            limits_.name_length, long_names.list()),
                                "classic troff names a glyph by two bytes");
        if (repeated.count() != 0)
            diagnostics_.report("repeated-name", device_.storage.at(repeated.first()),
                                count_of(repeated.count(), "special name"), repeated.list(),
                                "the first counts, and the others only take room");
    }

    struct Shortage {
        std::string positions; ///< Empty if the font fits everywhere.
        std::string advice;
    };

    [[nodiscard]] Shortage shortage_for(std::size_t slots, const SlotRule& rule) const {
        std::vector<std::string> positions;
        std::vector<std::string_view> smaller;
        bool biggestfont_helps = rule.follows_biggestfont;
        for (std::size_t i = 0; i < device_.fonts.size(); ++i) {
            if (const auto there = sizes_.find(device_.fonts[i]);
                there != sizes_.end() && std::max(there->second.slots, rule.mounted) < slots) {
                positions.push_back(std::to_string(i + 1));
                smaller.push_back(device_.fonts[i]);
                biggestfont_helps = biggestfont_helps && !there->second.by_directive;
            }
        }
        if (positions.empty())
            return {};
        return {(positions.size() == 1 ? "position " : "positions ") + join(positions, ", "),
                biggestfont_helps
                    ? fmt::format("raise 'biggestfont' in DESC to {}, and compile every font again",
                                  rule.biggestfont_for(slots))
                    : fmt::format("put '#: slots {}' at the top of {}, in place of any other '#: "
                                  "slots', and compile DESC again",
                                  slots, join(smaller, ", "))};
    }

    // troff mounts a font only in the room that the first font on that position took. A mounted
    // font has its place already, and is a problem only if it outgrew what DESC reserves.
    void check_mounting() {
        const auto& rule = folder_.compiler->context().target.chosen_dialect().slots;
        const auto reserved = static_cast<std::size_t>(rule.reserved(device_.biggestfont));
        std::map<std::size_t, Shortage> by_slots;
        for (const auto& [file, font] : folder_.fonts) {
            const auto size = sizes_.find(file);
            if (size == sizes_.end() ||
                (is_mounted(file) && (reserved == 0 || size->second.slots <= reserved)))
                continue;
            const auto slots = size->second.slots;
            const auto [known, is_new] = by_slots.try_emplace(slots);
            if (is_new)
                known->second = shortage_for(slots, rule);
            if (const auto& [positions, advice] = known->second; !positions.empty())
                diagnostics_.report("too-big-to-mount", font.storage.at(), slots, positions,
                                    advice);
        }
    }

    // A font that DESC does not mount is loaded on position 0 when a document asks for it.
    void check_position_0() {
        const auto& dialect = folder_.compiler->context().target.chosen_dialect();
        // Solaris's troff reads no other layout, and no code set.
        if (dialect.shape != att_shape || dialect.words.stipples || !device_.codeset.empty() ||
            device_.charset.size() > limits_.special_names)
            return;
        const auto room = limits_.position_0_slots(device_.charset.size());
        Tally too_big;
        std::size_t most_slots = 0;
        std::size_t most_glyphs = 0;
        bool biggestfont_helps = dialect.slots.follows_biggestfont;
        for (const auto& [file, size] : sizes_) {
            most_glyphs = std::max(most_glyphs, folder_.font(file)->glyphs.size());
            if (is_mounted(file))
                continue;
            most_slots = std::max(most_slots, size.slots);
            if (size.slots > room) {
                too_big.add(file);
                biggestfont_helps = biggestfont_helps && !size.by_directive;
            }
        }
        if (too_big.count() == 0)
            return;
        const auto remedy =
            biggestfont_helps && most_glyphs < room
                ? fmt::format("put 'biggestfont {}' in DESC", dialect.slots.biggestfont_for(room))
                : change_of_names(most_slots);
        diagnostics_.report(
            "position-0", device_.place_of("charset"), count_of(too_big.count(), "font"), room,
            count_of(device_.charset.size(), "special name"), most_slots, too_big.list(), remedy);
    }

    // How to change the count of special names so that position 0 has that many slots. Adding
    // names that no font has loses nothing, so it comes first.
    [[nodiscard]] std::string change_of_names(std::size_t slots) const {
        constexpr std::size_t names_for_most_slots = 124;
        const auto names = device_.charset.size();
        for (auto count = names; count <= names_for_most_slots; ++count)
            if (limits_.position_0_slots(count) >= slots)
                return fmt::format("add {} to DESC's charset",
                                   count_of(count - names, "unused name"));
        auto count = names;
        while (limits_.position_0_slots(count) < slots)
            --count;
        return fmt::format("take {} out of DESC's charset", count_of(names - count, "name"));
    }

    const DeviceModels& folder_;
    const model::Device& device_;
    const troff::Limits& limits_;
    Diagnostics& diagnostics_;
    std::unordered_set<std::string_view> mounted_{device_.fonts.begin(), device_.fonts.end()};

    emit::CarriedHeader header_;
    struct Size {
        std::size_t slots;
        bool by_directive;
    };
    std::map<std::string, Size, std::less<>> sizes_;
};

} // namespace

void check_classic(const DeviceModels& folder, const troff::Troff& troff,
                   Diagnostics& diagnostics) {
    Checker(folder, troff, diagnostics).check();
}

} // namespace ditfont::audit
