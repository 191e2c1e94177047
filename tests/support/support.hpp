// What the tests share: scratch directories, running our programs, and where real data lies.
#pragma once

#include <doctest/doctest.h>

#include <filesystem>
#include <functional>
#include <map>
#include <ostream>
#include <string>
#include <vector>

// On macOS and the BSDs this header has a macro by the name of our program.
#include <sys/types.h>
#undef makedev

namespace test {

using Words = std::vector<std::string>;
using Files = std::map<std::string, std::string>;

std::string read(const std::string& path);
void write(const std::string& path, const std::string& bytes);
/// The regular files of a directory, by name.
Files read_all(const std::string& directory);
/// Its tables and F.add files alone.
Files tables_in(const std::string& directory);
Words split(const std::string& text, char separator);
/// `text` with the first `from`, which must be there, changed to `to`.
std::string replaced(std::string text, const std::string& from, const std::string& to);
/// The same for every `from`, if there is any.
std::string with_each(std::string text, const std::string& from, const std::string& to);
Words operator+(Words first, const Words& second);

class Scratch {
public:
    explicit Scratch(const Files& files = {});
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    ~Scratch();

    [[nodiscard]] const std::string& path() const { return path_; }
    std::string operator/(const std::string& name) const { return path_ + '/' + name; }
    [[nodiscard]] Files files() const { return read_all(path_); }

private:
    std::string path_;
};

struct Result {
    int status = 0; ///< 128 plus the signal, if one ended it.
    std::string out;
    std::string err;

    [[nodiscard]] std::string all() const { return out + err; }
    /// Of its standard output.
    [[nodiscard]] std::string last_line() const {
        return out.substr(out.rfind('\n', out.size() - 2) + 1);
    }
};

struct Setting {
    std::string directory = ".";
    std::string input = {};
    std::function<void()> prepare = {};      ///< Runs in the child.
    std::function<void(int)> meanwhile = {}; ///< Runs in the parent, with the child's id.
};

Result run(const Words& command, const Setting& setting = {});
Result makedev(const Words& arguments, const Setting& setting = {});
/// Runs ditfont, whose name the namespace has taken.
Result tool(const Words& arguments, const Setting& setting = {});
/// `ditfont check` with no groff on PATH, so that what only some releases refuse is a warning.
Result check_without_groff(const Words& arguments, const Setting& setting = {});
/// Its standard output. Requires that it succeeds.
std::string tool_output(const Words& arguments);
/// groff's \w of each text, a line each, after its warnings and whatever `setup` prints.
std::string groff_widths(const Words& options, const std::string& setup, const Words& texts);
/// What makedev's status must be, by these messages: 1 if an error is about DESC, and else 2.
int status_for(const std::string& messages);
/// Runs makedev in `directory`, and requires that it succeeds.
void compile(const std::string& directory, const Words& arguments = {"--all"});

/// CHECK(text == Has("part")) shows both when it fails. Every text has "", so that is refused.
struct Has {
    explicit Has(std::string part) : part(std::move(part)) { REQUIRE_FALSE(this->part.empty()); }
    std::string part;
};
bool has(const std::string& text, const std::string& part);

inline bool operator==(const std::string& text, const Has& wanted) {
    return has(text, wanted.part);
}

inline std::ostream& operator<<(std::ostream& stream, const Has& wanted) {
    return stream << "text with: " << wanted.part;
}

/// For a command that runs ditfont by way of another, such as env.
inline const std::string ditfont_path = PROGRAM_DIR "/ditfont";

/// The value of an environment variable.
std::string environment(const char* name, const std::string& otherwise = "");

std::string source_path(const std::string& name);
std::string testdata(const std::string& name);
std::string shared(const std::string& name);
std::string groff_device(const std::string& name);
extern const char* const plan9_device;
extern const char* const plan9_troff;

/// A decorator that skips a test when `what` is absent. The test program then prints both names.
struct Need {
    const char* what;
    bool is_met;

    Need(const char* what, bool is_met) : what(what), is_met(is_met) {}
    void fill(auto& test) const {
        doctest::skip(!is_met).fill(test);
        if (!is_met)
            doctest::description(what).fill(test);
    }
};

/// The first that is not met, if there is one.
inline Need operator&(const Need& first, const Need& second) {
    return first.is_met ? second : first;
}

/// For a test outside tests/tools that runs ditfont.
Need needs_tools();
/// The tools, with utf8proc.
Need needs_unicode();
/// The tools, with Adobe's glyph lists and utf8proc, by which they name a PostScript font's glyphs.
Need needs_glyph_names();
Need needs_shared();
Need needs_groff();
Need needs_shared_and_groff();
Need needs_plan9();
/// With groff and Plan 9's troff.
Need needs_chromium();
Need needs_locales();
/// Only Linux meets it, so the calls that follow it here fail on other systems.
Need needs_mounts();
/// For a child: each mount is seen by it alone. The disk has room for that many pages of memory.
bool mount_small_disk(const std::string& path, int pages);
bool mount_on_itself(const std::string& path);
/// A file's extended attributes. One that is missing reads as "".
bool set_attribute(const std::string& path, const std::string& name, const std::string& value);
std::string attribute(const std::string& path, const std::string& name);
/// For tests that cap memory, which a sanitizer's shadow memory would pass at once.
Need needs_plain_build();
void cap_memory_at(std::size_t mebibytes);
/// At 256 MiB.
void cap_memory();
/// For a child that could not write a coverage build's counts.
void discard_coverage();
/// All that this thread has asked of operator new.
std::size_t allocated_bytes();

/// The clean pair that tests of faulty sources start from.
Files clean_device();

} // namespace test
