// Reads troff's output against a device's tables.
#pragma once

#include "io/stream.hpp"
#include "proof/canvas.hpp"

#include <functional>
#include <map>

namespace ditfont::proof {

/// What the tables lack, each thing once.
class Findings {
public:
    struct Finding {
        std::string text;
        std::size_t line = 0; ///< The first.
        std::size_t count = 0;
    };

    void add(const std::string& text, std::size_t line);
    [[nodiscard]] const std::vector<Finding>& all() const { return all_; }
    /// Occurrences of findings beyond the limit, which are only counted.
    [[nodiscard]] std::size_t unlisted() const { return unlisted_; }

private:
    std::vector<Finding> all_;
    std::map<std::string, std::size_t> index_;
    std::size_t unlisted_ = 0;
};

struct Totals {
    std::size_t pages = 0;
    std::size_t glyphs = 0;
};

/// Gives the device that `x T` names; the name is empty if the document has no such line.
using DeviceOpener = std::function<Device(std::string_view)>;

/// Throws Error, which names the line, if the document is malformed or cut short.
Totals read_document(io::LineReader& input, const DeviceOpener& open_device,
                     const std::vector<Canvas*>& canvases, Findings& findings);

} // namespace ditfont::proof
