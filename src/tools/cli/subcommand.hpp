// What the subcommands of ditfont share.
#pragma once

#include "device/recover.hpp"
#include "program/command.hpp"
#include "program/faults.hpp"
#include "troff/troff.hpp"
#include "write/writer.hpp"

#include <ditfont/ditfont.hpp>

namespace ditfont::cli {

using program::Arguments, program::Option, program::UsageError;

enum Status : int { fine = 0, findings = 1, trouble = 2 };

struct Subcommand {
    std::string_view name;
    std::string_view synopsis;
    std::string_view summary;
    std::span<const Option> options;
    Status (*run)(const Arguments&);
};

constexpr Option directory_option{'C', nullptr, "DIR", "the device's directory"};
constexpr Option name_option{'T', nullptr, "NAME", "the device devNAME, on the search path"};
constexpr Option path_option{'F', nullptr, "DIR", "search DIR first; may be repeated"};
constexpr Option for_option{
    0, "for", "WHOM", "whose rules to follow (default: the device's troff)", troff::troff_names, 1};
constexpr Option outlines_option{
    0, "host", "DIR", "dpost's directory of outlines (default: where add put them)", nullptr, 1};
constexpr Option bitmap_dir_option{
    0, "bitmap-dir", "DIR", "the folder of the device's bitmaps, if it is elsewhere", nullptr, 3};
constexpr Option json_option{0, "json", "", "print JSON"};
constexpr Option force_option{0, "force", "", "replace files that are there"};

/// What a complaint begins with.
inline std::string_view program_name = "ditfont";

/// One line for a person, with nothing in it that a terminal would obey.
void say(std::string_view line);
/// The same on standard error, after the program's name.
void complain(std::string_view line);
/// A message of the catalogue, on one line of standard error, with its severity and its name.
void tell(const fault::Fault& fault);
/// In quotes, if a shell would need them.
std::string shell_word(const std::string& word);
/// Source text: as it is for a file or a pipe, and made harmless for a terminal.
void print_source(std::string_view text);

/// DESC, if there is a `device`, and the fonts; by file name.
std::vector<write::Output> print_sources(const model::Device* device,
                                         const std::vector<device::NamedFont>& fonts);
enum class OldFiles : bool { refuse, replace };
/// Writes all or none. Throws Error or SourceErrors.
void write_sources(const std::string& directory, std::vector<write::Output> sources,
                   OldFiles old_files);

} // namespace ditfont::cli
