#include "tools/fonts.hpp"

#include <algorithm>
#include <iterator>
#include <sstream>

namespace test {

Need needs_pdf() {
    return needs_fonts() & Need("a build with cairo", HAS_PDF != 0);
}

Need needs_pktype() {
    return needs_fonts() & Need("pktype", std::filesystem::exists("/usr/bin/pktype"));
}

std::size_t judge_pk_files(const std::string& directory) {
    std::size_t count = 0;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(directory)) {
        if (entry.path().extension() != ".pk" || entry.is_symlink())
            continue;
        const auto listing = run({"/usr/bin/pktype", entry.path().string()});
        CHECK_MESSAGE(listing.status == 0, listing.err);
        CHECK(listing.last_line() ==
              std::to_string(entry.file_size()) + " bytes read from packed file.\n");
        CHECK_FALSE(has(listing.out, "!"));
        ++count;
    }
    return count;
}

Need needs_fonts() {
    const Words needed{dejavu + ".ttf",
                       inter,
                       ipa_gothic,
                       urw_opentype,
                       urw_type1,
                       tex_fonts + "tfm/public/lm",
                       "/usr/bin/gs",
                       "/usr/bin/pdftotext",
                       "/usr/bin/hb-shape",
                       "/usr/bin/gropdf",
                       "/usr/bin/pngtopnm",
                       libertine + "R.otf",
                       computer_modern + "rm.ttf",
                       liberation_serif,
                       noto + "Serif-Italic.ttf",
                       lato + "Light.ttf",
                       fira_code,
                       "/usr/bin/qpdf"};
    return needs_glyph_names() & Need{"a build with FreeType and HarfBuzz", HAS_OUTLINES != 0} &
           Need{"Debian's fonts, Ghostscript, poppler, qpdf, netpbm and hb-shape",
                std::ranges::all_of(
                    needed, [](const auto& path) { return std::filesystem::exists(path); })};
}

FontLines::FontLines(const std::string& source) {
    std::string section;
    Words last;
    for (const auto& line : split(source, '\n')) {
        std::istringstream stream(line);
        Words words(std::istream_iterator<std::string>(stream), {});
        if (words.empty() || (section.empty() && line[0] == '#'))
            continue;
        if (line == "charset" || line == "kernpairs") {
            section = line;
        } else if (section.empty()) {
            header[words[0]] = line.substr(std::min(words[0].size() + 1, line.size()));
        } else if (section == "kernpairs") {
            pairs[words.at(0) + ' ' + words.at(1)] = std::stoi(words.at(2));
        } else {
            if (words.at(1) != "\"") {
                last.assign(words.begin() + 1, std::ranges::find(words, "--"));
                while (std::ranges::count(last[0], ',') < 5)
                    last[0] += ",0";
            }
            if (!glyphs.insert_or_assign(words[0], last).second)
                repeated.insert(words[0]);
        }
    }
}

std::size_t table_offset(const std::string& font, const std::string& tag) {
    std::size_t offset = 0;
    for (const char byte : font.substr(font.find(tag) + 8, 4))
        offset = offset << 8 | static_cast<unsigned char>(byte);
    return offset;
}

FontLines imported(const Words& arguments) {
    const auto result = tool(Words{"import"} + arguments);
    REQUIRE_MESSAGE(result.status == 0, result.err);
    return FontLines(result.out);
}

} // namespace test
