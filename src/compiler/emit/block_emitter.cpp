// Lays out the bodies of extension blocks: a record, its sections, and then their strings.
#include "codeset/unicode.hpp"
#include "emit/emitter.hpp"

#include "system_features.hpp"
#include "troff/choice.hpp"

#include <algorithm>

namespace ditfont::emit {
namespace {

using namespace table::block;

// A hint that this memory will soon be read. Called, and not inlined, it is optimised away.
[[gnu::always_inline]] inline void prefetch([[maybe_unused]] const void* address) {
#if HAVE_PREFETCH
    __builtin_prefetch(address);
#endif
}

// Which range serves each code point, as pieces in rising order that do not overlap, so that a
// look-up is a binary search. A later range wins over an earlier.
std::vector<RangePiece> index_ranges(const std::vector<model::Range>& ranges) {
    if (ranges.empty())
        return {};
    // From each key up to the next, the range with that number wins; 0 is none.
    std::map<char32_t, std::uint32_t> winners{{0, 0}};
    for (std::uint32_t number = 1; number <= ranges.size(); ++number) {
        const auto& range = ranges[number - 1];
        const auto end = winners.upper_bound(range.last + 1);
        const auto after = std::prev(end)->second;
        winners.erase(winners.lower_bound(range.first), end);
        winners[range.first] = number;
        winners[range.last + 1] = after;
    }
    std::vector<RangePiece> pieces;
    for (auto winner = winners.begin(); winner != winners.end(); ++winner)
        if (winner->second != 0)
            pieces.push_back({winner->first, std::next(winner)->first - 1, winner->second});
    return pieces;
}

class Body {
public:
    explicit Body(std::size_t record_size) : size_(record_size) {}

    /// Sections are all declared before allocate().
    template <class Record>
    Span section(std::size_t count) {
        const Span span{narrow(size_), narrow(count)};
        size_ += count * sizeof(Record);
        return span;
    }
    /// Half full at most, so that a search is short and always meets an empty bucket.
    Span index(std::size_t entries) { return section<U32>(entries == 0 ? 0 : 2 * entries + 1); }

    void allocate(std::size_t string_bytes) {
        bytes_.reserve(size_ + string_bytes);
        bytes_.resize(size_);
    }
    Span string(std::string_view text) {
        const Span span{narrow(text.empty() ? 0 : bytes_.size()), narrow(text.size())};
        bytes_ += text;
        return span;
    }
    template <class Record>
    void set(const Span& section, std::size_t index, const Record& record) {
        table::writable_at<Record>(bytes_, section.offset + index * sizeof(Record)) = record;
    }
    void set_keys(const Span& section, const std::vector<model::Key>& keys) {
        for (std::size_t i = 0; i < keys.size(); ++i)
            set(section, i, KeyRecord{string(keys[i].name), string(keys[i].value)});
    }
    std::span<const U32> buckets(const Span& index) const { return records<U32>(bytes_, index); }
    template <class Record>
    std::string finish(const Record& record) {
        table::writable_at<Record>(bytes_) = record;
        return std::move(bytes_);
    }

private:
    static std::uint32_t narrow(std::size_t value) { return static_cast<std::uint32_t>(value); }

    std::size_t size_;
    std::string bytes_;
};

std::uint32_t flag_if(bool condition, Flag flag) {
    return condition ? flag : 0U;
}

// In a large font, each step of a search misses the cache. Asking for the memory this many searches
// ahead lets those misses overlap.
constexpr std::size_t ahead = 16;

class FontEmitter {
public:
    FontEmitter(const model::Font& font, const DeviceContext& context)
        : font_(font), context_(context),
          name_hashes_(font.glyphs.size() + font.aliases.size() + 1),
          pieces_(index_ranges(font.ranges)) {
        const auto further = std::distance(further_prototypes(), font.prototypes.end());
        if (!font.ranges.empty() || further != 0) {
            appendix_place_ = body_.section<Appendix>(1);
            appendix_ = {body_.section<RangeRecord>(font.ranges.size()),
                         body_.section<RangePiece>(pieces_.size()),
                         body_.section<PrototypeRecord>(further)};
        }
        record_.keys = body_.section<KeyRecord>(font.keys.size());
        record_.glyphs = body_.section<GlyphRecord>(font.glyphs.size());
        record_.aliases = body_.section<AliasRecord>(font.aliases.size());
        record_.pairs = body_.section<PairRecord>(font.pairs.size());
        record_.name_index = body_.index(font.glyphs.size() + font.aliases.size());
        record_.code_index = body_.index(font.glyphs.size());
        record_.pair_index = body_.index(font.pairs.size());
        body_.allocate(font.storage.text().size());
        for (std::uint32_t id = 1; id < name_hashes_.size(); ++id)
            name_hashes_[id] = hash(canonical(name_of(id)));
    }

    std::string emit(fault::Diagnostics& diagnostics) {
        write_header();
        write_glyphs();
        write_pairs();
        if (appendix_place_.count != 0)
            write_appendix();
        check_pairs(diagnostics);
        return body_.finish(record_);
    }

private:
    std::string_view canonical(std::string_view name) const {
        return is_groffs_ ? model::groff_name(name) : name;
    }

    const U32& home(const Span& index, std::uint32_t key) const {
        return body_.buckets(index)[home_bucket(key, index.count)];
    }

    // The ids count the glyphs from 1, and then the aliases.
    const std::string_view& name_of(std::uint32_t id) const {
        const auto glyphs = font_.glyphs.size();
        return id <= glyphs ? font_.glyphs[id - 1].name : font_.aliases[id - glyphs - 1].name;
    }

    std::size_t bucket_of(std::string_view name, std::uint32_t wanted_hash) const {
        const auto wanted = canonical(name);
        return probe(body_.buckets(record_.name_index), wanted_hash, [&](std::uint32_t id) {
            return name_hashes_[id] == wanted_hash && canonical(name_of(id)) == wanted;
        });
    }

    void index_name(std::uint32_t id) {
        body_.set(record_.name_index, bucket_of(name_of(id), name_hashes_[id]), U32(id));
    }

    // For \N, groff takes the last glyph with a code, and classic troff the first.
    void index_code(std::int32_t code, std::uint32_t slot) {
        const auto buckets = body_.buckets(record_.code_index);
        const auto bucket =
            probe(buckets, static_cast<std::uint32_t>(code),
                  [&](std::uint32_t other) { return font_.glyphs[other - 1].code == code; });
        if (buckets[bucket] == 0 || is_groffs_)
            body_.set(record_.code_index, bucket, U32(slot));
    }

    void write_header() {
        const auto target = context_.target_of(font_);
        record_.flags = flag_if(target.wide, wide) | flag_if(is_groffs_, groff) |
                        flag_if(font_.special, special) |
                        flag_if(font_.prototypes_by_csid(), by_csid) |
                        flag_if(font_.space_width != 0, own_space) |
                        flag_if(appendix_place_.count != 0, has_appendix);
        record_.dialect = model::number_of(target.chosen_dialect());
        record_.scheme = static_cast<std::uint8_t>(context_.scheme);
        record_.ligatures = font_.ligatures;
        record_.spare1 = byte_of(font_.spare1);
        record_.nchtab = static_cast<std::uint32_t>(context_.charset.nchtab);
        record_.fingerprint = context_.charset.fingerprint();
        record_.space_width = static_cast<std::int32_t>(std::min<std::int64_t>(
            troff::space_width(context_.device, font_.space_width), INT32_MAX));
        for (std::size_t i = 0; i < record_.prototypes.size(); ++i) {
            if (const auto width =
                    i == default_prototype ? font_.default_width : font_.prototype(i)) {
                record_.prototype_mask |= 1U << i;
                record_.prototypes.at(i) = *width;
            }
        }
        record_.name = body_.string(font_.name);
        record_.internal_name = body_.string(font_.internal_name);
        body_.set_keys(record_.keys, font_.keys);
    }

    void write_glyphs() {
        std::size_t alias = 0;
        for (std::uint32_t slot = 1; slot <= font_.glyphs.size(); ++slot) {
            const auto& glyph = font_.glyphs[slot - 1];
            if (const auto later = slot + ahead; later <= font_.glyphs.size()) {
                prefetch(&home(record_.name_index, name_hashes_[later]));
                prefetch(&home(record_.code_index, font_.glyphs[later - 1].code));
            }
            GlyphRecord record{};
            if (glyph.name != model::unnamed) {
                record.name = body_.string(glyph.name);
                index_name(slot);
            }
            std::ranges::copy(glyph.metrics, record.metrics.begin());
            record.kern = glyph.kern;
            record.code = glyph.code;
            record.code_bytes = body_.string(glyph.code_bytes);
            record.entity = body_.string(glyph.entity);
            record.physical_font = glyph.physical_font;
            record.aps_code = glyph.aps_code;
            record.quoted = glyph.quoted ? 1 : 0;
            body_.set(record_.glyphs, slot - 1, record);
            if (!glyph.quoted)
                index_code(glyph.code, slot);
            for (; alias < font_.aliases.size() && font_.aliases[alias].slot == slot; ++alias) {
                const auto name = font_.aliases[alias].name;
                body_.set(record_.aliases, alias, AliasRecord{body_.string(name), slot});
                index_name(font_.glyphs.size() + alias + 1);
            }
        }
    }

    // The first of those that the FontRecord has no room for.
    decltype(model::Font::prototypes)::const_iterator further_prototypes() const {
        return font_.prototypes.lower_bound(default_prototype);
    }

    void write_appendix() {
        body_.set(appendix_place_, 0, appendix_);
        for (std::size_t i = 0; i < font_.ranges.size(); ++i) {
            const auto& range = font_.ranges[i];
            RangeRecord record{range.first, range.last, {}, range.kern, body_.string(range.entity)};
            std::ranges::copy(range.metrics, record.metrics.begin());
            body_.set(appendix_.ranges, i, record);
        }
        for (std::size_t i = 0; i < pieces_.size(); ++i)
            body_.set(appendix_.range_index, i, pieces_[i]);
        auto next = further_prototypes();
        for (std::size_t i = 0; next != font_.prototypes.end(); ++i, ++next)
            body_.set(appendix_.prototypes, i, PrototypeRecord{next->first, next->second});
    }

    bool is_in_range(std::string_view name) const {
        const auto code = codeset::code_point_named(name);
        return code && range_of(pieces_, *code) != 0;
    }

    bool has_glyph(std::string_view name, bool unicode) const {
        const auto buckets = body_.buckets(record_.name_index);
        return (!buckets.empty() && buckets[bucket_of(name, hash(canonical(name)))] != 0) ||
               is_in_range(name) || (unicode && codeset::character_named(canonical(name)));
    }

    void write_pairs() {
        std::vector<std::uint32_t> hashes(font_.pairs.size() + 1);
        std::ranges::transform(font_.pairs, hashes.begin() + 1, [this](const auto& pair) {
            return hash_pair(canonical(pair.left), canonical(pair.right));
        });
        for (std::uint32_t number = 1; number <= font_.pairs.size(); ++number) {
            if (number + ahead < hashes.size())
                prefetch(&home(record_.pair_index, hashes[number + ahead]));
            const auto& pair = font_.pairs[number - 1];
            body_.set(record_.pairs, number - 1,
                      PairRecord{body_.string(pair.left), body_.string(pair.right), pair.amount});
            const auto left = canonical(pair.left);
            const auto right = canonical(pair.right);
            const auto bucket =
                probe(body_.buckets(record_.pair_index), hashes[number], [&](std::uint32_t n) {
                    return hashes[n] == hashes[number] &&
                           canonical(font_.pairs[n - 1].left) == left &&
                           canonical(font_.pairs[n - 1].right) == right;
                });
            body_.set(record_.pair_index, bucket, U32(number));
        }
    }

    // Takes each step of the search for the next few pairs at once. Left names come in runs, and
    // need no such help.
    void prefetch_right_names(std::size_t first_pair) const {
        std::array<std::uint32_t, ahead> keys{};
        const auto count = std::min(ahead, font_.pairs.size() - first_pair);
        for (std::size_t i = 0; i < count; ++i) {
            keys[i] = hash(canonical(font_.pairs[first_pair + i].right));
            prefetch(&home(record_.name_index, keys[i]));
        }
        const auto buckets = body_.buckets(record_.name_index);
        std::array<std::uint32_t, ahead> ids{};
        for (std::size_t i = 0; i < count; ++i) {
            ids[i] =
                look_up(buckets, keys[i], [&](auto id) { return name_hashes_[id] == keys[i]; });
            if (ids[i] != 0)
                prefetch(&name_of(ids[i]));
        }
        for (const auto id : ids)
            if (id != 0)
                prefetch(name_of(id).data());
    }

    void check_pairs(fault::Diagnostics& diagnostics) const {
        const bool unicode = context_.device.is_unicode();
        // afmtodit writes the pairs of the space under this name, and groff never uses them.
        const auto is_known = [&](std::string_view name) {
            return has_glyph(name, unicode) || name == "u0020";
        };
        fault::Tally absent;
        std::set<std::string_view> named;
        std::size_t pairs = 0;
        for (std::size_t i = 0; i < font_.pairs.size(); ++i) {
            if (i % ahead == 0 && !font_.glyphs.empty())
                prefetch_right_names(i);
            const auto& pair = font_.pairs[i];
            const auto name = is_known(pair.left) ? pair.right : pair.left;
            if (is_known(name))
                continue;
            ++pairs;
            if (named.insert(name).second)
                absent.add(name);
        }
        if (pairs != 0)
            diagnostics.report(fault::absent_pair, font_.storage.at(absent.first()),
                               count_of(pairs, "kern pair"), absent.list());
    }

    const model::Font& font_;
    const DeviceContext& context_;
    bool is_groffs_ = context_.resolves_numbered_names(font_);
    std::vector<std::uint32_t> name_hashes_; ///< By id. In a large font, names miss the cache.
    std::vector<RangePiece> pieces_;
    FontRecord record_{};
    Span appendix_place_{}; ///< Empty if the font needs no Appendix.
    Appendix appendix_{};
    Body body_{sizeof(FontRecord)};
};

} // namespace

std::string emit_font_body(const model::Font& font, const DeviceContext& context,
                           fault::Diagnostics& diagnostics) {
    return FontEmitter(font, context).emit(diagnostics);
}

std::string emit_device_body(const DeviceContext& context, const std::vector<MountedFont>& fonts) {
    const auto& device = context.device;
    DeviceRecord record{};
    Body body(sizeof record);
    record.sizes = body.section<SizeRecord>(device.sizes.size());
    record.mounts = body.section<MountRecord>(device.fonts.size());
    record.charset = body.section<Span>(device.stored_names());
    record.keys = body.section<KeyRecord>(device.keys.size());
    body.allocate(device.storage.text().size());

    record.flags = flag_if(context.target.wide, wide) | flag_if(context.groff, groff) |
                   flag_if(device.has_charset, has_charset);
    record.dialect = model::number_of(context.target.chosen_dialect());
    record.scheme = static_cast<std::uint8_t>(context.scheme);
    record.troff = device.directives.troff;
    for (std::size_t i = 0; i < record.numbers.size(); ++i)
        record.numbers.at(i) = device.*model::number_keywords.at(i).field;
    record.codeset = body.string(device.codeset);
    for (std::size_t i = 0; i < device.sizes.size(); ++i)
        body.set(record.sizes, i, SizeRecord{device.sizes[i].low, device.sizes[i].high});
    for (std::size_t i = 0; i < device.stored_names(); ++i)
        body.set(record.charset, i, body.string(device.stored_name(i)));
    body.set_keys(record.keys, device.keys);

    std::map<const char*, Span> stored; // A font that is mounted twice is stored once.
    for (std::size_t i = 0; i < device.fonts.size(); ++i) {
        const auto name = body.string(device.fonts[i]);
        const auto bytes = i < fonts.size() ? fonts[i].body : std::string_view{};
        const auto [font, is_new] = stored.try_emplace(bytes.data());
        if (is_new)
            font->second = body.string(bytes);
        body.set(record.mounts, i, MountRecord{name, font->second});
    }
    return body.finish(record);
}

} // namespace ditfont::emit
