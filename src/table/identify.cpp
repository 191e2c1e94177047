#include "table/identify.hpp"

#include "model/aps.hpp"
#include "model/limits.hpp"

#include <algorithm>

namespace ditfont::table {
namespace {

// How well a dialect explains the tables. An earlier field outweighs all the later ones.
struct Merit {
    std::size_t slot_counts = 0; // Of fonts that have the slots which its rule gives.
    bool explains_flags = false;
    bool explains_shorts = false;
    bool named_by_source = false;
    bool leaves_a_trace = false;
    auto operator<=>(const Merit&) const = default;
};

class Judge {
public:
    Judge(const DeviceTable& desc, std::span<const FontView> files, const model::Device* source)
        : classic_(*desc.classic()), source_(source) {
        for (const auto& font : desc.mounted())
            if (font)
                fonts_.push_back(&*font);
        for (const auto& font : files)
            if (font.record() == nullptr)
                fonts_.push_back(&font);
        const auto spare1 = [](const FontView* font) { return font->classic_font()->spare1(); };
        const auto none_or_flags = [](unsigned byte) {
            return byte == 0 || aps::are_font_flags(byte);
        };
        has_aps_flags_ = std::ranges::any_of(fonts_, aps::are_font_flags, spare1) &&
                         std::ranges::all_of(fonts_, none_or_flags, spare1);
    }

    [[nodiscard]] bool allows(const Dialect& dialect) const {
        return dialect.shape == *classic_.shape &&
               dialect.slots.reserved(classic_.short13) <= limit::classic_byte;
    }

    [[nodiscard]] Merit merit_of(const Dialect& dialect) const {
        const auto& rule = dialect.slots;
        Merit merit;
        merit.slot_counts = std::ranges::count_if(fonts_, [&](const FontView* font) {
            return font->classic_font()->slots() ==
                   rule.slots(classic_.short13, font->glyph_count());
        });
        merit.explains_flags = dialect.words.aps_flags && has_aps_flags_;
        if (source_ != nullptr) {
            merit.explains_shorts = source_->value_of(dialect.short13) == classic_.short13 &&
                                    source_->value_of(dialect.short14) == classic_.short14;
            merit.named_by_source = source_->directives.target.dialect == &dialect;
        }
        // A dialect whose own features go unused is a worse guess than one that lacks them.
        merit.leaves_a_trace = (!dialect.words.aps_flags || has_aps_flags_) &&
                               (!rule.follows_biggestfont || rule.reserved(classic_.short13) != 0);
        return merit;
    }

private:
    const ClassicDevice& classic_;
    const model::Device* source_;
    std::vector<const FontView*> fonts_;
    bool has_aps_flags_ = false;
};

} // namespace

std::vector<Target> identify(const DeviceTable& desc, std::span<const FontView> fonts,
                             const model::Device* source) {
    const auto order = desc.classic() ? std::optional(desc.classic()->order) : std::nullopt;
    if (const auto* record = desc.record())
        return {{&dialects.at(record->dialect), order, (record->flags & block::wide) != 0}};

    const Judge judge(desc, fonts, source);
    std::multimap<Merit, const Dialect*, std::greater<>> ranking; // A tie keeps the rows' order.
    for (const auto& dialect : dialects)
        if (judge.allows(dialect))
            ranking.emplace(judge.merit_of(dialect), &dialect);
    std::vector<Target> targets;
    targets.reserve(ranking.size());
    for (const auto& [merit, dialect] : ranking)
        targets.push_back({dialect, order});
    return targets;
}

} // namespace ditfont::table
