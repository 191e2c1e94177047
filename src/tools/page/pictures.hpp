// The pictures that a document includes: finding their files, and fitting them into their boxes.
#pragma once

#include "page/driver_commands.hpp"
#include "page/ghostscript.hpp"

#include <map>

namespace ditfont::page {

class Pictures {
public:
    /// A document may come from anyone, so it can name only files under these folders.
    void search(std::vector<std::string> folders) { folders_ = std::move(folders); }
    /// A file that came within the document. It hides any other of its name.
    void keep(std::string_view name, std::string_view bytes);
    /// Ghostscript then starts while the first pages are read.
    void expect_some() { ghostscript_.start(); }

    struct Drawn {
        std::shared_ptr<const Image> image; ///< Null if it cannot be drawn.
        Frame frame = {};
        std::string fault = {}; ///< Why not.
    };
    Drawn draw(const PictureRequest& request);

private:
    [[nodiscard]] std::string read(const std::string& name) const;
    Drawn draw_anew(const PictureRequest& request);

    std::vector<std::string> folders_;
    std::map<std::string, std::string, std::less<>> kept_;
    std::size_t kept_bytes_ = 0;
    Ghostscript ghostscript_;
    /// The last one, with its box at the origin. A letterhead comes on every page.
    std::optional<PictureRequest> last_request_;
    Drawn last_;
    std::map<std::string, std::string> faults_; ///< By file, so that none is waited for twice.
};

} // namespace ditfont::page
