#include "commands/convert/conversion.hpp"
#include "commands/convert/fit.hpp"
#include "commands/convert/scale.hpp"
#include "limits.hpp"
#include "syntax/keywords.hpp"

namespace ditfont::commands::convert {
namespace {

/// Summed over the new fonts.
struct Losses {
    std::size_t glyphs = 0;
    std::size_t unfitted = 0; ///< Those of the glyphs that --fit dropped.
    std::size_t pairs = 0;
    std::size_t ranges = 0;
    std::size_t open_fonts = 0; ///< Fonts that had characters which they did not list.
};

std::string describe_losses(const Conversion& conversion, const Losses& losses) {
    auto all = losses.glyphs;
    for (const auto& named : conversion.fonts)
        all += named.font.glyphs.size();
    std::vector<std::string> parts;
    if (losses.glyphs != 0)
        parts.push_back(formatted("{} of {}", losses.glyphs, count_of(all, "glyph")));
    if (losses.unfitted != 0)
        parts.back() += formatted(" ({} for --fit)", losses.unfitted);
    if (losses.pairs != 0)
        parts.push_back(count_of(losses.pairs, "kern pair"));
    if (losses.ranges != 0)
        parts.push_back(count_of(losses.ranges, "range") + " of characters");
    if (losses.open_fonts != 0)
        parts.push_back("unlisted characters of " + count_of(losses.open_fonts, "font"));
    return "lost: " + (parts.empty() ? "no glyph and no kern pair" : join(parts, ", "));
}

std::string describe_loading(const Conversion& conversion) {
    const Loading loading(conversion);
    if (loading.too_big == 0)
        return "classic troff can load every font";
    return formatted("classic troff cannot load {} of {}: one that is not mounted needs {} slots, "
                     "and position 0 has {}; --fit mends that",
                     loading.too_big, count_of(conversion.fonts.size(), "font"), loading.needed,
                     loading.room);
}

// The lines that open the report.
std::vector<std::string> summarise(const Conversion& conversion, const Losses& losses,
                                   bool from_groff) {
    return {describe_losses(conversion, losses), describe_loading(conversion),
            from_groff ? "the codes are still groff's: a classic postprocessor, such as dpost, may "
                         "print other glyphs for them"
                       : "the codes are still those of the old device's postprocessor",
            ""};
}

constexpr std::int32_t usual_res = 720;
constexpr std::int32_t sizes_of_a_range = 99; // \s takes two digits.

class DitroffConverter {
public:
    DitroffConverter(const device::DeviceModels& folder, const Wishes& wishes, Surplus surplus)
        : wishes_(wishes), from_(folder.device()), pads_(wishes.fit),
          plan_(plan_mounting(folder, result_.report)),
          selections_(select_glyphs(folder, plan_, surplus)), scale_(choose_scale(wishes)) {}

    Conversion convert() {
        for (std::size_t i = 0; i < plan_.fonts.size(); ++i)
            result_.fonts.push_back(
                {plan_.fonts[i].name, convert_font(plan_.fonts[i], selections_[i])});
        convert_device();
        if (const auto added = pads_ ? pad_to_fit(result_) : 0; added != 0)
            result_.say("DESC lists {} that no font has, which gives position 0 more room",
                        count_of(added, "special name"));
        result_.say("res is {}, and unitwidth {}", result_.device.res, result_.device.unitwidth);
        result_.report.push_back(scale_.describe_error());
        const auto summary = summarise(result_, losses_, from_groff_);
        result_.report.insert(result_.report.begin(), summary.begin(), summary.end());
        return std::move(result_);
    }

private:
    // The old unitwidth if it fits, which keeps every width; else the largest that does.
    std::int32_t fitting_unitwidth(std::int32_t res) const {
        std::int64_t widest = 1;
        for (std::size_t i = 0; i < selections_.size(); ++i) {
            widest = std::max(widest,
                              troff::space_width(from_, plan_.fonts[i].source->font.space_width));
            for (const auto& candidate : selections_[i].glyphs)
                widest = std::max<std::int64_t>(widest, candidate.glyph.width());
        }
        const auto fits = [&](std::int32_t points) {
            return Scale(from_, res, points).width(widest) <= limit::classic_byte;
        };
        const auto own = from_.unitwidth / troff::size_scale(from_);
        if (res == from_.res && own * troff::size_scale(from_) == from_.unitwidth &&
            own <= limit::classic_short && fits(own))
            return own;
        std::int32_t points = 0;
        while (points < limit::classic_short && fits(points + 1))
            ++points;
        return points;
    }

    Scale choose_scale(const Wishes& wishes) {
        auto& device = result_.device;
        const bool keeps_res = from_.res <= limit::classic_short &&
                               fitting_unitwidth(from_.res) >= wishes.unitwidth.value_or(1);
        device.res = wishes.res.value_or(keeps_res ? from_.res : std::min(usual_res, from_.res));
        device.unitwidth =
            wishes.unitwidth ? *wishes.unitwidth : std::max(fitting_unitwidth(device.res), 1);
        if (std::max(device.res, device.unitwidth) > limit::classic_short)
            throw Error(Error::Kind::invalid,
                        formatted("a classic table holds a res and a unitwidth of at most {}",
                                  limit::classic_short));
        return {from_, device.res, static_cast<long double>(device.unitwidth)};
    }

    // Keys that only groff and its postprocessors read are kept as comments.
    void carry_keys(const std::vector<model::Key>& old, std::vector<model::Key>& keys,
                    std::vector<std::string>& remarks) const {
        for (const auto& key : old) {
            if (!from_groff_ && syntax::is_known_key(key.name) && key.name != "fonttab" &&
                key.name != "stipples")
                keys.push_back(key);
            else
                remarks.push_back(
                    formatted("was: {}{}{}", key.name, key.value.empty() ? "" : " ", key.value));
        }
    }

    void report_glyphs(const std::string& font, std::string_view what, const fault::Tally& names) {
        losses_.glyphs += names.count();
        report(font, what, names, "glyph");
    }

    void report(const std::string& font, std::string_view what, const fault::Tally& names,
                std::string_view noun) {
        if (names.count() != 0)
            result_.say("{}: dropped {} {}: {}", font, names.counted(noun), what, names.list());
    }

    model::Font convert_font(const Placement& placement, const Selection& selection) {
        const auto& [file, old] = *placement.source;
        const auto& name = placement.name;
        model::Font font;
        font.name = font.storage.keep(name);
        font.internal_name = font.storage.keep(placement.internal_name);
        font.special = old.special;
        font.remarks = wishes_.remarks_for(file);
        if (name != file || (old.name != name && !old.name.empty()))
            font.remarks.push_back(formatted("was: name {}", name != file ? file : old.name));
        if (!old.internal_name.empty() && old.internal_name != font.internal_name)
            font.remarks.push_back(formatted("was: internalname {}", old.internal_name));
        if (selection.code_page != 0) {
            font.remarks.push_back(formatted("The printer's code is the code here plus {}.",
                                             selection.code_page * 256));
            result_.say("{}: codes are lowered by {}, to fit a byte", name,
                        selection.code_page * 256);
        }
        carry_keys(old.keys, font.keys, font.remarks);
        font.space_width = std::max(
            scale_.noted_width(troff::space_width(from_, old.space_width), name, "space"), 1);
        if (font.space_width > limit::classic_byte)
            throw Error(Error::Kind::invalid,
                        formatted("the space of {} would be {} units wide, and a classic table "
                                  "holds {}: lower --res or --unitwidth",
                                  file, font.space_width, limit::classic_byte));
        add_glyphs(font, selection);
        const auto names = font.slots_by_name();
        for (const auto& ligature : model::ligature_names)
            font.ligatures |= names.contains(ligature.glyph) ? old.ligatures & ligature.bit : 0;
        report_losses(name, old, selection);
        return font;
    }

    void add_glyphs(model::Font& font, const Selection& selection) {
        fault::Tally misfits;
        for (auto [glyph, names] : selection.glyphs) {
            if (const auto width = scale_.width(glyph.width());
                width < 0 || width > limit::classic_byte) {
                misfits.add(glyph.name);
                continue;
            }
            glyph.metrics[0] = scale_.noted_width(glyph.width(), font.name, glyph.name);
            font.add_glyph(glyph, names);
        }
        report_glyphs(std::string(font.name), "whose width is not from 0 to 255", misfits);
    }

    void report_losses(const std::string& name, const model::Font& old,
                       const Selection& selection) {
        report_glyphs(name, "that classic troff cannot name", selection.nameless);
        report_glyphs(name, "whose code does not fit a byte", selection.large_codes);
        report_glyphs(name, formatted("beyond the {} that a font holds", limit::classic_glyphs),
                      selection.surplus);
        report_glyphs(name, "to fit position 0", selection.unfitted);
        losses_.unfitted += selection.unfitted.count();
        losses_.pairs += old.pairs.size();
        losses_.ranges += old.ranges.size();
        losses_.open_fonts += old.has_prototypes() || from_.is_unicode() ? 1 : 0;
        report(name, "of glyphs that keep another", selection.lost_aliases, "name");
        if (!old.pairs.empty())
            result_.say("{}: dropped {}", name, count_of(old.pairs.size(), "kern pair"));
        if (!old.ranges.empty())
            result_.say("{}: dropped {}, whose characters classic troff cannot name", name,
                        count_of(old.ranges.size(), "range"));
        if (old.has_prototypes() || from_.is_unicode())
            result_.report.push_back(name + ": dropped the characters that it does not list, but "
                                            "for those that a byte can code");
        if (old.has_fonttab)
            result_.report.push_back(name + ": dropped its fonttab");
        if (std::ranges::any_of(old.glyphs, &model::Glyph::aps_code))
            result_.report.push_back(name + ": dropped its APS-5 pairs");
    }

    void convert_sizes() {
        const auto scale = troff::size_scale(from_);
        std::set<std::int32_t> sizes;
        for (const auto& range : from_.sizes) {
            const auto low = std::max((range.low + scale - 1) / scale, 1);
            const auto high = std::min(range.largest() / scale, std::max(sizes_of_a_range, low));
            for (auto size = low; size <= high; ++size)
                sizes.insert(size);
            if (high < low)
                sizes.insert(std::max<std::int32_t>(
                    static_cast<std::int32_t>(scale_rounded(range.low, 1, scale)), 1));
        }
        for (const auto size : sizes)
            if (size <= limit::classic_short)
                result_.device.sizes.push_back({size});
        if (result_.device.sizes.empty())
            result_.device.sizes.push_back({10});
        if (const auto& kept = result_.device.sizes; kept != from_.sizes)
            result_.say("sizes become {} from {} to {} points", count_of(kept.size(), "whole size"),
                        kept.front().low, kept.back().low);
    }

    void convert_device() {
        auto& device = result_.device;
        device.hor = std::clamp(scale_.length(from_.hor), 1, limit::classic_short);
        device.vert = std::clamp(scale_.length(from_.vert), 1, limit::classic_short);
        if (std::max(scale_.length(from_.paperwidth), scale_.length(from_.paperlength)) <=
            limit::classic_short) {
            device.paperwidth = scale_.length(from_.paperwidth);
            device.paperlength = scale_.length(from_.paperlength);
        } else {
            result_.say("dropped the paper size, which does not fit at this resolution");
        }
        carry_keys(from_.keys, device.keys, device.remarks);
        convert_sizes();
        for (const auto& name : plan_.mounted)
            device.fonts.push_back(device.storage.keep(name));

        device.has_charset = true;
        std::set<std::string_view> seen;
        for (const auto& [file, font] : result_.fonts) {
            device.biggestfont = std::max(device.biggestfont, biggestfont_for(font.glyphs.size()));
            font.for_each_name([&](std::string_view name, std::uint32_t /*slot*/) {
                if (name.size() > 1 && seen.insert(name).second)
                    device.charset.push_back(name);
            });
        }
    }

    const Wishes& wishes_;
    const model::Device& from_;
    bool from_groff_ = troff::reader_of(from_).input == troff::Input::groff_sources;
    bool pads_;
    Losses losses_;
    Conversion result_;
    Mounting plan_;
    std::vector<Selection> selections_;
    Scale scale_;
};

} // namespace

Conversion to_ditroff(const device::DeviceModels& folder, const Wishes& wishes) {
    auto whole = DitroffConverter(folder, wishes, Surplus::keep).convert();
    if (!wishes.fit || Loading(whole).too_big == 0)
        return whole;
    return DitroffConverter(folder, wishes, Surplus::drop).convert();
}

} // namespace ditfont::commands::convert
