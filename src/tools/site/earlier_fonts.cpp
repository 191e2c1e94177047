#include "site/earlier_fonts.hpp"

#include "face/type1/type1.hpp"
#include "io/file.hpp"
#include "site/download.hpp"
#include "site/sources.hpp"
#include "table/file_names.hpp"

namespace ditfont::site {
namespace {

// The first release wrote no mark. `import` begins a source as it did, so this alone proves
// nothing.
bool begins_as_ours(const Header& header) {
    const auto& text = header.text();
    const auto line = text.substr(0, text.find('\n'));
    return text.find(mark_of_add) != std::string::npos ||
           (line.starts_with("# ") && line.find(", from ") != std::string::npos &&
            line.find(", for res ") != std::string::npos);
}

// A Type 1 font that was copied as it is may be the user's only copy, and lie where it always did.
bool was_drawn_by_add(std::string_view program, std::string_view name) {
    return program.starts_with(
        formatted("%!PS-AdobeFont-1.0: {0} 001.000\n12 dict begin\n"
                  "/FontInfo 4 dict dup begin\n/FullName ({0}) readonly def\n",
                  name));
}

void take(FontRecord& font, const Place& place, const std::string& file) {
    if (io::is_file(place.path_of(file)))
        font.files.push_back({file, std::string(unknown_checksum)});
}

void take_outlines(FontRecord& font, const Place& place, const std::string& name) {
    if (!face::type1::is_plain_glyph_name(name))
        return;
    const auto file = name + ".pfa";
    for (const auto& path : {in_ps(file), in_pdf(file)}) {
        if (const auto program = text_of(place.path_of(path)); was_drawn_by_add(program, name))
            take(font, place, path);
        else if (!program.empty())
            font.found.push_back({path, checksum_of(program)});
    }
    const auto take_line_for = [&](Driver driver, const std::string& path,
                                   const std::string& spelt) {
        Entry line{download_name(driver), download_line(driver, name, spelt)};
        // The line of a file that stays is kept too, unless it has the form that only `add` writes.
        if ((contains(font.files, path, &Entry::file) || spelt != file) &&
            has_line(text_of(place.path_of(line.file)), line.value))
            font.lines.push_back(std::move(line));
    };
    take_line_for(Driver::grops, in_ps(file), file);
    take_line_for(Driver::gropdf, in_ps(file), "../" + in_ps(file));
    take_line_for(Driver::gropdf, in_pdf(file), file);
}

std::optional<FontRecord> earlier_in_site(const Place& place, const std::string& name) {
    const Header header(place.path_of(in_ps(name)));
    const auto encoding = name + ".enc";
    if (!begins_as_ours(header) || header.value("encoding") != encoding ||
        !io::exists(place.path_of(in_ps(encoding))))
        return std::nullopt;
    FontRecord font{name, 0};
    take(font, place, in_ps(name));
    take(font, place, in_ps(encoding));
    if (const Header copy(place.path_of(in_pdf(name)));
        begins_as_ours(copy) &&
        (copy.value("encoding") == encoding || copy.text().find(mark_of_add) != std::string::npos))
        take(font, place, in_pdf(name));
    take_outlines(font, place, header.value("internalname"));
    for (std::size_t number = 0;; ++number) {
        const auto file = in_pdf(piece_name(name, number));
        const Header piece(place.path_of(file));
        if (!begins_as_ours(piece))
            break;
        take(font, place, file);
        take_outlines(font, place, piece.value("internalname"));
    }
    if (begins_as_ours(Header(place.path_of(macro_file_of(name)))))
        take(font, place, macro_file_of(name));
    return font;
}

std::optional<FontRecord> earlier_in_classic(const Place& place, const std::string& name) {
    const Header header(place.path_of(name));
    const auto postscript_name = header.value("fontname");
    if (!begins_as_ours(header) || !postscript_name.ends_with('-' + name) ||
        text_of(place.path_of(name + ".name")) != postscript_name + '\n')
        return std::nullopt;
    FontRecord font{name, 0};
    font.files.push_back({name + ".name", checksum_of(postscript_name + '\n')});
    for (const auto& file : {name, table::table_name(name), table::add_name(name)})
        take(font, place, file);
    if (has_host_file(place, name))
        take(font, place, in_host(name));
    return font;
}

} // namespace

std::optional<FontRecord> earlier_font(const Place& place, const std::string& font) {
    if (!face::type1::is_plain_font_name(font))
        return std::nullopt;
    return place.is_classic() ? earlier_in_classic(place, font) : earlier_in_site(place, font);
}

} // namespace ditfont::site
