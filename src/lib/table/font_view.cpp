#include "table/font_view.hpp"

#include "io/wrapping.hpp"
#include "model/aps.hpp"
#include "table/font_mishaps.hpp"
#include "table/transfer_damage.hpp"

#include <charconv>

namespace ditfont::table {
namespace {

// The size that a padded font has under this charset, in the shape that suits its bytes.
std::size_t unpadded_size(std::string_view file, const Charset& charset) {
    const auto own = ClassicFont(file, *charset.shape).size_for(charset.nchtab);
    if (own <= file.size() && ClassicFont(file.substr(0, own), *charset.shape).is_convincing())
        return own;
    for (const auto* shape : model::font_shapes)
        if (const auto size = ClassicFont(file, *shape).size_for(charset.nchtab);
            io::is_padded_after(file, size) &&
            shape_of_font(file.substr(0, size), charset.nchtab) == shape)
            return size;
    return own;
}

// A signed byte in decimal. The text lasts as long as the program.
std::string_view decimal_text(int byte) {
    static const auto texts = [] {
        std::array<std::array<char, 5>, 256> all{};
        int value = INT8_MIN;
        for (auto& text : all)
            std::to_chars(text.data(), &text.back(), value++);
        return all;
    }();
    return texts.at(static_cast<std::size_t>(byte - INT8_MIN)).data();
}

} // namespace

Frame split_font(std::string_view file, const Charset* charset, const std::string& path) {
    const auto frame = split_table(file, path);
    if (!frame.body.empty() || charset == nullptr || !io::may_be_padded(file))
        return frame;
    const auto size = unpadded_size(file, *charset);
    const ClassicFont font(file.substr(0, size), *charset->shape);
    if (size >= file.size() || !font.looks_like_font())
        return frame;
    if (size != font.size_for(charset->nchtab)) // It is another dialect's, as opening it will tell.
        return frame.ending_at(size);
    // Padding hides where an index ends, so of another shape only the header can be told.
    const auto oddities = [&](const model::FontShape& shape) {
        const ClassicFont other(file, shape);
        return other.implied_nchtab() && other.is_convincing()
                   ? header_oddities(other).value_or(SIZE_MAX)
                   : SIZE_MAX;
    };
    for (const auto* shape : model::font_shapes)
        if (oddities(*shape) == 0 && oddities(*charset->shape) != 0)
            throw FileError(Error::Kind::stale, path,
                            "stale: it was built for " + other_shape(*shape, *charset));
    // The last entry of an index belongs to no name, and is 0.
    if (!io::is_padded_after(file, size) || (charset->nchtab != 0 && font.index().back() != '\0'))
        throw explained({Error::Kind::stale, path,
                         formatted("stale: it was built for more than this DESC's {}",
                                   count_of(charset->names.size(), "special name"))},
                        file);
    if (seems_cut(font))
        throw cut_and_padded(path, file);
    return frame.ending_at(size);
}

FontView open_font(const Frame& frame, const Charset* charset, const std::string& path) {
    if (frame.kind == block::Kind::device)
        throw FileError(Error::Kind::unknown_layout, path,
                        "this is a device's table, not a font's");
    return {frame.classic, frame.body, charset, path};
}

FontView::FontView(std::string_view classic, std::string_view body, const Charset* charset,
                   const std::string& path)
    : classic_(charset != nullptr ? ClassicFont(classic, *charset->shape, charset->order)
                                  : ClassicFont(classic, model::default_dialect.shape)),
      body_(body), charset_(charset) {
    if (!body.empty()) {
        open_block(path);
        classic_ = {classic, model::dialects.at(record_->dialect).shape};
    }
    if (body.empty() || !classic.empty())
        open_classic(path);
}

void FontView::open_classic(const std::string& path) {
    const std::size_t nchtab = record_ != nullptr ? record_->nchtab.value() : charset_->nchtab;
    const auto bytes = classic_.bytes();
    const bool is_sound = nchtab <= bytes.size() && bytes.size() == classic_.size_for(nchtab) &&
                          classic_.has_sound_flags() && classic_.has_sound_index();
    if (!is_sound && record_ != nullptr)
        throw explained({Error::Kind::damaged, path,
                         "damaged: the classic bytes are not those of the extension block's font"},
                        bytes);
    if (record_ == nullptr && (!is_sound || has_other_shape(bytes, *charset_)))
        throw font_mishap(bytes, *charset_, path);
    index_ = classic_.index();
    if (record_ != nullptr || classic_.slots() == 0)
        return;
    // The table does not say where its glyphs end and its padding begins.
    glyph_count_ = static_cast<std::uint32_t>(classic_.slots() - 1);
    for (const auto highest = classic_.highest_indexed_slot();
         glyph_count_ > highest && classic_.is_empty(glyph_count_);)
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
    if ((font.flags & has_appendix) != 0) {
        if (body_.size() < sizeof(FontRecord) + sizeof(Appendix))
            throw_damaged(path, "the extension block is too short for a font");
        const auto& more = record_at<Appendix>(body_, sizeof(FontRecord));
        if (!fits<RangeRecord>(body_, more.ranges) || !fits<RangePiece>(body_, more.range_index) ||
            !fits<PrototypeRecord>(body_, more.prototypes))
            throw_damaged(path, "a section lies outside the extension block");
    }
    if (font.scheme > static_cast<unsigned>(codeset::last_scheme) ||
        font.dialect >= model::dialects.size())
        throw_damaged(path, "the extension block names an unknown dialect or character scheme");
    if (charset_ != nullptr &&
        (font.nchtab != charset_->nchtab || font.fingerprint != charset_->fingerprint()))
        throw FileError(Error::Kind::stale, path,
                        "stale: it was built for " +
                            (font.nchtab != charset_->nchtab
                                 ? other_names(font.nchtab, *charset_)
                                 : "other names or another code set than this DESC's " +
                                       count_of(charset_->names.size(), "special name")));
    record_ = &font;
    glyphs_ = records<GlyphRecord>(body_, font.glyphs);
    aliases_ = records<AliasRecord>(body_, font.aliases);
    name_index_ = records<U32>(body_, font.name_index);
    glyph_count_ = font.glyphs.count;
}

bool FontView::has_flagged_codes() const {
    return record_ == nullptr &&
           classic_.shape() == model::dialect_with(&model::Words::aps_flags).shape &&
           model::aps::are_font_flags(classic_.spare1()) &&
           std::ranges::any_of(classic_.codes(),
                               [](char code) { return byte_of(code) > model::aps::marker; });
}

void FontView::take_codes_from(std::string_view add, const std::string& path) {
    const auto size = add_file_size(classic_.slots());
    if (add.size() != size && !io::is_padded_after(add, size))
        throw_damaged(path, formatted("expected {} bytes for a font of {}, found {}", size,
                                      count_of(classic_.slots(), "slot"), add.size()));
    add_ = AddFile(add.substr(0, size), charset_->order);
}

bool FontView::is_in_add(std::uint32_t slot) const noexcept {
    return slot < add_.slots() && classic_.code(slot) > model::aps::marker;
}

std::string_view FontView::name() const {
    return record_ != nullptr ? string(record_->name) : classic_.name();
}

std::string_view FontView::internal_name() const {
    return record_ != nullptr ? string(record_->internal_name) : classic_.internal_name();
}

bool FontView::is_special() const {
    return record_ != nullptr ? has_flag(block::special) : classic_.is_special();
}

std::uint8_t FontView::ligatures() const {
    return record_ != nullptr ? record_->ligatures : classic_.ligatures();
}

std::int32_t FontView::space_width() const {
    return record_ != nullptr ? record_->space_width.value() : classic_.width(0);
}

std::optional<std::string_view> FontView::key(std::string_view name) const {
    if (record_ == nullptr && name == "slant" && classic_.slant() != 0)
        return decimal_text(classic_.slant());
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
    const auto codes = glyph_count_ != 0 ? classic_.codes().substr(1, glyph_count_) : "";
    const auto position = codes.find(static_cast<char>(code));
    const bool found = code >= 0 && code <= UINT8_MAX && position != std::string_view::npos;
    if (const auto slot = static_cast<std::uint32_t>(position + 1); found && !is_in_add(slot))
        return slot;
    // Only now, since troff's \N sees no code in F.add.
    for (std::uint32_t slot = 1; slot < add_.slots() && slot <= glyph_count_; ++slot)
        if (is_in_add(slot) && add_.code(slot) == code)
            return slot;
    return 0;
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
    const auto scheme = static_cast<codeset::Scheme>(record_->scheme);
    if (!codeset::is_character(scheme, name))
        return std::nullopt;
    const auto own = has_flag(block::by_csid) ? codeset::csid(scheme, name) : name.size();
    for (const auto index : {own, block::default_prototype})
        if ((record_->prototype_mask >> index & 1U) != 0)
            return record_->prototypes[index].value();
    return std::nullopt;
}

block::Appendix FontView::appendix() const noexcept {
    return has_flag(block::has_appendix)
               ? record_at<block::Appendix>(body_, sizeof(block::FontRecord))
               : block::Appendix{};
}

std::uint32_t FontView::find_range(char32_t code) const noexcept {
    const auto more = appendix();
    const auto number =
        block::range_of(block::records<block::RangePiece>(body_, more.range_index), code);
    return number <= more.ranges.count ? number : 0;
}

model::Range FontView::range(std::uint32_t number) const noexcept {
    const auto record = block::records<block::RangeRecord>(body_, appendix().ranges)[number - 1];
    model::Range range{record.first, record.last, {}, record.kern, string(record.entity)};
    std::ranges::copy(record.metrics, range.metrics.begin());
    return range;
}

std::optional<std::int32_t> FontView::default_width() const noexcept {
    if (record_ == nullptr || (record_->prototype_mask >> block::default_prototype & 1U) == 0)
        return std::nullopt;
    return record_->prototypes[block::default_prototype].value();
}

model::Glyph FontView::glyph(std::uint32_t slot) const noexcept {
    model::Glyph glyph;
    if (record_ == nullptr) {
        glyph.metrics[0] = width(slot);
        glyph.kern = classic_.kern(slot);
        glyph.code = classic_.code(slot);
        glyph.physical_font = classic_.physical_font(slot);
        if (is_in_add(slot)) {
            glyph.aps_code = classic_.code(slot);
            glyph.code = add_.code(slot);
            glyph.physical_font = add_.physical_font(slot);
        }
        return glyph;
    }
    const auto& record = glyphs_[slot - 1];
    std::ranges::copy(record.metrics, glyph.metrics.begin());
    glyph.kern = record.kern;
    glyph.code = record.code;
    glyph.code_bytes = string(record.code_bytes);
    glyph.entity = string(record.entity);
    glyph.physical_font = record.physical_font;
    glyph.aps_code = record.aps_code;
    glyph.quoted = record.quoted != 0;
    return glyph;
}

std::int32_t FontView::physical_font(std::uint32_t slot) const noexcept {
    const bool has_fonttab = record_ != nullptr
                                 ? model::dialects[record_->dialect].words.fonttab && key("fonttab")
                                 : classic_.has_fonttab();
    if (slot != 0)
        if (const auto own = glyph(slot); has_fonttab || (own.aps_code & model::aps::has_font) != 0)
            return own.physical_font;
    return to_integer(internal_name()).value_or(0);
}

std::optional<FontView> font_in(std::string_view file, const Charset& charset) {
    try {
        return open_font(split_table(file, ""), &charset, "");
    } catch (const FileError&) {
        return std::nullopt;
    }
}

} // namespace ditfont::table
