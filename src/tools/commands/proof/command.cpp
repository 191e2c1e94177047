#include "cli/chosen_device.hpp"
#include "cli/missing_glyphs.hpp"
#include "commands/commands.hpp"
#include "limits.hpp"
#include "message/messages.hpp"
#include "page/pages.hpp"
#include "page/proof.hpp"
#include "site/embedded_fonts.hpp"
#include "site/groff_release.hpp"

#include <charconv>
#include <tuple>

namespace ditfont::commands::proof {
namespace {

constexpr auto proof_options = std::to_array<Option>({
    cli::directory_option,
    cli::name_option,
    cli::path_option,
    {0, "glyphs", "", "print page, h, v, font, size and name of each glyph"},
    {0, "svg", "DIR", "draw each page as DIR/page-001.svg and so on"},
    cli::for_option,
    cli::outlines_option,
    cli::bitmap_dir_option,
});

// Only h and the name change with each glyph, so the other fields are formatted when they change.
// A call of stdio costs more than the rest of a line, so lines are printed many at a time.
class GlyphPrinter : public page::Canvas {
public:
    bool needs_widths() const override { return false; }
    void finish() override { program::print({lines_.data(), std::exchange(used_, 0)}); }

private:
    void set(const view::Device& device, const page::Pen& pen,
             const page::SetGlyph& glyph) override {
        if (std::tuple(pen.page, pen.v, pen.size) != numbers_ ||
            !std::ranges::equal(glyph.font, font_, std::equal_to())) {
            numbers_ = {pen.page, pen.v, pen.size};
            font_ = glyph.font;
            before_h_ = formatted("{}\t", pen.page);
            after_h_ = formatted("\t{}\t{}\t{}\t", pen.v, printable(font_), pen.size);
        }
        if (glyph.name.size() == 1 && glyph.name[0] >= '!' && glyph.name[0] <= '~')
            add_line(pen.h, glyph.name);
        else
            add_line(pen.h, codeset::utf8_to_locale(codeset::display_name(
                                glyph.name, is_ascii(glyph.name) ? nullptr : device.codeset())));
    }

    [[gnu::always_inline]] void add_line(std::int64_t h, std::string_view name) {
        constexpr std::size_t digits = 20;
        if (const auto size = before_h_.size() + digits + after_h_.size() + name.size() + 1;
            used_ + size > lines_.size()) {
            finish();
            lines_.resize(std::max<std::size_t>(size, 65'536));
        }
        char* end = std::ranges::copy(before_h_, &lines_[used_]).out;
        end = std::ranges::copy(after_h_, std::to_chars(end, end + digits, h).ptr).out;
        end = std::ranges::copy(name, end).out;
        *end = '\n';
        used_ = end + 1 - lines_.data();
    }

    std::tuple<std::int32_t, std::int64_t, double> numbers_;
    std::string font_; ///< Empty before the first glyph.
    std::string before_h_, after_h_, lines_;
    std::size_t used_ = 0; ///< Of lines_.
};

std::string describe_finding(const page::Finding& finding) {
    using Kind = page::Finding::Kind;
    switch (finding.kind) {
    case Kind::other_resolution:
        return formatted("resolution {} differs from the tables' {}", finding.number,
                         finding.expected);
    case Kind::unlisted_size:
        return formatted("size {} is not among the device's sizes", finding.number);
    case Kind::empty_position:
        return formatted("no font is mounted on position {}", finding.number);
    case Kind::missing_stipple:
        return formatted("stipple family {} is not among the device's stipples", finding.number);
    case Kind::missing_font:
        return formatted("font '{}' is missing", finding.font);
    case Kind::unusable_font:
        return formatted("font '{}' is unusable: {}", finding.font,
                         program::one_line(*finding.cause));
    case Kind::unknown_codeset:
        return formatted("this system cannot convert from the code set '{}', so what follows is "
                         "taken to be in the device's",
                         finding.font);
    case Kind::missing_size:
        return formatted("font {} has no bitmaps at {:g} points", finding.font, finding.points);
    case Kind::missing_bitmap:
        return formatted("font {} has no bitmap of '{}' at {:g} points", finding.font,
                         finding.glyph, finding.points);
    case Kind::too_many_glyphs:
        return formatted("gropdf 1.{} has no codes left for font {}, and prints wrong glyphs: use "
                         "-Tps, or 'ditfont add --characters-from'",
                         finding.number, finding.font);
    case Kind::missing_glyph:
        break;
    }
    return formatted("glyph '{}' is missing from font {}", finding.glyph, finding.font);
}

int lending_gropdf(const device::OpenDevice& device) {
    const auto release = site::driver_of(device.view->desc()) == "gropdf"
                             ? site::release_for(device.stored->path().home())
                             : site::newest_release;
    return release < 24 ? release : 0;
}

Status run_proof(const Arguments& arguments) {
    const auto& operands = arguments.operands(0, 1);
    page::LineReader input(operands.empty() ? "-" : operands[0], limit::output_line);
    GlyphPrinter list;
    page::SvgPages pages(arguments.value("svg").value_or(""));
    std::vector<page::Canvas*> canvases;
    if (arguments.has("glyphs"))
        canvases.push_back(&list);
    if (arguments.has("svg"))
        canvases.push_back(&pages);

    std::shared_ptr<const device::StoredDevice> stored;
    const auto open = [&](std::string_view name) {
        if (name.empty() && !arguments.has("C") && !arguments.has("T"))
            throw Error(
                Error::Kind::invalid,
                formatted("{}:{}: no 'x T' line has named the device: is this troff's output?",
                          input.name(), input.line_number()));
        auto device = cli::open_device(arguments, name);
        auto folder = cli::bitmap_folder(arguments, device.view->directory());
        const bool has_bitmaps = !folder.entries().empty();
        const auto bitmaps =
            std::make_shared<face::bitmap::Library>(std::move(folder), *device.view);
        if (arguments.has("svg"))
            pages.use(std::make_unique<page::Typefaces>(
                bitmaps, std::make_unique<site::EmbeddedFonts>(
                             device, arguments.value("host").value_or(""))));
        const auto gropdf = lending_gropdf(device);
        stored = device.stored;
        return page::Press{std::move(device.view), device.stored->troff().troff, gropdf,
                           has_bitmaps ? bitmaps : nullptr};
    };
    // With --glyphs, standard output is for the list, so findings go to standard error.
    const auto tell = arguments.has("glyphs") ? cli::complain : cli::say;
    page::Findings found;
    const auto tell_findings = [&] {
        for (const auto& [finding, line, count] : found.all())
            tell(formatted("{}:{}: {} ({})", input.name(), line, describe_finding(finding),
                           count_of(count, "time")));
        if (found.unlisted() != 0)
            tell(formatted("and {} more, beyond the first {} kinds", found.unlisted(),
                           limit::findings));
    };
    page::Totals totals;
    try {
        totals = page::read_document(input, open, canvases, found);
    } catch (const Error&) {
        list.finish();
        tell_findings();
        throw;
    }
    tell_findings();
    if (stored && contains(found.all(), page::Finding::Kind::missing_glyph,
                           [](const auto& entry) { return entry.finding.kind; }))
        cli::tell_dwb_hint(*stored);
    cli::tell_unknown_pictures(pages.unknown_pictures());
    if (const auto old = arguments.has("svg") ? pages.old_pages() : std::vector<std::string>{};
        !old.empty())
        cli::tell({message::old_pages,
                   {},
                   *arguments.value("svg"),
                   count_of(old.size(), "page"),
                   old.front(),
                   old.size() > 1 ? " to " + old.back() : ""});
    if (!arguments.has("glyphs"))
        cli::say(formatted("{}, {}, {}", count_of(totals.pages, "page"),
                           count_of(totals.glyphs, "glyph"),
                           count_of(found.all().size(), "finding")));
    return found.all().empty() ? cli::fine : cli::findings;
}

} // namespace

const cli::Subcommand command{
    "proof", "[-C DIR | -T NAME] [-F DIR] [--for WHOM] [--glyphs] [--svg DIR] [FILE]",
    "Check troff's output against the tables, and draw it", proof_options, run_proof};

} // namespace ditfont::commands::proof
