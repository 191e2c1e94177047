#include "audit/check.hpp"

#include "model/limits.hpp"
#include "troff/troff.hpp"

#include <algorithm>
#include <unordered_set>
#include <utility>

namespace ditfont::audit {
namespace {

class Checker {
public:
    Checker(const recover::Folder& folder, Diagnostics& diagnostics)
        : folder_(folder), device_(folder.device()), diagnostics_(diagnostics),
          classic_(diagnostics.audience != Audience::groff),
          header_(device_.directives.fresh_headers) {}

    void check() {
        check_sizes();
        check_file_names();
        for (const auto& [file, font] : folder_.fonts)
            check_font(file, font);
        if (classic_) {
            check_classic_device();
            check_mounting();
        } else {
            check_groff_device();
        }
        if (diagnostics_.audience == Audience::aix)
            check_aix_device();
    }

private:
    void check_sizes() {
        std::set<std::int32_t> seen;
        const auto& sizes = device_.sizes;
        for (std::size_t i = 0; i < sizes.size(); ++i) {
            if (!seen.insert(sizes[i].low).second)
                diagnostics_.report("repeated-size", device_.place_of("sizes"), sizes[i].low);
            else if (classic_ && i > 0 && sizes[i].low < sizes[i - 1].low)
                diagnostics_.report("size-order", device_.place_of("sizes"), sizes[i].low,
                                    sizes[i - 1].low);
        }
        if (sizes.empty())
            diagnostics_.report("troff-limit", device_.place_of("sizes"), "there are no sizes",
                                "list at least one");
    }

    void check_file_names() {
        std::map<std::string, std::string> by_lower{{"desc", "DESC"}};
        for (const auto& [file, font] : folder_.fonts)
            if (const auto [other, is_new] = by_lower.emplace(lower_case(file), file); !is_new)
                diagnostics_.report("case-collision", font.storage.at(), other->second, file);
    }

    [[nodiscard]] bool is_mounted(std::string_view file) const { return mounted_.contains(file); }

    void check_font(const std::string& file, const model::Font& font) {
        const auto image = emit::lay_out_font(font, folder_.compiler->context(), diagnostics_);
        if (!image.classic.empty())
            sizes_[file] = {image.slots(), font.directives.slots.has_value()};
        else if (classic_ && !image.body.empty() && folder_.compiler->context().fits_classic)
            diagnostics_.report("troff-limit", font.storage.at(font.space_span),
                                "the font has no classic bytes", "its space must be at most 255");
        if (classic_)
            header_.apply(image, diagnostics_); // Warns of a name that is absent or inherited.
        check_names(font);
        if (classic_)
            check_font_name(file, font);
        else
            check_groff_font(font);
        if (diagnostics_.audience == Audience::aix)
            check_aix_font(font);
    }

    void check_names(const model::Font& font) {
        const bool groff = folder_.compiler->context().groff;
        std::unordered_set<std::string_view> names;
        Tally repeated;
        font.for_each_name([&](std::string_view name, std::uint32_t /*slot*/) {
            if (!names.insert(groff ? model::groff_name(name) : name).second)
                repeated.add(name);
        });
        if (repeated.count() != 0)
            diagnostics_.report("repeated-name", font.storage.at(repeated.first()),
                                count_of(repeated.count(), "name"), repeated.list(),
                                "the later glyph wins: remove the line that is not meant");
        for (const auto& ligature : model::ligature_names)
            if ((font.ligatures & ligature.bit) != 0 && !names.contains(ligature.glyph))
                diagnostics_.report("missing-ligature", font.storage.at(), ligature.letters,
                                    ligature.glyph);
    }

    void check_font_name(const std::string& file, const model::Font& font) {
        if (is_mounted(file) && font.name.size() > troff::solaris.limits.name_length)
            diagnostics_.report("troff-limit", font.storage.at(font.name),
                                fmt::format("mounted font name '{}' has more than {} bytes",
                                            font.name, troff::solaris.limits.name_length),
                                "classic troff knows a mounted font by the first two");
        else if (!is_mounted(file) && file.size() > troff::solaris.limits.name_length)
            diagnostics_.report("long-font-name", font.storage.at(), file);
    }

    void check_classic_device() {
        if (const auto& context = folder_.compiler->context();
            !context.fits_classic && context.extended)
            diagnostics_.report("troff-limit", device_.storage.at(),
                                "the device does not fit classic tables",
                                "'ditfont convert --to ditroff' makes one that does");
        if (device_.fonts.size() > troff::solaris.limits.mounted_fonts)
            diagnostics_.report("troff-limit", device_.place_of("fonts"),
                                fmt::format("{} fonts are mounted, and classic troff takes {}",
                                            device_.fonts.size(),
                                            troff::solaris.limits.mounted_fonts),
                                "leave the rest to '.fp'");
        if (device_.charset.size() > troff::solaris.limits.special_names)
            diagnostics_.report(
                "troff-limit", device_.place_of("charset"),
                fmt::format("there are {} special names, and classic troff takes {}",
                            device_.charset.size(), troff::solaris.limits.special_names),
                "remove those that no font needs");
        Tally long_names;
        Tally repeated;
        for (std::size_t i = 0; i < device_.charset.size(); ++i) {
            const auto name = device_.charset[i];
            if (name.size() > troff::solaris.limits.name_length)
                long_names.add(name);
            if (folder_.compiler->context().charset.index.find(name) != i)
                repeated.add(name);
        }
        if (long_names.count() != 0)
            diagnostics_.report("troff-limit", device_.storage.at(long_names.first()),
                                fmt::format("{} of more than {} bytes: {}",
                                            count_of(long_names.count(), "special name"),
                                            troff::solaris.limits.name_length, long_names.list()),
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

    void check_groff_device() {
        if (!find_key(device_.keys, "postpro"))
            diagnostics_.report("no-postpro", device_.storage.at());
        if (device_.fonts.empty())
            diagnostics_.report("not-groff", device_.place_of("fonts"),
                                "a device that mounts no font");
        if (!device_.codeset.empty())
            diagnostics_.report("not-groff", device_.place_of("codeset"), "'codeset'");
    }

    void check_groff_font(const model::Font& font) {
        if (font.glyphs.empty() && !device_.is_unicode())
            diagnostics_.report("not-groff", font.storage.at(), "a font with no glyphs");
        const auto negative =
            std::ranges::find_if(font.glyphs, [](const auto& glyph) { return glyph.code < 0; });
        if (negative != font.glyphs.end())
            diagnostics_.report("not-groff", font.place_of(*negative, 3),
                                "a negative code, on which version 1.22.4 aborts");
    }

    void check_aix_device() {
        if (device_.sizescale > 1)
            diagnostics_.report("not-aix", device_.place_of("sizescale"),
                                "a 'sizescale' other than 1");
        for (const auto* keyword : {"spare1", "spare2"})
            if (device_.spans.contains(keyword))
                diagnostics_.report("not-aix", device_.place_of(keyword),
                                    fmt::format("the keyword '{}'", keyword));
    }

    void check_aix_font(const model::Font& font) {
        const auto odd = std::ranges::find_if(
            font.glyphs, [](const auto& glyph) { return glyph.kern < 0 || glyph.kern > 3; });
        if (odd != font.glyphs.end())
            diagnostics_.report("not-aix", font.place_of(*odd, 2), "a kern other than 0 to 3");
        if (device_.biggestfont != 0 && std::cmp_greater(font.glyphs.size(), device_.biggestfont))
            diagnostics_.report("not-aix", font.storage.at(),
                                fmt::format("{} glyphs under 'biggestfont {}'", font.glyphs.size(),
                                            device_.biggestfont));
    }

    const recover::Folder& folder_;
    const model::Device& device_;
    Diagnostics& diagnostics_;
    std::unordered_set<std::string_view> mounted_{device_.fonts.begin(), device_.fonts.end()};
    bool classic_;
    emit::CarriedHeader header_;
    struct Size {
        std::size_t slots;
        bool by_directive;
    };
    std::map<std::string, Size, std::less<>> sizes_;
};

} // namespace

void check(const directory::FontPath& path, Diagnostics& diagnostics) {
    const bool for_groff = diagnostics.audience == Audience::groff;
    const auto folder = recover::open_folder(path, for_groff, diagnostics);
    if (!for_groff)
        for (const auto& fault : folder.spare_faults)
            diagnostics.add(fault);
    if (!folder.compiler || !folder.compiler->can_compile())
        return;
    if (!folder.has_sources && diagnostics.audience != Audience::none)
        throw Error(Error::Kind::not_found,
                    fmt::format("{} reads sources, and {} has only tables: {}",
                                for_groff ? "groff" : "IBM's makedev",
                                io::absolute_path(path.home()),
                                for_groff ? "run 'ditfont convert --to groff'"
                                          : "run 'ditfont dump' first"));
    Checker(folder, diagnostics).check();
    check_bitmaps(folder, diagnostics);
    diagnostics.drop("no-classic");
    if (for_groff)
        diagnostics.drop("left-out");
}

} // namespace ditfont::audit
