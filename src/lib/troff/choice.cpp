#include "troff/choice.hpp"

#include "model/source_lines.hpp"
#include "table/file_names.hpp"
#include "table/identify.hpp"

namespace ditfont::troff {
namespace {

using Reason = Choice::Reason;

// Plan 9's troff holds no more glyphs than this, so a large font need not be read to its end.
constexpr std::size_t most_plan9_glyphs = 8'192;

// The names of a font's first glyphs, and its first aliases, until `visit` returns true.
template <class Visit>
bool any_name(const table::FontView& font, Visit visit) {
    const std::size_t glyphs = font.glyph_count();
    const std::size_t aliases = font.record() != nullptr ? font.record()->aliases.count.value() : 0;
    for (const auto& [first, count] :
         {std::pair(std::size_t{1}, glyphs), std::pair(glyphs + 1, aliases)})
        for (std::size_t i = 0; i < std::min(count, most_plan9_glyphs); ++i)
            if (visit(font.name_of({0, static_cast<std::uint32_t>(first + i)})))
                return true;
    return false;
}

template <class Visit>
bool any_name(const model::Font& font, Visit visit) {
    const auto among = [&](const auto& items) {
        return std::ranges::any_of(
            std::span(items).first(std::min(items.size(), most_plan9_glyphs)),
            [&](const auto& item) { return visit(item.name); });
    };
    return among(font.glyphs) || among(font.aliases);
}

// Every other troff knows a glyph by one byte, by a name in DESC, or through a code set.
std::optional<Choice> find_utf8_name(const Evidence& evidence) {
    const auto* table = evidence.table;
    const auto& desc = table != nullptr ? table->device() : *evidence.source;
    if (!desc.codeset.empty() || (table != nullptr && table->record() == nullptr))
        return std::nullopt;
    std::optional<NameIndex> listed;
    std::string found;
    const auto is_sign = [&](std::string_view name) {
        if (name.size() < 2 || decode_utf8(name).length != name.size())
            return false;
        if (!listed)
            listed.emplace(desc.charset);
        found = name;
        return listed->find(name) == NameIndex::absent;
    };
    const auto has_sign = [&](const auto& font) { return font && any_name(*font, is_sign); };
    for (std::size_t i = 0; i < desc.fonts.size(); ++i)
        if (table != nullptr ? has_sign(table->mounted()[i])
                             : evidence.read_font && has_sign(evidence.read_font(desc.fonts[i])))
            return Choice{&plan9, Reason::utf8_name, found, std::string(desc.fonts[i])};
    return std::nullopt;
}

const model::Dialect& dialect_of(const Evidence& evidence) {
    if (evidence.dialect != nullptr)
        return *evidence.dialect;
    if (evidence.table != nullptr)
        return *table::identify(*evidence.table, {}, evidence.source).front().dialect;
    return evidence.source->directives.target.chosen_dialect();
}

const Troff* shown_by(const model::Device& desc) {
    const auto* named = troff_numbered(desc.directives.troff);
    return named == nullptr && desc.is_groff() ? &groff : named;
}

const Troff* named_in(std::string_view desc) {
    const Troff* named = nullptr;
    while (const auto line = model::take_source_line(desc))
        if (line->words[0].starts_with("#:"))
            if (const auto words = split_words(line->text.substr(line->text.find(':') + 1));
                words.size() >= 2 && equal_ignoring_case(words[0], "troff"))
                named = troff_named(words[1]);
    return named;
}

} // namespace

const Troff& reader_of(const model::Device& desc) {
    const auto* shown = shown_by(desc);
    return shown != nullptr ? *shown : solaris;
}

std::int64_t space_width(const model::Device& desc, std::int32_t given) {
    const auto& troff = reader_of(desc);
    const auto divisor = std::int64_t{72} * 3 * troff.size_scale(desc); // A third of an em.
    return given != 0                   ? given
           : troff.has_fractional_sizes ? scale_rounded(desc.unitwidth, desc.res, divisor)
                                        : std::int64_t{desc.res} * desc.unitwidth / divisor;
}

Choice choose_for_tables(const view::Device& device) {
    constexpr std::size_t largest_classic_desc = 65'536;
    const auto desc = device.table().record() == nullptr
                          ? io::read_start(io::join_path(device.directory(), table::desc_name),
                                           largest_classic_desc)
                          : std::nullopt;
    return choose({.table = &device.table(), .named = desc ? named_in(*desc) : nullptr});
}

Choice choose(const Evidence& evidence) {
    if (evidence.asked != nullptr)
        return {evidence.asked, Reason::asked};
    const auto& desc = evidence.source != nullptr ? *evidence.source : evidence.table->device();
    if (evidence.named != nullptr)
        return {evidence.named, Reason::directive};
    if (const auto* shown = shown_by(desc))
        return troff_numbered(desc.directives.troff) != nullptr
                   ? Choice{shown, Reason::directive}
                   : Choice{shown, Reason::groff_keyword, std::string(*desc.groff_feature())};
    if (const auto& dialect = dialect_of(evidence); !dialect.troff.empty())
        return {troff_named(dialect.troff), Reason::dialect, std::string(dialect.name)};
    // Berkeley's compiler alone stores that line, so these sources will get its tables.
    if (evidence.table == nullptr && evidence.dialect == nullptr &&
        desc.directives.target.dialect == nullptr && model::find_key(desc.keys, "stipples"))
        return {&berkeley, Reason::stipples};
    return find_utf8_name(evidence).value_or(Choice{&solaris, Reason::nothing_else});
}

std::string Choice::why() const {
    switch (reason) {
    case Reason::asked:
        return "--for names it";
    case Reason::directive:
        return "DESC names it with '#: troff'";
    case Reason::groff_keyword:
        return "DESC's '" + sign + "' line is one that only groff reads";
    case Reason::dialect:
        return "the dialect is " + sign;
    case Reason::stipples:
        return "DESC's 'stipples' line is one that only Berkeley's compiler reads";
    case Reason::utf8_name:
        return "as on Plan 9, mounted font " + font + " has a glyph name in UTF-8, '" + sign +
               "', that DESC's charset lacks";
    case Reason::nothing_else:
        break;
    }
    return "nothing points to another troff";
}

} // namespace ditfont::troff
