// The form for AIX's devices with a code set.
//
// For `import` it gives only widths, and the printer has the glyphs under the code set's own codes.
// For `add` the printer gets just the glyphs that we send. So a prototype must not claim many that
// it will lack, and a glyph that the code set has no character for can get a spare code.
#include "fit/classic_glyphs.hpp"
#include "fit/repertoire.hpp"
#include "message/messages.hpp"
#include "names/numbering.hpp"
#include "text.hpp"

#include <algorithm>

namespace ditfont::fit {
namespace {

class CodesetForm {
public:
    CodesetForm(const Request& request, const codeset::Codeset& codeset)
        : request_(request), codeset_(codeset), form_(request),
          is_sent_(request.chooses_codes || request.has_bitmaps),
          by_length_(codeset.scheme() == codeset::Scheme::utf8),
          sets_(repertoire_of(form_.face, codeset, by_length_)) {
        form_.font.internal_name = form_.font.name;
        if (is_sent_ && !is_byte(form_.font.space_width))
            form_.font.space_width = 0;
        for (auto& [number, set] : sets_) {
            if (is_sent_ && !request.has_bitmaps) // A Type 1 font has codes of one byte.
                set.lacking += std::erase_if(
                    set.members, [](const auto& member) { return member.bytes.size() > 1; });
            for (const auto& [bytes, index] : set.members)
                owners_[bytes] = index;
        }
        std::erase_if(sets_, [](const auto& entry) { return entry.second.members.empty(); });
    }

    Imported make(fault::Diagnostics& diagnostics) {
        choose_prototypes();
        list_named_glyphs();
        list_characters();
        const auto crowded_out = is_sent_ ? keep_within_biggestfont() : 0;
        std::set<std::uint32_t> kept;
        for (const auto& line : lines_) {
            form_.add(line.index, line.glyph, line.names);
            kept.insert(line.index);
        }
        for (const auto& each : unlisted_)
            kept.insert(each.glyph);
        std::erase_if(kept,
                      [&](auto index) { return form_.face.glyphs[index].characters == U" "; });
        report(kept.size(), crowded_out, diagnostics);
        auto imported = form_.finish();
        imported.unlisted = std::move(unlisted_);
        return imported;
    }

private:
    struct Line {
        std::uint32_t index;
        model::Glyph glyph;
        std::vector<std::string> names;
        int urgency; ///< Where room is short, the lowest stay.
    };

    [[nodiscard]] std::size_t most_lines() const {
        return request_.device.biggestfont > 0 ? request_.device.biggestfont : SIZE_MAX;
    }

    // Each set's is its commonest width.
    void choose_prototypes() {
        constexpr std::size_t many = 1'000;
        std::map<std::uint32_t, std::int32_t> widths;
        auto& prototypes = form_.font.prototypes;
        for (const auto& [number, set] : sets_) {
            std::map<std::int32_t, std::size_t> counts;
            for (const auto& member : set.members)
                ++counts[form_.plain_glyph(member.glyph).width()];
            const auto [width, count] =
                *std::ranges::max_element(counts, {}, [](const auto& each) { return each.second; });
            widths[number] = width;
            if (const auto size = set.members.size();
                !is_sent_ ||
                (2 * count > size && (size > set.lacking || size > std::min(many, most_lines()))))
                prototypes[number] = width;
        }
        // It is X0 that makes the numbers csids.
        if (!by_length_ && !prototypes.empty() && widths.contains(0))
            prototypes[0] = widths[0];
        if (by_length_ ? !is_sent_ : !prototypes.contains(0) && (!is_sent_ || !prototypes.empty()))
            form_.font.directives.prototypes_by_csid = !by_length_;
    }

    [[nodiscard]] model::Glyph with_code(model::Glyph glyph, std::string_view bytes,
                                         bool is_quoted) {
        glyph.quoted = is_quoted;
        glyph.code = is_quoted ? 0 : byte_of(bytes[0]);
        glyph.code_bytes = is_quoted ? form_.font.storage.keep(bytes) : "";
        return glyph;
    }

    // One byte that is no character of the code set, or empty. dpost takes those up to 32 for
    // procedures.
    [[nodiscard]] std::string spare_code(const std::vector<std::string>& names) const {
        if (const auto usual = request_.has_bitmaps ? usual_low_code(names) : std::nullopt)
            return std::string(single_byte(*usual));
        for (int code = 128; code <= UINT8_MAX; ++code)
            if (auto byte = std::string(single_byte(code));
                !names::character_of(code, &codeset_) && !taken_.contains(byte))
                return byte;
        return {};
    }

    // Empty if it can have none.
    [[nodiscard]] std::string code_for(const Candidate& candidate) const {
        const auto& from = form_.face.glyphs[candidate.index];
        if (request_.has_bitmaps && !request_.chooses_codes)
            return from.code == 0 ? std::string(1, '\0')
                                  : codeset::bytes_of_code(static_cast<std::uint32_t>(from.code));
        if (candidate.names[0].size() == 1)
            return candidate.names[0];
        auto bytes = from.characters.size() == 1
                         ? codeset_.from_utf8(encode_utf8(from.characters[0])).value_or("")
                         : "";
        const auto owner = owners_.find(bytes);
        const bool is_its_own =
            owner != owners_.end() && owner->second == candidate.index && !taken_.contains(bytes);
        return !is_sent_ || is_its_own ? bytes : spare_code(candidate.names);
    }

    // Classic bytes have no prototypes, so all of ASCII is listed.
    void list_named_glyphs() {
        for (auto& candidate : nameable_glyphs(form_, request_)) {
            const auto glyph = form_.plain_glyph(candidate.index);
            const auto bytes = code_for(candidate);
            if (bytes.empty() || !is_byte(glyph.width()) ||
                (is_sent_ && lines_.size() == room_for_glyphs(request_)))
                continue;
            auto& names = candidate.names;
            const bool is_character = owners_.contains(bytes) && owners_[bytes] == candidate.index;
            const int urgency = names[0].size() == 1                    ? 0
                                : is_character || usual_low_code(names) ? 1
                                                                        : 3;
            if (is_sent_ && is_character && !is_ascii(bytes))
                names.push_back(bytes);
            taken_.insert(bytes);
            lines_.push_back({candidate.index, with_code(glyph, bytes, bytes.size() > 1),
                              std::move(names), urgency});
        }
    }

    void list_characters() {
        for (const auto& [number, set] : sets_) {
            const auto prototype = form_.font.prototype(number);
            for (const auto& [bytes, index] : set.members) {
                const auto glyph = form_.plain_glyph(index);
                const auto& characters = form_.face.glyphs[index].characters;
                if (is_sent_ && (taken_.contains(bytes) || bytes == " "))
                    continue;
                if (glyph.width() == prototype || (is_ascii(bytes) && !is_sent_))
                    unlisted_.push_back({static_cast<std::int32_t>(codeset::code_of_bytes(bytes)),
                                         index, glyph.width()});
                else if (!is_ascii(bytes))
                    lines_.push_back({index,
                                      with_code(glyph, bytes, true),
                                      {bytes},
                                      face::is_commonly_typed(characters[0]) ? 1 : 2});
            }
        }
    }

    // Gives the count of the lines that go.
    std::size_t keep_within_biggestfont() {
        const auto count = lines_.size();
        for (int urgency = 3; urgency >= 0; --urgency)
            for (auto line = lines_.end(); line != lines_.begin() && lines_.size() > most_lines();)
                if ((--line)->urgency == urgency)
                    line = lines_.erase(line);
        return count - lines_.size();
    }

    void report(std::size_t kept, std::size_t crowded_out, fault::Diagnostics& diagnostics) const {
        const auto& name = request_.device.codeset;
        const bool is_cut_to_bytes =
            is_sent_ && !request_.has_bitmaps && codeset_.scheme() != codeset::Scheme::single_byte;
        report_left_out(
            request_, kept + crowded_out,
            is_cut_to_bytes
                ? formatted("dpost takes only the characters of {} that are one byte", name)
                : formatted("{} lacks them", name),
            is_cut_to_bytes ? "--bitmaps pk takes them all" : "", diagnostics);
        if (crowded_out != 0)
            diagnostics.report(message::over_biggestfont, {request_.file.path},
                               count_of(crowded_out, "glyph"), most_lines(),
                               most_lines() + crowded_out);
        std::size_t invented = 0;
        for (const auto& [number, width] : form_.font.prototypes)
            invented += sets_.at(number).lacking;
        if (invented != 0)
            diagnostics.report(message::wider_prototype, {request_.file.path},
                               count_of(invented, "character"));
    }

    const Request& request_;
    const codeset::Codeset& codeset_;
    FormBuilder form_;
    bool is_sent_; ///< The printer is sent the font.
    bool by_length_;
    Repertoire sets_;
    std::map<std::string, std::uint32_t> owners_; ///< The glyph of each character.
    std::set<std::string> taken_;                 ///< The codes of the named glyphs.
    std::vector<Line> lines_;
    std::vector<CodedGlyph> unlisted_;
};

} // namespace

Imported to_codeset_form(const Request& request, const codeset::Codeset& codeset,
                         fault::Diagnostics& diagnostics) {
    return CodesetForm(request, codeset).make(diagnostics);
}

} // namespace ditfont::fit
