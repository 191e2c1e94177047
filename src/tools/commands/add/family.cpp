// --family: which file is which style, the styles that --fill makes up, and what is still lacking.
#include "cli/place.hpp"
#include "commands/add/add.hpp"
#include "message/messages.hpp"

namespace ditfont::commands::add {
namespace {

using Filling = site::FontRecord::Filling;

constexpr std::size_t roman = 0, italic = 1, bold = 2, bold_italic = 3;

std::string source_of(const site::Place& place, const std::string& font) {
    return place.path_of(place.source_name(font));
}

// The fonts that --styles names, one for each operand. Empty without that option.
std::vector<std::string> named_fonts(const Arguments& arguments, const std::string& family) {
    auto list = join(arguments.values("styles"), " ");
    std::ranges::replace(list, ',', ' ');
    auto names = mapped(split_words(list), [&](std::string_view style) {
        return style == "BI" ? cli::family_fonts(arguments, family).back()
                             : family + std::string(style);
    });
    if (const auto files = arguments.operands().size();
        arguments.has("styles") && names.size() != files)
        throw UsageError(formatted("--styles names {} for {}: give one for each, in order",
                                   count_of(names.size(), "style"), count_of(files, "font")));
    for (const auto& name : names)
        if (std::ranges::count(names, name) > 1)
            throw UsageError(formatted("--styles names the font {} twice", clip(name, 80)));
    return names;
}

// One --face serves every file. With --styles, each may have its own.
std::string face_of_operand(const Arguments& arguments, std::size_t operand) {
    const auto faces = arguments.values("face");
    if (!arguments.has("styles") || faces.size() < 2)
        return arguments.value("face").value_or("");
    if (faces.size() != arguments.operands().size())
        throw UsageError("with --styles, give --face once, or once for each font");
    return faces[operand];
}

// True if every font has been told to lack one and the same feature.
bool all_lack_a_feature(std::span<const fault::Fault> faults, std::size_t fonts) {
    std::map<std::string, std::size_t> counts;
    return std::ranges::any_of(faults, [&](const fault::Fault& fault) {
        return fault.is(message::missing_feature) && ++counts[fault.values.at(0)] == fonts;
    });
}

void tell_of_missing_styles(const Arguments& arguments, const site::Place& place,
                            const std::vector<NewFont>& added, fault::Diagnostics& diagnostics) {
    const auto& family = added[0].request.family;
    const auto fonts = cli::family_fonts(arguments, family);
    std::vector<std::string> missing;
    for (std::size_t style = 0; style < fonts.size(); ++style)
        if (!contains(added, fonts.at(style), &NewFont::name) &&
            !io::exists(source_of(place, fonts.at(style))))
            missing.push_back(formatted("{} ({})", cli::style_names.at(style), fonts.at(style)));
    if (!missing.empty())
        diagnostics.report(message::missing_styles,
                           {place.is_classic() ? place.directory : place.path_of("devps")}, family,
                           join(missing, " and no "),
                           place.is_classic()
                               ? "sets it in the device's own font, which keeps its position"
                               : "warns, and stays in the font before",
                           arguments.has("fill") ? "" : "; --fill makes up what it can");
}

std::set<char32_t> everyday_characters(const NewFont& font, const fit::Imported& imported) {
    std::set<char32_t> characters;
    for (const auto index : imported.glyphs)
        if (const auto& glyph = font.file.face.glyphs[index];
            glyph.characters.size() == 1 && face::is_commonly_typed(glyph.characters[0]))
            characters.insert(glyph.characters[0]);
    return characters;
}

void tell_of_missing_characters(const std::vector<NewFont>& added, const Addition& addition,
                                fault::Diagnostics& diagnostics) {
    const std::size_t first =
        std::ranges::find(added, std::optional(roman), &NewFont::style) - added.begin();
    if (first == added.size())
        return;
    // Those that are soonest missed are named first.
    constexpr std::u32string_view commonest = U"éüà’“”—";
    auto wanted = mapped(everyday_characters(added[first], addition.fonts[first]), std::identity());
    std::ranges::stable_sort(wanted, {}, [&](char32_t code) { return commonest.find(code); });
    for (std::size_t i = 0; i < added.size(); ++i) {
        const auto own = everyday_characters(added[i], addition.fonts[i]);
        std::vector<std::string> lacking;
        for (const auto code : wanted)
            if (!own.contains(code))
                lacking.push_back(encode_utf8(code));
        if (!lacking.empty() && added[i].request.filling == Filling::none)
            diagnostics.report(message::uneven_family, {added[i].file.path}, added[i].name,
                               count_of(lacking.size(), "character"), added[first].name,
                               fault::Tally(lacking).list());
    }
}

} // namespace

std::vector<NewFont> FontReader::read_family(const Arguments& arguments) const {
    const auto family = arguments.value("family").value_or("");
    const auto usual = cli::family_fonts(arguments, family);
    const auto named = named_fonts(arguments, family);
    for (const auto& name : named.empty() ? std::vector{usual.back()} : named)
        check_name(name);
    const auto told = diagnostics_.all().size();
    const auto& operands = arguments.operands();
    std::vector<NewFont> fonts;
    std::optional<cli::ChosenFace> first;
    for (std::size_t i = 0; i < operands.size(); ++i) {
        const auto choice = face_of_operand(arguments, i);
        for (const auto& chosen :
             named.empty()
                 ? cli::family_faces(operands[i], choice, join(arguments.values("variations"), ","))
                 : std::vector{cli::one_face(operands[i], choice)}) {
            first = first.value_or(chosen);
            auto font = read_one(arguments, chosen, {.name = "", .family = family});
            const auto& face = font.file.face;
            const auto name = named.empty()
                                  ? usual.at(chosen.style.value_or((face.is_bold ? bold : 0) +
                                                                   (face.is_italic ? italic : 0)))
                                  : named[i];
            const std::size_t style = std::ranges::find(usual, name) - usual.begin();
            font.take_name(name, style < usual.size() ? std::optional(style) : std::nullopt);
            if (const auto other = std::ranges::find(fonts, name, &NewFont::name);
                other != fonts.end())
                throw Error(Error::Kind::invalid,
                            formatted("{} and {} are both in the style of {}: name each one's with "
                                      "--styles, or add one of them with --name",
                                      other->file.path, chosen.path, name));
            fonts.push_back(std::move(font));
        }
    }
    if (first && all_lack_a_feature(std::span(diagnostics_.all()).subspan(told), fonts.size()))
        static_cast<void>(
            read_one(arguments, *first, {})); // This throws, with the features that it has.
    if (arguments.has("fill"))
        fill(fonts, usual);
    return fonts;
}

// The family's real styles are those that are being added, and those that are there already.
void FontReader::fill(std::vector<NewFont>& fonts, const std::array<std::string, 4>& names) const {
    const auto record = site::read_record(place_);
    const auto family = fonts[0].request.family;
    std::array<std::optional<site::FontRecord>, 4> real;
    std::vector<std::size_t> missing;
    for (std::size_t style = 0; style < names.size(); ++style) {
        const auto added = std::ranges::find(fonts, names.at(style), &NewFont::name);
        const auto* old = record.font(names.at(style));
        if (added != fonts.end())
            real.at(style) = added->request;
        else if (old != nullptr ? old->filling != Filling::none
                                : !io::exists(source_of(place_, names.at(style))))
            missing.push_back(style);
        else if (old != nullptr && !old->inputs.empty())
            real.at(style) = *old;
    }
    fault::Diagnostics told_already;
    const FontReader quietly(*this, told_already);
    for (const auto style : missing) {
        const auto model = style != bold_italic ? roman
                           : real[bold]         ? bold
                           : real[italic]       ? italic
                                                : roman;
        auto request = real.at(model);
        if (!request)
            continue;
        const bool leans = (style & italic) != (model & italic);
        request->name = names.at(style);
        request->style = style;
        request->family = family;
        request->filling = leans ? Filling::slanted : Filling::copied;
        auto& font = fonts.emplace_back(quietly.read_again(*request));
        if (contains(fonts, names.at(model), &NewFont::name))
            font.request.inputs = request->inputs;
        diagnostics_.report(message::made_up_style, {font.file.path}, family,
                            cli::style_names.at(style), font.name, cli::style_names.at(model),
                            leans ? formatted(", slanted by {:g} degrees", made_up_slant) : "");
    }
}

void tell_of_gaps(const Arguments& arguments, const site::Place& place,
                  const std::vector<NewFont>& added, const Addition& addition,
                  fault::Diagnostics& diagnostics) {
    if (!arguments.has("family"))
        return;
    tell_of_missing_styles(arguments, place, added, diagnostics);
    tell_of_missing_characters(added, addition, diagnostics);
}

} // namespace ditfont::commands::add
