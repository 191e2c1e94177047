#include "table/identify.hpp"

#include "limits.hpp"
#include "model/aps.hpp"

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
            return byte == 0 || model::aps::are_font_flags(byte);
        };
        has_aps_flags_ = std::ranges::any_of(fonts_, model::aps::are_font_flags, spare1) &&
                         std::ranges::all_of(fonts_, none_or_flags, spare1);
    }

    bool allows(const model::Dialect& dialect) const {
        const auto is_padded = [&](std::string_view font) {
            return ClassicFont(font, dialect.shape).slots() >= dialect.slots.mounted;
        };
        return classic_.has_layout_of(dialect) && std::ranges::all_of(classic_.fonts, is_padded) &&
               dialect.slots.reserved(classic_.short13) <= limit::classic_byte;
    }

    Merit merit_of(const model::Dialect& dialect) const {
        const auto& rule = dialect.slots;
        Merit merit;
        for (std::size_t i = 0; i < fonts_.size(); ++i) {
            const auto least = i < classic_.fonts.size() ? rule.mounted : 0;
            const auto slots =
                std::max(least, rule.slots(classic_.short13, fonts_[i]->glyph_count()));
            merit.slot_counts += fonts_[i]->classic_font()->slots() == slots ? 1 : 0;
        }
        merit.explains_flags = dialect.words.aps_flags && has_aps_flags_;
        if (source_ != nullptr) {
            merit.explains_shorts = source_->value_of(dialect.short13) == classic_.short13 &&
                                    source_->value_of(dialect.short14) == classic_.short14;
            merit.named_by_source = source_->directives.target.dialect == &dialect;
        }
        // A dialect whose own features go unused is a worse guess than one that lacks them.
        merit.leaves_a_trace = (!dialect.words.stipples || classic_.stipples != 0) &&
                               (!dialect.words.aps_flags || has_aps_flags_) &&
                               (!rule.follows_biggestfont || rule.reserved(classic_.short13) != 0);
        return merit;
    }

private:
    const ClassicDevice& classic_;
    const model::Device* source_;
    std::vector<const FontView*> fonts_; ///< The mounted ones first.
    bool has_aps_flags_ = false;
};

} // namespace

std::vector<model::Target> identify(const DeviceTable& desc, std::span<const FontView> fonts,
                                    const model::Device* source) {
    const auto order = desc.classic() ? std::optional(desc.classic()->order) : std::nullopt;
    const auto target_for = [&](const model::Dialect& dialect, bool is_wide) {
        return model::Target{.dialect = &dialect,
                             .order = order,
                             .wide = is_wide,
                             .empty_last_name = desc.device().directives.target.empty_last_name};
    };
    if (const auto* record = desc.record())
        return {
            target_for(model::dialects.at(record->dialect), (record->flags & block::wide) != 0)};

    const Judge judge(desc, fonts, source);
    std::multimap<Merit, const model::Dialect*, std::greater<>>
        ranking; // A tie keeps the rows' order.
    for (const auto& dialect : model::dialects)
        if (judge.allows(dialect))
            ranking.emplace(judge.merit_of(dialect), &dialect);
    return mapped(ranking, [&](const auto& ranked) { return target_for(*ranked.second, false); });
}

model::Target identify_font(std::string_view bytes, const model::Device& source) {
    auto target = source.directives.target;
    const auto* shape = shape_of_font(bytes, source.nchtab());
    if (shape == nullptr)
        return target;
    if (*shape != target.chosen_dialect().shape)
        target.dialect = *shape == model::default_dialect.shape
                             ? &model::default_dialect
                             : &*std::find_if(model::dialects.rbegin(), model::dialects.rend(),
                                              [&](const model::Dialect& dialect) {
                                                  return dialect.shape == *shape;
                                              });
    // Physical fonts have small numbers, so the order that gives the smaller sum is the right one.
    std::int64_t big_over_little = 0;
    for (std::size_t slot = 0; slot < ClassicFont(bytes, *shape).slots(); ++slot)
        big_over_little += ClassicFont(bytes, *shape, model::ByteOrder::big).physical_font(slot) -
                           ClassicFont(bytes, *shape, model::ByteOrder::little).physical_font(slot);
    if (!target.order && big_over_little != 0)
        target.order = big_over_little < 0 ? model::ByteOrder::big : model::ByteOrder::little;
    return target;
}

} // namespace ditfont::table
