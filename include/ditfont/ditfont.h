/* libditfont for C89 and later: glyph widths and codes from compiled troff tables. See ditfont(3).
 *
 * Owners. You close each device and free each glyph. A font, and each string that you are given,
 * is the library's, and lasts until its device is closed. The library keeps no string of yours.
 *
 * Threads. Many may share a device and its fonts, in the calls that take them as const. The other
 * calls need the device to themselves. Each thread needs a glyph of its own to look up into.
 */
#ifndef DITFONT_DITFONT_H
#define DITFONT_DITFONT_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct ditfont_device ditfont_device;
typedef struct ditfont_font ditfont_font;
/* Holds the answer to a look-up, so that a look-up allocates nothing. */
typedef struct ditfont_glyph ditfont_glyph;

/* Each function that returns an int returns one of these. A later release may add more failures.
 * A failure sets the handle that you asked for to NULL, or empties the glyph. */
enum {
    ditfont_ok = 0,
    ditfont_no_glyph = 1,        /* The look-up found nothing. */
    ditfont_not_found = 2,       /* No such device, font or file; or an empty position. */
    ditfont_unreadable = 3,      /* The system refused to open or read a file. */
    ditfont_unknown_layout = 4,  /* A file is not a table in any layout that we know. */
    ditfont_damaged = 5,         /* A table is cut short, or contradicts itself. */
    ditfont_stale = 6,           /* A font was compiled against another DESC. */
    ditfont_unknown_version = 7, /* A table comes from a later release. */
    ditfont_invalid = 8,         /* An argument is at fault, such as a NULL. */
    ditfont_no_memory = 9,
    ditfont_failed = 10 /* Anything else. */
};

/* The cause of this thread's last failure, or "". It lasts until the thread's next one. */
const char* ditfont_message(void);

/* Flags for opening, to be joined with |. */
enum {
    ditfont_check = 1, /* Test the checksum of each table that has one. */
    ditfont_copy = 2   /* Map no file, so that a table may be rewritten while it is open. */
};

/* Opens the device whose DESC.out is in `directory`. */
int ditfont_open(const char* directory, unsigned flags, ditfont_device** device);
/* Opens devNAME, in `directories` or else in the usual places. That list ends with NULL, or is
 * NULL. */
int ditfont_open_named(const char* name, const char* const* directories, unsigned flags,
                       ditfont_device** device);
/* NULL is allowed. */
void ditfont_close(ditfont_device* device);

/* Whose search, sizes and rounding apply: a name that `ditfont width --for` takes. */
int ditfont_set_troff(ditfont_device* device, const char* name);
/* DESC's res, hor, vert, unitwidth, sizescale, paperwidth or paperlength; 0 for any other word. */
long ditfont_number(const ditfont_device* device, const char* keyword);

/* DESC's lists, each from index 0. Past the end the first gives ditfont_not_found, and the others
 * NULL. For a single size, `*low` and `*high` are equal. A name has `*length` bytes, and NO closing
 * NUL. The fonts are those of the `fonts` line, whatever ditfont_mount has done. */
int ditfont_size_at(const ditfont_device* device, size_t index, long* low, long* high);
const char* ditfont_mounted_at(const ditfont_device* device, size_t index, size_t* length);
const char* ditfont_special_name_at(const ditfont_device* device, size_t index, size_t* length);

/* Puts a font on a position, from 0, as `x font` does. A failure changes nothing. */
int ditfont_mount(ditfont_device* device, int position, const char* name);
/* The font that ditfont_mount, or else DESC, has put on a position. */
int ditfont_font_on(const ditfont_device* device, int position, const ditfont_font** font);
/* A font, whether it is mounted or not. */
int ditfont_font_named(const ditfont_device* device, const char* name, const ditfont_font** font);

/* The name by which the device knows it. */
const char* ditfont_font_name(const ditfont_font* font);
/* The value of a header line such as internalname, slant or fontname, or NULL if its table keeps
 * none. It has `*length` bytes, and NO closing NUL. */
const char* ditfont_font_key(const ditfont_font* font, const char* keyword, size_t* length);

/* Makes an empty glyph, which serves any number of look-ups, on any device. */
int ditfont_new_glyph(ditfont_glyph** glyph);
/* NULL is allowed. */
void ditfont_free_glyph(ditfont_glyph* glyph);

/* Searches as the troff does, from `font`, which must be the device's. `name` is `length` bytes: a
 * special name such as em, or one character in the device's code set. */
int ditfont_find(const ditfont_device* device, const ditfont_font* font, const char* name,
                 size_t length, ditfont_glyph* glyph);
/* The same search, for a Unicode character. */
int ditfont_find_character(const ditfont_device* device, const ditfont_font* font,
                           unsigned long character, ditfont_glyph* glyph);
/* By printer code, in that font alone, as the command N asks. */
int ditfont_find_code(const ditfont_font* font, long code, ditfont_glyph* glyph);
/* By its place in that font, from 1. Past the last glyph it gives ditfont_no_glyph. */
int ditfont_glyph_at(const ditfont_font* font, size_t slot, ditfont_glyph* glyph);

/* The rest give 0 or NULL for an empty glyph. Do not read one whose device is closed. */

/* The font that has it, which may not be the one where the search began. */
const ditfont_font* ditfont_glyph_font(const ditfont_glyph* glyph);
/* The name that it was found by, or else its first; empty if it has none. It has `*length` bytes
 * and NO closing NUL, and lasts only until the glyph is next filled or is freed. */
const char* ditfont_glyph_name(const ditfont_glyph* glyph, size_t* length);
/* 1 if it descends, 2 if it rises, 3 if both. */
long ditfont_glyph_kern(const ditfont_glyph* glyph);
/* The printer's code if it is a number; else 0. */
long ditfont_glyph_code(const ditfont_glyph* glyph);
/* The printer's code if it is a string; else NULL. It has `*length` bytes and NO closing NUL, and
 * lasts only until the glyph is next filled or is freed. */
const char* ditfont_glyph_bytes(const ditfont_glyph* glyph, size_t* length);
/* The typesetter's font in which the code counts: the glyph's own, or its font's internalname. */
long ditfont_glyph_physical_font(const ditfont_glyph* glyph);
/* Its width as the table has it, which is for the size `unitwidth`. */
long ditfont_glyph_width(const ditfont_glyph* glyph);

/* Widths in basic units, at a size as the command s gives it, rounded as the troff does. One that
 * does not fit a long is LONG_MAX or LONG_MIN. */
long ditfont_width(const ditfont_device* device, const ditfont_glyph* glyph, int size);
long ditfont_space_width(const ditfont_device* device, const ditfont_font* font, int size);

#ifdef __cplusplus
}
#endif

#endif
