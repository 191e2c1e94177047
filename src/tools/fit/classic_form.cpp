// The forms for classic troff and Plan 9's, which name glyphs in DESC.
#include "fit/classic_glyphs.hpp"
#include "text.hpp"

#include <map>

namespace ditfont::fit {

Imported to_classic_form(const Request& request, fault::Diagnostics& diagnostics) {
    FormBuilder form(request);
    form.font.internal_name = form.font.name;
    if (!form.face.tex)
        form.add_key("fontname", form.face.name);
    if (!is_byte(form.font.space_width))
        form.font.space_width = 0;
    const bool chooses_codes = request.chooses_codes || form.face.format == read::FaceFormat::sfnt;
    const auto room = room_for_glyphs(request);
    std::int32_t next_code = 128; // dpost takes the codes up to 32 for procedures.
    std::map<std::string_view, std::size_t> causes;
    for (const auto& [index, names] : nameable_glyphs(form, request)) {
        auto glyph = form.plain_glyph(index);
        const bool is_ascii = names[0].size() == 1;
        const auto low_code = request.has_bitmaps ? usual_low_code(names) : std::nullopt;
        glyph.code = !chooses_codes ? form.face.glyphs[index].code
                     : is_ascii     ? byte_of(names[0][0])
                                    : low_code.value_or(next_code);
        if (!is_byte(glyph.width())) {
            ++causes["a width above 255"];
        } else if (!is_byte(glyph.code) ||
                   (glyph.code <= ' ' && !form.face.tex && !request.has_bitmaps)) {
            ++causes["no code that a byte can give"];
        } else if (form.font.glyphs.size() == room) {
            ++causes["no slot"];
        } else {
            next_code += glyph.code == next_code ? 1 : 0;
            form.add(index, glyph, names);
        }
    }
    std::string cause = "a glyph needs a name in DESC";
    for (const auto& [what, count] : causes)
        cause += formatted(", and {} {} {}", count, count == 1 ? "has" : "have", what);
    report_left_out(request, form.font.glyphs.size(), cause,
                    "--map can give a glyph one of DESC's names", diagnostics);
    return form.finish();
}

Imported to_plan9_form(const Request& request, fault::Diagnostics& diagnostics) {
    constexpr std::size_t most_names = 7'000; // Its troff holds 8,192, among all fonts.
    FormBuilder form(request);
    form.add_key("fontname", form.face.name);
    std::vector<std::vector<std::string>> names(form.face.glyphs.size());
    for (auto& candidate : nameable_glyphs(form, request))
        names[candidate.index] = std::move(candidate.names);
    for (std::uint32_t i = 0; i < names.size() && form.font.glyphs.size() < most_names; ++i) {
        const auto& from = form.face.glyphs[i];
        const char32_t code = from.characters.size() == 1 ? from.characters[0] : 0;
        if (code >= 0xa0 && code <= 0xffff)
            names[i].push_back(encode_utf8(code));
        auto glyph = form.plain_glyph(i);
        glyph.code = code != 0 ? static_cast<std::int32_t>(code) : from.code;
        if (!names[i].empty() && glyph.code >= 0)
            form.add(i, glyph, names[i]);
    }
    report_left_out(request, form.font.glyphs.size(),
                    "Plan 9's troff holds some 7,000 characters, all below U+10000",
                    "--characters chooses them", diagnostics);
    return form.finish();
}

} // namespace ditfont::fit
