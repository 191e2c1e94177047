// What dpost, the PostScript driver of Solaris and DWB, needs besides the tables.
//
// It selects a typeface by a font's `name` line, which its prologue or a file in its -H folder must
// define. It draws the codes below 32 from files in `charlib`, and takes a font's PostScript name
// from F.name.
#include "commands/check/classic/tables.hpp"
#include "limits.hpp"
#include "message/messages.hpp"
#include "table/file_names.hpp"

#include <cstdlib>
#include <unistd.h>

namespace ditfont::commands::check::classic {
namespace {

constexpr std::int32_t dpost_resolution = 720;
constexpr std::int32_t first_printed_code = 32;
constexpr std::int32_t highest_font_number = 256;

bool can_read(const std::string& folder, std::string_view file) {
    const auto path = io::join_path(folder, file);
    return io::may_access(path, R_OK) && !io::is_directory(path);
}

std::vector<std::string> words_in(std::string text) {
    std::ranges::replace_if(
        text, [](char c) { return c == '\n' || c == '\r'; }, ' ');
    const auto words = split_words(text);
    return {words.begin(), words.end()};
}

// The glyphs of one typeface would be set with the widths of another.
void check_typeface(const std::string& file, const ClassicTable& table, const ClassicTable& named,
                    fault::Diagnostics& diagnostics) {
    std::map<std::int32_t, std::set<std::int32_t>> widths; // By code.
    for (std::uint32_t slot = 1; slot <= named.view.glyph_count(); ++slot)
        widths[named.view.glyph(slot).code].insert(named.view.width(slot));
    fault::Tally misfits;
    table.for_each_name([&](std::string_view name, const model::Glyph& glyph) {
        if (const auto there = widths.find(glyph.code); glyph.code > first_printed_code &&
                                                        there != widths.end() &&
                                                        !there->second.contains(glyph.width()))
            misfits.add(name);
    });
    if (misfits.count() != 0)
        diagnostics.report(message::not_dpost, {table.path},
                           formatted("prints this font in {0}, since it says 'name {0}', but {0} "
                                     "has other widths for {1}: {2}",
                                     table.view.name(), misfits.counted("glyph"), misfits.list()),
                           formatted("say 'name {}' in its source", file), misfits.list());
}

class DpostFiles {
public:
    DpostFiles(const ClassicTables& tables, std::string directory, const DpostOptions& options,
               fault::Diagnostics& diagnostics)
        : tables_(tables), directory_(std::move(directory)), options_(options),
          diagnostics_(diagnostics) {
        for (const auto& [file, table] : tables.files)
            if (const auto name = table.view.name(); name == file)
                typefaces_[name] = &table;
            else if (!name.empty())
                typefaces_.emplace(name, &table);
    }

    bool are_there() const {
        return !options_.host_fonts.empty() || !options_.prologue.empty() ||
               io::is_directory(charlib()) ||
               std::ranges::any_of(typefaces_, [&](const auto& font) {
                   return can_read(directory_, name_file(font.first));
               });
    }

    void check() {
        for (const auto& [file, table] : tables_.files)
            if (table.view.name().empty())
                diagnostics_.report(message::unnamed_font, {table.path}, "dpost cannot select it");
        check_charlib();
        for (const auto& [name, table] : typefaces_)
            if (!can_read(directory_, name_file(name)))
                diagnostics_.report(message::no_postscript_name, {table->path}, name_file(name));
        check_numbers();
        if (!options_.prologue.empty())
            check_definitions();
    }

private:
    static std::string name_file(std::string_view font) { return std::string(font) + ".name"; }

    std::string charlib() const { return io::join_path(directory_, "charlib"); }

    bool has_host_file(std::string_view font) const {
        return !options_.host_fonts.empty() && can_read(options_.host_fonts, font);
    }

    // Empty if it is not known.
    std::string postscript_name(std::string_view font) const {
        constexpr std::size_t longest = 256;
        const auto words = words_in(
            io::read_start(io::join_path(directory_, name_file(font)), longest).value_or(""));
        return words.empty() ? "" : words.front();
    }

    void check_charlib() {
        std::map<std::string_view, fault::Tally> fonts; // By the glyph that they lack.
        for (const auto& entry : tables_.files)
            entry.second.for_each_name([&](std::string_view name, const model::Glyph& glyph) {
                if (glyph.code > 0 && glyph.code < first_printed_code)
                    fonts[name].add(entry.first);
            });
        std::vector<std::string> logos;
        for (const auto& [name, users] : fonts) {
            const auto file =
                name.size() == 1 ? formatted("{:03o}", byte_of(name.front())) : std::string(name);
            if (can_read(charlib(), file))
                continue;
            // Sun's font S lists two of AT&T's logos, which Sun does not ship.
            if ((name == "LA" || name == "LV") && users.count() == 1 && users.first() == "S")
                logos.push_back(file);
            else
                diagnostics_.report(
                    message::not_dpost, {io::join_path(charlib(), file)},
                    formatted("leaves a gap for '{}', since it cannot read this file, in {}: {}",
                              name, users.counted("font"), users.list()),
                    "a glyph with a code from 1 to 31 is drawn by its file in charlib",
                    users.list());
        }
        if (!logos.empty())
            diagnostics_.report(message::no_logo, {charlib()}, fault::Tally(logos).list());
    }

    // dpost sends a font's file from -H when it first meets the font's number.
    void check_numbers() {
        std::map<long, std::vector<std::string_view>> by_number;
        for (const auto& [name, table] : typefaces_) {
            const std::string text(table->view.internal_name());
            if (const auto number = std::strtol(text.c_str(), nullptr, 10);
                number >= 1 && number <= highest_font_number)
                by_number[number].push_back(name);
            else if (has_host_file(name))
                diagnostics_.report(message::not_dpost, {table->path},
                                    formatted("never sends {}, since 'internalname' is '{}'",
                                              io::join_path(options_.host_fonts, name), text),
                                    "give the font a number of its own, from 1 to 256");
        }
        for (const auto& [number, names] : by_number)
            if (names.size() > 1)
                check_shared_number(number, names);
    }

    void check_shared_number(long number, const std::vector<std::string_view>& names) {
        const auto first = postscript_name(names.front());
        bool are_one_font = !first.empty();
        fault::Tally fonts;
        for (const auto name : names) {
            fonts.add(name);
            are_one_font = are_one_font && postscript_name(name) == first;
        }
        if (options_.host_fonts.empty() && !are_one_font)
            diagnostics_.report(message::shared_number, {typefaces_.at(names.back())->path},
                                count_of(names.size(), "font"), number, fonts.list());
        for (const auto name : names)
            if (has_host_file(name))
                diagnostics_.report(
                    message::not_dpost, {typefaces_.at(name)->path},
                    formatted("does not send {} once another font with 'internalname {}' was "
                              "used: {}",
                              io::join_path(options_.host_fonts, name), number, fonts.list()),
                    "give the font a number of its own, from 1 to 256", fonts.list());
    }

    void check_definitions() {
        const auto words = words_in(io::read_file(options_.prologue, limit::source_bytes));
        const std::set<std::string> known(words.begin(), words.end());
        for (const auto& [name, table] : typefaces_)
            if (!known.contains('/' + std::string(name)) && !has_host_file(name))
                diagnostics_.report(
                    message::not_dpost, {table->path},
                    formatted("selects font {}, which neither {} nor a file in its -H folder "
                              "defines",
                              name, options_.prologue),
                    "the printer stops there: correct the 'name' line, or give the font with -H");
    }

    const ClassicTables& tables_;
    std::string directory_;
    const DpostOptions& options_;
    fault::Diagnostics& diagnostics_;
    std::map<std::string_view, const ClassicTable*> typefaces_; ///< By their `name` lines.
};

} // namespace

void check_dpost(ClassicTables& tables, const std::string& directory, const DpostOptions& options,
                 fault::Diagnostics& diagnostics) {
    DpostFiles files(tables, directory, options, diagnostics);
    const bool has_files = files.are_there();
    if (!has_files && tables.resolution != dpost_resolution)
        return; // The device has another driver.
    check_driver_tables(tables, diagnostics);
    if (has_files)
        files.check();
    for (const auto& [file, table] : tables.files)
        if (const auto* named = tables.find(table.view.name());
            named != nullptr && named != &table && !tables.faulty.contains(file))
            check_typeface(file, table, *named, diagnostics);
}

} // namespace ditfont::commands::check::classic
