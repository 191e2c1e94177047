// The compiler's messages. Their words are in messages.cpp, so that a change to them rebuilds one
// file. The tools keep their own in message/.
#pragma once

#include <string_view>

namespace ditfont::fault {

enum class Severity { note, warning, error };

constexpr std::string_view name_of(Severity severity) {
    return severity == Severity::error     ? "error"
           : severity == Severity::warning ? "warning"
                                           : "note";
}

struct Message {
    std::string_view id; ///< The name under which the manual explains it.
    Severity severity;
    std::string_view text;        ///< `{}` takes the next value of the fault, and `{0}` the first.
    std::string_view advice = {}; ///< Goes on through the same values.
};

extern const Message absent_pair, after_prototype, ambiguous_prototype, attributes_lost,
    bad_character, bad_codeset, bad_directive, bad_source, bad_table, cannot_keep, cannot_read,
    cannot_write, classic_limit, desc_from_path, empty_font, expected, faithful_line, font_count,
    font_from_path, groff_device, gzipped, hidden_tables, inherited, late_directive, left_out,
    leftover_memory, link_elsewhere, link_split, looks_like_utf8, lost_glyph, machine_paper,
    missing_charset, missing_line, misspelt_keyword, mixed_layouts, name_collision, name_runs_on,
    needs_wide, no_classic, no_code, no_desc, no_motion, no_name, no_turn, not_a_prototype,
    not_undone, nothing_to_share, odd_blank, old_copy, other_dialect, other_layout, other_name,
    other_names, other_padding, other_troff, out_of_range, outgrown, over_limit, padded,
    padded_line, passed_over, position_0, prototype_left_out, same_file, size_order, stale_desc,
    stale_patch, stale_tables, stray_word, tolerated, too_big_to_mount, too_large, troff_limit,
    try_faithful, unended_sizes, unknown_directive, unknown_escape, unknown_ligature, unknown_name,
    unknown_old_table, unknown_paper, unlike_desc, unreadable_font, unsafe_font_name,
    unused_prototype;

} // namespace ditfont::fault
