#include "table/font_view.hpp"

#include <algorithm>

namespace ditfont::table {
namespace {

constexpr std::size_t most_implied_names = 4096;

bool has_sound_flags(const FontHeader& header) {
    return header.slots != 0 && header.special <= 1 && header.ligatures < 32;
}

bool has_font_header(std::string_view bytes) {
    if (bytes.size() < sizeof(FontHeader))
        return false;
    const auto& header = record_at<FontHeader>(bytes);
    return has_sound_flags(header) && std::ranges::all_of(field_text(header.fields.name),
                                                          [](char c) { return byte_of(c) > ' '; });
}

unsigned highest_slot(std::string_view index) {
    return byte_of(std::ranges::max(index, {}, byte_of));
}

[[noreturn]] void throw_stale(const std::string& path, std::size_t built_for, std::size_t nchtab) {
    const auto names = [](std::size_t count) { return count == 0 ? 0 : count - 1; };
    const auto cause = built_for == nchtab
                           ? fmt::format("other names or another code set than this DESC's {}",
                                         count_of(names(nchtab), "special name"))
                           : fmt::format("{}, and this DESC has {}",
                                         count_of(names(built_for), "special name"), names(nchtab));
    throw Error(Error::Kind::stale, fmt::format("{}: stale: it was built for {}", path, cause));
}

} // namespace

std::optional<std::size_t> implied_nchtab(std::string_view classic) {
    if (!has_font_header(classic))
        return std::nullopt;
    const unsigned slots = record_at<FontHeader>(classic).slots;
    const FontColumns columns(slots);
    if (classic.size() < columns.size(0) || classic.size() > columns.size(most_implied_names) ||
        highest_slot(classic.substr(columns.index)) >= slots ||
        (classic.size() > columns.size(0) && classic.back() != '\0'))
        return std::nullopt;
    return classic.size() - columns.size(0);
}

FontView open_font(const Frame& frame, const Charset* charset, const std::string& path) {
    if (frame.kind == block::Kind::device)
        throw Error(Error::Kind::unknown_layout, path + ": this is a device's table, not a font's");
    return {frame.classic, frame.body, charset, path};
}

FontView::FontView(std::string_view classic, std::string_view body, const Charset* charset,
                   const std::string& path)
    : classic_(classic), body_(body), charset_(charset) {
    if (!body.empty())
        open_block(path);
    if (body.empty() || !classic.empty())
        open_classic(path);
}

void FontView::open_classic(const std::string& path) {
    const std::size_t nchtab = record_ != nullptr ? record_->nchtab.value() : charset_->nchtab;
    const unsigned slots = classic_.empty() ? 1 : byte_of(classic_[0]);
    const FontColumns columns(slots);
    if (nchtab > classic_.size() || classic_.size() != columns.size(nchtab)) {
        if (const auto implied = implied_nchtab(classic_); implied && record_ == nullptr)
            throw_stale(path, *implied, nchtab);
        const auto sizes =
            fmt::format("expected {} bytes for a font of {}, found {}", columns.size(nchtab),
                        count_of(slots, "slot"), classic_.size());
        if (classic_.size() < columns.size(nchtab) &&
            (classic_.size() < sizeof(FontHeader) || has_font_header(classic_)))
            throw_damaged(path, "cut short: " + sizes);
        throw Error(Error::Kind::unknown_layout,
                    fmt::format("{}: unknown layout: {}", path, sizes));
    }
    header_ = &record_at<FontHeader>(classic_);
    index_ = classic_.substr(columns.index);
    if (!has_sound_flags(*header_))
        throw_damaged(path, "the header has a slot count or flags that no compiler writes");
    const unsigned highest = highest_slot(index_);
    if (highest >= slots)
        throw_damaged(path, fmt::format("a character points to slot {}, and the last is {}",
                                        highest, slots - 1));
    if (record_ != nullptr)
        return;
    const auto is_empty = [&](std::size_t slot) {
        return classic_[columns.widths + slot] == 0 && classic_[columns.kerns + slot] == 0 &&
               classic_[columns.codes + slot] == 0;
    };
    for (glyph_count_ = slots - 1; glyph_count_ > highest && is_empty(glyph_count_);)
        --glyph_count_;
}

void FontView::open_block(const std::string& path) {
    using namespace block;
    if (body_.size() < sizeof(FontRecord))
        throw_damaged(path, "the extension block is too short for a font");
    const auto& font = record_at<FontRecord>(body_);
    if (!fits<char>(body_, font.name) || !fits<char>(body_, font.internal_name) ||
        !fits<KeyRecord>(body_, font.keys) || !fits<GlyphRecord>(body_, font.glyphs) ||
        !fits<AliasRecord>(body_, font.aliases) || !fits<PairRecord>(body_, font.pairs) ||
        !fits<U32>(body_, font.name_index) || !fits<U32>(body_, font.code_index) ||
        !fits<U32>(body_, font.pair_index))
        throw_damaged(path, "a section lies outside the extension block");
    if (font.scheme > static_cast<unsigned>(last_scheme) || font.dialect >= all_dialects.size())
        throw_damaged(path, "the extension block names an unknown dialect or character scheme");
    if (charset_ != nullptr && (font.nchtab != charset_->nchtab || font.stamp != charset_->stamp()))
        throw_stale(path, font.nchtab, charset_->nchtab);
    record_ = &font;
    glyphs_ = records<GlyphRecord>(body_, font.glyphs);
    aliases_ = records<AliasRecord>(body_, font.aliases);
    name_index_ = records<U32>(body_, font.name_index);
    glyph_count_ = font.glyphs.count;
}

std::string_view FontView::name() const {
    return record_ != nullptr ? string(record_->name) : field_text(header_->fields.name);
}

std::string_view FontView::internal_name() const {
    return record_ != nullptr ? string(record_->internal_name)
                              : field_text(header_->fields.internal);
}

bool FontView::is_special() const {
    return record_ != nullptr ? has_flag(block::special) : header_->special != 0;
}

std::uint8_t FontView::ligatures() const {
    return record_ != nullptr ? record_->ligatures : header_->ligatures;
}

std::int32_t FontView::space_width() const {
    return record_ != nullptr ? record_->space_width.value()
                              : byte_of(classic_[sizeof(FontHeader)]);
}

std::optional<std::string_view> FontView::key(std::string_view name) const {
    std::optional<std::string_view> value;
    if (record_ != nullptr)
        for (const auto& key : block::records<block::KeyRecord>(body_, record_->keys))
            if (string(key.name) == name)
                value = string(key.value);
    return value;
}

FontView::Hit FontView::find_in_block(std::string_view name) const noexcept {
    const auto wanted = canonical(name);
    const auto id = block::look_up(name_index_, block::hash(wanted), [&](std::uint32_t candidate) {
        return canonical(name_of({0, candidate})) == wanted;
    });
    if (id == 0 || wanted.empty())
        return {};
    // The match has a name, so `id` is that of a glyph or of an alias.
    const std::uint32_t slot =
        id <= glyph_count_ ? id : aliases_[id - glyph_count_ - 1].slot.value();
    return slot <= glyph_count_ ? Hit{slot, id} : Hit{};
}

std::string_view FontView::name_of(Hit hit) const noexcept {
    if (record_ == nullptr) {
        const std::size_t entry =
            hit.name_id != 0 ? hit.name_id - 1 : index_.find(static_cast<char>(hit.slot));
        return charset_->name_at(entry);
    }
    const std::size_t id = hit.name_id != 0 ? hit.name_id : hit.slot;
    if (id <= glyph_count_)
        return string(glyphs_[id - 1].name);
    const auto alias = id - glyph_count_ - 1;
    return alias < aliases_.size() ? string(aliases_[alias].name) : std::string_view{};
}

std::uint32_t FontView::find_code(std::int32_t code) const noexcept {
    if (record_ != nullptr)
        return block::look_up(block::records<block::U32>(body_, record_->code_index),
                              static_cast<std::uint32_t>(code), [&](std::uint32_t slot) {
                                  return slot <= glyph_count_ && glyphs_[slot - 1].code == code;
                              });
    const auto codes = classic_.substr(FontColumns(header_->slots).codes + 1, glyph_count_);
    const auto position = codes.find(static_cast<char>(code));
    const bool found = code >= 0 && code <= UINT8_MAX && position != std::string_view::npos;
    return found ? static_cast<std::uint32_t>(position) + 1 : 0;
}

std::int32_t FontView::kerning(std::string_view left, std::string_view right) const noexcept {
    if (record_ == nullptr)
        return 0;
    left = canonical(left);
    right = canonical(right);
    const auto pairs = block::records<block::PairRecord>(body_, record_->pairs);
    const auto number = block::look_up(block::records<block::U32>(body_, record_->pair_index),
                                       block::hash_pair(left, right), [&](std::uint32_t n) {
                                           return n <= pairs.size() &&
                                                  canonical(string(pairs[n - 1].left)) == left &&
                                                  canonical(string(pairs[n - 1].right)) == right;
                                       });
    return number == 0 ? 0 : pairs[number - 1].amount.value();
}

std::optional<std::int32_t> FontView::prototype(std::string_view name) const noexcept {
    if (record_ == nullptr || record_->prototype_mask == 0)
        return std::nullopt;
    const auto scheme = static_cast<Scheme>(record_->scheme);
    if (!is_character(scheme, name))
        return std::nullopt;
    const auto own = has_flag(block::by_csid) ? csid(scheme, name) : name.size();
    for (const auto index : {own, block::default_prototype})
        if ((record_->prototype_mask >> index & 1U) != 0)
            return record_->prototypes[index].value();
    return std::nullopt;
}

model::Glyph FontView::glyph(std::uint32_t slot) const noexcept {
    model::Glyph glyph;
    if (record_ == nullptr) {
        const FontColumns columns(header_->slots);
        glyph.metrics[0] = width(slot);
        glyph.kern = byte_of(classic_[columns.kerns + slot]);
        glyph.code = byte_of(classic_[columns.codes + slot]);
        return glyph;
    }
    const auto& record = glyphs_[slot - 1];
    std::ranges::copy(record.metrics, glyph.metrics.begin());
    glyph.kern = record.kern;
    glyph.code = record.code;
    glyph.code_bytes = string(record.code_bytes);
    glyph.entity = string(record.entity);
    glyph.aps_font = record.aps_font;
    glyph.aps_code = record.aps_code;
    glyph.quoted = record.quoted != 0;
    return glyph;
}

} // namespace ditfont::table
