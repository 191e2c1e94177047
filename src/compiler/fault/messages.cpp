#include "fault/messages.hpp"

namespace ditfont::fault {

using enum Severity;

// clang-format off
// Files
const Message no_desc{"no-desc", error, "cannot read DESC in directory {}: {}",
    "run this in the device's directory, or name it with -C"};
const Message desc_from_path{"desc-from-path", note, "there is no DESC here, so {} is used"};
const Message font_from_path{"font-from-path", note, "mounted fonts that are not here are compiled from {}: {}"};
const Message cannot_read{"cannot-read", error, "cannot read font {}: {}"};
const Message bad_source{"bad-source", error, "{0}", "{1}"};
const Message cannot_write{"cannot-write", error, "cannot write: {}", "no file was changed"};
const Message no_turn{"no-turn", note, "another program has held this directory's lock for 3 seconds, so this run goes on without it",
    "flock(1) around this command is not needed"};
const Message same_file{"same-file", error, "this disk ignores case, so this and {} would be one file",
    "no file was changed; rename one of them, or use a disk that heeds case"};
const Message not_undone{"not-undone", error, "cannot write: {}; and these files changed, and could not be put back: {}",
    "mend the cause, and run the command again"};
const Message attributes_lost{"attributes-lost", warning, "the new file cannot keep all of the old one's owner, group and attributes: {}",
    "run the command as the file's owner, or make the file writable"};
const Message link_elsewhere{"link-elsewhere", warning, "the old table has {} elsewhere, which will keep the old bytes",
    "link again by hand, or use a symbolic link"};
const Message link_split{"link-split", warning, "it is linked to {}, but their sources give different tables",
    "each name becomes a file of its own"};
const Message unsafe_font_name{"unsafe-font-name", error, "font name '{}' is not a font file in this directory",
    "mount fonts by their plain file names"};

// Files as they arrive from a tape or a disc
const Message padded{"padded", note, "the NULs that fill a tape's last block are ignored in {}: {}"};
const Message padded_line{"padded-line", warning, "NULs follow a last line that has no end, so the file may be cut short",
    "compare it with another copy"};
const Message gzipped{"gzipped", warning, "gzip's compression is undone for {}: {}",
    "troff cannot read them so: run gunzip on a copy"};
const Message other_names{"other-names", warning, "{} read under troff's names: {}",
    "troff cannot find them so: rename them, or build anew from 'ditfont dump -o'"};
const Message name_collision{"name-collision", warning, "{}", "{}"};

// The install that a run finds
const Message other_layout{"other-layout", warning, "the old table was {}, and the new one is {}",
    "if the troff here reads the old kind, give {}, or begin DESC with {}"};
const Message unknown_old_table{"unknown-old-table", warning, "the old table is {} ({}), so {}",
    "the troff here may not read the new tables: see 'ditfont verify'"};
const Message cannot_keep{"cannot-keep", error, "the old table may be one that we cannot make again, and no copy can be kept: {}",
    "make it readable, or move it away; no file was changed"};
const Message stale_tables{"stale-tables", warning, "the new table leaves {} stale: {}",
    "troff misreads a stale table: compile every font, with 'makedev --all'"};
const Message stale_desc{"stale-desc", warning, "DESC has changed since this was compiled, so troff will misread the new tables",
    "compile DESC and every font, with 'makedev --all'"};
const Message old_copy{"old-copy", warning, "troff measures {} with the copy in DESC.out, which is not the new one: {}",
    "run 'makedev DESC'"};
const Message unlike_desc{"unlike-desc", warning, "this font's table is in {}, and the DESC.out beside it in {}{}",
    "without --dialect, --byte-order, --like and their directives, makedev follows DESC.out; to change the whole device, give --all"};
const Message hidden_tables{"hidden-tables", warning, "the old tables are under other names than troff's, and stay beside the new ones: {}",
    "restore their names first, with gunzip or mv, so that makedev follows and replaces them; or remove them"};
const Message other_name{"other-name", warning, "font {0} says 'name {1}', so a driver prints it as {1}, which is another font",
    "say 'name {0}', or make {0} a link to {1}"};
const Message passed_over{"passed-over", warning, "this is not a whole font, and is passed over: {}",
    "name it on the command line to see its errors"};
const Message unreadable_font{"unreadable-font", error, "this may be a font, and cannot be read: {}",
    "if it is none, move it away"};

// Syntax
const Message expected{"expected", error, "expected {}, found {}", "{}"};
const Message out_of_range{"out-of-range", error, "{} {} is out of range ({})"};
const Message over_limit{"over-limit", error, "more than {} {}", "that is the limit for one file"};
const Message missing_line{"missing-line", error, "there is no '{}' line", "add one, such as '{}'"};
const Message font_count{"font-count", error, "the count in 'fonts' is {0}, but the list has {1}",
    "correct the count, or the list"};
const Message missing_charset{"missing-charset", error, "this is a glyph line, but no 'charset' line stands above it",
    "add a line 'charset' above the first glyph"};
const Message empty_font{"empty-font", warning, "there is no 'charset' line, so the font has no glyphs and no space",
    "the original compiler writes such a table too; if the file was cut short, restore it"};
const Message other_troff{"other-troff", error, "this is a font of {0}, which {1}; {0} reads its sources, and needs no tables",
    "{2}"};
const Message nothing_to_share{"nothing-to-share", error, "'{}' is an alias, but there is no glyph before it to share",
    "give the first glyph a width, a kern and a code"};
const Message groff_device{"groff-device", error, "this is a groff device (see '{}'), which classic tables cannot hold",
    "compile with --wide, or make a classic device with 'ditfont convert --to ditroff'"};
const Message bad_directive{"bad-directive", error, "bad directive: expected '#: {}{}'"};
const Message unknown_directive{"unknown-directive", warning, "'{}' is not a directive for this file, and is ignored",
    "a plain comment must not begin with '#:'"};
const Message late_directive{"late-directive", warning, "an original compiler takes this directive for data",
    "move it above the 'charset' line"};
const Message unended_sizes{"unended-sizes", warning, "the list of sizes does not end with 0",
    "add the 0: an original compiler never ends without it"};
const Message misspelt_keyword{"misspelt-keyword", warning, "unknown keyword '{}'", "did you mean '{}'?"};
const Message stray_word{"stray-word", warning, "'{}' is not a keyword, and has no effect",
    "remove it, or put '#' before a remark"};
const Message odd_blank{"odd-blank", warning, "this is {}, which parts no words, so '{}' is read as one",
    "type a plain space in its place: until then the line does not mean what it seems to"};
const Message other_dialect{"other-dialect", warning, "'{0}' is a word of dialect {1}, and these tables will not hold it",
    "give --dialect={1}, or begin DESC with '#: dialect {1}'; naming any dialect silences this"};
const Message faithful_line{"faithful-line", warning, "{}: {}", "{}"};
const Message leftover_memory{"leftover-memory", warning, "the original compiler stores leftover memory for {}: 0 is stored", "{}"};
const Message try_faithful{"try-faithful", note, "the {} compiler takes this file: --faithful stores what it stored"};
const Message unknown_ligature{"unknown-ligature", warning, "'{}' is not a ligature, and is ignored",
    "the ligatures are ff, fi, fl, ffi and ffl"};
const Message no_motion{"no-motion", warning, "there is no '{0}' line: the table gets 0, as it always did",
    "'{0} 1' is probably meant"};
const Message no_code{"no-code", warning, "no code on {}: 0 is used",
    "a glyph line is NAME WIDTH KERN CODE"};
const Message no_name{"no-name", warning, "there is no 'name' line, so troff cannot ask for this font once it is mounted",
    "add a line 'name {}'"};
const Message unknown_escape{"unknown-escape", warning, "unknown escape '{}' in a quoted code is kept as typed",
    R"(the escapes are \n \r \t \b \" \\ \xdd and \ooo)"};
const Message unknown_name{"unknown-name", warning, "{} not in DESC's charset: {}",
    "troff cannot ask for such a glyph by name: add the name to 'charset' in DESC"};
const Message absent_pair{"absent-pair", warning, "{} with a glyph that the font lacks: {}",
    "add the glyph, or remove the pair"};
const Message machine_paper{"machine-paper", note, "the paper size, {}, comes from this machine's {}",
    "name a size in DESC to get the same table on every machine"};
const Message unknown_paper{"unknown-paper", warning, "no paper size is found in '{}', so none is stored",
    "name one, such as a4, letter or 11i,8.5i"};

// Code sets
const Message bad_codeset{"bad-codeset", error, "{}", "'iconv -l' lists the code sets of this system"};
const Message bad_character{"bad-character", error, "glyph name '{0}' is not one valid character of {1}",
    "correct the name, or 'codeset' in DESC"};
const Message looks_like_utf8{"looks-like-utf8", error, "glyph name '{0}' is not one valid character of {1}: the file looks like UTF-8",
    "convert the file with 'iconv -f UTF-8 -t {2}', or say 'codeset UTF-8' in DESC"};
const Message unused_prototype{"unused-prototype", warning, "prototype X{} matches no character: {}",
    "'#: prototypes csid' or '#: prototypes length' chooses how characters are classed"};
const Message ambiguous_prototype{"ambiguous-prototype", warning, "prototype X{0} is read as the characters of {1}, but may mean character set {0}",
    "IBM's manuals give both meanings: begin the font with '#: prototypes length' or '#: prototypes csid'"};
const Message after_prototype{"after-prototype", warning, "'{}' follows the width of prototype {}, and is ignored",
    "a prototype is Xi WIDTH: put '#' before a remark"};
const Message not_a_prototype{"not-a-prototype", warning, "'{0}' has a kern, so it is read as a glyph and not as a prototype",
    "a prototype is '{0} WIDTH', with no kern or code; a glyph's name belongs in DESC's charset"};

// Layout
const Message classic_limit{"classic-limit", error, "{} does not fit a classic table ({})", "{}compile with --wide"};
const Message needs_wide{"needs-wide", error, "a classic table cannot hold {}",
    "compile with --wide, or make a classic device with 'ditfont convert --to ditroff'"};
const Message too_large{"too-large", error, "the table would have more than {} bytes", "mount fewer fonts"};
const Message mixed_layouts{"mixed-layouts", error, "mounted font {} is not laid out as dialect {} lays out a font",
    "remove the '#: dialect' line from the font, or give DESC the same"};
const Message name_runs_on{"name-runs-on", warning, "name '{}' has more than {} bytes, and runs on into the internal name",
    "this dialect's own compiler does the same"};
const Message outgrown{"outgrown", warning, "the font has {0} glyphs, more than {1} allows; it needs 'biggestfont {2}'",
    "troff cannot mount it over a smaller font: put 'biggestfont {2}' in DESC"};
const Message inherited{"inherited", warning, "there is no '{0}' line, so the table inherits '{1}' from the font compiled before",
    "the original compilers do the same; give this font its own '{0}'"};
const Message stale_patch{"stale-patch", warning, "the source has changed since it was dumped, so '#: patch' is ignored",
    "remove the '#: patch' lines"};
const Message lost_glyph{"lost-glyph", warning, "classic troff loses {}: {}",
    "only the extension block holds that: change the source, or compile with --wide to accept the loss"};
const Message left_out{"left-out", note, "{} of {} only in the extension block, and absent for a classic troff"};
const Message no_classic{"no-classic", note, "the table has no classic bytes, since {}: a classic troff cannot use it"};

// What troff will make of the tables
const Message bad_table{"bad-table", error, "{}"};
const Message troff_limit{"troff-limit", error, "{}", "{}"};
const Message too_big_to_mount{"too-big-to-mount", warning, "the font has {} slots, and is too big to mount on {}",
    "{}"};
const Message size_order{"size-order", error, "sizes are out of order: {} follows {}",
    "troff searches them in rising order"};
const Message tolerated{"tolerated", warning, "{}", "{}"};
const Message position_0{"position-0", error,
    "{0} cannot load {1} that DESC does not mount: with {3}, position 0 holds {2} slots, and they have up to {4}: {5}",
    "{6}, and run 'makedev --all'; or mount them with '.fp' over a font that is as large"};
const Message other_padding{"other-padding", error,
    "'.fp' cannot mount {0} padded to {1} slots, since DESC.out leaves room for {2}: {3}",
    "they were compiled in another dialect, or for another 'biggestfont': run 'makedev --all'"};
const Message prototype_left_out{"prototype-left-out", note, "{}", "AIX's troff knows prototypes: give it the tables of IBM's makedev"};
// clang-format on

} // namespace ditfont::fault
