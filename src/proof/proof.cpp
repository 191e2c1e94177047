#include "proof/proof.hpp"

#include "codeset/unicode.hpp"
#include "loader/loader.hpp"
#include "model/diagnostics.hpp"
#include "model/limits.hpp"
#include "syntax/output_grammar.hpp"

#include <algorithm>

namespace ditfont::proof {
namespace {

using syntax::Numbers;

constexpr std::int64_t farthest = std::int64_t{1} << 53;

// A fault of the document's meaning, at the current line.
class Malformed : public std::runtime_error {
    using std::runtime_error::runtime_error;
};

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

class Interpreter : public syntax::OutputSink {
public:
    Interpreter(const io::LineReader& input, const DeviceOpener& open_device,
                const std::vector<Canvas*>& canvases, Findings& findings)
        : input_(input), open_device_(open_device), canvases_(canvases), findings_(findings) {}

    [[nodiscard]] bool stopped() const { return stopped_; }
    [[nodiscard]] Totals totals() const { return totals_; }

    [[nodiscard]] Scheme scheme() const override {
        if (!device_)
            return Scheme::none;
        return device_->impl().groff && device_->codeset().empty() ? Scheme::single_byte
                                                                   : device_->impl().table.scheme();
    }
    [[nodiscard]] bool has_blank_glyphs() const override {
        return !device_ || !device_->impl().groff;
    }

    void simple(char command, std::int32_t number) override {
        switch (command) {
        case 'H':
            pen_.h = number;
            break;
        case 'V':
            pen_.v = number;
            break;
        case 'h':
            move(number, 0);
            break;
        case 'v':
            move(0, number);
            break;
        case 'f':
            select_font(number);
            break;
        case 's':
            set_size(number);
            break;
        case 'p':
            begin_page(number);
            break;
        default:
            set_numbered(number);
        }
    }

    void glyph(std::string_view name) override {
        if (name != " ")
            set(name, find(name));
    }

    void text(std::string_view characters, std::int32_t tracking) override {
        while (!characters.empty()) {
            const auto name = characters.substr(
                0, std::max<std::size_t>(character_length(scheme(), characters), 1));
            const auto glyph = find(name);
            set(name, glyph);
            move(std::clamp(glyph ? device().width(*glyph, pen_.size) : 0, -farthest, farthest) +
                     tracking,
                 0);
            characters.remove_prefix(name.size());
        }
    }

    void colour(bool fill, char scheme, Numbers components) override {
        (fill ? pen_.fill : pen_.stroke) = colour_of(scheme, components);
    }

    void draw(char shape, Numbers numbers) override {
        if (shape == 'f') {
            const bool is_grey = numbers[0] >= 0 && numbers[0] <= 1000;
            pen_.fill = is_grey ? static_cast<Colour>((1000 - numbers[0]) * 255 / 1000) * 0x010101
                                : pen_.stroke;
            return;
        }
        if (shape == 't') {
            pen_.thickness = numbers[0];
        } else {
            require_page();
            for (auto* canvas : canvases_)
                canvas->draw(pen_, shape, numbers);
        }
        if (std::string_view("cCeEt").find(shape) != std::string_view::npos)
            move(numbers[0], 0);
        else
            for (std::size_t i = 0; i + 1 < numbers.size(); i += 2)
                move(numbers[i], numbers[i + 1]);
    }

    void control(char command, Numbers numbers, std::string_view name) override {
        stopped_ = command == 's';
        if (command == 'T')
            begin_document(name);
        else if (command == 'r' && numbers[0] != device().resolution())
            note(fmt::format("resolution {} differs from the tables' {}", numbers[0],
                             device().resolution()));
        else if (command == 'f')
            mount(numbers[0], name);
        else if (command == 'H')
            pen_.height = numbers[0] == pen_.size ? 0 : std::max(numbers[0], 0);
        else if (command == 'S')
            pen_.slant = numbers[0];
    }

private:
    struct Mounted {
        std::string name;
        const Font* font = nullptr; ///< Null if the tables lack it.
    };

    void note(const std::string& text) { findings_.add(text, input_.line_number()); }

    const Device& device() {
        if (!device_)
            device_ = open_device_("");
        return *device_;
    }

    void begin_document(std::string_view name) {
        if (!device_) {
            device_ = open_device_(name);
            device_name_ = name;
        } else if (!device_name_.empty() && name != device_name_) {
            throw Malformed(
                fmt::format("the device changes from '{}' to '{}'", device_name_, clip(name, 80)));
        }
    }

    void require_page() const {
        if (totals_.pages == 0)
            throw Malformed("something is set before the first page ('p')");
    }

    void move(std::int64_t right, std::int64_t down) {
        pen_.h += right;
        pen_.v += down;
        if (std::max(std::abs(pen_.h), std::abs(pen_.v)) > farthest)
            throw Malformed("the position is out of range");
    }

    void begin_page(std::int32_t number) {
        pen_.page = number;
        pen_.v = 0;
        ++totals_.pages;
        for (auto* canvas : canvases_)
            canvas->begin_page(device());
    }

    void set_size(std::int32_t size) {
        pen_.size = size;
        if (device().nearest_size(size) != size)
            note(fmt::format("size {} is not among the device's sizes", size));
    }

    void mount(std::int32_t position, std::string_view name) {
        if (position < 0 || position > limit::output_position)
            throw Malformed(fmt::format("font position {} is out of range (0 to {})", position,
                                        limit::output_position));
        if (name.size() > limit::output_name)
            throw Malformed(fmt::format("a font's name is too long (the limit is {} bytes)",
                                        limit::output_name));
        const auto& tables = device();
        auto& mounted = positions_[position] = {std::string(name)};
        if (const auto known = failures_.find(name); known != failures_.end()) {
            note(known->second);
            return;
        }
        try {
            mounted.font = &tables.font(name);
        } catch (const Error& error) {
            fail_font(name, error.kind() == Error::Kind::not_found ? "" : error.what());
        } catch (const SourceErrors& error) {
            fail_font(name, error.what());
        }
    }

    void fail_font(std::string_view name, std::string_view cause) {
        const auto text = cause.empty() ? fmt::format("font '{}' is missing", name)
                                        : fmt::format("font '{}' is unusable: {}", name, cause);
        if (failures_.size() < limit::findings)
            failures_.emplace(name, text);
        note(text);
    }

    // A position that the document has not filled holds what DESC mounts there.
    void select_font(std::int32_t position) {
        position_ = position;
        if (positions_.contains(position))
            return;
        if (const auto name = device().impl().device().mounted_on(position);
            name && *name != model::no_font)
            mount(position, *name);
        else
            note(fmt::format("no font is mounted on position {}", position));
    }

    const Mounted& current() {
        static const Mounted none{"?"};
        require_page();
        if (!position_)
            select_font(1);
        const auto mounted = positions_.find(position_.value_or(1));
        return mounted != positions_.end() ? mounted->second : none;
    }

    // Classic postprocessors search the special fonts themselves; groff has done it for its own.
    std::optional<Glyph> find(std::string_view name) {
        const auto* font = current().font;
        if (font == nullptr)
            return std::nullopt;
        const auto glyph = device().find(*font, name);
        return glyph && device().impl().groff && &glyph->font() != font ? std::nullopt : glyph;
    }

    void set_numbered(std::int32_t code) {
        if (code < 0) // An unbreakable space, to groff's HTML postprocessor.
            return;
        const auto* font = current().font;
        auto glyph = font != nullptr ? font->find_code(code) : std::nullopt;
        if (font != nullptr && !glyph && device().impl().unicode)
            glyph = find(unicode_name(static_cast<char32_t>(code)));
        const auto name = glyph && glyph->slot() != 0 ? glyph->name() : "";
        set(name.empty() ? fmt::format("\\N'{}'", code) : std::string(name), glyph);
    }

    void set(std::string_view name, const std::optional<Glyph>& glyph) {
        const auto& mounted = current();
        ++totals_.glyphs;
        if (!glyph && mounted.font != nullptr)
            note(fmt::format("glyph '{}' is missing from font {}",
                             display_name(clip(name, 80), device().impl().codeset()),
                             mounted.name));
        for (auto* canvas : canvases_)
            canvas->set(device(), pen_, {mounted.name, name, glyph});
    }

    const io::LineReader& input_;
    const DeviceOpener& open_device_;
    const std::vector<Canvas*>& canvases_;
    Findings& findings_;
    std::optional<Device> device_;
    std::string device_name_;
    std::map<std::int32_t, Mounted> positions_;
    std::map<std::string, std::string, std::less<>> failures_; ///< The finding for each such font.
    std::optional<std::int32_t> position_;
    Pen pen_;
    Totals totals_;
    bool stopped_ = false;
};

// An editor's marks around a file that is otherwise sound.
std::string_view without_marks(std::string_view line, std::size_t number) {
    constexpr std::string_view utf8_mark = "\xef\xbb\xbf";
    if (number == 1 && (line.starts_with("\xff\xfe") || line.starts_with("\xfe\xff")))
        throw Malformed("this is UTF-16, which no troff writes: save it as plain text");
    return line.substr(number == 1 && line.starts_with(utf8_mark) ? utf8_mark.size() : 0);
}

} // namespace

void Findings::add(const std::string& text, std::size_t line) {
    if (const auto known = index_.find(text); known != index_.end()) {
        ++all_[known->second].count;
    } else if (all_.size() < limit::findings) {
        index_.emplace(text, all_.size());
        all_.push_back({text, line, 1});
    } else {
        ++unlisted_;
    }
}

Totals read_document(io::LineReader& input, const DeviceOpener& open_device,
                     const std::vector<Canvas*>& canvases, Findings& findings) {
    Interpreter interpreter(input, open_device, canvases, findings);
    syntax::OutputParser parser(interpreter);
    std::string fault;
    try {
        while (const auto line = input.next()) {
            // After `x stop`, only the start of another document counts.
            if (!interpreter.stopped() || line->starts_with("x T"))
                parser.parse_line(without_marks(*line, input.line_number()));
        }
        if (!interpreter.stopped())
            throw Malformed(input.line_number() == 0
                                ? "there is no output of troff here: the input is empty"
                                : "cut short: there is no 'x stop'");
    } catch (const syntax::OutputSyntaxError& error) {
        fault = fmt::format("{}: {}", error.column, error.what());
    } catch (const Malformed& error) {
        fault = fmt::format(" {}", error.what());
    }
    for (auto* canvas : canvases)
        canvas->finish();
    if (!fault.empty())
        throw Error(Error::Kind::invalid,
                    fmt::format("{}:{}:{}", input.name(),
                                std::max<std::size_t>(input.line_number(), 1), fault));
    return interpreter.totals();
}

} // namespace ditfont::proof
