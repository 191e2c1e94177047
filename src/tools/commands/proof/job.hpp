// What `proof` and `ditpdf` share: documents, read against their devices, and perhaps drawn.
#pragma once

#include "commands/commands.hpp"

namespace ditfont::commands::proof {

// The options that choose how pages are drawn.
constexpr Option fonts_option{
    0, "fonts", "FILE", "faces for troff's fonts, by lines of FONT FACE", nullptr, 3};
constexpr Option paper_option{
    0, "paper", "SIZE", "as in a4, letter, or 11i,8.5i for length and width", nullptr, 3};
constexpr Option pages_option{
    0, "pages", "LIST", "draw only these, counted from 1, as in 2-5,9", nullptr, 3};
constexpr Option include_option{'I', nullptr, "DIR",
                                "seek pictures under DIR too; may be repeated"};

struct Job {
    std::vector<std::string> inputs; ///< `-` is standard input.
    std::optional<std::string> pdf;  ///< `-` is standard output.
    bool tells_summary = true;
};

/// Does what the options ask besides. Throws UsageError, Error or SourceErrors.
Status run_job(const Arguments& arguments, const Job& job);

} // namespace ditfont::commands::proof
