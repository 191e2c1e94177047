#include "page/pdf.hpp"

#include "page/pdf/fonts.hpp"
#include "page/stream.hpp"
#include "program/command.hpp"

#include <charconv>
#include <cmath>
#include <cstdlib>
#include <ctime>
#include <numbers>

#include <cairo-pdf.h>

namespace ditfont::page::pdf {
namespace {

// That of SOURCE_DATE_EPOCH, for a build that must give the same bytes each time; or else now.
std::string creation_date() {
    std::time_t time = std::time(nullptr);
    if (const char* variable = std::getenv("SOURCE_DATE_EPOCH");
        variable != nullptr && *variable != 0) { // NOLINT(concurrency-mt-unsafe)
        const std::string_view text = variable;
        if (std::from_chars(text.data(), text.data() + text.size(), time).ptr !=
            text.data() + text.size())
            throw Error(
                Error::Kind::invalid,
                formatted("SOURCE_DATE_EPOCH is '{}', and not a count of seconds", clip(text, 40)));
    }
    std::tm parts{};
    std::array<char, 64> date{};
    ::gmtime_r(&time, &parts);
    return {date.data(), std::strftime(date.data(), date.size(), "%Y-%m-%dT%H:%M:%SZ", &parts)};
}

// The factor that makes a glyph as wide as its place. A reader of the text takes a gap for a space.
double fitting(const FontGlyphs& found, const Placing& placing) {
    constexpr double tolerance = 0.025, narrowest = 0.4, widest = 1.6;
    const double place = placing.width / placing.size;
    const double own = found.advance * placing.widening;
    if (!found.is_fitted || own <= 0 || place <= 0 || std::abs(place - own) <= tolerance)
        return 1;
    // In steps, so that neighbours share one.
    return std::clamp(std::round(place / own * 25) / 25, narrowest, found.keeps_shape ? 1 : widest);
}

class CairoSheet : public PdfSheet {
public:
    CairoSheet(const std::string& path, Typefaces& typefaces)
        : file_(path), fonts_(typefaces),
          surface_(cairo_pdf_surface_create_for_stream(take_bytes, this, 1, 1)),
          owner_(cairo_create(surface_.get())), context_(owner_.get()) {
        cairo_pdf_surface_restrict_to_version(surface_.get(), CAIRO_PDF_VERSION_1_5);
        cairo_pdf_surface_set_metadata(surface_.get(), CAIRO_PDF_METADATA_CREATOR,
                                       formatted("ditfont {}", program::version).c_str());
        cairo_pdf_surface_set_metadata(surface_.get(), CAIRO_PDF_METADATA_CREATE_DATE,
                                       creation_date().c_str());
        cairo_set_line_join(context_, CAIRO_LINE_JOIN_ROUND);
    }

    void begin_page(std::size_t /*number*/, double width, double length) override {
        cairo_pdf_surface_set_size(surface_.get(), width, length);
    }

    // Glyphs of one font, size and colour are shown together.
    void add_glyph(const GlyphLook& look, const Placing& placing) override {
        // cairo's numbers end at some millions, and it stops for good at a matrix with no inverse.
        constexpr double farthest = 1e6, smallest = 0.01, steepest = 85;
        const double height = placing.size * placing.stretch;
        if (std::min({placing.size, height, placing.size * placing.widening}) < smallest ||
            std::max({std::abs(placing.x), std::abs(placing.y), 100 * height,
                      100 * placing.size * placing.widening}) > farthest)
            return;
        const auto& found = fonts_.glyphs_for(look);
        if (found.face == nullptr) {
            add_placeholder(
                Placeholder::for_glyph(Placeholder::Kind::unknown_glyph, look.label, placing));
            return;
        }
        const double fit = fitting(found, placing);
        const Run run{found.face, placing.size * placing.widening * fit,
                      height * (found.keeps_shape ? fit : 1),
                      std::clamp(placing.slant + found.slant, -steepest, steepest), placing.colour};
        if (run.colour != run_.colour)
            show_all();
        else if (run != run_)
            show_run();
        run_ = run;
        // A table's widths are rounded, and each move between two glyphs is a number in the file.
        // In steps, most moves are 0 and the rest are alike. A glyph is then within a 720th of an
        // inch.
        constexpr double step = 0.2;
        const bool follows = !glyphs_.empty() && glyphs_.back().y == placing.y;
        const double x =
            follows ? run_end_ + std::round((placing.x - run_end_) / step) * step : placing.x;
        run_end_ = x + found.advance * run.width;
        for (const auto& glyph : found.glyphs)
            glyphs_.push_back({glyph.index, x + glyph.x * run.width, placing.y});
        if (const auto& rule = found.rule)
            add_rule({placing.x + rule->left * run.width, placing.y + rule->top * run.height,
                      placing.x + rule->right * run.width, placing.y + rule->bottom * run.height});
        clusters_.push_back(
            {static_cast<int>(found.text.size()), static_cast<int>(found.glyphs.size())});
        text_ += found.text;
    }

    void add_figure(const Figure& figure) override {
        show_all();
        if (const auto& [x, y, x_radius, y_radius] = figure.ellipse; figure.path.empty()) {
            cairo_save(context_);
            cairo_translate(context_, x, y);
            cairo_scale(context_, std::max(x_radius, 0.001), std::max(y_radius, 0.001));
            cairo_arc(context_, 0, 0, 1, 0, 2 * std::numbers::pi);
            cairo_close_path(context_);
            cairo_restore(context_);
        }
        add_path(context_, figure.path);
        paint(figure);
    }

    void add_placeholder(const Placeholder& placeholder) override {
        const auto& [kind, name, left, top, width, height] = placeholder;
        show_all();
        cairo_rectangle(context_, left, top, width, height);
        if (kind == Placeholder::Kind::missing_glyph) {
            paint({.path = "",
                   .fill = 0xff0000,
                   .opacity = 0.3,
                   .stroke = 0xff0000,
                   .thickness = height / 14});
        } else if (kind == Placeholder::Kind::unknown_glyph) {
            paint({.path = "", .stroke = 0x0060c0, .thickness = height / 14, .dashes = {0.6, 0.8}});
        } else {
            paint({.path = "", .stroke = 0, .thickness = 0.5});
            show_label(printable(name), left + 4, top + 12);
        }
    }

    void add_image(const std::shared_ptr<const Image>& image, const Frame& frame) override {
        if (std::abs(frame[0] * frame[3] - frame[1] * frame[2]) < 0.01)
            return;
        show_all();
        if (std::exchange(last_image_, image) != image) // cairo writes one surface only once.
            last_surface_ = surface_of(*image);
        const cairo_matrix_t matrix{frame[0], frame[1], frame[2], frame[3], frame[4], frame[5]};
        cairo_save(context_);
        cairo_transform(context_, &matrix);
        cairo_scale(context_, 1.0 / image->width, 1.0 / image->height);
        if (image->kind == Image::Kind::bits) {
            set_colour(0);
            cairo_mask_surface(context_, last_surface_.get(), 0, 0);
        } else {
            cairo_set_operator(context_, CAIRO_OPERATOR_MULTIPLY);
            cairo_set_source_surface(context_, last_surface_.get(), 0, 0);
            cairo_paint(context_);
        }
        cairo_restore(context_);
    }

    void end_page() override {
        show_all();
        cairo_show_page(context_);
        check(cairo_status(context_));
    }

    void save() override {
        cairo_surface_finish(surface_.get());
        check(cairo_surface_status(surface_.get()));
        file_.finish();
    }

private:
    struct Run {
        cairo_font_face_t* face = nullptr;
        double width = 0, height = 0, slant = 0; ///< Of an em.
        Colour colour = 0;
        bool operator==(const Run&) const = default;
    };

    // No exception may pass through cairo.
    static cairo_status_t take_bytes(void* closure, const unsigned char* data, unsigned size) {
        auto& sheet = *static_cast<CairoSheet*>(closure);
        try {
            sheet.file_.write({reinterpret_cast<const char*>(data), size});
            return CAIRO_STATUS_SUCCESS;
        } catch (...) {
            sheet.failure_ = std::current_exception();
            return CAIRO_STATUS_WRITE_ERROR;
        }
    }

    void check(cairo_status_t status) const {
        if (failure_)
            std::rethrow_exception(failure_);
        if (status != CAIRO_STATUS_SUCCESS)
            throw Error(Error::Kind::invalid,
                        formatted("cairo cannot make the PDF: {}", cairo_status_to_string(status)));
    }

    void set_colour(Colour colour, double opacity = 1) {
        cairo_set_source_rgba(context_, (colour >> 16) / 255.0, (colour >> 8 & 0xff) / 255.0,
                              (colour & 0xff) / 255.0, opacity);
    }

    void show_label(const std::string& text, double x, double y) {
        if (auto* face = fonts_.face_for_labels()) {
            cairo_set_font_face(context_, face);
            cairo_set_font_size(context_, 9);
            cairo_move_to(context_, x, y);
            cairo_show_text(context_, text.c_str());
            cairo_new_path(context_);
        }
    }

    // The current path.
    void paint(const Figure& figure) {
        if (figure.fill) {
            set_colour(*figure.fill, figure.opacity);
            cairo_fill_preserve(context_);
        }
        if (figure.stroke) {
            set_colour(*figure.stroke);
            cairo_set_line_width(context_, figure.thickness);
            cairo_set_line_cap(context_,
                               figure.dashes.empty() ? CAIRO_LINE_CAP_ROUND : CAIRO_LINE_CAP_BUTT);
            cairo_set_dash(context_, figure.dashes.data(), static_cast<int>(figure.dashes.size()),
                           0);
            cairo_stroke_preserve(context_);
        }
        cairo_new_path(context_);
    }

    // One that goes on from a recent one is joined to it.
    void add_rule(const Rule& rule) {
        constexpr double gap = 0.1;
        constexpr std::size_t recent = 32;
        for (auto& other : std::span(rules_).last(std::min(rules_.size(), recent))) {
            if (((rule.top == other.top && rule.bottom == other.bottom) ||
                 (rule.left == other.left && rule.right == other.right)) &&
                rule.left <= other.right + gap && rule.right >= other.left - gap &&
                rule.top <= other.bottom + gap && rule.bottom >= other.top - gap) {
                other = {std::min(rule.left, other.left), std::min(rule.top, other.top),
                         std::max(rule.right, other.right), std::max(rule.bottom, other.bottom)};
                return;
            }
        }
        rules_.push_back(rule);
    }

    // Rules wait until something of another colour may cover them.
    void show_all() {
        show_run();
        for (const auto& [left, top, right, bottom] : std::exchange(rules_, {})) {
            cairo_rectangle(context_, left, top, right - left, bottom - top);
            cairo_fill(context_);
        }
    }

    void show_run() {
        if (glyphs_.empty())
            return;
        const cairo_matrix_t matrix{
            run_.width,  0, -std::tan(run_.slant * std::numbers::pi / 180) * run_.height,
            run_.height, 0, 0};
        set_colour(run_.colour);
        cairo_set_font_face(context_, run_.face);
        cairo_set_font_matrix(context_, &matrix);
        // cairo has no name for an empty set of flags.
        // NOLINTNEXTLINE(bugprone-invalid-enum-default-initialization)
        const cairo_text_cluster_flags_t forward{};
        cairo_show_text_glyphs(context_, text_.data(), static_cast<int>(text_.size()),
                               glyphs_.data(), static_cast<int>(glyphs_.size()), clusters_.data(),
                               static_cast<int>(clusters_.size()), forward);
        glyphs_.clear();
        clusters_.clear();
        text_.clear();
    }

    // The surface writes its last bytes as it goes, so these three outlive it.
    StreamedOutput file_;
    std::exception_ptr failure_;
    Fonts fonts_;
    Surface surface_;
    Context owner_;
    cairo_t* context_;
    Run run_;
    std::vector<cairo_glyph_t> glyphs_;
    std::vector<cairo_text_cluster_t> clusters_;
    std::string text_;
    double run_end_ = 0;
    std::vector<Rule> rules_;
    std::shared_ptr<const Image> last_image_;
    Surface last_surface_;
};

} // namespace

bool is_built() {
    return true;
}

std::unique_ptr<PdfSheet> open_pdf(const std::string& path, Typefaces& typefaces) {
    return std::make_unique<CairoSheet>(path, typefaces);
}

} // namespace ditfont::page::pdf
