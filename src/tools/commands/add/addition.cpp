#include "commands/add/add.hpp"
#include "message/messages.hpp"

namespace ditfont::commands::add {
namespace {

// The first release wrote no mark, but its first line names the face and the file.
bool is_earlier_addition(std::string_view source, const NewFont& font) {
    const auto line = source.substr(0, source.find('\n'));
    return source.find(site::mark_of_add) == std::string_view::npos &&
           line.starts_with("# " + font.file.face.name) &&
           line.find(fit::origin_of(font.file)) != std::string_view::npos;
}

} // namespace

// A makefile that adds a font on every run must go on working when our output gets better.
void Addition::begin_font(const NewFont& font, const std::string& source_path,
                          fault::Diagnostics& diagnostics) {
    auto old = site::text_of(source_path);
    renews_ = is_earlier_addition(old, font);
    if (!renews_)
        return;
    diagnostics.report(message::earlier_addition, {source_path}, font.name + ".old");
    files.push_back({.path = source_path + ".old", .bytes = std::move(old), .is_backup = true});
}

void Addition::add(std::string path, std::string bytes) {
    if (io::exists(path) && (io::is_directory(path) ||
                             (!renews_ && !site::is_same_addition(site::text_of(path), bytes))))
        in_the_way.push_back(path);
    files.push_back({std::move(path), std::move(bytes)});
}

} // namespace ditfont::commands::add
