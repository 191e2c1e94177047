#include "face/file/font_file.hpp"

#include "cli/columns.hpp"
#include "cli/face_options.hpp"
#include "cli/json.hpp"
#include "commands/list/list.hpp"
#include "face/outline/open.hpp"
#include "limits.hpp"

namespace ditfont::commands::list {
namespace {

struct FileListing {
    std::string path;
    std::vector<face::FaceEntry> faces;
    std::size_t chosen = 0;
    face::Contents contents = {}; ///< Of the chosen face.
};

void print_file_json(const FileListing& listing) {
    const cli::Strings strings;
    const auto& contents = listing.contents;
    cli::Json object{{"file", strings(listing.path)}, {"faces", cli::Json::array()},
                     {"face", listing.chosen + 1},    {"glyphs", contents.glyphs},
                     {"axes", cli::Json::array()},    {"features", strings.list(contents.features)},
                     {"scripts", contents.scripts}};
    for (const auto& face : listing.faces)
        object["faces"].push_back({{"number", object["faces"].size() + 1},
                                   {"name", strings(face.name)},
                                   {"family", strings(face.family)},
                                   {"style", strings(face.style)}});
    for (const auto& axis : contents.axes)
        object["axes"].push_back({{"tag", strings(axis.tag)},
                                  {"min", axis.least},
                                  {"max", axis.most},
                                  {"default", axis.value}});
    program::print(cli::indented_text(object));
}

void say_file(const FileListing& listing) {
    std::vector<std::vector<std::string>> rows{{"face", "name", "family", "style"}};
    for (const auto& face : listing.faces)
        rows.push_back({std::to_string(rows.size()), face.name, face.family, face.style});
    cli::say_table(rows);
    cli::say("");
    const auto& contents = listing.contents;
    auto axes = mapped(contents.axes, [](const auto& axis) {
        return formatted("{}={:g} ({:g} to {:g})", axis.tag, axis.value, axis.least, axis.most);
    });
    auto scripts = mapped(contents.scripts, [](const auto& entry) {
        return formatted("{} ({})", entry.first, entry.second);
    });
    const auto or_none = [](const std::vector<std::string>& items) {
        return items.empty() ? std::vector<std::string>{"none"} : items;
    };
    cli::field("file", listing.path);
    if (listing.faces.size() > 1)
        cli::field("face", std::to_string(listing.chosen + 1));
    cli::field("glyphs", std::to_string(contents.glyphs));
    cli::long_field("axes", or_none(axes));
    cli::long_field("features", or_none(contents.features));
    cli::long_field("scripts", or_none(scripts));
}

} // namespace

Status list_font_file(const Arguments& arguments, const std::string& operand) {
    const auto [path, face, style, variations] =
        cli::one_face(operand, arguments.value("face").value_or(""));
    auto bytes = io::read_file(path, limit::face_bytes);
    if (const auto format = read::face_format_of(bytes, bytes.size());
        format != read::FaceFormat::sfnt && format != read::FaceFormat::type1)
        throw FileError(Error::Kind::unknown_layout, path,
                        "this is not a TrueType, OpenType or Type 1 font; 'ditfont show' and "
                        "'ditfont import' read troff's fonts and files of metrics");
    const auto outlines = face::outline::open_outlines(std::move(bytes), path);
    FileListing listing{path, outlines->faces()};
    listing.chosen = face::file::choose_face(listing.faces, face, path);
    listing.contents = outlines->contents(listing.chosen);
    arguments.has("json") ? print_file_json(listing) : say_file(listing);
    return cli::fine;
}

} // namespace ditfont::commands::list
