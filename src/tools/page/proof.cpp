#include "page/proof.hpp"

#include "limits.hpp"
#include "page/lent_codes.hpp"
#include "page/mounted_fonts.hpp"
#include "page/output_grammar.hpp"
#include "troff/choice.hpp"

namespace ditfont::page {
namespace {

using Kind = Finding::Kind;

// Positions are drawn as doubles, which hold whole numbers exactly up to this.
constexpr std::int64_t farthest = std::int64_t{1} << 53;

// A call keeps the throw out of the code that runs for every glyph.
[[noreturn, gnu::noinline]] void reject(const char* why) {
    throw Malformed(why);
}

// The schemes are default, grey, RGB, CMY and CMYK: `d`, `g`, `r`, `c` and `k`.
Colour colour_of(char scheme, Numbers components) {
    constexpr double full = 65'536;
    const auto part = [&](std::size_t i) { return std::clamp(components[i] / full, 0.0, 1.0); };
    Colour colour = 0;
    for (std::size_t i = 0; i < 3 && scheme != 'd'; ++i) {
        const double light = scheme == 'g'   ? part(0)
                             : scheme == 'r' ? part(i)
                                             : (1 - part(i)) * (scheme == 'k' ? 1 - part(3) : 1);
        colour = colour << 8 | std::min(static_cast<Colour>(light * 256), Colour{255});
    }
    return colour;
}

class Interpreter final : public OutputSink {
public:
    Interpreter(LineReader& input, const DeviceOpener& open_device,
                const std::vector<Canvas*>& canvases, Findings& findings)
        : input_(input), open_device_(open_device), canvases_(canvases), findings_(findings) {}

    bool stopped() const { return stopped_; }
    Totals totals() const { return totals_; }

    codeset::Scheme scheme() const override {
        if (!device_)
            return codeset::Scheme::none;
        if (other_codeset_)
            return other_codeset_->scheme();
        return device_->desc().codeset.empty() ? troff_->output.default_scheme
                                               : device_->table().scheme();
    }
    bool has_blank_glyphs() const override { return !device_ || troff_->output.has_blank_glyphs; }
    bool has_stipples() override { return setter().troff().output.has_stipples; }

    void advance(std::int32_t right) override { move(right, 0); }

    void simple(char command, std::int32_t number) override {
        switch (command) {
        case 'H':
            pen_.h = number;
            break;
        case 'V':
            pen_.v = number;
            break;
        case 'v':
            move(0, number);
            break;
        case 'f':
            fonts().select(number);
            break;
        case 's':
            set_size(number);
            break;
        case 'p':
            begin_page(number);
            break;
        case 'i':
            select_stipple(number);
            break;
        default:
            set_numbered(number);
        }
    }

    void in_points(char command, double points) override {
        if (points > limit::size)
            throw Malformed(formatted("the size is out of range (at most {})", limit::size));
        if (command == 'H') {
            set_height(points);
            return;
        }
        pen_.size = pen_.points = points;
        listed_size_.reset();
        unlisted_size_.reset();
    }

    void glyph(std::string_view name) override {
        if (name == " ")
            return;
        require_page();
        if (other_codeset_ && !is_ascii(name))
            set(name, find_in_other_codeset(name));
        else if (const auto& hit = fonts().find(name))
            set(name, hit);
        else
            set(name, fonts().find_by_other_name(name));
    }

    void text(std::string_view characters, std::int32_t tracking) override {
        require_page();
        if (fonts(); is_invented_)
            reject("groff's 't' and 'u' need the widths of the device, which was not found: name "
                   "it with -F or -C");
        while (!characters.empty()) {
            const auto length =
                byte_of(characters[0]) < 0x80 ? 1 : codeset::character_length(scheme(), characters);
            const auto name = characters.substr(0, std::max<std::size_t>(length, 1));
            const auto& glyph = other_codeset_ && !is_ascii(name) ? find_in_other_codeset(name)
                                                                  : fonts().find(name);
            set(name, glyph);
            move(static_cast<std::int64_t>(std::clamp<double>(width_of(glyph) * to_documents_units_,
                                                              -farthest, farthest)) +
                     tracking,
                 0);
            characters.remove_prefix(name.size());
        }
    }

    void colour(Paint paint, char scheme, Numbers components) override {
        (paint == Paint::fill ? pen_.fill : pen_.stroke) = colour_of(scheme, components);
    }

    void ink(Colour rgb) override { pen_.stroke = pen_.fill = rgb; }

    void pattern(std::int32_t number) override {
        pen_.pattern = number;
        if (number != 0 && missing_stipple_)
            note({.kind = Kind::missing_stipple, .number = *missing_stipple_});
    }

    void draw(char shape, Numbers numbers, std::string_view pieces) override {
        if (shape == 'f') {
            const bool is_grey = numbers[0] >= 0 && numbers[0] <= 1000;
            pen_.fill = is_grey ? static_cast<Colour>((1000 - numbers[0]) * 255 / 1000) * 0x010101
                                : pen_.stroke;
            move(numbers[0], 0); // As groff's drivers do.
        } else if (shape == 's') {
            pen_.line_style = numbers[0];
        } else if (shape == 't') {
            pen_.thickness = numbers[0];
            move(has_stipples() ? 0 : numbers[0], 0);
        } else {
            draw_figure(shape, numbers, pieces);
        }
    }

    void control(char command, Numbers numbers, std::string_view name) override {
        stopped_ = command == 's';
        if (command == 'T')
            begin_document(name);
        else if (command == 'r')
            set_resolution(numbers);
        else if (command == 'f')
            fonts().mount(numbers[0], name);
        else if (command == 'H')
            set_height(points_of(numbers[0]));
        else if (command == 'S')
            pen_.slant = numbers[0];
    }

    void escape(std::string_view text) override {
        const auto words = split_words(text);
        if (words.size() == 2 && words[0] == "HorScale") {
            const auto factor = to_decimal(words[1]).value_or(0);
            pen_.widening = factor > 0 && factor < 1000 ? factor : 1;
        } else if (words.size() == 3 && words[0] == "InlinePicture") {
            const auto size = to_integer(words[2]).value_or(-1);
            if (size < 0 || std::cmp_greater(size, limit::source_bytes))
                throw Malformed(formatted("expected a picture's size, of at most {} bytes",
                                          limit::source_bytes));
            inline_picture_.emplace(words[1], size);
        } else {
            pass_on(text.substr(std::min(text.find_first_not_of(" \t"), text.size())));
        }
    }

    /// Call it after each line.
    void take_inline_picture() {
        if (!inline_picture_)
            return;
        const auto [name, size] = std::move(*inline_picture_);
        inline_picture_.reset();
        const auto bytes = input_.take(size);
        if (bytes.size() < size)
            throw Malformed(formatted("cut short: the picture '{}' has {} of its {} bytes",
                                      clip(name, 80), bytes.size(), size));
        for (auto* canvas : canvases_)
            canvas->take_file(name, bytes);
    }

    void codeset(std::string_view name) override {
        other_codeset_.reset();
        try {
            if (name != device().desc().codeset)
                other_codeset_ = std::make_unique<codeset::Codeset>(name);
        } catch (const Error&) {
            note({.kind = Kind::unknown_codeset, .font = clip(name, 80)});
        }
    }

    void raw_postscript(std::string_view line) override { pass_on(line); }

    void names_metrics_file() override { is_heirlooms_ = true; }

private:
    void note(const Finding& finding) { findings_.add(finding, input_.line_number()); }

    [[gnu::noinline]] void open_device(std::string_view name) {
        auto press = open_device_(name);
        device_ = std::move(press.device);
        troff_ = press.troff;
        lending_gropdf_ = press.lending_gropdf;
        is_invented_ = press.is_invented;
        pen_.unit = 72.0 / device_->desc().res;
        bitmaps_ = std::move(press.bitmaps);
        fonts_ = std::make_unique<MountedFonts>(*device_, *troff_,
                                                [this](const Finding& finding) { note(finding); });
    }

    MountedFonts& fonts() {
        if (!fonts_)
            open_device("");
        return *fonts_;
    }

    const troff::Typesetter& setter() { return fonts().setter(); }
    const view::Device& device() { return setter().device(); }

    void begin_document(std::string_view name) {
        if (!device_) {
            open_device(name);
            device_name_ = name;
        } else if (!device_name_.empty() && name != device_name_) {
            throw Malformed(
                formatted("the device changes from '{}' to '{}'", device_name_, clip(name, 80)));
        }
    }

    void pass_on(std::string_view command) {
        for (auto* canvas : canvases_)
            canvas->obey(pen_, command);
    }

    // Positions count in the document's units, whatever the tables'.
    void set_resolution(Numbers numbers) {
        const auto& desc = device().desc();
        if (numbers[0] <= 0)
            reject("the resolution is not positive");
        pen_.unit = 72.0 / numbers[0];
        to_documents_units_ = static_cast<double>(numbers[0]) / desc.res;
        if (numbers[0] != desc.res && !is_invented_)
            note({.kind = Kind::other_resolution, .number = numbers[0], .expected = desc.res});
        else if (troff_->input == troff::Input::groff_sources && numbers.size() >= 3 &&
                 (numbers[1] != std::max(desc.hor, 1) || numbers[2] != std::max(desc.vert, 1)))
            note({.kind = Kind::other_motion});
    }

    void require_page() const {
        if (totals_.pages == 0)
            reject("something is set before the first page ('p')");
    }

    void move(std::int64_t right, std::int64_t down) {
        pen_.h += right;
        pen_.v += down;
        if (std::max(std::abs(pen_.h), std::abs(pen_.v)) > farthest)
            reject("the position is out of range");
    }

    void begin_page(std::int32_t number) {
        pen_.page = number;
        pen_.v = 0;
        ++totals_.pages;
        for (auto* canvas : canvases_)
            canvas->begin_page(device(), pen_);
    }

    void set_size(std::int32_t size) {
        pen_.size = size;
        pen_.points = points_of(size);
        const auto scaled =
            std::int64_t{size} * (is_heirlooms_ ? troff::size_scale(device().desc()) : 1);
        listed_size_ =
            static_cast<std::int32_t>(std::clamp<std::int64_t>(scaled, INT32_MIN, INT32_MAX));
        unlisted_size_.reset();
        if (setter().nearest_size(*listed_size_) != scaled && !is_invented_)
            unlisted_size_.emplace(Finding{.kind = Kind::unlisted_size, .number = size},
                                   input_.line_number());
    }

    // Heirloom troff's sizes are in points, whatever the `sizescale` of the tables.
    double points_of(std::int32_t size) {
        return std::max(size, 0) / (is_heirlooms_ ? 1.0 : troff::size_scale(device().desc()));
    }

    void set_height(double points) { pen_.height = points == pen_.points ? 0 : points; }

    double width_of(const std::optional<view::Hit>& glyph) {
        if (!glyph)
            return 0;
        if (listed_size_)
            return static_cast<double>(setter().width(*glyph, *listed_size_));
        return glyph->width * pen_.points * troff::size_scale(device().desc()) /
               device().desc().unitwidth;
    }

    // A family that the device lacks does no harm until a polygon is filled from it.
    void select_stipple(std::int32_t number) {
        if (!has_stipples())
            throw Malformed(formatted("'i' is not a command of {}: if Berkeley's wrote this, "
                                      "give '--for berkeley'",
                                      troff_->title));
        const auto families = device().desc().stipples();
        const bool is_listed =
            families && number >= 1 && std::cmp_less_equal(number, families->size());
        missing_stipple_ = is_listed ? std::nullopt : std::optional(number);
    }

    void draw_figure(char shape, Numbers numbers, std::string_view pieces) {
        require_page();
        for (auto* canvas : canvases_)
            canvas->draw(pen_, shape, numbers, pieces);
        pen_.pattern.reset();
        if (std::string_view("cCeE").find(shape) != std::string_view::npos)
            move(numbers[0], 0);
        else
            for (std::size_t i = 0; i + 1 < numbers.size(); i += 2)
                move(numbers[i], numbers[i + 1]);
    }

    // The result is valid until the next call.
    [[gnu::noinline]] const std::optional<view::Hit>& find_in_other_codeset(std::string_view name) {
        const auto utf8 = other_codeset_->to_utf8(name);
        const auto* font = fonts().current().font;
        converted_ = utf8 && font != nullptr
                         ? setter().find_character(*font, decode_utf8(*utf8).code)
                         : std::nullopt;
        return converted_;
    }

    std::string shown(std::string_view name) {
        return codeset::display_name(clip(name, 80),
                                     other_codeset_ ? other_codeset_.get() : device().codeset());
    }

    void set_numbered(std::int32_t code) {
        if (code < 0) // An unbreakable space, to groff's HTML postprocessor.
            return;
        require_page();
        const auto glyph = fonts().find_code(code);
        const auto name = glyph && glyph->slot != 0 ? glyph->name() : "";
        set(name.empty() ? formatted("\\N'{}'", code) : std::string(name), glyph);
    }

    void set(std::string_view name, const std::optional<view::Hit>& glyph) {
        ++totals_.glyphs;
        if (unlisted_size_) {
            findings_.add(unlisted_size_->first, unlisted_size_->second);
            unlisted_size_.reset();
        }
        if (!glyph)
            note_missing(name);
        else if (lending_gropdf_ != 0)
            lend_code(*glyph);
        else if (bitmaps_)
            look_for_bitmap(name, *glyph);
        if (!canvases_.empty())
            draw(name, glyph);
    }

    [[gnu::noinline]] void draw(std::string_view name, const std::optional<view::Hit>& glyph) {
        for (auto* canvas : canvases_)
            canvas->set(*device_, pen_,
                        {fonts_->current().name,
                         other_codeset_ && glyph && !is_ascii(name) ? glyph->name() : name, glyph,
                         needs_widths_ && !is_invented_
                             ? width_of(glyph) * (72.0 / device_->desc().res)
                             : 0});
    }

    [[gnu::noinline]] void lend_code(const view::Hit& glyph) {
        if (!lent_codes_.take(glyph))
            note({.kind = Kind::too_many_glyphs,
                  .number = lending_gropdf_,
                  .font = fonts().current().name});
    }

    [[gnu::noinline]] void look_for_bitmap(std::string_view name, const view::Hit& glyph) {
        const auto found = bitmaps_->find(glyph, pen_.points);
        if (found.fault)
            note(
                {.kind = Kind::unusable_font, .font = glyph.font->file_name, .cause = found.fault});
        else if (found.entry != nullptr && found.entry->size != pen_.points)
            note(
                {.kind = Kind::missing_size, .points = pen_.points, .font = glyph.font->file_name});
        else if (found.entry != nullptr && found.glyph == nullptr &&
                 !face::bitmap::prints_nothing(name) &&
                 face::bitmap::code_of(glyph.fields(), device_->table().scheme()))
            note({.kind = Kind::missing_bitmap,
                  .points = pen_.points,
                  .font = glyph.font->file_name,
                  .glyph = shown(name)});
    }

    [[gnu::noinline]] void note_missing(std::string_view name) {
        if (const auto& mounted = fonts().current(); mounted.font != nullptr)
            note({.kind = Kind::missing_glyph, .font = mounted.name, .glyph = shown(name)});
    }

    LineReader& input_;
    const DeviceOpener& open_device_;
    const std::vector<Canvas*>& canvases_;
    bool needs_widths_ = std::ranges::any_of(canvases_, &Canvas::needs_widths);
    Findings& findings_;
    std::shared_ptr<const view::Device> device_;
    bool is_invented_ = false;
    double to_documents_units_ = 1; ///< From the tables'.
    std::optional<std::pair<Finding, std::size_t>>
        unlisted_size_; ///< With its line. It is told once it is used.
    std::optional<std::pair<std::string, std::size_t>>
        inline_picture_;                  ///< The name and size of one that follows.
    const troff::Troff* troff_ = nullptr; ///< Set with device_, as is fonts_.
    std::unique_ptr<MountedFonts> fonts_;
    int lending_gropdf_ = 0;
    LentCodes lent_codes_;
    std::shared_ptr<face::bitmap::Library> bitmaps_;
    std::string device_name_;
    std::unique_ptr<codeset::Codeset>
        other_codeset_; ///< From `x codeset`, if it is not the device's.
    std::optional<view::Hit> converted_;
    std::optional<std::int32_t> missing_stipple_; ///< The current family, if DESC lacks it.
    Pen pen_;
    std::optional<std::int32_t> listed_size_ = 0; ///< In the tables' unit; nothing after `s-23`.
    bool is_heirlooms_ = false;
    Totals totals_;
    bool stopped_ = false;
};

// An editor may have saved the file with a byte order mark.
std::string_view without_byte_order_mark(std::string_view line, std::size_t number) {
    if (number == 1 && (line.starts_with("\xff\xfe") || line.starts_with("\xfe\xff")))
        throw Malformed("this is UTF-16, which no troff writes: save it as plain text");
    return line.substr(number == 1 && line.starts_with(utf8_mark) ? utf8_mark.size() : 0);
}

} // namespace

void Findings::add(const Finding& finding, std::size_t line) {
    if (const auto known = index_.find(finding); known != index_.end()) {
        ++all_[known->second].count;
    } else if (all_.size() < limit::findings) {
        index_.emplace(finding, all_.size());
        all_.push_back({finding, line, 1});
    } else {
        ++unlisted_;
    }
}

Totals read_document(LineReader& input, const DeviceOpener& open_device,
                     const std::vector<Canvas*>& canvases, Findings& findings) {
    Interpreter interpreter(input, open_device, canvases, findings);
    OutputParser parser(interpreter);
    std::string fault;
    try {
        while (const auto line = input.next()) {
            // After `x stop`, only the start of another document counts.
            if (!interpreter.stopped() || line->starts_with("x T"))
                parser.parse_line(without_byte_order_mark(*line, input.line_number()));
            interpreter.take_inline_picture();
        }
        if (parser.raw_lines() != 0)
            throw Malformed(formatted(
                "cut short: the '%' on line {} opens raw PostScript, and no line '.' ends it",
                input.line_number() + 1 - parser.raw_lines()));
        if (!interpreter.stopped())
            throw Malformed(input.line_number() == 0
                                ? "there is no output of troff here: the input is empty"
                                : "cut short: there is no 'x stop'");
    } catch (const OutputSyntaxError& error) {
        fault = formatted("{}: {}", error.column, error.what());
    } catch (const Malformed& error) {
        fault = formatted(" {}", error.what());
    }
    for (auto* canvas : canvases)
        canvas->finish();
    if (!fault.empty())
        throw Error(Error::Kind::invalid,
                    formatted("{}:{}:{}", input.name(),
                              std::max<std::size_t>(input.line_number(), 1), fault));
    return interpreter.totals();
}

} // namespace ditfont::page
