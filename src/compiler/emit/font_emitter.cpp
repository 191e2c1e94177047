// Lays out the classic bytes of F.out and F.add.
#include "emit/emitter.hpp"
#include "emit/patch.hpp"
#include "limits.hpp"
#include "model/aps.hpp"
#include "troff/choice.hpp"

namespace ditfont::emit {
namespace {

constexpr std::string_view rescale = "lower 'unitwidth' and scale the widths, or ";

bool is_byte(std::int64_t value) {
    return value >= 0 && value <= limit::classic_byte;
}

std::string_view byte_bound(std::int64_t value) {
    return value < 0 ? "from 0 to 255" : "at most 255";
}

bool is_short(std::int32_t value) {
    return value >= 0 && value <= UINT16_MAX;
}

bool fits(const model::Glyph& glyph) {
    return is_byte(glyph.width() | glyph.kern | glyph.code) &&
           (glyph.aps_code != 0 || is_short(glyph.physical_font)) &&
           (!glyph.quoted || glyph.code_bytes.size() == 1);
}

class ClassicEmitter {
public:
    ClassicEmitter(const model::Font& font, const DeviceContext& context, FontImage& image,
                   fault::Diagnostics& diagnostics)
        : font_(font), context_(context), image_(image), diagnostics_(diagnostics),
          target_(context.target_of(font)) {}

    /// Gives every glyph its slot, or says why that cannot be.
    bool take_all() {
        const auto errors = diagnostics_.errors();
        check_header();
        if (font_.glyphs.size() > limit::classic_glyphs)
            diagnostics_.report(
                fault::classic_limit, font_.place_of(font_.glyphs[limit::classic_glyphs], 0),
                formatted("a font of {} glyphs", font_.glyphs.size()),
                "at most 254, which with the space make 255 slots", "split the font, or ");
        for (const auto& glyph : font_.glyphs)
            if (!fits(glyph) && !diagnostics_.full())
                report_misfit(glyph);
        count_ = font_.glyphs.size();
        return diagnostics_.errors() == errors && !diagnostics_.full();
    }

    /// Gives slots to the glyphs that fit. Those that troff cannot ask for by name come last.
    bool take_what_fits() {
        if (!is_byte(image_.space_width)) {
            report_no_classic(context_.device, font_.storage.at(font_.space_span),
                              formatted("a space of {} does not fit", image_.space_width),
                              target_.wide, diagnostics_);
            return false;
        }
        std::vector<bool> reachable(font_.glyphs.size() + 1);
        font_.for_each_name([&](std::string_view name, std::uint32_t slot) {
            if (entry_of(name) != NameIndex::absent)
                reachable[slot] = true;
        });
        const auto is_candidate = [&](std::size_t slot) {
            const auto& glyph = font_.glyphs[slot - 1];
            return fits(glyph) && (reachable[slot] || is_ascii(glyph.name));
        };
        std::size_t candidates = 0;
        for (std::size_t slot = 1; slot < reachable.size(); ++slot)
            candidates += is_candidate(slot) ? 1 : 0;

        slots_.resize(reachable.size());
        std::size_t absent = 0;
        for (std::size_t slot = 1; slot < slots_.size(); ++slot) {
            if (count_ < limit::classic_glyphs && is_candidate(slot) &&
                (reachable[slot] || candidates <= limit::classic_glyphs))
                slots_[slot] = static_cast<std::uint8_t>(++count_);
            if (slots_[slot] == 0 ||
                (!reachable[slot] && font_.glyphs[slot - 1].name != model::unnamed))
                ++absent;
        }
        if (absent != 0)
            diagnostics_.report(fault::left_out, font_.storage.at(), absent,
                                count_of(font_.glyphs.size(), "glyph") +
                                    (absent == 1 ? " is" : " are"));
        if (!target_.wide)
            report_lost_glyphs();
        return true;
    }

    void emit() {
        const auto slots = count_slots();
        auto table = table::ClassicFont::Writer::blank(image_.classic, image_.dialect->shape, slots,
                                                       context_.charset.nchtab, font_.has_fonttab);
        table.set_flags(font_.special, font_.ligatures,
                        to_signed(model::find_key(font_.keys, "slant").value_or("")).value_or(0));
        if (slots != 0)
            table.set_slot(0, static_cast<int>(image_.space_width), 0, 0);
        if (slots_.empty())
            fill(table, [](std::uint32_t line) { return line; });
        else
            fill(table, [this](std::uint32_t line) { return slots_[line]; });
        for (std::uint32_t line = 1; font_.has_fonttab && line <= font_.glyphs.size(); ++line)
            if (const auto slot = slot_of(line); slot != 0)
                table.set_physical_font(slot, font_.glyphs[line - 1].physical_font,
                                        target_.chosen_order());
        if (image_.dialect->words.aps_flags) {
            image_.spare1 = model::aps::font_flags(font_.keys);
            if (image_.spare1 != 0 && target_.chosen_order() == model::ByteOrder::big)
                emit_add<model::ByteOrder::big>(slots);
            else if (image_.spare1 != 0)
                emit_add<model::ByteOrder::little>(slots);
        }
    }

private:
    // It works on copies, which stay in registers: a stored byte might change any member.
    template <class SlotOf>
    void fill(table::ClassicFont::Writer table, SlotOf slot_of_line) const {
        std::uint32_t line = 0;
        for (const auto& glyph : font_.glyphs)
            if (const auto slot = slot_of_line(++line); slot != 0)
                table.set_slot(slot, glyph.width(), glyph.kern,
                               glyph.aps_code != 0 ? glyph.aps_code : code_of(glyph));
        font_.for_each_name([=, &index = context_.charset.index, groff = numbered_names_](
                                std::string_view name, std::uint32_t named) mutable {
            const auto entry = index.classic_entry(groff ? model::groff_name(name) : name);
            if (entry != NameIndex::absent)
                table.set_entry(entry, slot_of_line(named));
        });
    }
    static char code_of(const model::Glyph& glyph) {
        return glyph.quoted ? glyph.code_bytes[0] : static_cast<char>(glyph.code);
    }
    std::size_t slot_of(std::uint32_t line) const { return slots_.empty() ? line : slots_[line]; }
    std::uint32_t entry_of(std::string_view name) const {
        return context_.charset.index.classic_entry(numbered_names_ ? model::groff_name(name)
                                                                    : name);
    }

    void check_header() {
        const auto& shape = image_.dialect->shape;
        const auto check_name = [&](std::string_view keyword, std::string_view name,
                                    std::size_t most) {
            if (name.size() > most)
                diagnostics_.report(fault::classic_limit, font_.storage.at(name),
                                    formatted("{} '{}' of {} bytes", keyword, name, name.size()),
                                    formatted("at most {}", most), "shorten it, or ");
        };
        check_name("name", font_.name, shape.longest_name());
        check_name("internalname", font_.internal_name, shape.internal_name.size);
        if (font_.name.size() > shape.name.size && font_.name.size() <= shape.longest_name())
            diagnostics_.report(fault::name_runs_on, font_.storage.at(font_.name), font_.name,
                                shape.name.size);
        // The default follows from DESC, and a fault there has its own message.
        if (!is_byte(image_.space_width) && (font_.space_width != 0 || context_.fits_classic))
            diagnostics_.report(fault::classic_limit, font_.storage.at(font_.space_span),
                                formatted("{}spacewidth {}",
                                          font_.space_width == 0 ? "the default " : "",
                                          image_.space_width),
                                "at most 255", rescale);
    }

    void report_misfit(const model::Glyph& glyph) {
        const std::array<std::pair<std::string_view, std::int32_t>, 3> fields{
            {{"width", glyph.width()}, {"kern", glyph.kern}, {"code", glyph.code}}};
        for (int i = 0; i < 3; ++i)
            if (const auto [field, value] = fields.at(i); !is_byte(value))
                diagnostics_.report(fault::classic_limit, font_.place_of(glyph, i + 1),
                                    formatted("{} {} of '{}'", field, value, glyph.name),
                                    byte_bound(value),
                                    i == 0 && value > 0 ? rescale : "change it, or ");
        if (font_.has_fonttab && !is_short(glyph.physical_font))
            diagnostics_.report(
                fault::classic_limit, font_.place_of(glyph, 4),
                formatted("physical font {} of '{}'", glyph.physical_font, glyph.name),
                "from 0 to 65535", "change it, or ");
    }

    // The glyphs that troff can ask for, and that got no slot.
    void report_lost_glyphs() {
        std::map<std::uint32_t, std::string_view> by_entry;
        font_.for_each_name([&](std::string_view name, std::uint32_t line) {
            if (const auto entry = entry_of(name); slots_[line] != 0)
                by_entry.erase(entry); // A repeated name means the later glyph.
            else if (entry != NameIndex::absent)
                by_entry[entry] = name;
        });
        fault::Tally lost;
        for (const auto& [entry, name] : by_entry)
            lost.add(name);
        if (lost.count() != 0)
            report_loss(context_.device,
                        {fault::lost_glyph, font_.storage.at(lost.first()), lost.counted("glyph"),
                         lost.list()},
                        diagnostics_);
    }

    std::size_t count_slots() {
        const auto& rule = image_.dialect->slots;
        const auto biggest = context_.device.biggestfont;
        if (const auto asked = font_.directives.slots)
            return std::max<std::size_t>(count_ == 0 ? 0 : count_ + 1, *asked);
        const auto slots = rule.slots(biggest, count_);
        if (rule.reserved(biggest) != 0 && slots > rule.slots(biggest, 0) &&
            (biggest != 0 || slots_.empty()))
            diagnostics_.report(fault::outgrown, font_.storage.at(), count_,
                                biggest != 0 ? formatted("'biggestfont {}'", biggest)
                                             : "a DESC with no 'biggestfont'",
                                rule.biggestfont_for(slots));
        return slots;
    }

    template <model::ByteOrder Order>
    void emit_add(std::size_t slots) {
        auto& add = image_.add;
        add.assign(table::add_file_size(slots), '\0');
        for (std::uint32_t line = 1; line <= font_.glyphs.size(); ++line) {
            const auto& glyph = font_.glyphs[line - 1];
            if (const auto slot = slot_of(line); slot != 0 && glyph.aps_code != 0) {
                table::writable_at<table::Ordered<Order, std::int32_t>>(add, 4 * slot) =
                    glyph.physical_font;
                add[4 * slots + slot] = code_of(glyph);
            }
        }
        apply_patches(add, image_.patches, Patched::add_file(), {image_.path}, diagnostics_);
    }

    const model::Font& font_;
    const DeviceContext& context_;
    FontImage& image_;
    fault::Diagnostics& diagnostics_;
    model::Target target_;
    bool numbered_names_ = context_.resolves_numbered_names(font_);
    std::vector<std::uint8_t> slots_; ///< By glyph line; empty if each line has its own number.
    std::size_t count_ = 0;
};

} // namespace

std::string ascii_left_to_prototype(const model::Font& font) {
    if (font.prototypes.empty() || !font.ascii_prototype())
        return {};
    std::array<bool, 256> is_listed{};
    font.for_each_name([&](std::string_view name, std::uint32_t /*slot*/) {
        if (name.size() == 1)
            is_listed.at(byte_of(name.front())) = true;
    });
    std::string unlisted;
    for (char character = '!'; character <= '~'; ++character)
        if (!is_listed.at(byte_of(character)))
            unlisted += character;
    return unlisted;
}

FontImage lay_out_font(const model::Font& font, const DeviceContext& context,
                       fault::Diagnostics& diagnostics) {
    FontImage image;
    image.dialect = &context.target_of(font).chosen_dialect();
    image.path = font.storage.path();
    image.name = font.name;
    image.internal_name = font.internal_name;
    image.name_follows_internal = font.name_follows_internal;
    image.is_for_groff = context.groff;
    if (font.spare1 != 0)
        image.spare1 = byte_of(font.spare1);
    image.name_fields = font.directives.name_fields;
    image.has_slots_directive = font.directives.slots.has_value();
    image.patches = font.directives.patches;
    image.glyph_lines = font.glyphs.size();
    image.space_width = troff::space_width(context.device, font.space_width);
    image.unlisted_ascii = ascii_left_to_prototype(font);

    const bool extended = !context.device.codeset.empty() ||
                          !context.fits_classic && context.extended ||
                          context.target_of(font).wide || font.uses_extensions();
    ClassicEmitter emitter(font, context, image, diagnostics);
    if (extended ? context.fits_classic && emitter.take_what_fits() : emitter.take_all())
        emitter.emit();
    if (font.has_fonttab || !image.add.empty())
        image.order = context.target_of(font).chosen_order();
    if (extended && !font.has_errors && !diagnostics.full())
        image.body = emit_font_body(font, context, diagnostics);
    return image;
}

} // namespace ditfont::emit
