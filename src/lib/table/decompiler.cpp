#include "table/decompiler.hpp"

#include "limits.hpp"
#include "model/aps.hpp"

namespace ditfont::table {
namespace {

// Copies a body's strings. No two overlap in a sound body, so together they are smaller than it.
class Strings {
public:
    Strings(std::string_view body, model::Storage storage)
        : body_(body), storage_(std::move(storage)), left_(body.size()) {}

    std::string_view bytes(const block::Span& span) {
        if (!block::fits<char>(body_, span) || span.count > left_)
            throw_damaged(storage_.path(), "a string lies outside the extension block");
        left_ -= span.count;
        return storage_.keep(block::string(body_, span));
    }
    std::string_view line(const block::Span& span) {
        const auto text = bytes(span);
        if (text.find_first_of("\n\r") != std::string_view::npos)
            throw_damaged(storage_.path(), "a name in the extension block holds a line break");
        return text;
    }
    std::vector<model::Key> keys(const block::Span& section) {
        std::vector<model::Key> keys;
        for (const auto& key : block::records<block::KeyRecord>(body_, section))
            keys.push_back({line(key.name), line(key.value)});
        return keys;
    }

private:
    std::string_view body_;
    model::Storage storage_;
    std::size_t left_;
};

void read_appendix(model::Font& font, const FontView& view, Strings& strings) {
    using namespace block;
    const auto more = view.appendix();
    for (const auto& stored : records<PrototypeRecord>(view.body(), more.prototypes)) {
        if (stored.index < default_prototype || stored.index > INT32_MAX)
            throw_damaged(font.storage.path(), "a prototype has a number that no source gives it");
        font.prototypes[stored.index] = stored.width;
    }
    font.ranges.reserve(more.ranges.count);
    for (const auto& stored : records<RangeRecord>(view.body(), more.ranges)) {
        auto range = view.range(static_cast<std::uint32_t>(font.ranges.size() + 1));
        if (range.first > range.last || range.last > model::last_code_point)
            throw_damaged(font.storage.path(), "a range runs backwards, or beyond Unicode");
        range.entity = strings.line(stored.entity);
        font.ranges.push_back(range);
    }
}

void read_block(model::Font& font, const FontView& view) {
    using namespace block;
    const auto body = view.body();
    const auto& record = *view.record();
    if (record.glyphs.count > limit::glyphs || record.aliases.count > limit::aliases ||
        record.pairs.count > limit::kern_pairs || record.keys.count > limit::keys ||
        view.appendix().ranges.count > limit::ranges ||
        view.appendix().prototypes.count > limit::prototypes)
        throw_damaged(font.storage.path(),
                      "a list in the extension block is longer than any source's");
    Strings strings(body, font.storage);
    font.name = strings.line(record.name);
    font.internal_name = strings.line(record.internal_name);
    font.spare1 = static_cast<char>(record.spare1);
    font.space_width = view.has_flag(own_space) ? view.space_width() : 0;
    font.keys = strings.keys(record.keys);
    font.has_fonttab =
        model::dialects.at(record.dialect).words.fonttab && model::find_key(font.keys, "fonttab");
    for (std::uint32_t i = 0; i < default_prototype; ++i)
        if ((record.prototype_mask >> i & 1U) != 0)
            font.prototypes[i] = record.prototypes.at(i);
    font.default_width = view.default_width();
    read_appendix(font, view, strings);
    if (view.has_flag(by_csid) != font.prototypes_by_csid())
        font.directives.prototypes_by_csid = view.has_flag(by_csid);

    font.glyphs.reserve(record.glyphs.count);
    for (const auto& stored : records<GlyphRecord>(body, record.glyphs)) {
        auto glyph = view.glyph(static_cast<std::uint32_t>(font.glyphs.size() + 1));
        glyph.name = stored.name.count == 0 ? model::unnamed : strings.line(stored.name);
        glyph.code_bytes = strings.bytes(stored.code_bytes);
        glyph.entity = strings.line(stored.entity);
        font.glyphs.push_back(glyph);
    }
    for (const auto& alias : records<AliasRecord>(body, record.aliases)) {
        const std::uint32_t least = font.aliases.empty() ? 1 : font.aliases.back().slot;
        if (alias.slot < least || alias.slot > font.glyphs.size())
            throw_damaged(font.storage.path(), "an alias points to no glyph, or is out of order");
        font.aliases.push_back({strings.line(alias.name), alias.slot});
    }
    for (const auto& pair : records<PairRecord>(body, record.pairs))
        font.pairs.push_back({strings.line(pair.left), strings.line(pair.right), pair.amount});
}

void read_classic(model::Font& font, const FontView& view, const Charset& charset) {
    font.name = font.storage.keep(view.name());
    font.internal_name = font.storage.keep(view.internal_name());
    font.spare1 = static_cast<char>(view.classic_font()->spare1());
    font.space_width = view.space_width();
    if ((font.has_fonttab = view.classic_font()->has_fonttab()))
        font.keys.push_back({"fonttab", {}});
    if (const auto slant = view.key("slant"))
        font.keys.push_back({"slant", *slant});

    std::vector<std::vector<std::string_view>> names(view.glyph_count() + 1);
    const auto index = view.classic_font()->index();
    for (std::size_t entry = 0; entry < index.size(); ++entry)
        if (const auto name = charset.name_at(entry); is_plain_word(name) &&
                                                      name != model::unnamed &&
                                                      charset.index.classic_entry(name) == entry)
            names[byte_of(index[entry])].push_back(name);
    for (std::uint32_t slot = 1; slot <= view.glyph_count(); ++slot)
        font.add_glyph(view.glyph(slot), names[slot]);
}

} // namespace

bool is_plain_word(std::string_view word) {
    return !word.empty() && !word.starts_with("#:") &&
           std::ranges::all_of(word, [](char c) { return byte_of(c) > ' ' && c != '\x7f'; });
}

model::Device decompile_device_block(std::string_view body, const std::string& path) {
    using namespace block;
    const auto& record = record_at<DeviceRecord>(body);
    model::Device device;
    device.storage = model::Storage({path, {}, model::Subject::device});
    Strings strings(body, device.storage);
    for (std::size_t i = 0; i < record.numbers.size(); ++i)
        device.*model::number_keywords.at(i).field = record.numbers.at(i);
    if (device.res <= 0 || device.unitwidth <= 0)
        throw_damaged(path, formatted("res is {} and unitwidth {}", device.res, device.unitwidth));
    device.directives.troff = record.troff;
    device.codeset = strings.line(record.codeset);
    device.keys = strings.keys(record.keys);
    device.has_charset = (record.flags & has_charset) != 0;
    if (!device.has_charset && record.charset.count != 0)
        throw_damaged(path, "the extension block has special names, but no charset");
    for (const auto& size : records<SizeRecord>(body, record.sizes))
        device.sizes.push_back({size.low, size.high});
    for (const auto& mount : records<MountRecord>(body, record.mounts))
        device.fonts.push_back(strings.line(mount.file_name));
    for (const auto& name : records<Span>(body, record.charset))
        device.charset.push_back(strings.line(name));
    device.take_empty_last_name();
    return device;
}

model::Font decompile_font(const FontView& view, const Charset* charset, const std::string& path) {
    model::Font font;
    font.storage = model::Storage({path, {}});
    font.special = view.is_special();
    font.ligatures = view.ligatures();
    if (view.record() != nullptr)
        read_block(font, view);
    else
        read_classic(font, view, *charset);
    return font;
}

void recover_aps(model::Font& font, std::string_view add, model::ByteOrder order) {
    const unsigned flags = byte_of(font.spare1);
    font.spare1 = 0;
    const auto add_key = [&](std::string_view name, int value) {
        font.keys.push_back({name, font.storage.keep(std::to_string(value))});
    };
    if ((flags & model::aps::has_font) != 0)
        font.keys.push_back({"alternate_font", {}});
    if ((flags & model::aps::has_slant) != 0)
        add_key("default_slant", model::aps::slant_of(flags));
    if ((flags & model::aps::has_range) != 0)
        add_key("max_range", model::aps::range_of(flags));

    const AddFile file(add, order);
    for (std::size_t slot = 1; slot < file.slots() && slot <= font.glyphs.size(); ++slot) {
        auto& glyph = font.glyphs[slot - 1];
        const auto number = file.physical_font(slot);
        const auto code = file.code(slot);
        if (glyph.code <= static_cast<int>(model::aps::marker) || (glyph.code & 7) == 0 ||
            (number == 0 && code == 0))
            continue;
        glyph.aps_code = static_cast<std::uint8_t>(glyph.code);
        glyph.physical_font = number;
        glyph.code = code;
    }
}

std::optional<model::ByteOrder> order_of_add(std::string_view add) {
    std::uint64_t little = 0;
    std::uint64_t big = 0;
    for (std::size_t slot = 0; slot < AddFile(add).slots(); ++slot) {
        little +=
            static_cast<std::uint32_t>(AddFile(add, model::ByteOrder::little).physical_font(slot));
        big += static_cast<std::uint32_t>(AddFile(add, model::ByteOrder::big).physical_font(slot));
    }
    if (little == big)
        return std::nullopt;
    return little < big ? model::ByteOrder::little : model::ByteOrder::big;
}

} // namespace ditfont::table
