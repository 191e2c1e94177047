// What groff's drivers ask of a device, beyond what its troff does.
#include "commands/check/groff/groff.hpp"
#include "io/file.hpp"
#include "message/messages.hpp"

namespace ditfont::commands::check::groff {
namespace {

class DriverChecker {
public:
    DriverChecker(const GroffDesc& desc, const std::vector<GroffFont>& fonts,
                  const directory::FontPath& path, fault::Diagnostics& diagnostics)
        : desc_(desc), fonts_(fonts), path_(path), diagnostics_(diagnostics),
          driver_(io::base_name(desc.value("postpro"))) {}

    void check() {
        if (driver_ == "grops")
            check_grops();
        else if (driver_ == "gropdf")
            check_gropdf();
        else if (driver_ == "grodvi")
            check_grodvi();
        else if (driver_ == "grolj4")
            check_grolj4();
        else if (driver_ == "grolbp")
            check_grolbp();
        else if (driver_ == "grotty")
            check_grotty();
    }

private:
    void refuse(const model::Place& place, std::string_view what, std::string_view advice) {
        diagnostics_.report(message::not_groff, place, driver_, what, advice);
    }

    model::Place place_of(std::string_view keyword) const {
        return desc_.text.source().at(desc_.value(keyword));
    }

    // A value below 1 is troff's to refuse.
    void require(std::string_view keyword, std::int32_t wanted) {
        if (const auto value = desc_.number(keyword, 1); value > 0 && value != wanted)
            refuse(place_of(keyword), formatted("a '{}' of {}", keyword, value),
                   formatted("say '{} {}'", keyword, wanted));
    }

    void check_postscript_units() {
        require("hor", 1);
        require("vert", 1);
        const auto step = std::int64_t{72} * desc_.number("sizescale", 1);
        if (const auto res = desc_.number("res", 0); step > 0 && res > 0 && res % step != 0)
            refuse(place_of("res"), formatted("a 'res' of {}", res),
                   formatted("it must be a multiple of 72 times 'sizescale': of {}", step));
    }

    // Reports a file that the driver always needs, if it is nowhere.
    std::string find_needed(std::string_view name) {
        auto file = path_.find(name);
        if (file.empty())
            refuse(place_of("postpro"), formatted("a device with no file '{}'", name),
                   "copy it from groff's own device");
        return file;
    }

    void check_grops() {
        check_postscript_units();
        check_paper();
        if (desc_.values.contains("broken") && desc_.value("broken").empty())
            refuse(desc_.text.source().at(desc_.values.find("broken")->first),
                   "'broken' with no value", "say 'broken 0'");
        if (const auto prologue = find_needed("prologue"); !prologue.empty())
            if (auto text = GroffText::open(prologue, "grops", diagnostics_))
                check_grops_resource(*text);
        for (const auto& font : fonts_) {
            if (font.internal_name.empty())
                refuse(font.source.at(), "a font with no 'internalname'",
                       "add a line 'internalname NAME', with its PostScript name");
            check_encoding_line(font);
        }
        if (!find_needed("download").empty())
            check_grops_download(fonts_, path_, diagnostics_);
    }

    void check_paper() {
        if (!desc_.values.contains("papersize") && !desc_.values.contains("paperwidth"))
            diagnostics_.report(fault::tolerated, place_of("postpro"),
                                "there is no paper size, so grops warns, and sets none",
                                "add a line such as 'papersize a4'");
    }

    void check_encoding_line(const GroffFont& font) {
        std::string_view name;
        for (const auto& key : font.keys) {
            if (key.name != "encoding")
                continue;
            name = key.value;
            if (name.empty())
                refuse(font.source.at(key.name), "'encoding' with no value", "name its file");
        }
        if (name.empty())
            return;
        if (name.find('/') != std::string_view::npos)
            diagnostics_.report(message::not_groff, font.source.at(name), "grops 1.23 or later",
                                "a '/' in the name of an encoding",
                                "put the file beside the font, and give its plain name");
        else if (const auto file = path_.find(name); file.empty())
            refuse(font.source.at(name),
                   formatted("the encoding {}, which has no file", quote(name)),
                   "put the file beside the font");
        else if (checked_.insert(file).second)
            check_encoding(file);
    }

    void check_encoding(const std::string& file) {
        auto text = GroffText::open(file, "grops", diagnostics_);
        while (text && text->next_line()) {
            const auto name = text->word();
            const auto word = text->word();
            if (const auto code = leading_number(word); !code || *code < 0 || *code > UINT8_MAX)
                text->refuse(word.empty() ? name : word,
                             formatted("a line for {} with no code from 0 to 255", quote(name)),
                             "a line of an encoding is a PostScript name and a code");
        }
    }

    void check_gropdf() {
        check_postscript_units();
        if (!desc_.values.contains("sizescale"))
            refuse(place_of("postpro"), "a DESC with no 'sizescale' line", "add one");
        for (const auto* keyword : {"res", "unitwidth", "sizescale"})
            if (const auto value = desc_.value(keyword);
                leading_number(value) && !is_bare_number(value))
                refuse(place_of(keyword), formatted("anything but digits after '{}'", keyword),
                       "remove the rest of the line, and blanks at its end");
        for (const auto& font : fonts_) {
            if (font.internal_name.empty())
                diagnostics_.report(fault::tolerated, font.source.at(),
                                    "there is no 'internalname', so gropdf writes a nameless font",
                                    "add a line 'internalname NAME', with its PostScript name");
            if (!font.range_section.empty())
                refuse(font.source.at(font.range_section), "'charset-range', even in groff 1.24",
                       "list each glyph under 'charset'");
        }
        if (!find_needed("download").empty())
            check_gropdf_download(desc_, fonts_, path_, diagnostics_);
    }

    // True if digits run to the end of DESC's line, or to a `#`.
    bool is_bare_number(std::string_view value) const {
        const auto text = desc_.text.source().text();
        const auto end = text.find_first_not_of("0123456789", value.data() - text.data());
        return end == std::string_view::npos || text[end] == '\n' || text[end] == '#';
    }

    void check_grodvi() {
        require("res", 57'816);
        require("unitwidth", 131'072);
        require("hor", 1);
        require("vert", 1);
        require("sizescale", 100);
        require_numbers({"checksum", "designsize"});
        for (const auto& font : fonts_)
            if (font.internal_name.empty() || !model::find_key(font.keys, "designsize"))
                refuse(font.source.at(), "a font without both 'internalname' and 'designsize'",
                       "they name a TFM file and its size: make the font of one, with 'ditfont "
                       "import'");
    }

    void check_grolj4() {
        if (const auto res = desc_.number("res", 1); res > 0 && 7200 % res != 0)
            refuse(place_of("res"), formatted("a 'res' of {}", res), "it must divide 7200");
        require_numbers({"pclweight", "pclstyle", "pclproportional", "pcltypeface"});
        for (const auto& font : fonts_)
            if (!model::find_key(font.keys, "pcltypeface"))
                refuse(font.source.at(), "a font with no 'pcltypeface': it selects no typeface",
                       "add the number of one of the printer's own");
    }

    void check_grolbp() {
        for (const auto& font : fonts_)
            if (!model::find_key(font.keys, "lbpname"))
                refuse(font.source.at(), "a font with no 'lbpname': it selects no typeface",
                       "add the name of one of the printer's own");
    }

    // troff rounds each width to whole cells, but grotty reads the font for itself.
    void check_grotty() {
        const auto cell = std::max(desc_.number("hor", 1), 1);
        for (const auto& font : fonts_) {
            const auto odd = std::ranges::find_if(
                font.glyphs, [&](const auto& glyph) { return glyph.second % cell != 0; });
            if (odd != font.glyphs.end())
                refuse(font.source.at(odd->first),
                       formatted("the width {} of {}", odd->second, quote(odd->first)),
                       formatted("each must be a multiple of 'hor', which is {}", cell));
        }
    }

    void require_numbers(std::initializer_list<std::string_view> keywords) {
        for (const auto& font : fonts_)
            for (const auto& key : font.keys)
                if (contains(keywords, key.name) && !leading_number(key.value))
                    refuse(font.source.at(key.name), formatted("'{}' with no number", key.name),
                           "put a whole number after it");
    }

    const GroffDesc& desc_;
    const std::vector<GroffFont>& fonts_;
    const directory::FontPath& path_;
    fault::Diagnostics& diagnostics_;
    std::string_view driver_;
    std::set<std::string> checked_; ///< The paths of encodings.
};

} // namespace

void check_driver(const GroffDesc& desc, const std::vector<GroffFont>& fonts,
                  const directory::FontPath& path, fault::Diagnostics& diagnostics) {
    DriverChecker(desc, fonts, path, diagnostics).check();
}

} // namespace ditfont::commands::check::groff
