#include "commands/convert/mounting.hpp"

#include "device/sources.hpp"
#include "limits.hpp"

namespace ditfont::commands::convert {
namespace {

constexpr std::string_view alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";

bool is_short(std::string_view name) {
    return name.size() <= troff::solaris.limits.name_length && device::can_mount(name);
}

// Gives out names that stay apart even where case is ignored.
class ShortNames {
public:
    void reserve(std::string_view name) { taken_.insert(lower_case(name)); }

    std::string take(std::string name) {
        std::erase_if(name, [](char c) { return !is_letter(c) && !is_digit(c); });
        if (name.ends_with("BI")) // As in the classic HX.
            name.replace(name.size() - 2, 2, "X");
        const auto seconds = (name.empty() ? "" : name.back() + name.substr(1)).append(alphabet);
        for (const char first : name + std::string(alphabet)) {
            if (!is_letter(first) || used_up_.contains(to_lower(first)))
                continue;
            for (const char second : seconds)
                if (std::string candidate{first, second};
                    taken_.insert(lower_case(candidate)).second)
                    return candidate;
            used_up_.insert(to_lower(first));
        }
        throw Error(Error::Kind::invalid, "there are more fonts than two-byte names");
    }

private:
    std::set<std::string> taken_;
    std::set<char> used_up_; ///< First letters that have no free name left.
};

const device::NamedFont* font_of_style(const device::DeviceModels& folder, std::string_view style) {
    for (const auto& file : {folder.device().font_of_style(style), std::string(style)})
        if (const auto* font = folder.find(file))
            return font;
    return nullptr;
}

void add_styles(Mounting& plan, const device::DeviceModels& folder, ShortNames& names,
                std::vector<std::string>& report) {
    for (const auto style : folder.device().styles()) {
        const auto* font = font_of_style(folder, style);
        if (font == nullptr) {
            report.push_back(
                formatted("style {} has no font in the default family, and is dropped", style));
        } else if (!contains(plan.mounted, style)) {
            plan.mounted.push_back(is_short(style) ? std::string(style)
                                                   : names.take(std::string(style)));
            plan.fonts.push_back({font, plan.mounted.back(), {}});
            report.push_back(formatted("style {} becomes font {}, a copy of {}", style,
                                       plan.mounted.back(), font->file));
        }
    }
}

void name_internally(Mounting& plan, std::vector<std::string>& report) {
    std::set<std::string_view> own;
    for (const auto& placement : plan.fonts)
        own.insert(placement.source->font.internal_name);
    std::map<std::string_view, std::string> shortened;
    std::set<std::string> given;
    for (auto& placement : plan.fonts) {
        const auto name = placement.source->font.internal_name;
        if (name.size() <= limit::classic_name) {
            // A font without one would inherit another's.
            placement.internal_name = name.empty() && own.size() > 1 ? "0" : name;
            continue;
        }
        auto& short_name = shortened[name];
        for (int n = 0; short_name.empty(); ++n)
            if (auto candidate = placement.name + (n == 0 ? "" : std::to_string(n));
                !own.contains(candidate) && given.insert(candidate).second)
                short_name = candidate;
        placement.internal_name = short_name;
        report.push_back(
            formatted("{}: internal name {} is renamed {}", placement.name, name, short_name));
    }
}

} // namespace

Mounting plan_mounting(const device::DeviceModels& folder, std::vector<std::string>& report) {
    Mounting plan;
    ShortNames names;
    for (const auto style : folder.device().styles())
        names.reserve(style);
    for (const auto& font : folder.fonts)
        names.reserve(font.file);
    add_styles(plan, folder, names, report);

    const auto styled = plan.fonts;
    std::map<std::string_view, std::string> new_names;
    for (const auto& font : folder.fonts) {
        const auto clash = std::ranges::find(styled, font.file, &Placement::name);
        const bool is_style = clash != styled.end() && clash->source == &font;
        const bool keeps_name = is_short(font.file) && (clash == styled.end() || is_style);
        const auto& name = new_names[font.file] = keeps_name ? font.file : names.take(font.file);
        if (!keeps_name)
            report.push_back(formatted("font {} is renamed {}", font.file, name));
        if (!is_style)
            plan.fonts.push_back({&font, name, {}});
    }

    for (const auto file : folder.device().fonts)
        if (const auto name = new_names.find(file); name != new_names.end())
            plan.mounted.push_back(name->second);
    std::map<std::string_view, bool> is_special;
    for (const auto& placement : plan.fonts)
        is_special.emplace(placement.name, placement.source->font.special);
    // Special fonts are searched only while mounted, so they are the last to go.
    for (const bool special : {false, true}) {
        for (auto i = plan.mounted.size();
             i-- > 0 && plan.mounted.size() > troff::solaris.limits.mounted_fonts;) {
            if (is_special.at(plan.mounted[i]) != special)
                continue;
            report.push_back(formatted("font {} is no longer mounted: classic troff mounts {}",
                                       plan.mounted[i], troff::solaris.limits.mounted_fonts));
            plan.mounted.erase(plan.mounted.begin() + static_cast<std::ptrdiff_t>(i));
        }
    }
    name_internally(plan, report);
    return plan;
}

} // namespace ditfont::commands::convert
