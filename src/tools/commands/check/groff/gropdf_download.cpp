// gropdf reads every `download` on the path, and embeds only Type 1 fonts, under any name.
#include "commands/check/groff/font_program.hpp"
#include "commands/check/groff/groff.hpp"
#include "face/type1/type1.hpp"
#include "io/file.hpp"
#include "message/messages.hpp"
#include "site/download.hpp"

#include <algorithm>
#include <cmath>
#include <deque>

namespace ditfont::commands::check::groff {
namespace {

// These take a font apart, to embed only the glyphs that are used.
constexpr Releases subsetters{24, newest_release};

// Every reader of PDF has these.
bool is_standard(std::string_view name) {
    return contains(
        split_words("Courier Courier-Bold Courier-Oblique Courier-BoldOblique Helvetica "
                    "Helvetica-Bold Helvetica-Oblique Helvetica-BoldOblique Times-Roman "
                    "Times-Bold Times-Italic Times-BoldItalic Symbol ZapfDingbats"),
        name);
}

// The line of a font's private part that holds `word`, up to the word.
std::optional<std::string_view> line_up_to(std::string_view text, std::string_view word) {
    const auto at = text.find(word);
    if (at == std::string_view::npos)
        return std::nullopt;
    text = text.substr(0, at);
    return text.substr(text.find_last_of("\r\n") + 1);
}

class GropdfChecker {
public:
    GropdfChecker(const GroffDesc& desc, const directory::FontPath& path,
                  fault::Diagnostics& diagnostics)
        : diagnostics_(diagnostics), release_(site::release_for(path.home())),
          units_per_thousandth_(desc.number("res", 1) / 72'000.0 * desc.number("unitwidth", 1) /
                                std::max(desc.number("sizescale", 1), 1)) {
        for (const auto& folder : path.folders())
            if (const auto file = io::join_path(folder, "download"); io::exists(file))
                if (auto text = GroffText::open(file, "gropdf", diagnostics))
                    read(texts_.emplace_back(std::move(*text)), folder, folder == path.home());
    }

    void check(const std::vector<GroffFont>& fonts) {
        for (const auto& font : fonts)
            if (!font.internal_name.empty())
                follow(font);
        for (auto& each : texts_) {
            auto* text = &each;
            const auto& absent = absent_[text];
            if (absent.count() == 0)
                continue;
            fault::Fault fault(
                fault::tolerated, text->source().at(absent.first()),
                formatted("gropdf cannot find {}: {}", absent.counted("font file"), absent.list()),
                "it does not embed such a font, and gropdf 1.22 stops: correct the path",
                absent.list());
            if (lacks_used_file_.contains(text) && text->is_read_by({oldest_release, 22}))
                diagnostics_.add_as_error(std::move(fault));
            else
                diagnostics_.add(std::move(fault));
        }
    }

private:
    // A fault in another folder's file is told only if a font meets it.
    void read(GroffText& text, const std::string& folder, bool is_home) {
        for (const auto& entry : downloads_.read(text.source().text(), folder)) {
            if (is_home && split_words(entry.line).empty())
                text.tolerate(entry.line, "gropdf gives Perl's warnings for this line, on each run",
                              "remove the blanks: a line may be empty, or begin with #");
            else if (is_home && entry.file.empty())
                text.tolerate(
                    entry.line, "gropdf finds no file on this line",
                    "a line is a foundry or nothing, a name and a file, with tabs between");
            else if (is_home && entry.path.empty() && !entry.is_optional())
                absent_[&text].add(entry.file);
        }
    }

    void follow(const GroffFont& font) {
        const auto* entry = downloads_.find(font.file, font.internal_name, release_);
        if (entry == nullptr && !is_standard(font.internal_name))
            report_unlisted(font);
        if (entry != nullptr && !entry->is_optional() && !entry->path.empty())
            look_inside(font, *entry);
        note_if_absent(entry);
        note_if_absent(downloads_.find(font.file, font.internal_name, oldest_release));
        if (entry != nullptr &&
            downloads_.find(font.file, font.internal_name, newest_release) == nullptr)
            text_of(*entry).refuse_in(
                {24, newest_release}, entry->line,
                formatted("a foundry of several characters: it does not embed {}", font.file),
                "add the same line with no foundry");
    }

    void note_if_absent(const site::GropdfEntry* entry) {
        if (entry == nullptr || entry->is_optional() || !entry->path.empty())
            return;
        auto* text = &text_of(*entry);
        if (!absent_.contains(text))
            absent_[text].add(entry->file);
        lacks_used_file_.insert(text);
    }

    GroffText& text_of(const site::GropdfEntry& entry) { return texts_.at(entry.download); }

    void report_unlisted(const GroffFont& font) {
        const auto name = clip(font.internal_name, 80);
        const auto foundry = site::foundry_of(font.file, release_);
        diagnostics_.report(message::not_embedded, font.source.at(font.internal_name), name,
                            foundry.empty() ? "" : formatted(" for foundry {}", quote(foundry)));
        if (const auto* line = downloads_.find(font.file, font.file, release_))
            diagnostics_.report(message::download_by_name, text_of(*line).source().at(line->name),
                                name);
    }

    void look_inside(const GroffFont& font, const site::GropdfEntry& entry) {
        const auto program = FontProgram::read(entry.path);
        const auto advice = formatted("'ditfont add' makes a file for {} that every gropdf takes",
                                      quote(entry.name));
        if (!program || program->kind != FontProgram::Kind::type1) {
            text_of(entry).refuse(entry.file,
                                  formatted("{}, {}", clip(entry.file, 200),
                                            program ? program->title() : "which cannot be read"),
                                  advice);
            return;
        }
        try {
            const auto parts = face::type1::split_type1(program->bytes, entry.path);
            if (const auto flaw = flaw_for_subsetter(program->bytes, parts); !flaw.empty())
                text_of(entry).refuse_in(subsetters, entry.file,
                                         formatted("{}, {}", clip(entry.file, 200), flaw), advice);
        } catch (const FileError& error) {
            text_of(entry).refuse(
                entry.file, formatted("{}: {}", clip(entry.file, 200), error.reason()), advice);
            return;
        }
        // groff 1.24's own SS is unlike its file, and a user can do nothing about that.
        if (site::release_owning(io::directory_of(font.source.path())) &&
            site::release_owning(io::directory_of(entry.path)))
            return;
        if (const auto face = program->face())
            compare(font, *face, entry);
    }

    static std::string_view flaw_for_subsetter(std::string_view bytes,
                                               const face::type1::Type1Parts& parts) {
        if (!parts.before.starts_with("%!PS-AdobeFont-1.0:"))
            return "whose first line is not '%!PS-AdobeFont-1.0: NAME'";
        if (const auto rest = bytes.substr(parts.before.size());
            bytes.starts_with('%') && rest.starts_with("\r\n") && is_ascii(rest))
            return "whose lines end in CR LF, so that the font is embedded broken";
        const auto secret = face::type1::decrypt_private(parts.cipher);
        const auto words = split_words(line_up_to(secret, "/CharStrings").value_or(""));
        if (words.size() != 2 || words[1] != "index")
            return "where 'index /CharStrings' is not on one line, so that no glyph prints";
        return {};
    }

    // Clones of a font differ in a few widths, so it is reported only if over a fifth differ.
    void compare(const GroffFont& font, const face::Face& face, const site::GropdfEntry& entry) {
        constexpr double degrees = 5, thousandths = 10;
        std::size_t common = 0;
        std::size_t unlike = 0;
        for (const auto& glyph : face.glyphs) {
            if (const auto own = font.widths.find(glyph.name); own != font.widths.end()) {
                ++common;
                unlike +=
                    std::abs(own->second / units_per_thousandth_ - glyph.advance) > thousandths ? 1
                                                                                                : 0;
            }
        }
        std::vector<std::string> signs;
        if (std::abs(font.slant - face.slant) > degrees)
            signs.push_back(
                formatted("it slants {:g} degrees, not {:g}", face.slant + 0, font.slant));
        if (unlike > 2 && unlike * 5 > common)
            signs.push_back(formatted("{} of {} differ", unlike, count_of(common, "width")));
        if (!signs.empty())
            diagnostics_.report(message::unlike_font_file, text_of(entry).source().at(entry.file),
                                clip(face.name, 80), font.file, join(signs, ", and "));
    }

    fault::Diagnostics& diagnostics_;
    site::Release release_;       ///< Of the gropdf that will read the files.
    double units_per_thousandth_; ///< Of an em, in a font's widths.
    std::deque<GroffText> texts_;
    site::GropdfDownloads downloads_;
    std::map<GroffText*, fault::Tally> absent_;
    std::set<GroffText*> lacks_used_file_;
};

} // namespace

void check_gropdf_download(const GroffDesc& desc, const std::vector<GroffFont>& fonts,
                           const directory::FontPath& path, fault::Diagnostics& diagnostics) {
    GropdfChecker(desc, path, diagnostics).check(fonts);
}

} // namespace ditfont::commands::check::groff
