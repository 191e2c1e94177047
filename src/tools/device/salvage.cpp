#include "device/salvage.hpp"

#include "message/messages.hpp"
#include "read/gzip.hpp"
#include "table/classic_layout.hpp"
#include "table/device_mishaps.hpp"
#include "table/font_mishaps.hpp"

namespace ditfont::device {
namespace {

// Clears each entry that leads beyond the last slot. Gives a phrase for those glyphs, or nothing if
// the font is damaged in another way too.
std::optional<std::string> drop_glyphs_without_slots(std::string& bytes,
                                                     const table::Charset& charset) {
    const table::ClassicFont font(bytes, *charset.shape);
    table::ClassicFont::Writer writer(bytes, *charset.shape);
    fault::Tally lost;
    for (std::size_t entry = 0; entry < font.index().size(); ++entry)
        if (byte_of(font.index()[entry]) >= std::max<std::size_t>(font.slots(), 1)) {
            lost.add(charset.name_at(entry));
            writer.set_entry(entry, 0);
        }
    if (!table::can_begin_font(font, charset.nchtab))
        return std::nullopt;
    return lost.count() == 0
               ? ""
               : formatted("{} of font {}: {}", lost.counted("glyph"), font.name(), lost.list());
}

template <model::ByteOrder Order>
void set_counts(std::string& bytes, std::size_t fonts) {
    auto& header = table::writable_at<table::DeviceHeader<Order>>(bytes);
    header.nfonts = static_cast<std::uint16_t>(fonts);
    header.filesize = static_cast<std::uint16_t>(bytes.size() - table::device_header_size);
}

std::unique_ptr<table::DeviceTable> table_of(std::string bytes, std::size_t fonts,
                                             model::ByteOrder order, const std::string& path) {
    order == model::ByteOrder::big ? set_counts<model::ByteOrder::big>(bytes, fonts)
                                   : set_counts<model::ByteOrder::little>(bytes, fonts);
    return std::make_unique<table::DeviceTable>(io::Bytes(std::move(bytes)), path);
}

} // namespace

std::optional<Salvage<std::unique_ptr<table::DeviceTable>>> salvage_device(const FileError& error) {
    if (error.kind() != Error::Kind::damaged)
        return std::nullopt;
    try {
        const auto file = read::read_table(error.path());
        const auto bytes = file.view().substr(0, table::unpadded_device_size(file.view()));
        const bool is_whole = table::is_classic_device(bytes);
        const auto reading = is_whole ? table::best_reading(bytes) : table::reading_of_start(bytes);
        if (!reading || reading->head > bytes.size() ||
            (!is_whole && table::may_be_from_text_mode(bytes)))
            return std::nullopt;
        std::string kept(bytes.substr(0, reading->head));
        const auto head = table_of(kept, 0, reading->order, error.path());
        const table::Charset charset(head->device(), *reading->shape);
        std::vector<std::string> losses;
        std::size_t fonts = 0;
        for (const auto part : reading->fonts) {
            std::string font(part);
            if (font.size() != table::ClassicFont(font, *charset.shape).size_for(charset.nchtab))
                break;
            const auto lost = drop_glyphs_without_slots(font, charset);
            if (!lost)
                break;
            if (!lost->empty())
                losses.push_back(*lost);
            kept += font;
            ++fonts;
        }
        if (fonts != reading->nfonts)
            losses.push_back(formatted("what it mounted from position {} on", fonts + 1));
        else if (is_whole)
            kept += bytes.substr(kept.size()); // Berkeley's stipples.
        else if (reading->size < reading->claimed)
            losses.emplace_back("what followed its fonts");
        return {{table_of(std::move(kept), fonts, reading->order, error.path()),
                 {message::salvaged,
                  {error.path()},
                  error.reason(),
                  losses.empty() ? "nothing" : join(losses, "; ")}}};
    } catch (const FileError&) {
        return std::nullopt;
    }
}

std::optional<Salvage<io::Bytes>> salvage_font(const FileError& error,
                                               const table::Charset& charset) {
    if (error.kind() != Error::Kind::damaged)
        return std::nullopt;
    try {
        const auto file = read::read_table(error.path());
        const auto frame = table::split_font(file.view(), &charset, error.path());
        std::string bytes(frame.classic);
        const table::ClassicFont font(frame.classic, *charset.shape);
        const auto size = font.size_for(charset.nchtab);
        // Without all of its columns, no glyph is whole.
        if (!frame.body.empty() || bytes.size() > size ||
            table::may_be_from_text_mode(bytes, charset) ||
            bytes.size() <
                (font.has_fonttab() ? size : font.size_for(0) - NameIndex::ascii_entries))
            return std::nullopt;
        const bool is_cut = bytes.size() < size;
        bytes.resize(size);
        const auto lost = drop_glyphs_without_slots(bytes, charset);
        if (!lost || (is_cut && !lost->empty()) || !table::font_in(bytes, charset))
            return std::nullopt;
        return {{io::Bytes(std::move(bytes)),
                 {message::salvaged,
                  {error.path()},
                  error.reason(),
                  is_cut ? "the names of the glyphs that are dumped as '---'" : *lost}}};
    } catch (const FileError&) {
        return std::nullopt;
    }
}

std::unique_ptr<table::DeviceTable> open_or_salvage(const io::Bytes& bytes, const std::string& path,
                                                    std::vector<fault::Fault>& faults) {
    try {
        return table::suspecting_damage(
            bytes.view(), path, [&] { return std::make_unique<table::DeviceTable>(bytes, path); });
    } catch (const FileError& error) {
        auto salvage = salvage_device(error);
        if (!salvage)
            throw;
        faults.push_back(std::move(salvage->fault));
        return std::move(salvage->table);
    }
}

directory::FontFile open_or_salvage(const directory::Files& files, const table::Charset& charset,
                                    std::vector<fault::Fault>& faults) {
    try {
        return {files, &charset};
    } catch (const FileError& error) {
        auto salvage = salvage_font(error, charset);
        if (!salvage)
            throw;
        faults.push_back(std::move(salvage->fault));
        return {files, &charset, std::move(salvage->table)};
    }
}

} // namespace ditfont::device
