#include "commands/convert/selection.hpp"

#include "codeset/unicode.hpp"
#include "commands/convert/conversion.hpp"
#include "commands/convert/fit.hpp"
#include "limits.hpp"
#include "table/decompiler.hpp"

namespace ditfont::commands::convert {
namespace {

constexpr std::int32_t page_size = 256;

bool is_ascii_name(std::string_view name) {
    return name.size() == 1 && byte_of(name[0]) > ' ' && byte_of(name[0]) < 127;
}

bool is_two_byte_name(std::string_view name) {
    return name.size() == troff::solaris.limits.name_length && is_ascii(name) &&
           table::is_plain_word(name) && name[0] != '#';
}

// Lists what a `unicode` device or a prototype gives without listing it, as far as a byte codes it.
model::Font with_implied_glyphs(model::Font font, const model::Device& device) {
    const bool unicode = device.is_unicode();
    if (const auto width = unicode ? codeset::cell_width : font.ascii_prototype())
        add_ascii(font, *width, troff::reader_of(device).has_numbered_names);
    const auto listed = font.slots_by_name();
    for (const auto& [name, code] :
         unicode ? codeset::named_characters() : std::span<const codeset::NamedCharacter>{})
        if (code < page_size && is_two_byte_name(name) && !listed.contains(name))
            font.glyphs.push_back({.name = name,
                                   .metrics = {codeset::cell_width},
                                   .code = static_cast<std::int32_t>(code)});
    return font;
}

// Laser printers' codes hold a symbol set above the low byte. A classic font can keep one set:
// that of its letters, or else its largest.
std::int32_t likeliest_page(const model::Font& font) {
    std::map<std::int32_t, std::pair<std::size_t, std::size_t>> counts{{0, {}}};
    for (const auto& glyph : font.glyphs) {
        auto& [letters, all] = counts[std::max(glyph.code, 0) / page_size];
        letters += glyph.name.size() == 1 && is_letter(glyph.name[0]) ? 1 : 0;
        ++all;
    }
    return std::ranges::max_element(counts, {}, [](const auto& count) { return count.second; })
        ->first;
}

class Selector {
public:
    Selector(const device::DeviceModels& folder, const model::Font& font)
        : folder_(folder),
          groff_(troff::reader_of(folder.device()).input == troff::Input::groff_sources),
          font_(with_implied_glyphs(font, folder.device())), taken_(font_.slots_by_name(groff_)) {}

    Selection select() {
        // Codes that are Unicode's have no symbol sets.
        if (groff_ && !folder_.device().is_unicode())
            result_.code_page = likeliest_page(font_);
        const auto names = live_names(font_, groff_);
        for (std::size_t i = 0; i < names.size(); ++i)
            consider(font_.glyphs[i], names[i]);
        return std::move(result_);
    }

private:
    // `u2014`, or that character itself, can be `em` if the font has no other.
    std::string_view two_byte_name(std::string_view name) {
        const auto code = !is_ascii(name) ? spelt_character(name, folder_.compiler->codeset())
                          : name.find('_') == std::string_view::npos
                              ? codeset::character_named(name)
                              : std::nullopt;
        for (const auto& named : code&& name.size() > 1
                                     ? codeset::named_characters()
                                     : std::span<const codeset::NamedCharacter>{})
            if (named.code == code && is_two_byte_name(named.name) &&
                taken_.emplace(named.name, 0).second)
                return named.name;
        return {};
    }

    void consider(model::Glyph glyph, const std::vector<std::string_view>& names) {
        const auto code = !glyph.quoted                  ? glyph.code
                          : glyph.code_bytes.size() == 1 ? byte_of(glyph.code_bytes[0])
                                                         : -1;
        if (code < 0 || code / page_size != result_.code_page) {
            result_.large_codes.add(glyph.name);
            return;
        }
        Candidate candidate{
            {glyph.name, {glyph.width()}, glyph.kern & limit::classic_byte, code % page_size}, {}};
        std::ranges::copy_if(names, std::back_inserter(candidate.names), [](auto name) {
            return is_ascii_name(name) || is_two_byte_name(name);
        });
        for (const auto name : names)
            if (const auto other = candidate.names.empty() ? two_byte_name(name) : "";
                !other.empty())
                candidate.names.push_back(other);
        if (candidate.names.empty() && !names.empty()) {
            result_.nameless.add(glyph.name);
            return;
        }
        for (const auto name : names)
            if (!is_ascii_name(name) && !is_two_byte_name(name))
                result_.lost_aliases.add(name);
        result_.glyphs.push_back(std::move(candidate));
    }

    const device::DeviceModels& folder_;
    bool groff_;
    model::Font font_;
    std::unordered_map<std::string_view, std::uint32_t> taken_;
    Selection result_;
};

// The special names of the mounted fonts come first, and then those that most fonts have.
std::vector<std::string_view> rank_special_names(const std::vector<Selection>& selections,
                                                 const Mounting& plan) {
    std::map<std::string_view, std::pair<bool, std::size_t>> merit;
    for (std::size_t i = 0; i < selections.size(); ++i) {
        const bool mounted = contains(plan.mounted, plan.fonts[i].name);
        for (const auto& candidate : selections[i].glyphs)
            for (const auto name : candidate.names)
                if (!is_ascii_name(name))
                    merit[name] = {merit[name].first || mounted, merit[name].second + 1};
    }
    auto names = mapped(merit, [](const auto& entry) { return entry.first; });
    std::ranges::stable_sort(names, std::greater{}, [&](auto name) { return merit.at(name); });
    return names;
}

void keep_within_limits(Selection& selection, const std::set<std::string_view>& special_names) {
    auto& glyphs = selection.glyphs;
    const auto is_lost = [&](auto name) {
        return !is_ascii_name(name) && !special_names.contains(name);
    };
    std::erase_if(glyphs, [&](const Candidate& candidate) {
        const bool dropped =
            !candidate.names.empty() && std::ranges::all_of(candidate.names, is_lost);
        for (const auto name : candidate.names)
            if (is_lost(name))
                (dropped ? selection.nameless : selection.lost_aliases).add(name);
        return dropped;
    });
    for (auto& candidate : glyphs)
        std::erase_if(candidate.names, is_lost);
    if (glyphs.size() <= limit::classic_glyphs)
        return;
    std::ranges::stable_sort(glyphs, {}, [](const Candidate& candidate) {
        return std::pair(candidate.names.empty(),
                         std::ranges::none_of(candidate.names, is_ascii_name));
    });
    for (const auto& candidate : std::span(glyphs).subspan(limit::classic_glyphs))
        selection.surplus.add(candidate.glyph.name);
    glyphs.resize(limit::classic_glyphs);
}

} // namespace

std::vector<Selection> select_glyphs(const device::DeviceModels& folder, const Mounting& plan,
                                     Surplus surplus) {
    const bool fit = surplus == Surplus::drop;
    auto selections = mapped(plan.fonts, [&](const auto& placement) {
        return Selector(folder, placement.source->font).select();
    });
    if (fit)
        drop_to_fit(selections, rank_special_names(selections, plan));
    auto names = rank_special_names(selections, plan);
    names.resize(std::min(names.size(), troff::solaris.limits.special_names));
    const std::set<std::string_view> special_names(names.begin(), names.end());
    for (auto& selection : selections)
        keep_within_limits(selection, special_names);
    return selections;
}

} // namespace ditfont::commands::convert
