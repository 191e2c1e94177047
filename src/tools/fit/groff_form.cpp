#include "face/face.hpp"
#include "fit/forms.hpp"
#include "limits.hpp"
#include "message/messages.hpp"
#include "syntax/printer.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

namespace ditfont::fit {
namespace {

constexpr std::int32_t first_high_code = 256;
// As in text.enc. gropdf lets the glyph there be copied as a hyphen, as an option's dash must be.
constexpr std::int32_t minus_code = 173;
constexpr std::string_view minus_name = "\\-";
constexpr std::size_t few_pairs = 10'000; ///< troff reads that many in about 10 ms.

// The corrections are those of `afmtodit -i0 -m` for an upright font, and of `-i50` for an italic.
void add_metrics(const FormBuilder& form, const face::FaceGlyph& from, model::Glyph& glyph) {
    const auto& face = form.face;
    const bool is_slanted = face.slant != 0;
    const double room = is_slanted ? 50 : 0;
    const double italic = std::max(from.right - from.advance + room, 0.0);
    const double left = is_slanted ? room - from.left : std::max(-from.left, 0.0);
    const double lean = std::max(std::tan(face.slant * std::numbers::pi / 180), 0.0);
    const std::array worked_out{italic, left, std::min(italic, 0.8 * lean * face.x_height)};
    glyph.metrics[1] = form.scaled(face.tex ? from.top : std::max(from.top, 0.0));
    glyph.metrics[2] = form.scaled(face.tex ? -from.bottom : std::max(-from.bottom, 0.0));
    for (std::size_t i = 0; i < worked_out.size(); ++i)
        glyph.metrics.at(3 + i) = form.scaled(from.corrections.at(i).value_or(worked_out.at(i)));
}

// gropdf needs a one-character name at its ASCII code, and the ligatures where text.enc has them.
// It lends the other low codes to glyphs as a document uses them, so we leave those free.
std::int32_t chosen_code(const std::vector<std::string>& names) {
    constexpr std::int32_t first_ligature = 139;
    if (!names.empty() && (names[0].size() == 1 || names[0] == "space"))
        return names[0].size() == 1 ? byte_of(names[0][0]) : ' ';
    for (std::int32_t i = 0; i < std::ssize(model::ligature_names); ++i)
        if (contains(names, model::ligature_names.at(i).glyph))
            return first_ligature + i;
    return -1;
}

// -1 for a glyph that has none yet.
std::int32_t code_of(const Request& request, const face::FaceGlyph& glyph,
                     const std::vector<std::string>& names) {
    if (request.chooses_codes)
        return chosen_code(names);
    if (request.device.is_unicode() && !glyph.characters.empty())
        return static_cast<std::int32_t>(glyph.characters[0]);
    if (const auto& [file, codes] = request.encoding; !file.empty()) {
        const auto found = codes.find(glyph.name);
        return found != codes.end() ? found->second : -1;
    }
    return request.file.face.format == read::FaceFormat::sfnt ? chosen_code(names) : glyph.code;
}

// The names of a glyph are aliases on one line, but for those that need another code. And gropdf
// 1.22 prints a wrong glyph if a document uses two aliases of a high code.
void add_lines(FormBuilder& form, const Request& request, std::uint32_t index, model::Glyph glyph) {
    const auto& names = form.names.of(index);
    std::vector<std::string> together;
    std::vector<std::pair<std::string, std::int32_t>> apart;
    for (const auto& name : names) {
        const auto code = !request.chooses_codes ? glyph.code
                          : name == minus_name   ? minus_code
                          : name.size() == 1     ? byte_of(name[0])
                                                 : glyph.code;
        if (code != glyph.code || (code >= first_high_code && !together.empty() && !form.face.tex))
            apart.emplace_back(name, code);
        else
            together.push_back(name);
    }
    form.add(index, glyph, together);
    for (const auto& [name, code] : apart) {
        glyph.code = code;
        form.add(index, glyph, {name});
    }
}

void add_header(FormBuilder& form, const Request& request) {
    const auto& face = form.face;
    form.font.internal_name = form.font.storage.keep(face.name);
    if (face.slant != 0)
        form.add_key("slant",
                     face.tex ? formatted("{:f}", face.slant) : formatted("{:g}", face.slant));
    if (!request.encoding.file.empty())
        form.add_key("encoding", request.encoding.file);
    if (face.tex) {
        form.add_key("checksum", std::to_string(face.tex->checksum));
        form.add_key("designsize", std::to_string(face.tex->design_size));
    }
}

// A glyph that the user's map has named is wanted, whatever its character.
bool is_everyday(const face::Face& face, const face::FacePair& pair) {
    const auto character = [&](std::uint32_t index) {
        const auto& glyph = face.glyphs[index];
        return glyph.characters.empty() || !glyph.mapped_names.empty() ? U'.' : glyph.characters[0];
    };
    return face::is_everyday_pair(character(pair.left), character(pair.right));
}

// groff kerns by name, so each pair stands once for every two names of its glyphs.
void add_pairs(FormBuilder& form, const Request& request, fault::Diagnostics& diagnostics) {
    std::vector<std::string_view> kept;
    std::vector<std::size_t> starts{0}; // Of each glyph's names in `kept`.
    for (std::size_t i = 0; i < form.face.glyphs.size(); ++i) {
        for (const auto& name : form.names.of(i))
            kept.push_back(form.font.storage.keep(name));
        starts.push_back(kept.size());
    }
    const auto names_of = [&](std::size_t glyph) {
        return std::span(kept).subspan(starts[glyph], starts[glyph + 1] - starts[glyph]);
    };
    std::size_t count = 0;
    for (const auto& pair : form.face.pairs)
        count += names_of(pair.left).size() * names_of(pair.right).size();
    form.font.pairs.reserve(std::min(count, limit::kern_pairs));
    const bool keeps_all = request.pairs == Pairs::all || count <= few_pairs;
    std::size_t left_out = 0;
    for (const auto& pair : form.face.pairs) {
        const auto amount = form.scaled(pair.amount);
        const auto lines = names_of(pair.left).size() * names_of(pair.right).size();
        if (amount == 0)
            continue;
        if (!keeps_all && !is_everyday(form.face, pair)) {
            left_out += lines;
            continue;
        }
        if (form.font.pairs.size() + lines > limit::kern_pairs)
            throw Error(Error::Kind::invalid,
                        formatted("the font has too many kern pairs (the limit is {}): choose "
                                  "fewer glyphs with --characters",
                                  limit::kern_pairs));
        for (const auto left : names_of(pair.left))
            for (const auto right : names_of(pair.right))
                form.font.pairs.push_back({left, right, amount});
    }
    if (left_out != 0)
        diagnostics.report(message::rare_pairs, {request.file.path}, request.name, left_out,
                           left_out + form.font.pairs.size());
}

} // namespace

Imported to_groff_form(const Request& request, fault::Diagnostics& diagnostics) {
    FormBuilder form(request);
    const auto& face = form.face;
    add_header(form, request);

    std::vector<std::pair<std::int32_t, std::uint32_t>> order; // Codes, and their glyphs.
    std::int32_t highest = first_high_code - 1;
    std::size_t left_out = 0;
    fault::Tally unnamed;
    for (std::uint32_t i = 0; i < face.glyphs.size(); ++i) {
        const auto& glyph = face.glyphs[i];
        const auto& names = form.names.of(i);
        if (glyph.name.empty() && !face.tex) {
            ++left_out;
        } else if (!names.empty() || face.format != read::FaceFormat::sfnt ||
                   form.names.is_withheld(i)) {
            if (names.empty() && glyph.name != ".notdef" && !form.names.is_withheld(i))
                unnamed.add(face.tex ? form.font.storage.keep(std::to_string(glyph.code))
                                     : glyph.name);
            order.emplace_back(code_of(request, glyph, names), i);
            highest = std::max(highest, std::min<std::int32_t>(order.back().first, 0x10ffff));
        }
    }
    // While code 0 is free, gropdf lends none of the codes below 128.
    bool fills_zero = request.chooses_codes;
    for (auto& [code, index] : order)
        if (code < 0)
            code =
                !form.names.of(index).empty() && std::exchange(fills_zero, false) ? 0 : ++highest;
    std::ranges::sort(order);

    form.font.glyphs.reserve(order.size());
    for (const auto& [code, index] : order) {
        auto glyph = form.plain_glyph(index);
        add_metrics(form, face.glyphs[index], glyph);
        if (face.glyphs[index].characters == U" ")
            glyph = {.metrics = {glyph.width()}};
        glyph.code = code;
        glyph.entity = form.font.storage.keep(face.glyphs[index].name);
        add_lines(form, request, index, glyph);
    }
    add_pairs(form, request, diagnostics);
    if (unnamed.count() != 0)
        diagnostics.report(message::unnamed_glyphs, {request.file.path}, unnamed.counted("glyph"),
                           unnamed.list());
    if (left_out != 0)
        diagnostics.report(message::not_imported, {request.file.path}, count_of(left_out, "glyph"),
                           "their PostScript names are missing, or are not plain words", "");
    if (const auto& outlines = request.file.outlines)
        if (const auto scripts = outlines->hard_scripts(face); !scripts.empty())
            diagnostics.report(message::needs_shaping, {request.file.path}, join(scripts, ", "));
    return form.finish();
}

std::string print_groff_form(const Imported& imported, const face::Face& face) {
    auto characters = mapped(imported.glyphs, [&](std::uint32_t index) {
        const auto& own = face.glyphs[index].characters;
        return own.size() == 1 ? own[0] : U'\0';
    });
    // By this remark gropdf 1.24 copies a minus as a hyphen, which suits only an option's dash.
    const auto& lines = imported.font.glyphs;
    if (const auto sign = std::ranges::find(lines, "mi", &model::Glyph::name);
        sign != lines.end() && contains(lines, minus_name, &model::Glyph::name))
        characters[sign - lines.begin()] = 0;
    return syntax::print_font(imported.font, syntax::Pairs::first, characters);
}

std::string print_for_gropdf(Imported imported, const face::Face& face) {
    auto& font = imported.font;
    // It reads no encoding, but by this name it trusts the codes of the ligatures and the minus.
    std::erase_if(font.keys, [](const model::Key& key) { return key.name == "encoding"; });
    if (contains(font.glyphs, minus_code, &model::Glyph::code))
        font.keys.push_back({"encoding", "text.enc"});
    // From 1.24 it gives a notice on each run if a code passes this. It finds a glyph by its name.
    constexpr std::int32_t last_code = 1000;
    // Of the glyphs with one code, \N reaches the last.
    const auto first =
        std::ranges::find(font.glyphs, last_code, &model::Glyph::code) - font.glyphs.begin();
    const auto count = std::ranges::count(font.glyphs, last_code, &model::Glyph::code);
    const auto put_last = [&](auto& slots) {
        std::rotate(slots.begin() + first, slots.begin() + first + count, slots.end());
    };
    put_last(font.glyphs);
    put_last(imported.glyphs);
    // A glyph with no character can be had only by its code, and so keeps that.
    for (std::size_t slot = 0; slot < font.glyphs.size(); ++slot)
        if (auto& glyph = font.glyphs[slot];
            glyph.name != model::unnamed || !face.glyphs[imported.glyphs[slot]].characters.empty())
            glyph.code = std::min(glyph.code, last_code);
    return print_groff_form(imported, face);
}

} // namespace ditfont::fit
