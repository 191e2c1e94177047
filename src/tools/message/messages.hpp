// The messages that only ditfont gives. Their words are in messages.cpp.
#pragma once

#include "fault/messages.hpp"

namespace ditfont::message {

extern const fault::Message bad_add, bad_record, bitmap_damaged, bitmap_gap, bitmap_map,
    bitmap_missing, bitmap_size, bitmap_unused, bitmap_width, both_copies, built_faithfully,
    built_in_dialect, built_in_order, case_collision, colour_glyphs, copies_differ, default_space,
    desc_changed, download_by_name, dumped_from_mount, dumped_without_desc, earlier_addition,
    fewer_pairs, guessed_layout, inexact_dump, inexpressible_feature, invented_desc, invented_names,
    kept_copy, kept_edit, kept_file, kept_line, lacks_characters, line_ends_changed,
    line_ends_swapped, long_font_name, lost_add_file, lost_input, made_up_style, marked_wide,
    maybe_codeset, maybe_dwb, missing_feature, missing_ligature, missing_sizes, missing_styles,
    missing_table, mounted_font, moved_names, needs_shaping, newer_source, no_add_file, no_bitmaps,
    no_glyph_lists, no_logo, no_names, no_pairs, no_picture, no_postpro, no_postscript_name,
    no_round_trip, no_subsets, no_table, no_tables, not_aix, not_compiled, not_dpost, not_dumped,
    not_embedded, not_groff, not_imported, not_in_aix_manual, not_installed, not_plan9,
    not_recovered, odd_letters, old_pages, other_bitmaps, other_groff, other_order, other_size,
    other_slots, other_special_names, out_of_date, over_biggestfont, rare_pairs, read_faithfully,
    renamed_face, renamed_mount, repeated_name, repeated_pair, repeated_size, salvaged,
    several_faces, shared_number, source_differs, source_fails, source_unreadable, stale_dumped,
    stale_invented, style_name, tables_compared, uneven_family, uneven_sizes, unknown_encoding,
    unlike_font_file, unnamed_font, unnamed_glyphs, unread_inclusion, untrusted, unused_language,
    unused_map_line, was_padded, wider_prototype, without_device, wrong_checksum, wrong_font_file,
    wrong_table;

} // namespace ditfont::message
