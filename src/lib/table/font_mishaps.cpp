#include "table/font_mishaps.hpp"

#include "table/transfer_damage.hpp"

namespace ditfont::table {
namespace {

constexpr std::uint8_t highest_usual_kern = 3;

// The bytes that a short table lacks read as zeros here.
std::string filled_up(const ClassicFont& font, std::size_t nchtab) {
    std::string bytes(font.bytes());
    bytes.resize(font.size_for(nchtab));
    return bytes;
}

// The space has only a width, and no entry of the index leads to it or beyond the last slot.
bool has_sound_columns(const ClassicFont& font) {
    return font.kern(0) == 0 && font.code(0) == 0 && font.index().front() == '\0' &&
           font.has_sound_index();
}

// Real fonts have a few of these. Bytes that are read in the wrong shape have many.
std::size_t column_oddities(const ClassicFont& font) {
    std::size_t count = 0;
    for (std::size_t slot = 1; slot < font.slots(); ++slot) {
        const bool is_named = font.index().find(static_cast<char>(slot)) != std::string_view::npos;
        count += (font.kern(slot) > highest_usual_kern ? 1 : 0) +
                 (is_named == font.is_empty(slot) ? 1 : 0);
    }
    return count;
}

// One thing that may have happened.
struct Mishap {
    enum class Kind { other_build, cut, text_mode };

    Kind kind;
    std::size_t oddities; // Of the header that the table had, if this happened.
    std::string what;
    std::optional<ClassicFont> build = {}; // The whole font that the bytes are.
};

class FontDiagnosis {
public:
    FontDiagnosis(std::string_view bytes, const Charset& charset)
        : bytes_(bytes), charset_(charset), font_(bytes, *charset.shape, charset.order) {
        for (const auto* shape : model::font_shapes)
            try_build(ClassicFont(bytes, *shape, charset.order));
        try_cut();
        try_gained_returns();
        try_lost_returns();
        try_swapped_line_ends();
        keep_likeliest();
    }

    void narrow(std::string_view original) {
        const ClassicFont sound(original, *charset_.shape);
        const std::size_t header = sound.shape().header_size;
        const bool is_start =
            bytes_.size() < original.size() &&
            (bytes_.size() <= header || original.substr(header).starts_with(bytes_.substr(header)));
        const auto fits = [&](const Mishap& mishap) {
            return mishap.build ? has_glyphs_of(*mishap.build, sound)
                                : mishap.kind == Mishap::Kind::cut && is_start;
        };
        const auto change = text_mode_between(original, bytes_, header);
        if (change || std::ranges::any_of(mishaps_, fits))
            std::erase_if(mishaps_, std::not_fn(fits));
        if (!change)
            return;
        std::erase_if(mishaps_, [&](const Mishap& mishap) {
            return mishap.build && !has_start_of_index(*mishap.build, sound);
        });
        mishaps_.insert(
            mishaps_.begin(),
            {Mishap::Kind::text_mode, 0,
             text_mode_cause(*change, mishaps_.empty() ? Certainty::proved : Certainty::likely)});
    }

    [[nodiscard]] const std::vector<Mishap>& mishaps() const { return mishaps_; }

private:
    static bool has_glyphs_of(const ClassicFont& font, const ClassicFont& other) {
        for (std::size_t slot = 1; slot < std::min(font.slots(), other.slots()); ++slot)
            if (font.width(slot) != other.width(slot) || font.code(slot) != other.code(slot))
                return false;
        return true;
    }

    // True if its index is the other's, less the last special names.
    static bool has_start_of_index(const ClassicFont& font, const ClassicFont& other) {
        const auto specials = font.index().substr(NameIndex::ascii_entries);
        return font.index().starts_with(other.index().substr(0, NameIndex::ascii_entries)) &&
               other.index()
                   .substr(NameIndex::ascii_entries)
                   .starts_with(specials.substr(0, specials.size() -
                                                       std::min<std::size_t>(specials.size(), 1)));
    }

    void try_build(const ClassicFont& font) {
        const auto nchtab = font.implied_nchtab();
        const auto oddities = header_oddities(font);
        const bool is_own = font.shape() == *charset_.shape;
        if (!nchtab || !oddities || !has_sound_columns(font) ||
            (is_own && nchtab == charset_.nchtab))
            return;
        std::vector<std::string> parts;
        if (!is_own)
            parts.push_back(other_shape(font.shape(), charset_));
        if (nchtab != charset_.nchtab)
            parts.push_back(other_names(*nchtab, charset_));
        mishaps_.push_back({Mishap::Kind::other_build, *oddities,
                            "it was built for " + join(parts, "; and for "), font});
    }

    void try_cut() {
        const auto expected = font_.size_for(charset_.nchtab);
        if (bytes_.size() >= expected || !can_begin_font(font_, charset_.nchtab))
            return;
        mishaps_.push_back(
            {Mishap::Kind::cut, font_.has_header() ? header_oddities(font_).value_or(0) : 0,
             bytes_.empty() ? std::string(empty_table_cause)
                            : formatted("cut short: expected {} bytes for a font of {}, found {}",
                                        expected, count_of(font_.slots(), "slot"), bytes_.size())});
    }

    // `restored` is the table, or its start, as it was before such a transfer.
    void add_text_mode(std::string_view restored, std::string_view sign) {
        if (const auto oddities = header_oddities(ClassicFont(restored, *charset_.shape)))
            mishaps_.push_back(
                {Mishap::Kind::text_mode, *oddities, text_mode_cause(sign, Certainty::likely)});
    }

    // Some transfers add no CR where there is one, so the table may have had a few of them.
    void try_gained_returns() {
        if (!has_return_before_each_feed(bytes_))
            return;
        const auto restored = without_returns_before_feeds(bytes_);
        const auto expected = ClassicFont(restored, *charset_.shape).size_for(charset_.nchtab);
        if (restored.size() <= expected && expected < bytes_.size())
            add_text_mode(restored, "a CR stands before each LF");
    }

    void try_lost_returns() {
        // The count of slots and the bytes of flags can be 13, which is CR.
        const std::size_t flag_bytes = charset_.shape->name.offset;
        for (unsigned lost_flags = 0; lost_flags < 1U << flag_bytes; ++lost_flags) {
            std::string restored(bytes_);
            for (std::size_t at = 0; at < flag_bytes && at <= restored.size(); ++at)
                restored.insert(at, (lost_flags >> at) & 1U, '\r');
            const ClassicFont font(restored, *charset_.shape, charset_.order);
            const auto expected = font.size_for(charset_.nchtab);
            if (restored.size() > expected || bytes_.size() == expected ||
                !may_have_lost_returns(bytes_, expected - bytes_.size()) ||
                !may_lack_returns(font, charset_.nchtab, lost_flags != 0))
                continue;
            add_text_mode(restored, lost_returns_sign(expected - bytes_.size()));
        }
    }

    void try_swapped_line_ends() {
        for (const auto& swap : line_end_swaps) {
            if (!swap.may_have_given(bytes_))
                continue;
            // It shows in the count of slots, or in an index that leads beyond them.
            const auto rest = bytes_.substr(1);
            for (const auto& restored : {swap.undone(bytes_), bytes_.front() + swap.undone(rest),
                                         swap.undone(bytes_.substr(0, 1)).append(rest)}) {
                const ClassicFont font(restored, *charset_.shape);
                if (font.implied_nchtab() == charset_.nchtab && has_sound_columns(font))
                    add_text_mode(restored, swap.sign);
            }
        }
    }

    void keep_likeliest() {
        if (mishaps_.empty())
            return;
        const auto least = std::ranges::min(mishaps_, {}, &Mishap::oddities).oddities;
        std::erase_if(mishaps_, [&](const Mishap& mishap) { return mishap.oddities > least; });
        // No accident turns a table into a flawless one of another shape.
        const auto is_flawless = [&](const Mishap& mishap) {
            return mishap.build && mishap.oddities == 0 &&
                   mishap.build->shape() != *charset_.shape &&
                   (mishap.build->implied_nchtab() == charset_.nchtab ||
                    column_oddities(*mishap.build) == 0);
        };
        if (std::ranges::any_of(mishaps_, is_flawless))
            std::erase_if(mishaps_, [&](const Mishap& mishap) {
                return !is_flawless(mishap) &&
                       (!mishap.build || column_oddities(*mishap.build) != 0);
            });
        const auto is_text_mode = [](const Mishap& mishap) {
            return mishap.kind == Mishap::Kind::text_mode;
        };
        if (const auto first = std::ranges::find_if(mishaps_, is_text_mode);
            first != mishaps_.end())
            mishaps_.erase(first + 1, mishaps_.end());
        if (font_.bytes().size() >= font_.size_for(0) && has_lost_line_end(font_))
            std::ranges::stable_partition(mishaps_, is_text_mode);
    }

    std::string_view bytes_;
    const Charset& charset_;
    ClassicFont font_;
    std::vector<Mishap> mishaps_;
};

// For bytes that no mishap of the whole table explains.
FileError unexplained(const ClassicFont& font, const Charset& charset, const std::string& path) {
    const auto size = font.bytes().size();
    const auto damaged = [&](const std::string& what) {
        return FileError(Error::Kind::damaged, path, "damaged: " + what);
    };
    if (size != font.size_for(charset.nchtab))
        return {Error::Kind::unknown_layout, path,
                formatted("unknown layout: expected {} bytes for a font of {}, found {}",
                          font.size_for(charset.nchtab), count_of(font.slots(), "slot"), size)};
    if (!font.has_sound_flags())
        return damaged("the header has a slot count or flags that no compiler writes");
    auto what = formatted("a character points to slot {}, and the last is {}",
                          font.highest_indexed_slot(), font.slots() - 1);
    if (charset.biggestfont > 0 && std::cmp_equal(font.slots() - 1, charset.biggestfont))
        what += formatted(": the font outgrew 'biggestfont {}', and the compilers of Research "
                          "Unix 8 and 9 cut such a font short",
                          charset.biggestfont);
    return damaged(what);
}

} // namespace

std::optional<std::size_t> header_oddities(const ClassicFont& font) {
    if (!font.has_header() || !font.looks_like_font())
        return std::nullopt;
    const auto [name, internal] = font.carried().names;
    const auto is_junk = [](char c) {
        return c != '\0' && (byte_of(c) <= ' ' || byte_of(c) > '~');
    };
    const bool lacks_space = font.bytes().size() > font.shape().header_size && !font.has_space();
    return std::ranges::count_if(name, is_junk) + std::ranges::count_if(internal, is_junk) +
           (font.name().empty() ? 2 : 0) + (lacks_space ? 1 : 0) +
           (font.shape().name_runs_on && font.name().size() == font.shape().name.size ? 1 : 0);
}

bool can_begin_font(const ClassicFont& font, std::size_t nchtab) {
    const auto bytes = filled_up(font, nchtab);
    const ClassicFont whole(bytes, font.shape());
    if (!font.has_header())
        return whole.slots() == 0 || whole.looks_like_font();
    return header_oddities(font) && has_sound_columns(whole);
}

bool may_be_from_text_mode(std::string_view bytes, const Charset& charset) {
    return contains(FontDiagnosis(bytes, charset).mishaps(), Mishap::Kind::text_mode,
                    &Mishap::kind);
}

bool has_other_shape(std::string_view bytes, const Charset& charset) {
    const ClassicFont font(bytes, *charset.shape);
    if (font.is_convincing() && font.has_space())
        return false;
    const auto own = has_sound_columns(font) ? header_oddities(font) : std::nullopt;
    // A long name is odd, but real. So where the columns are in their places, they decide.
    const auto is_likelier = [&](const Mishap& mishap) {
        return mishap.build && mishap.oddities == 0 &&
               (!own || !font.has_space() ||
                column_oddities(*mishap.build) < column_oddities(font));
    };
    return own != 0U && std::ranges::any_of(FontDiagnosis(bytes, charset).mishaps(), is_likelier);
}

std::string other_shape(const model::FontShape& shape, const Charset& charset) {
    return formatted("another dialect: its header has {} bytes, and this device's fonts have {}",
                     shape.header_size, charset.shape->header_size);
}

std::string other_names(std::size_t nchtab, const Charset& charset) {
    const auto names = nchtab == 0 ? 0 : nchtab - 1;
    const auto own = charset.names.size();
    if (charset.has_empty_last_name())
        return formatted("{}, and this DESC.out has {} and an empty one",
                         count_of(names, "special name"), own);
    if (names == own)
        return formatted("a DESC with {} 'charset' line", nchtab == 0 ? "no" : "an empty");
    return formatted("{}, and this DESC has {}", count_of(names, "special name"), own);
}

FileError font_mishap(std::string_view bytes, const Charset& charset, const std::string& path,
                      std::string_view original) {
    FontDiagnosis diagnosis(bytes, charset);
    if (!original.empty())
        diagnosis.narrow(original);
    const auto& mishaps = diagnosis.mishaps();
    if (mishaps.empty())
        return explained(unexplained(ClassicFont(bytes, *charset.shape), charset, path), bytes);
    const bool is_stale = mishaps.front().build.has_value();
    return {is_stale ? Error::Kind::stale : Error::Kind::damaged, path,
            (is_stale ? "stale: " : "damaged: ") +
                join(mapped(mishaps, std::mem_fn(&Mishap::what)), "; or else ")};
}

} // namespace ditfont::table
