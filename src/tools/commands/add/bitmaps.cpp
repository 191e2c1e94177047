// A font's files in the device's folder of bitmaps.
#include "commands/add/add.hpp"
#include "face/bitmap/folder.hpp"
#include "limits.hpp"
#include "message/messages.hpp"
#include "read/font_formats.hpp"
#include "troff/choice.hpp"

#include <cmath>

namespace ditfont::commands::add {
namespace {

using face::bitmap::Folder, face::bitmap::Format;

// That of the vfonts which the driver reads already; or else that of the tables.
model::ByteOrder order_for_vfonts(const Folder& folder, const site::Changes& changes,
                                  model::ByteOrder of_tables) {
    for (const auto& entry : folder.entries())
        if (const auto start = io::read_start(entry.path, 2).value_or("");
            read::bitmap_format_of(start) == read::BitmapFormat::vfont &&
            !changes.before().lists(site::in_bitmaps(io::base_name(entry.path))))
            return start[0] == 1 ? model::ByteOrder::big : model::ByteOrder::little;
    return of_tables;
}

// A new `fontmap` must not hide the device's, nor leave out the fonts that are there.
std::string start_of_fontmap(const Folder& folder, const std::string& font,
                             const site::Changes& changes) {
    if (!folder.fontmap_path().empty())
        return site::text_of(folder.fontmap_path());
    std::set<std::string> lines;
    for (const auto& entry : folder.entries())
        if (entry.format != Format::pk && entry.stem != font &&
            entry.stem.size() <= troff::solaris.limits.name_length &&
            !changes.is_taken_up(site::in_bitmaps(io::base_name(entry.path))))
            lines.insert(formatted("{0}\t{0}\n", entry.stem));
    return join(lines, "");
}

// The user's line for the font is followed, unless that would change another font too.
void check_stem(const Folder& folder, const std::string& font) {
    const auto stem = folder.stem_of(font, Format::vfont);
    for (const auto& line : folder.fontmap())
        if (line.stem == stem && (line.font != font || !model::is_plain_file_name(stem)))
            throw FileError(
                Error::Kind::invalid, formatted("{}:{}", folder.fontmap_path(), line.number),
                line.font != font
                    ? formatted("the files of {} would be {}.SIZE, which are those of font {}: "
                                "choose another name, "
                                "or give it a line of its own here",
                                font, clip(stem, 80), clip(line.font, 40))
                    : formatted("'{}' leads out of this folder, so nothing is written there",
                                clip(stem, 80)));
}

// Writes one font, a size at a time, and each size a glyph at a time.
class BitmapWriter {
public:
    BitmapWriter(const NewFont& font, const fit::Imported& imported, const BitmapDevice& device,
                 std::size_t files, const face::Progress& progress)
        : font_(font), device_(device), glyphs_(imported.coded_glyphs()), files_(files),
          progress_(progress) {
        for (const auto& each : glyphs_)
            widths_.emplace(each.code, each.width);
        if (!font.given.empty() || widths_.contains(' '))
            return;
        const auto space = troff::space_width(device.view.desc(), imported.font.space_width);
        glyphs_.insert(
            std::ranges::find_if(glyphs_, [](const auto& each) { return each.code > ' '; }),
            {' ', no_glyph, static_cast<std::int32_t>(space)});
    }

    /// `shape` has the file's format, size, resolution and byte order.
    std::string file_like(const face::bitmap::Font& shape) {
        const auto given = std::ranges::find(font_.given, shape.size,
                                             [](const auto& each) { return each.font.size; });
        try {
            auto bytes = given != font_.given.end() ? converted(*given, shape) : drawn(shape);
            ++done_;
            return bytes;
        } catch (const FileError&) {
            throw;
        } catch (const Error& error) {
            throw FileError(
                Error::Kind::invalid, given != font_.given.end() ? given->path : font_.file.path,
                formatted("{}; nothing was written{}", error.what(),
                          font_.given.empty()
                              ? ". --characters takes fewer glyphs, as with latin or ascii; and "
                                "DESC's 'sizes' line says which sizes are drawn"
                              : ""));
        }
    }

private:
    static constexpr std::uint32_t no_glyph = UINT32_MAX;

    [[nodiscard]] std::int64_t advance_of(std::int32_t width, double points) const {
        const auto size = std::lround(points * troff::size_scale(device_.view.desc()));
        return device_.troff.scale(device_.view, width, static_cast<std::int32_t>(size)) *
               face::bitmap::fixed_one;
    }

    void tell(std::size_t glyph, std::size_t count) const {
        constexpr std::size_t steps = 100;
        progress_("bitmaps", done_ * steps + glyph * steps / count, files_ * steps);
    }

    // A glyph is refused before it is drawn, since that takes its memory.
    static void check_extent(const face::FaceGlyph& glyph, double em,
                             const face::bitmap::Font& shape) {
        const double width = (glyph.right - glyph.left) * em / 1000 + 16;
        const double height = (glyph.top - glyph.bottom) * em / 1000 + 16;
        if (std::max({width, height, em}) > limit::bitmap_side ||
            width * height > limit::bitmap_pixels)
            face::bitmap::refuse_to_write(
                shape, formatted("glyph {} is too large, with {:.0f} dots to the em (the limits "
                                 "are {} a side, and {} in all)",
                                 glyph.name, em, limit::bitmap_side, limit::bitmap_pixels));
    }

    [[nodiscard]] std::string drawn(const face::bitmap::Font& shape) const {
        const double em = shape.size * shape.dpi / 72;
        const auto draw = [&](std::size_t i) {
            tell(i, glyphs_.size());
            const auto& [code, index, width] = glyphs_[i];
            face::bitmap::Glyph dots;
            if (index != no_glyph) {
                check_extent(font_.file.face.glyphs[index], em, shape);
                dots = font_.file.outlines->rasterise(font_.file.face.glyphs[index], em);
            }
            dots.code = code;
            dots.advance = advance_of(width, shape.size);
            return dots;
        };
        return face::bitmap::write_font(shape, {glyphs_.size(), draw});
    }

    // A glyph that troff has no name for stays in the file, with its own advance.
    [[nodiscard]] std::string converted(const GivenBitmaps& given, face::bitmap::Font shape) const {
        const auto all = mapped(given.font.glyphs, [](const auto& entry) { return &entry.second; });
        const auto convert = [&](std::size_t i) {
            tell(i, all.size());
            auto dots = face::bitmap::unpacked(given.font, *all[i], given.path);
            if (const auto width = widths_.find(dots.code); width != widths_.end())
                dots.advance = advance_of(width->second, shape.size);
            return dots;
        };
        shape.coding_scheme = given.font.coding_scheme;
        return face::bitmap::write_font(shape, {all.size(), convert});
    }

    const NewFont& font_;
    const BitmapDevice& device_;
    std::vector<fit::CodedGlyph> glyphs_;
    std::map<std::int32_t, std::int32_t> widths_; ///< By code.
    std::size_t files_, done_ = 0;
    const face::Progress& progress_;
};

// Of the sizes that the font lacks, and of the files that the driver would take for those.
void tell_of_lacking_sizes(const NewFont& font, const std::vector<double>& lacking,
                           const Folder& folder, site::Changes& changes,
                           fault::Diagnostics& diagnostics) {
    std::vector<std::string> others;
    for (const auto* entry : folder.entries_of(font.name)) {
        const std::string name(io::base_name(entry->path));
        if (contains(lacking, entry->size) && contains(font.formats, entry->format) &&
            changes.owner_of(site::in_bitmaps(name)) == site::Owner::user) {
            others.push_back(name);
            if (changes.before().font(font.name) == nullptr)
                changes.need_force_for(entry->path);
        }
    }
    if (!lacking.empty())
        diagnostics.report(message::missing_sizes, {folder.path()}, font.name,
                           face::bitmap::describe_sizes(lacking));
    if (!others.empty())
        diagnostics.report(message::other_bitmaps, {folder.path()}, font.name,
                           fault::Tally(others).list());
}

} // namespace

bool is_bitmap_font(const std::string& path) {
    const auto start = io::read_start(path, 256).value_or("");
    const auto status = io::status_of(path);
    return status && read::bitmap_format_of(start) &&
           !read::face_format_of(start, static_cast<std::size_t>(status->st_size));
}

std::vector<Format> chosen_formats(const Arguments& arguments, const site::Place& place) {
    std::set<Format> formats;
    for (const auto format : {Format::pk, Format::vfont, Format::rotated_vfont})
        if (contains(arguments.values("bitmaps"), face::bitmap::name_of(format)))
            formats.insert(format);
    if (!formats.empty() || !place.is_classic() || !place.host.empty())
        return {formats.begin(), formats.end()};
    const Folder folder(place.bitmaps, place.directory);
    for (const auto& entry : folder.entries())
        formats.insert(entry.format);
    // Berkeley's one folder serves two printers, so there a font gets both kinds.
    if (formats.empty() || (formats.contains(Format::pk) && formats.size() > 1))
        throw UsageError(formats.empty()
                             ? "give --host DIR if dpost prints for this device, or else --bitmaps "
                               "pk, vfont or vfont-rotated"
                             : formatted("{} has both PK fonts and vfonts: choose with --bitmaps",
                                         folder.path()));
    return {formats.begin(), formats.end()};
}

std::vector<double> write_bitmaps(const NewFont& font, const fit::Imported& imported,
                                  const BitmapDevice& device, site::Changes& changes,
                                  const face::Progress& progress, fault::Diagnostics& diagnostics) {
    const auto& place = changes.place();
    const Folder folder(place.bitmaps, place.directory);
    const auto listed = face::bitmap::sizes_of(device.view.desc());
    if (!listed)
        throw FileError(Error::Kind::invalid, place.path_of("DESC"),
                        formatted("it has too many sizes to draw bitmaps for (the limit is {})",
                                  limit::bitmap_sizes));
    auto sizes = font.given.empty()
                     ? *listed
                     : mapped(font.given, [](const auto& each) { return each.font.size; });
    if (font.formats.back() != Format::pk) {
        check_stem(folder, font.name);
        changes.enter_in_fontmap(font.name, start_of_fontmap(folder, font.name, changes));
    }
    BitmapWriter writer(font, imported, device, sizes.size() * font.formats.size(), progress);
    const auto order = order_for_vfonts(folder, changes, device.order);
    // The largest is the one that a format may not hold, so that is told at once.
    for (auto size = sizes.rbegin(); size != sizes.rend(); ++size)
        for (const auto format : font.formats)
            changes.write(font.name,
                          site::in_bitmaps(face::bitmap::file_name_of(
                              folder.stem_of(font.name, format), *size, format)),
                          writer.file_like(
                              {format, *size, static_cast<double>(device.view.desc().res), order}));
    auto lacking = *listed;
    std::erase_if(lacking, [&](double size) { return contains(sizes, size); });
    tell_of_lacking_sizes(font, lacking, folder, changes, diagnostics);
    return sizes;
}

} // namespace ditfont::commands::add
