// The forms for the troffs that name glyphs in DESC: classic, Plan 9's and AIX's.
#include "codeset/codeset.hpp"
#include "face/face.hpp"
#include "fit/forms.hpp"
#include "limits.hpp"
#include "message/messages.hpp"
#include "names/characters.hpp"
#include "text.hpp"
#include "troff/troff.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>

namespace ditfont::fit {
namespace {

// Pieces that tbl and eqn build with, and shapes that a driver draws. They fit together only as the
// special font has them.
constexpr auto building_pieces =
    std::to_array<std::string_view>({"br", "bv", "rn", "sr", "ul", "ru", "lt", "lb", "rt", "rb",
                                     "lk", "rk", "lc", "lf", "rc", "rf", "bx", "ob"});

struct Candidate {
    std::uint32_t index;
    std::vector<std::string> names;
};

// The glyphs that ASCII, any numbered bytes and DESC's charset can name, in that order.
std::vector<Candidate> nameable_glyphs(const FormBuilder& form, const Request& request) {
    std::vector<Candidate> candidates;
    std::map<std::uint32_t, std::size_t> places;
    std::set<std::string> seen;
    const auto add_name = [&](std::uint32_t index, std::string name) {
        if (!seen.insert(name).second)
            return;
        const auto [place, is_new] = places.emplace(index, candidates.size());
        (is_new ? candidates.emplace_back(Candidate{index, {}}) : candidates[place->second])
            .names.push_back(std::move(name));
    };
    const auto consider = [&](std::string_view name) {
        auto index = form.names.glyph_named(name);
        const bool is_mapped = index && !form.face.glyphs[*index].mapped_names.empty();
        if (const auto synonym = form.names.glyph_named(names::groff_name_of_classic(name));
            synonym && !is_mapped)
            index = synonym;
        if (index && (is_mapped || !contains(building_pieces, name)))
            add_name(*index, std::string(name));
    };
    for (unsigned char c = '!'; c <= '~'; ++c)
        consider(single_byte(c));
    for (std::uint32_t index = 0; request.numbers_bytes && index < form.face.glyphs.size(); ++index)
        if (const auto& own = form.face.glyphs[index].characters;
            own.size() == 1 && own[0] > 0xa0 && own[0] <= UINT8_MAX)
            add_name(index, formatted("\\0{:o}", static_cast<unsigned>(own[0])));
    for (const auto name : request.device.charset)
        consider(name);
    return candidates;
}

std::size_t room_for_glyphs(const Request& request) {
    const auto& device = request.device;
    if (request.numbers_bytes) // That troff reads no table.
        return limit::classic_glyphs;
    auto slots = request.slots;
    if (const auto unmounted = troff::solaris.limits.position_0_slots(device.stored_names());
        slots == 0)
        slots = unmounted >= useful_slots ? unmounted : SIZE_MAX;
    // The first slot is the space. A font within `biggestfont` can also replace a mounted one.
    return std::min({limit::classic_glyphs + 1, slots,
                     device.biggestfont > 0 ? device.biggestfont : SIZE_MAX}) -
           1;
}

bool is_byte(std::int32_t value) {
    return value >= 0 && value <= limit::classic_byte;
}

void report_left_out(const Request& request, std::size_t kept, std::string_view cause,
                     std::string_view advice, fault::Diagnostics& diagnostics) {
    const auto& glyphs = request.file.face.glyphs;
    const std::size_t all =
        std::ranges::count_if(glyphs, [](const auto& glyph) { return glyph.characters != U" "; });
    if (kept < all)
        diagnostics.report(message::not_imported, {request.file.path},
                           formatted("{} of {}", all - kept, count_of(all, "glyph")), cause,
                           advice);
}

// The characters of a code set that one of AIX's prototypes covers.
struct CharacterSet {
    struct Member {
        std::string bytes;
        std::uint32_t glyph;
    };
    std::vector<Member> members; ///< In the order of their bytes.
    std::size_t lacking = 0;     ///< The characters of the set that the face has no glyph for.
};

// Calls `visit` with each well-formed character that begins with `start`.
template <class Visit>
void for_each_character(codeset::Scheme scheme, const std::string& start, Visit& visit) {
    const bool is_shift =
        start == "\x8f" || (scheme == codeset::Scheme::euc_tw && start.starts_with('\x8e'));
    for (unsigned byte = start.empty() ? ' ' : is_shift ? 0xa1 : 0x31; byte <= 0xff; ++byte) {
        const auto bytes = start + static_cast<char>(byte);
        if (codeset::is_character(scheme, bytes))
            visit(bytes);
        else if (start.empty() ||
                 (is_shift && scheme != codeset::Scheme::double_byte && bytes.size() < 4 &&
                  (bytes.size() != 2 || scheme == codeset::Scheme::euc_jp || byte <= 0xb0)))
            for_each_character(scheme, bytes, visit);
    }
}

// The sets that have any member, by the number of their prototype: their csid, or with
// `by_length` their characters' count of bytes.
std::map<std::uint32_t, CharacterSet>
repertoire_of(const face::Face& face, const codeset::Codeset& codeset, bool by_length) {
    std::unordered_map<std::string, std::uint32_t> glyphs; // By character, in UTF-8.
    std::map<std::string, std::optional<std::uint32_t>> characters;
    for (std::uint32_t i = 0; i < face.glyphs.size(); ++i) {
        if (face.glyphs[i].characters.size() != 1)
            continue;
        const auto utf8 = encode_utf8(face.glyphs[i].characters[0]);
        glyphs.emplace(utf8, i);
        // This also finds a character that the code set folds into another, as it may a wave dash.
        if (const auto bytes = codeset.from_utf8(utf8); bytes && codeset.has_character(*bytes))
            characters.emplace(*bytes, i);
    }
    const auto visit = [&](const std::string& bytes) {
        const auto utf8 = bytes != "\x7f" ? codeset.to_utf8(bytes) : std::nullopt;
        if (const auto glyph = utf8 ? glyphs.find(*utf8) : glyphs.end(); glyph != glyphs.end())
            characters[bytes] = glyph->second;
        else if (utf8 && decode_utf8(*utf8).code >= (is_ascii(bytes) ? ' ' : 0xa0))
            characters.try_emplace(bytes);
    };
    if (codeset.scheme() != codeset::Scheme::utf8) {
        for_each_character(codeset.scheme(), "", visit);
    }

    std::map<std::uint32_t, CharacterSet> sets;
    for (const auto& [bytes, glyph] : characters) {
        auto& set = sets[by_length ? bytes.size() : codeset::csid(codeset.scheme(), bytes)];
        if (glyph)
            set.members.push_back({bytes, *glyph});
        else
            ++set.lacking;
    }
    std::erase_if(sets, [](const auto& entry) { return entry.second.members.empty(); });
    constexpr std::array<std::size_t, 5> code_points{0, 95, 1'888, 61'440, 1'048'576}; // By length.
    for (auto& [length, set] : sets)
        if (codeset.scheme() == codeset::Scheme::utf8)
            set.lacking =
                code_points.at(length) - std::min(set.members.size(), code_points.at(length));
    return sets;
}

void set_internal_name(FormBuilder& form) {
    form.font.internal_name = form.font.name;
}

} // namespace

Imported to_classic_form(const Request& request, fault::Diagnostics& diagnostics) {
    FormBuilder form(request);
    set_internal_name(form);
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
        glyph.code = !chooses_codes ? form.face.glyphs[index].code
                     : is_ascii     ? byte_of(names[0][0])
                                    : next_code;
        if (!is_byte(glyph.width())) {
            ++causes["a width above 255"];
        } else if (!is_byte(glyph.code) || (glyph.code <= ' ' && !form.face.tex)) {
            ++causes["no code that a byte can give"];
        } else if (form.font.glyphs.size() == room) {
            ++causes["no slot"];
        } else {
            next_code += is_ascii ? 0 : 1;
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

Imported to_codeset_form(const Request& request, const codeset::Codeset& codeset,
                         fault::Diagnostics& diagnostics) {
    FormBuilder form(request);
    set_internal_name(form);
    // Classic bytes have no prototypes, so all of ASCII is listed.
    std::set<std::uint32_t> covered;
    const auto quoted = [&](model::Glyph glyph, std::string_view bytes) {
        glyph.quoted = true;
        glyph.code_bytes = form.font.storage.keep(bytes);
        return glyph;
    };
    for (const auto& [index, names] : nameable_glyphs(form, request)) {
        auto glyph = form.plain_glyph(index);
        const auto& characters = form.face.glyphs[index].characters;
        const auto bytes = names[0].size() == 1     ? names[0]
                           : characters.size() == 1 ? codeset.from_utf8(encode_utf8(characters[0]))
                                                    : std::nullopt;
        if (!bytes || bytes->empty() || !is_byte(glyph.width()))
            continue;
        glyph.code = bytes->size() == 1 ? byte_of((*bytes)[0]) : 0;
        form.add(index, bytes->size() == 1 ? glyph : quoted(glyph, *bytes), names);
        covered.insert(index);
    }

    const bool by_length = codeset.scheme() == codeset::Scheme::utf8;
    if (by_length)
        form.font.directives.prototypes_by_csid = false;
    std::size_t invented = 0;
    for (const auto& [number, set] : repertoire_of(form.face, codeset, by_length)) {
        std::map<std::int32_t, std::size_t> counts;
        for (const auto& member : set.members)
            ++counts[form.plain_glyph(member.glyph).width()];
        const auto common = std::ranges::max_element(counts, {}, [](const auto& count) {
                                return count.second;
                            })->first;
        form.font.prototypes[number] = common;
        invented += set.lacking;
        for (const auto& [bytes, index] : set.members) {
            covered.insert(index);
            if (const auto glyph = form.plain_glyph(index);
                glyph.width() != common && !is_ascii(bytes))
                form.add(index, quoted(glyph, bytes), {bytes});
        }
    }
    if (!by_length && !form.font.prototypes.contains(0))
        form.font.directives.prototypes_by_csid = true;
    std::erase_if(covered, [&](auto index) { return form.face.glyphs[index].characters == U" "; });
    report_left_out(request, covered.size(), formatted("{} lacks them", request.device.codeset), "",
                    diagnostics);
    if (invented != 0)
        diagnostics.report(message::wider_prototype, {request.file.path},
                           count_of(invented, "character"));
    return form.finish();
}

} // namespace ditfont::fit
