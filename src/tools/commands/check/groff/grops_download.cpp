// grops reads the first `download` on the path, and copies a font's file into its output as it is.
#include "commands/check/groff/font_program.hpp"
#include "commands/check/groff/groff.hpp"
#include "io/file.hpp"
#include "message/messages.hpp"
#include "site/download.hpp"
#include "site/place.hpp"

#include <algorithm>

namespace ditfont::commands::check::groff {
namespace {

constexpr Releases by_blanks{oldest_release, 23}, by_tabs{24, newest_release};

// grops copies a font or its prologue line by line, and complains of these.
bool is_binary(char c) {
    return c == 0x7f || (byte_of(c) < 0x1b && c != '\t' && c != '\n' && c != '\f' && c != '\r');
}

class GropsChecker {
public:
    GropsChecker(GroffText& text, const std::vector<GroffFont>& fonts,
                 const directory::FontPath& path, fault::Diagnostics& diagnostics)
        : text_(text), path_(path), diagnostics_(diagnostics), download_(text.source().text()) {
        for (const auto& font : fonts) {
            used_.insert(font.internal_name);
            if (font.source.text().find(site::mark_of_add) != std::string_view::npos)
                added_.insert(font.internal_name);
        }
    }

    void check() {
        for (const auto& line : download_.lines)
            read(line);
        for (const auto& [name, line] : download_.by_name)
            follow(line);
        check_hidden_downloads();
        check_added_fonts();
    }

private:
    void read(const site::GropsLine& line) {
        const auto& [old, now] = line;
        if (!old.is_comment() && old.file.empty())
            text_.refuse(old.name, formatted("a line for {} with no file", quote(old.name)),
                         "a line of 'download' is an internal name and a file");
        else if (!now.is_comment() && now.file.empty())
            text_.refuse_in(by_tabs, now.name, "a line with no tab between its fields",
                            "part the name from the file with a tab, and put no blank before a #");
        else if (!old.is_comment() && old.name != now.name && used_.contains(old.name))
            text_.refuse_in(
                by_tabs, now.name,
                formatted("a blank beside {}: it does not find the font", quote(old.name)),
                "put only tabs around the name");
    }

    void follow(const site::GropsLine& line) {
        const auto& old = line.old;
        const bool is_used = used_.contains(old.name);
        const auto whole = line.whole_file();
        const auto by_old = site::find_for_grops(path_, old.file);
        const auto by_now = site::find_for_grops(path_, whole);
        const auto what = formatted("the font file {}, which is not found", quote(whole));
        const auto advice = formatted("put {} beside 'download', by its plain name", quote(whole));
        if (by_old.empty() && by_now.empty()) {
            is_used ? text_.refuse(whole, what, advice)
                    : text_.tolerate(whole, "no font that was checked needs " + what, advice);
            return;
        }
        if (!is_used)
            return;
        if (by_old.empty())
            text_.refuse_in(by_blanks, whole, "a blank in the name of a font file",
                            formatted("rename {}", quote(whole)));
        else if (by_now.empty())
            text_.refuse_in(by_tabs, whole, what, "remove the blanks around the file's name");
        else if (old.file.find('/') != std::string_view::npos)
            text_.refuse_in({23, 23}, whole, "a '/' in the name of a font file", advice);
        look_inside(old.name, whole, by_old.empty() ? by_now : by_old);
    }

    void look_inside(std::string_view name, std::string_view file, const std::string& path) {
        using Kind = FontProgram::Kind;
        const auto program = FontProgram::read(path);
        if (program && (program->kind == Kind::metrics || program->kind == Kind::opentype)) {
            text_.refuse(file, formatted("{}, {}", quote(file), program->title()),
                         formatted("it needs PostScript for {}: 'ditfont add' makes that of a "
                                   "TrueType, OpenType or Type 1 file",
                                   quote(name)));
            return;
        }
        if (program && !program->font_name().empty() && !program->mentions(name))
            diagnostics_.report(message::wrong_font_file, text_.source().at(file), clip(file, 200),
                                clip(program->font_name(), 80), clip(name, 80));
        if (program && std::ranges::none_of(program->bytes, is_binary))
            return;
        if (auto text = checked_.insert(path).second ? GroffText::open(path, "grops", diagnostics_)
                                                     : std::nullopt)
            check_grops_resource(*text);
    }

    // A site's `download` hides groff's own.
    void check_hidden_downloads() {
        for (const auto& folder : path_.folders()) {
            fault::Diagnostics ignored;
            auto other = GroffText::open(io::join_path(folder, "download"), "grops", ignored);
            fault::Tally lost;
            for (const auto& [name, line] :
                 site::GropsDownload(other ? other->source().text() : "").by_name)
                if (used_.contains(name) && !download_.by_name.contains(name))
                    lost.add(name);
            if (lost.count() != 0)
                text_.tolerate({},
                               formatted("this file hides {}, so grops does not embed {}",
                                         other->source().path(), lost.list()),
                               "copy that file's lines into this one", lost.list());
        }
    }

    // Any other font may be in the printer.
    void check_added_fonts() {
        fault::Tally lost;
        for (const auto name : added_)
            if (!download_.by_name.contains(name))
                lost.add(name);
        if (lost.count() != 0)
            text_.tolerate({},
                           formatted("there is no line for {}, so grops does not embed what "
                                     "'ditfont add' made",
                                     lost.list()),
                           "run the same 'ditfont add' again", lost.list());
    }

    GroffText& text_;
    const directory::FontPath& path_;
    fault::Diagnostics& diagnostics_;
    site::GropsDownload download_;
    std::set<std::string_view> used_;  ///< The fonts' internal names.
    std::set<std::string_view> added_; ///< Those of them that `add` made.
    std::set<std::string> checked_;    ///< The paths of font files.
};

} // namespace

void check_grops_resource(GroffText& text) {
    if (std::ranges::any_of(text.source().text(), is_binary))
        text.refuse({}, "a binary file", "make a PFA file of a PFB one, with pfbtops");
}

void check_grops_download(const std::vector<GroffFont>& fonts, const directory::FontPath& path,
                          fault::Diagnostics& diagnostics) {
    if (auto text = GroffText::open(path.find("download"), "grops", diagnostics))
        GropsChecker(*text, fonts, path, diagnostics).check();
}

} // namespace ditfont::commands::check::groff
