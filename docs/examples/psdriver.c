/* A printer driver: the output of a classic troff in, PostScript out.
 *
 *     cc -o psdriver psdriver.c $(pkg-config --cflags --libs ditfont)
 *     troff -Tpost paper | ./psdriver [DEVICE-DIRECTORY [TROFF]] >paper.ps
 *
 * It prints text and straight lines, on a device whose codes are those of PostScript's fonts.
 * A glyph or a curve that it cannot print draws a message, and the exit status 1. Bad input ends
 * the run with 2.
 */
#include <ditfont/ditfont.h>

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* No number or position may pass `farthest`, so that the sum of two fits any long. */
enum { longest_word = 255, farthest = 1000000000 };

static ditfont_device* device;
static ditfont_glyph* glyph;
static const ditfont_font* font;  /* The current one, or NULL if it must be fetched again. */
static const ditfont_font* shown; /* The one that PostScript has, at the current size. */
static long h, v, position = 1, size = 10, height, slant, pages, line = 1;
static int status;

/* Writes bytes so that they can end no PostScript string, and command no terminal. */
static void put_escaped(FILE* out, const char* bytes, size_t length) {
    for (; length > 0; ++bytes, --length) {
        int c = (unsigned char)*bytes;
        if (c < ' ' || c > '~' || (out == stdout && strchr("()\\", c) != NULL))
            fprintf(out, "\\%03o", (unsigned)c);
        else
            putc(c, out);
    }
}

static void complain(const char* what, const char* detail) {
    fprintf(stderr, "psdriver: line %ld: %s", line, what);
    put_escaped(stderr, detail, strlen(detail));
    putc('\n', stderr);
    status = 1;
}

static void die(const char* what, const char* detail) {
    complain(what, detail);
    exit(2);
}

static void must(int result) {
    if (result != ditfont_ok)
        die("", ditfont_message());
}

/* Reading. Only main() takes a newline, so that it can count them. */

static int peek(void) {
    return ungetc(getchar(), stdin);
}

static int at_line_end(void) {
    return peek() == '\n' || peek() == EOF;
}

static void skip_blanks(void) {
    while (peek() == ' ' || peek() == '\t' || peek() == '\r')
        getchar();
}

static void skip_line(void) {
    while (!at_line_end())
        getchar();
}

static char read_byte(void) {
    if (at_line_end())
        die("a command is cut short", "");
    return (char)getchar();
}

static long read_number(void) {
    long value = 0, sign;
    skip_blanks();
    sign = peek() == '-' ? -1 : 1;
    if (sign < 0)
        getchar();
    if (!isdigit(peek()))
        die("a number is missing", "");
    while (isdigit(peek())) {
        if (value >= farthest / 10)
            die("a number is too large", "");
        value = value * 10 + (getchar() - '0');
    }
    return sign * value;
}

/* The word lasts until the next is read. */
static const char* read_word(void) {
    static char word[longest_word + 1];
    size_t length = 0;
    skip_blanks();
    do {
        if (length == longest_word)
            die("a word is too long", "");
        word[length++] = read_byte();
    } while (!at_line_end() && !isspace(peek()));
    word[length] = '\0';
    return word;
}

/* Printing. PostScript's coordinates are made troff's: basic units, down from the top. */

static void move(long right, long down) {
    if (labs(right) > farthest || labs(h + right) > farthest || labs(v + down) > farthest)
        die("the position is out of range", "");
    h += right;
    v += down;
}

static double points_per_unit(void) {
    return 72.0 / (double)ditfont_number(device, "res");
}

static double paper_points(const char* side, double usual) {
    long units = ditfont_number(device, side);
    return units > 0 ? (double)units * points_per_unit() : usual;
}

static void begin_document(const char* name, const char* directory, const char* troff) {
    if (device != NULL)
        die("a second 'x T'", "");
    must(directory != NULL ? ditfont_open(directory, ditfont_check, &device)
                           : ditfont_open_named(name, NULL, ditfont_check, &device));
    if (troff != NULL)
        must(ditfont_set_troff(device, troff));
    puts("%!PS-Adobe-3.0\n%%Pages: (atend)\n%%EndComments\n%%BeginProlog");
    puts("/S { moveto show } bind def\n/L { moveto rlineto stroke } bind def");
    puts("/F { 3 -1 roll cvn findfont exch dup sin exch cos div");
    puts("     [ 1 0 4 -1 roll 1 0 0 ] makefont exch makefont setfont } bind def");
    puts("%%EndProlog\n%%BeginSetup");
    printf("<< /PageSize [%g %g] >> setpagedevice\n%%%%EndSetup\n", paper_points("paperwidth", 612),
           paper_points("paperlength", 792));
}

static void end_page(void) {
    if (pages > 0)
        puts("restore showpage");
}

static void begin_page(long number) {
    end_page();
    printf("%%%%Page: %ld %ld\nsave\n", number, ++pages);
    printf("0 %g translate %.9g dup neg scale\n", paper_points("paperlength", 792),
           points_per_unit());
    printf("%g setlinewidth 2 setlinecap\n", 0.5 / points_per_unit());
    shown = NULL;
    v = 0;
}

static void need_page(void) {
    if (pages == 0)
        die("something is set before the first page", "");
}

/* A classic table keeps no `fontname` line, so the usual names are known here. */
static const char* postscript_name(const ditfont_font* wanted, size_t* length) {
    static const char* const names[][2] = {
        {"I", "Times-Italic"},     {"B", "Times-Bold"},      {"BI", "Times-BoldItalic"},
        {"H", "Helvetica"},        {"HB", "Helvetica-Bold"}, {"HI", "Helvetica-Oblique"},
        {"CW", "Courier"},         {"CO", "Courier"},        {"CB", "Courier-Bold"},
        {"CI", "Courier-Oblique"}, {"S", "Symbol"},          {"ZD", "ZapfDingbats"}};
    const char* name = ditfont_font_key(wanted, "fontname", length);
    size_t i;
    if (name != NULL)
        return name;
    name = "Times-Roman";
    for (i = 0; i < sizeof names / sizeof *names; ++i)
        if (strcmp(names[i][0], ditfont_font_name(wanted)) == 0)
            name = names[i][1];
    *length = strlen(name);
    return name;
}

static void show_in(const ditfont_font* wanted) {
    double unit;
    size_t length;
    const char* name;
    if (wanted == shown)
        return;
    unit = 1 / points_per_unit() / (double)ditfont_number(device, "sizescale");
    name = postscript_name(wanted, &length);
    putchar('(');
    put_escaped(stdout, name, length);
    printf(") [%g 0 0 %g 0 0] %ld F\n", (double)size * unit,
           -(double)(height > 0 ? height : size) * unit, slant);
    shown = wanted;
}

static const ditfont_font* current_font(void) {
    need_page();
    if (font == NULL)
        must(ditfont_font_on(device, (int)position, &font));
    return font;
}

/* Prints what a look-up has found. `name` is for the message if that is nothing. */
static void print_glyph(int result, const char* name) {
    size_t length;
    const char* bytes = ditfont_glyph_bytes(glyph, &length);
    long code = ditfont_glyph_code(glyph);
    char byte = (char)code;
    if (result != ditfont_no_glyph)
        must(result);
    if (result == ditfont_no_glyph || code < 0 || code > 255) {
        complain("cannot print the glyph ", name);
        return;
    }
    show_in(ditfont_glyph_font(glyph));
    putchar('(');
    put_escaped(stdout, bytes != NULL ? bytes : &byte, bytes != NULL ? length : 1);
    printf(") %ld %ld S\n", h, v);
}

static void set_named(const char* name) {
    print_glyph(ditfont_find(device, current_font(), name, strlen(name), glyph), name);
}

static void set_character(char c) {
    char name[2] = "";
    name[0] = c;
    if (c != ' ')
        set_named(name);
}

static void set_numbered(long code) {
    char name[32];
    sprintf(name, "\\N'%ld'", code);
    print_glyph(ditfont_find_code(current_font(), code, glyph), name);
}

/* In a word, each glyph moves the position by its own width. */
static void set_word(const char* word) {
    for (; *word != '\0'; ++word) {
        set_character(*word);
        move(ditfont_width(device, glyph, (int)size), 0);
    }
}

/* D: a line is drawn. Any other shape only moves the position as troff expects. */
static void draw(void) {
    char shape[2] = "";
    need_page();
    shape[0] = read_byte();
    if (strchr("lcea~", shape[0]) == NULL)
        die("an unknown drawing command: D", shape);
    if (shape[0] != 'l')
        complain("cannot draw D", shape);
    do {
        long right = read_number();
        long down = shape[0] == 'c' || shape[0] == 'e' ? 0 : read_number();
        if (shape[0] == 'l')
            printf("%ld %ld %ld %ld L\n", right, down, h, v);
        move(right, down);
        skip_blanks();
    } while ((shape[0] == 'a' || shape[0] == '~') && (peek() == '-' || isdigit(peek())));
    skip_line();
}

/* x: only a word's first letter counts. Gives 0 at `x stop`. */
static int control(const char* directory, const char* troff) {
    char command = read_word()[0];
    if (command == 'T') {
        begin_document(read_word(), directory, troff);
    } else if (device == NULL) {
        die("the input must begin with 'x T'", "");
    } else if (command == 'r' && read_number() != ditfont_number(device, "res")) {
        die("the resolution is not the device's", "");
    } else if (command == 'f') {
        long place = read_number();
        must(ditfont_mount(device, (int)place, read_word()));
        font = NULL;
    } else if (command == 'H') {
        height = read_number();
        height = height == size ? 0 : height;
    } else if (command == 'S' && labs(slant = read_number()) >= 90) {
        die("the slant is out of range", "");
    }
    shown = NULL;
    skip_line();
    return command != 's';
}

static void obey(int command) {
    char name[2] = "";
    switch (command) {
    case 'H':
        h = read_number();
        break;
    case 'V':
        v = read_number();
        break;
    case 'h':
        move(read_number(), 0);
        break;
    case 'v':
        move(0, read_number());
        break;
    case 's':
        size = read_number();
        shown = NULL;
        break;
    case 'f':
        position = read_number();
        font = NULL;
        break;
    case 'p':
        begin_page(read_number());
        break;
    case 'c':
        set_character(read_byte());
        break;
    case 'C':
        set_named(read_word());
        break;
    case 'N':
        set_numbered(read_number());
        break;
    case 't':
        set_word(read_word());
        break;
    case 'D':
        draw();
        break;
    case 'n': /* The end of a line of text, with the space before and after it. */
        read_number();
        read_number();
        break;
    default: /* Two digits of motion, and a character. */
        name[0] = (char)command;
        if (!isdigit(command) || !isdigit(peek()))
            die("an unknown command: ", name);
        move((command - '0') * 10 + (getchar() - '0'), 0);
        set_character(read_byte());
    }
}

int main(int argc, char** argv) {
    int c;
    must(ditfont_new_glyph(&glyph));
    while ((c = getchar()) != 'x' ||
           control(argc > 1 ? argv[1] : NULL, argc > 2 ? argv[2] : NULL)) {
        if (c == EOF)
            die("the input is cut short: there is no 'x stop'", "");
        else if (c == '\n')
            ++line;
        else if (c == '#' || c == '+') /* A comment, or more of an `x X`. */
            skip_line();
        else if (c == 'x' || c == 'w' || isspace(c))
            continue;
        else if (device == NULL)
            die("the input must begin with 'x T'", "");
        else
            obey(c);
    }
    end_page();
    printf("%%%%Trailer\n%%%%Pages: %ld\n%%%%EOF\n", pages);
    if (fflush(stdout) != 0 || ferror(stdout))
        die("cannot write the output", "");
    ditfont_free_glyph(glyph);
    ditfont_close(device);
    return status;
}
