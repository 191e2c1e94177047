// What a document asks for, and the tables lack or the page does not show.
#pragma once

#include "fault/diagnostics.hpp"

#include <functional>
#include <map>

namespace ditfont::page {

struct Finding {
    enum class Kind {
        other_resolution, ///< The document has `number`, and the tables `expected`.
        unlisted_size,    ///< `number` is the size.
        empty_position,   ///< `number` is the position.
        missing_stipple,  ///< `number` is the family's.
        missing_font,
        unusable_font,   ///< The font is there, and opening it failed with `cause`.
        missing_glyph,   ///< `font` lacks `glyph`.
        other_motion,    ///< The document's smallest steps are not the tables'.
        off_paper,       ///< `glyph` gives the paper's size.
        left_out,        ///< `glyph` is a command that marks the page.
        undrawn_picture, ///< `font` is its file, and `glyph` says why.
        unknown_codeset, ///< `font` is its name.
        missing_size,    ///< `font` has bitmaps, but none of `points`.
        missing_bitmap,  ///< Those of that size lack `glyph`.
        too_many_glyphs, ///< Of `font`, for the gropdf of release `number`.
    };

    Kind kind;
    std::int32_t number = 0;
    std::int32_t expected = 0;
    double points = 0;
    std::string font = {};
    std::string glyph = {}; ///< In printable UTF-8.
    std::shared_ptr<const fault::Fault> cause = {};

    auto operator<=>(const Finding&) const = default;
};

using Reporter = std::function<void(const Finding&)>;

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

/// Thrown when a line parses but makes no sense, such as a glyph before the first page.
class Malformed : public std::runtime_error {
    using std::runtime_error::runtime_error;
};

} // namespace ditfont::page
