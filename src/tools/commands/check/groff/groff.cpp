// Which fonts groff loads, and where it finds them.
#include "commands/check/groff/groff.hpp"

#include "directory/font_sources.hpp"
#include "model/source_lines.hpp"
#include "read/gzip.hpp"

namespace ditfont::commands::check::groff {
namespace {

// groff loads whatever file a document names, so a faulty first line does not hide a font.
bool is_font(const std::string& name, const std::string& path) {
    if (path.empty() || !directory::may_name_font_source(name))
        return false;
    if (directory::content_of(path) == directory::Content::font)
        return true;
    const auto start = read::read_inflated_start(path, 65'536).value_or("");
    std::string_view text = start;
    while (const auto line = start.starts_with("#!") ? std::nullopt : model::take_statement(text))
        if (line->is("charset") || line->is("kernpairs") ||
            (line->begins("name") && line->words.size() == 2 && line->words[1] == name))
            return true;
    return false;
}

class FontFinder {
public:
    FontFinder(GroffDesc& desc, const directory::FontPath& path, fault::Diagnostics& diagnostics)
        : desc_(desc), path_(path), diagnostics_(diagnostics) {}

    std::vector<GroffFont> check() {
        check_mounted();
        check_styles();
        for (const auto& folder :
             path_.is_whole_device() ? path_.folders() : std::vector{path_.home()}) {
            const directory::Listing listing(folder);
            for (const auto& [name, files] : listing.all())
                if (!found_.contains(name) && is_font(name, listing.font(name).source))
                    load(name);
        }
        return std::move(fonts_);
    }

private:
    // False if there is no such file.
    bool load(const std::string& name) {
        const auto [known, is_new] = found_.try_emplace(name);
        if (!is_new)
            return known->second;
        const auto file = model::is_plain_file_name(name) ? path_.find(name) : "";
        if (!file.empty() && !diagnostics_.full())
            if (auto font = check_groff_font(name, file, desc_, diagnostics_))
                fonts_.push_back(std::move(*font));
        return known->second = !file.empty();
    }

    void check_mounted() {
        for (const auto name : desc_.fonts)
            if (name != model::no_font && !diagnostics_.full() && !load(std::string(name)))
                desc_.text.refuse(name,
                                  formatted("mounted font {}, which has no file", quote(name)),
                                  formatted("add {}, or mount 0 in its place", quote(name)));
        if (desc_.styles.empty() && !desc_.fonts.empty() && desc_.fonts[0] == model::no_font)
            desc_.text.refuse(desc_.fonts[0], "an empty position 1",
                              "mount a font there, or add a 'styles' line");
    }

    // troff starts in the first style. Another is looked for only when a document asks for it.
    void check_styles() {
        const std::string family(desc_.values.contains("family") ? desc_.value("family") : "T");
        for (std::size_t i = 0; i < desc_.styles.size() && !diagnostics_.full(); ++i) {
            const auto style = desc_.styles[i];
            const auto name = family + std::string(style);
            if (load(name))
                continue;
            const auto what = formatted("style {} with no font {}", quote(style), quote(name));
            const auto advice = formatted("add {}, or change 'family' or 'styles'", quote(name));
            if (i == 0)
                desc_.text.refuse(style, "a first " + what, advice);
            else
                desc_.text.tolerate(style, "a document cannot use " + what, advice);
        }
    }

    GroffDesc& desc_;
    const directory::FontPath& path_;
    fault::Diagnostics& diagnostics_;
    std::map<std::string, bool> found_;
    std::vector<GroffFont> fonts_;
};

} // namespace

void check_groff(const directory::FontPath& path, fault::Diagnostics& diagnostics) {
    auto desc = check_groff_desc(path.desc_source(), diagnostics);
    if (desc)
        check_driver(*desc, FontFinder(*desc, path, diagnostics).check(), path, diagnostics);
}

} // namespace ditfont::commands::check::groff
