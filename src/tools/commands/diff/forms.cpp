#include "commands/diff/forms.hpp"

#include "limits.hpp"
#include "model/aps.hpp"
#include "table/decompiler.hpp"
#include "troff/choice.hpp"
#include "troff/troff.hpp"

namespace ditfont::commands::diff {
namespace {

// Which fields both sides of a comparison can store. Only those are compared.
class SharedFields {
public:
    SharedFields(const Form& a, const Form& b) : forms_{&a, &b} {}

    bool is_classic() const {
        return forms_[0]->classic != nullptr || forms_[1]->classic != nullptr;
    }
    bool is_two_tables() const { return forms_[0]->is_table && forms_[1]->is_table; }
    /// False for a source beside a classic table. What only a block can hold then does not count.
    /// Between two tables it does count: a source with such a line would have given a block.
    bool holds_extensions() const { return !is_classic() || is_two_tables(); }
    bool holds(bool model::Words::*words) const {
        return all([&](const model::Dialect& dialect) { return dialect.words.*words; });
    }
    bool holds(model::Short number) const {
        return all([&](const model::Dialect& dialect) {
            return dialect.short13 == number || dialect.short14 == number;
        });
    }
    bool holds_name(std::string_view name) const {
        return !is_classic() || std::ranges::any_of(forms_, [&](const Form* form) {
            if (form->codeset != nullptr && !is_ascii(name) && is_two_tables())
                return true;
            return form->names != nullptr && form->names->classic_entry(name) != NameIndex::absent;
        });
    }
    /// How many bytes of a font's name or internal name they hold.
    std::size_t room(model::Field model::FontShape::*field) const {
        std::size_t size = SIZE_MAX;
        for (const auto* form : forms_)
            if (form->classic != nullptr)
                size = std::min<std::size_t>(size, (form->classic->shape.*field).size);
        return size;
    }

private:
    template <class Test>
    bool all(Test test) const {
        return std::ranges::all_of(forms_, [&](const Form* form) {
            return form->classic == nullptr || test(*form->classic);
        });
    }

    std::array<const Form*, 2> forms_;
};

// The glyph, without the fields that either side cannot store.
model::Glyph held_part(model::Glyph glyph, const SharedFields& shared) {
    if (!shared.is_classic())
        return glyph;
    if (!shared.holds(&model::Words::aps_flags))
        glyph.aps_code = 0;
    if (!shared.holds(&model::Words::fonttab) && !shared.holds(&model::Words::aps_flags))
        glyph.physical_font = 0;
    if (!shared.holds_extensions())
        glyph.metrics = {glyph.width()};
    if (glyph.quoted && glyph.code_bytes.size() == 1) {
        glyph.code = byte_of(glyph.code_bytes[0]);
        glyph.code_bytes = {};
        glyph.quoted = false;
    }
    glyph.entity = {};
    return glyph;
}

bool fits_classic_table(const model::Glyph& glyph) {
    return !glyph.quoted &&
           std::ranges::all_of(std::array{glyph.width(), glyph.kern, glyph.code}, [](auto value) {
               return value >= 0 && value <= limit::classic_byte;
           });
}

void keep_classic_header(model::Font& font, const Form& form, const SharedFields& shared) {
    const auto keys = std::exchange(font.keys, {});
    if (const auto flags = model::aps::font_flags(keys);
        flags != 0 && shared.holds(&model::Words::aps_flags)) {
        font.spare1 = static_cast<char>(flags);
        table::recover_aps(font, "", model::native_order);
    } else if (flags != 0 && form.has_add == false && shared.is_two_tables()) {
        font.spare1 = static_cast<char>(flags); // With no F.add, it may only look like flags.
    }
    if (font.has_fonttab && shared.holds(&model::Words::fonttab))
        font.keys.push_back({"fonttab", {}});
    if (const auto slant = to_signed(model::find_key(keys, "slant").value_or("")).value_or(0);
        slant != 0 && shared.holds(&model::Words::fonttab))
        font.keys.push_back(
            {"slant", font.storage.keep(std::to_string(static_cast<std::int8_t>(slant)))});
    font.name = font.name.substr(0, shared.room(&model::FontShape::name));
    font.internal_name =
        font.internal_name.substr(0, shared.room(&model::FontShape::internal_name));
    if (shared.holds_extensions())
        return;
    font.pairs.clear();
    font.ranges.clear();
    font.prototypes.clear();
    font.default_width.reset();
}

const troff::Troff& troff_of(const Form& form) {
    return form.device != nullptr ? troff::reader_of(*form.device) : troff::solaris;
}

// A font in which each alias is a glyph of its own, and an unnamed glyph is named for its code.
class GlyphsByName {
public:
    GlyphsByName(const model::Font& whole, const Form& form, const SharedFields& shared)
        : font(whole), slots_(whole.slots_by_name(troff_of(form).has_numbered_names)),
          names_(whole.glyphs.size() + 1) {
        font.glyphs.clear();
        font.aliases.clear();
        if (shared.is_classic())
            keep_classic_header(font, form, shared);
        const auto held = [&](std::uint32_t slot) {
            return held_part(whole.glyphs[slot - 1], shared);
        };
        whole.for_each_name([&](std::string_view spelling, std::uint32_t slot) {
            const auto name =
                troff_of(form).has_numbered_names ? model::groff_name(spelling) : spelling;
            if (slots_.at(name) != slot || !shared.holds_name(name))
                return;
            font.glyphs.emplace_back(held(slot)).name = name;
            names_[slot].push_back(name);
        });
        std::vector<model::Glyph> nameless;
        for (std::uint32_t slot = 1; slot <= whole.glyphs.size(); ++slot)
            if (const auto glyph = held(slot);
                names_[slot].empty() && glyph != model::Glyph{.name = glyph.name})
                nameless.push_back(glyph); // An empty slot is only padding.
        name_by_code(std::move(nameless));
    }

    /// Another name of that glyph which `other` has too; empty if there is none.
    std::string_view twin_of(std::string_view name, const GlyphsByName& other) const {
        const auto slot = slots_.find(name);
        if (slot == slots_.end())
            return {};
        // A glyph can have very many names, and a few are enough to try.
        const auto& names = names_[slot->second];
        for (const auto twin : std::span(names).first(std::min<std::size_t>(names.size(), 8)))
            if (twin != name && other.slots_.contains(twin))
                return twin;
        return {};
    }

    /// Drops the glyphs that a classic table cannot hold, and that `other` lacks.
    void drop_unfit(const GlyphsByName& other) {
        const auto theirs = other.font.slots_by_name();
        std::erase_if(font.glyphs, [&](const model::Glyph& glyph) {
            return !fits_classic_table(glyph) && !theirs.contains(glyph.name);
        });
    }

    model::Font font;

private:
    void name_by_code(std::vector<model::Glyph> glyphs) {
        std::ranges::sort(glyphs, {}, [](const model::Glyph& glyph) {
            return std::tuple(glyph.code, glyph.code_bytes, glyph.metrics, glyph.kern,
                              glyph.physical_font, glyph.aps_code, glyph.entity);
        });
        for (std::size_t i = 0, repeat = 1; i < glyphs.size(); ++i) {
            repeat = i != 0 && glyphs[i].code == glyphs[i - 1].code ? repeat + 1 : 1;
            font.glyphs.emplace_back(glyphs[i]).name = font.storage.keep(formatted(
                "\\N'{}'{}", glyphs[i].code, repeat > 1 ? formatted(" ({})", repeat) : ""));
        }
    }

    std::unordered_map<std::string_view, std::uint32_t> slots_;
    std::vector<std::vector<std::string_view>> names_; // By slot.
};

// A classic table may have inherited a line that the other side lacks. That is excused only where
// the other side never inherits it: a source, a block, or a dialect that clears the field.
void drop_inherited(model::Font& font, const Form& form, const model::Font& other,
                    const Form& other_form) {
    const auto is_excused = [&](bool model::Carry::*carried, bool compare::Leeway::*allowed) {
        return form.classic != nullptr && form.classic->carry.*carried &&
               (other_form.classic == nullptr || !(other_form.classic->carry.*carried)) &&
               (!other_form.is_table || form.leeway.*allowed);
    };
    if (other.name.empty() && is_excused(&model::Carry::names, &compare::Leeway::name))
        font.name = {};
    if (other.internal_name.empty() &&
        is_excused(&model::Carry::names, &compare::Leeway::internal_name))
        font.internal_name = {};
    if (other.spare1 == 0 && is_excused(&model::Carry::spare1, &compare::Leeway::spare1))
        font.spare1 = 0;
}

// Where glyphs share a code, their order says which of them \N finds: groff takes the last, and
// the other troffs the first. Those others find nothing by code 0.
void compare_shared_codes(compare::Collector& out, const std::array<const model::Font*, 2>& fonts,
                          const SharedFields& shared, bool takes_last) {
    std::map<std::int32_t, std::array<std::vector<model::Glyph>, 2>> by_code;
    for (const std::size_t side : {0, 1})
        for (const auto& whole : fonts.at(side)->glyphs)
            if (auto glyph = held_part(whole, shared);
                !glyph.quoted && (glyph.code != 0 || takes_last)) {
                glyph.name = {};
                by_code[glyph.code].at(side).push_back(glyph);
            }
    for (const auto& [code, glyphs] : by_code) {
        const auto& [left, right] = glyphs;
        if (left.empty() || right.empty())
            continue;
        const auto& a = takes_last ? left.back() : left.front();
        const auto& b = takes_last ? right.back() : right.front();
        // A glyph that is missing on the other side has been reported already.
        if (a != b && contains(right, a) && contains(left, b))
            std::ranges::move(compare::glyphs(formatted("\\N'{}'", code), a, b),
                              std::back_inserter(out.found));
    }
}

std::optional<std::int64_t> space_of(const model::Font& font, const Form& form) {
    if (font.space_width != 0 || form.classic != nullptr)
        return font.space_width;
    return form.device != nullptr ? std::optional(troff::space_width(*form.device)) : std::nullopt;
}

// A name that belongs to another glyph on each side, or is only an alias, is told as such.
void add_glyph_differences(compare::Collector& out, compare::Differences found,
                           const GlyphsByName& a, const GlyphsByName& b) {
    std::string told;
    for (auto& difference : found) {
        if (difference.part == compare::Part::form)
            continue;
        if (difference.part == compare::Part::name || difference.part == compare::Part::glyph) {
            const auto& name = difference.item;
            const auto twins = std::pair(a.twin_of(name, b), b.twin_of(name, a));
            const bool has_moved =
                !twins.first.empty() && !twins.second.empty() && twins.first != twins.second;
            const bool is_lone_alias =
                difference.part == compare::Part::name && twins.first != twins.second;
            if ((has_moved || is_lone_alias) && std::exchange(told, name) != name)
                out.check(compare::Part::alias, "alias", name, compare::value_of(twins.first),
                          compare::value_of(twins.second));
            if (is_lone_alias)
                continue;
        }
        out.found.push_back(std::move(difference));
    }
}

// A classic troff settles a tie between two sizes by their order. To groff it means nothing.
void tidy_sizes(model::Device& device) {
    if (troff::reader_of(device).input == troff::Input::groff_sources)
        std::ranges::sort(device.sizes, {}, &model::SizeRange::low);
    device.sizes.erase(std::unique(device.sizes.begin(), device.sizes.end()), device.sizes.end());
}

std::string_view named_troff(const model::Device& device) {
    const auto* troff = troff::troff_numbered(device.directives.troff);
    return troff != nullptr ? troff->name : "";
}

void keep_shared(model::Device& device, const SharedFields& shared) {
    if (!shared.is_classic())
        return;
    device.biggestfont = shared.holds(model::Short::biggestfont) ? device.biggestfont : 0;
    device.spare1 = shared.holds(model::Short::spare1) ? device.spare1 : 0;
    device.spare2 = shared.holds(model::Short::spare2) ? device.spare2 : 0;
    if (!shared.holds_extensions())
        device.codeset = {};
    const auto stipples = device.stipples();
    device.keys.clear();
    if (stipples && !stipples->empty() && shared.holds(&model::Words::stipples))
        device.keys.push_back({"stipples", device.storage.keep(join(*stipples, " "))});
}

} // namespace

compare::Differences fonts(const model::Font& a, const Form& form_a, const model::Font& b,
                           const Form& form_b) {
    const SharedFields shared(form_a, form_b);
    GlyphsByName left(decoded(a, form_a.codeset), form_a, shared);
    GlyphsByName right(decoded(b, form_b.codeset), form_b, shared);
    if (!shared.holds_extensions()) {
        left.drop_unfit(right);
        right.drop_unfit(left);
    }
    drop_inherited(left.font, form_a, right.font, form_b);
    drop_inherited(right.font, form_b, left.font, form_a);
    compare::Collector out;
    if (form_a.has_add && form_b.has_add)
        out.check(compare::Part::header, "the .add file", {}, compare::flag(*form_a.has_add),
                  compare::flag(*form_b.has_add));
    if (const auto spaces = std::pair(space_of(a, form_a), space_of(b, form_b));
        (spaces.first && spaces.second) || !shared.is_classic())
        out.header("spacewidth", spaces.first, spaces.second);
    add_glyph_differences(out, compare::fonts(left.font, right.font), left, right);
    compare_shared_codes(out, {&a, &b}, shared,
                         troff_of(form_a).prefers_last_code || troff_of(form_b).prefers_last_code);
    return std::move(out.found);
}

compare::Differences devices(model::Device a, const Form& form_a, model::Device b,
                             const Form& form_b) {
    const SharedFields shared(form_a, form_b);
    // groff's fonts need no list of their names.
    const auto needs_no_names = [](const model::Device& device) {
        return !device.has_charset && troff::reader_of(device).input == troff::Input::groff_sources;
    };
    if (needs_no_names(a) || needs_no_names(b))
        a.charset = b.charset = {};
    for (auto* device : {&a, &b}) {
        tidy_sizes(*device);
        keep_shared(*device, shared);
    }
    compare::Collector out{
        compare::devices(decoded(a, form_a.codeset), decoded(b, form_b.codeset))};
    std::erase_if(out.found, [](const compare::Difference& difference) {
        return difference.part == compare::Part::form;
    });
    if (!shared.is_classic())
        out.header("troff", named_troff(a), named_troff(b));
    return std::move(out.found);
}

} // namespace ditfont::commands::diff
