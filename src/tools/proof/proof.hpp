// Reads troff's output against a device's tables, as a postprocessor would.
//
// The output names fonts, sizes and glyphs, but holds no widths or shapes, so it prints only if the
// tables have all that it names. What they lack becomes a Finding. What lands on the page goes to
// each Canvas, which may list it or draw it.
#pragma once

#include "draw/canvas.hpp"
#include "draw/stream.hpp"
#include "fault/diagnostics.hpp"
#include "open/look_up.hpp"

#include <functional>
#include <map>

namespace ditfont::proof {

/// Something that the document asks for and the tables lack.
struct Finding {
    enum class Kind {
        other_resolution, ///< The document has `number`, and the tables `expected`.
        unlisted_size,    ///< `number` is the size.
        empty_position,   ///< `number` is the position.
        missing_font,
        unusable_font, ///< The font is there, and opening it failed with `cause`.
        missing_glyph, ///< `font` lacks `glyph`.
    };

    Kind kind;
    std::int32_t number = 0;
    std::int32_t expected = 0;
    std::string font = {};
    std::string glyph = {}; ///< In printable UTF-8.
    std::shared_ptr<const Fault> cause = {};

    auto operator<=>(const Finding&) const = default;
};

/// Each finding once, in the order of the document.
class Findings {
public:
    struct Entry {
        Finding finding;
        std::size_t first_line = 0;
        std::size_t count = 0;
    };

    void add(const Finding& finding, std::size_t line);
    [[nodiscard]] const std::vector<Entry>& all() const { return all_; }
    /// Occurrences of findings beyond the limit, which are only counted.
    [[nodiscard]] std::size_t unlisted() const { return unlisted_; }

private:
    std::vector<Entry> all_;
    std::map<Finding, std::size_t> index_;
    std::size_t unlisted_ = 0;
};

struct Totals {
    std::size_t pages = 0;
    std::size_t glyphs = 0;
};

/// Gives the device that `x T` names; the name is empty if the document has no such line.
using DeviceOpener = std::function<OpenDevice(std::string_view)>;

/// Throws Error, which names the line, if the document is malformed or cut short.
Totals read_document(io::LineReader& input, const DeviceOpener& open_device,
                     const std::vector<Canvas*>& canvases, Findings& findings);

} // namespace ditfont::proof
