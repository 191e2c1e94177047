#include "commands/proof/job.hpp"

#include "cli/chosen_device.hpp"
#include "cli/face_options.hpp"
#include "cli/missing_glyphs.hpp"
#include "commands/proof/glyph_printer.hpp"
#include "device/invented_device.hpp"
#include "limits.hpp"
#include "message/messages.hpp"
#include "page/painter.hpp"
#include "page/pdf.hpp"
#include "page/proof.hpp"
#include "page/svg_pages.hpp"
#include "site/groff_release.hpp"
#include "syntax/paper.hpp"

#include <unistd.h>

namespace ditfont::commands::proof {
namespace {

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
    case Kind::other_motion:
        return "the smallest motions of 'x res' are not DESC's 'hor' and 'vert', so groff's "
               "drivers stop";
    case Kind::off_paper:
        return formatted("text lies off the paper, which is {}; --paper sets another",
                         finding.glyph);
    case Kind::left_out:
        return formatted("{} would mark the page, and is left out", finding.glyph);
    case Kind::undrawn_picture:
        return formatted("the picture '{}' is drawn as a box: {}", finding.font, finding.glyph);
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

page::PageList chosen_pages(const Arguments& arguments, const char* option) {
    const auto text = join(arguments.values(option), ",");
    const auto list = arguments.has(option) ? page::PageList::parse(text) : page::PageList{};
    if (!list)
        throw UsageError(formatted("expected pages such as 2-5,9, and not '{}'", clip(text, 80)));
    return *list;
}

page::Painter::Options painter_options(const Arguments& arguments) {
    page::Painter::Options options{
        {}, arguments.has("l"), chosen_pages(arguments, "pages"), chosen_pages(arguments, "o")};
    if (const auto name = arguments.value("paper")) {
        constexpr double most_inches = 200; // As PDF allows.
        auto paper = syntax::paper_of(*name);
        if (!paper && name->ends_with('l') &&
            (paper = syntax::paper_of(name->substr(0, name->size() - 1))))
            options.is_landscape = true;
        if (!paper || std::max(paper->width, paper->length) > most_inches)
            throw UsageError(formatted("the paper is a name such as a4, a4l or letter, or its "
                                       "length and width as in 11i,8.5i, "
                                       "of at most 200 inches; and not '{}'",
                                       clip(*name, 80)));
        options.paper = {paper->width * 72, paper->length * 72};
    }
    return options;
}

void check_pdf_path(const Job& job) {
    if (job.pdf == "")
        throw UsageError("the name of the PDF is empty");
    if (job.pdf == "-" && ::isatty(STDOUT_FILENO) != 0)
        throw UsageError("the PDF would go to the terminal: send it to a file or a pipe");
    for (const auto& input : job.inputs)
        if (job.pdf && job.pdf != "-" &&
            io::is_same_file(input == "-" ? "/dev/stdin" : input, *job.pdf))
            throw UsageError(formatted("the PDF would replace its own input, {}", *job.pdf));
}

// Shows on a terminal how far a long document has come.
class PageProgress : public page::Canvas {
public:
    [[nodiscard]] bool needs_widths() const override { return false; }
    void begin_page(const view::Device& /*device*/, const page::Pen& /*pen*/) override {
        const auto share = input->share_read();
        progress_("pages", share ? static_cast<std::size_t>(*share * 100) : ++count_,
                  share ? 100 : 0);
    }
    void set(const view::Device& /*device*/, const page::Pen& /*pen*/,
             const page::SetGlyph& /*glyph*/) override {}
    void finish() override { line_.clear(); }

    const page::LineReader* input = nullptr;

private:
    cli::ProgressLine line_;
    face::Progress progress_ = line_.callback();
    std::size_t count_ = 0;
};

class Proof {
public:
    Proof(const Arguments& arguments, const Job& job)
        : arguments_(arguments), job_(job),
          tell_(arguments.has("glyphs") || job.pdf == "-" ? cli::complain : cli::say),
          typefaces_(arguments.has("fonts")
                         ? page::read_chosen_faces(arguments.value("fonts").value_or(""))
                         : page::ChosenFaces{}) {
        std::vector<page::Sheet*> sheets;
        if (const auto directory = arguments.value("svg"))
            sheets.push_back(
                (svg_ = std::make_unique<page::SvgPages>(*directory, typefaces_)).get());
        if (job.pdf)
            sheets.push_back((pdf_ = page::pdf::open_pdf(*job.pdf, typefaces_)).get());
        if (arguments.has("glyphs"))
            canvases_.push_back(&list_);
        if (sheets.empty())
            return;
        painter_ = std::make_unique<page::Painter>(
            std::move(sheets), typefaces_, pictures_, painter_options(arguments),
            [this](const page::Finding& finding) { found_.add(finding, input_->line_number()); });
        canvases_.insert(canvases_.end(), {painter_.get(), &progress_});
    }

    Status run() {
        for (const auto& path : job_.inputs)
            read(path);
        if (painter_ && painter_->pages_drawn() == 0 && (pdf_ || totals_.pages != 0))
            throw Error(Error::Kind::invalid,
                        totals_.pages == 0
                            ? "the document has no pages"
                            : formatted("none of the document's {} was chosen; -o goes by troff's "
                                        "numbers, and --pages by their order",
                                        count_of(totals_.pages, "page")));
        if (pdf_)
            pdf_->save();
        cli::tell_unknown_pictures(typefaces_);
        if (const auto old = svg_ ? svg_->pages_after(totals_.pages) : std::vector<std::string>{};
            !old.empty())
            cli::tell({message::old_pages,
                       {},
                       arguments_.value("svg").value_or(""),
                       count_of(old.size(), "page"),
                       old.front(),
                       old.size() > 1 ? " to " + old.back() : ""});
        if (job_.tells_summary)
            tell_summary();
        return findings_ == 0 ? cli::fine : cli::findings;
    }

private:
    // Nothing if the document names one that is nowhere, and its pages are all that is wanted.
    std::optional<device::OpenDevice> find_device(std::string_view name) {
        if (painter_ && !arguments_.has("C") &&
            model::is_plain_file_name(arguments_.value("T").value_or(std::string(name)))) {
            try {
                static_cast<void>(cli::chosen_path(arguments_, name));
            } catch (const Error& error) {
                cli::tell({message::without_device, {}, error.what()});
                return std::nullopt;
            }
        }
        return cli::open_device(arguments_, name);
    }

    page::Press open(std::string_view name) {
        if (name.empty() && !arguments_.has("C") && !arguments_.has("T"))
            throw Error(
                Error::Kind::invalid,
                formatted("{}:{}: no 'x T' line has named the device: is this troff's output?",
                          input_->name(), input_->line_number()));
        auto device = find_device(name);
        if (!device) {
            const auto* asked = cli::asked_troff(arguments_);
            page::Press press{.device = device::invented_device(),
                              .troff = asked != nullptr ? asked : &troff::plan9,
                              .is_invented = true};
            typefaces_.use({press.device});
            return press;
        }
        stored_ = device->stored;
        auto folder = cli::bitmap_folder(arguments_, device->view->directory());
        const auto bitmaps =
            folder.entries().empty()
                ? nullptr
                : std::make_shared<face::bitmap::Library>(std::move(folder), *device->view);
        const auto embedded = painter_ ? std::make_shared<site::EmbeddedFonts>(
                                             *device, arguments_.value("host").value_or(""))
                                       : nullptr;
        const auto gropdf = pdf_ ? 0 : lending_gropdf(*device);
        page::Press press{std::move(device->view), stored_->troff().troff, gropdf, bitmaps};
        typefaces_.use({press.device, stored_, bitmaps, embedded});
        return press;
    }

    void read(const std::string& path) {
        input_ = std::make_unique<page::LineReader>(path, limit::output_line);
        progress_.input = input_.get();
        found_ = {};
        auto folders = arguments_.values("I");
        folders.insert(folders.begin(), path == "-" ? "." : io::directory_of(path));
        pictures_.search(std::move(folders));
        if (painter_ && (input_->has_ahead("PI:") || input_->has_ahead("ps: import")))
            pictures_.expect_some();
        try {
            const auto totals = page::read_document(
                *input_, [this](std::string_view name) { return open(name); }, canvases_, found_);
            totals_ = {totals_.pages + totals.pages, totals_.glyphs + totals.glyphs};
        } catch (const Error&) {
            list_.finish();
            progress_.finish();
            tell_findings();
            throw;
        }
        tell_findings();
        if (stored_ && contains(found_.all(), page::Finding::Kind::missing_glyph,
                                [](const auto& entry) { return entry.finding.kind; }))
            cli::tell_dwb_hint(*stored_);
    }

    void tell_findings() {
        for (const auto& [finding, line, count] : found_.all())
            tell_(formatted("{}:{}: {} ({})", input_->name(), line, describe_finding(finding),
                            count_of(count, "time")));
        if (found_.unlisted() != 0)
            tell_(formatted("and {} more, beyond the first {} kinds", found_.unlisted(),
                            limit::findings));
        findings_ += found_.all().size();
    }

    // A viewer of SVG may choose other faces than we did.
    void tell_summary() {
        for (const auto& line :
             pdf_ || arguments_.has("fonts") ? typefaces_.stand_ins() : std::vector<std::string>{})
            tell_(line);
        const auto drawn = painter_ ? painter_->pages_drawn() : totals_.pages;
        tell_(formatted("{}{}, {}, {}", drawn != totals_.pages ? formatted("{} of ", drawn) : "",
                        count_of(totals_.pages, "page"), count_of(totals_.glyphs, "glyph"),
                        count_of(findings_, "finding")));
    }

    const Arguments& arguments_;
    const Job& job_;
    void (*tell_)(
        std::string_view); ///< On standard error, if standard output is for the list or the PDF.
    page::Typefaces typefaces_;
    page::Pictures pictures_;
    std::unique_ptr<page::SvgPages> svg_;
    std::unique_ptr<page::pdf::PdfSheet> pdf_;
    std::unique_ptr<page::Painter> painter_;
    GlyphPrinter list_;
    PageProgress progress_;
    std::vector<page::Canvas*> canvases_;
    std::unique_ptr<page::LineReader> input_;
    std::shared_ptr<const device::StoredDevice> stored_;
    page::Findings found_; ///< In this input.
    page::Totals totals_;
    std::size_t findings_ = 0;
};

} // namespace

Status run_job(const Arguments& arguments, const Job& job) {
    check_pdf_path(job);
    return Proof(arguments, job).run();
}

} // namespace ditfont::commands::proof
