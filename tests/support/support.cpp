#include "support/support.hpp"

#include <array>
#include <cstdlib>
#include <fstream>
#include <sstream>

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

namespace test {
namespace fs = std::filesystem;
namespace {

constexpr unsigned patience_seconds = 300;

Words our_program(const std::string& name) {
    const char* wrapper = std::getenv("MESON_EXE_WRAPPER");
    return split(wrapper != nullptr ? wrapper : "", ' ') + Words{PROGRAM_DIR "/" + name};
}

// Copying a sanitized process costs more than most commands do. So the child borrows our memory,
// unless it has code of a test's to run.
int start(const Words& command, const Setting& setting, const Scratch& streams) {
    const std::array paths{streams / "in", streams / "out", streams / "err"};
    std::vector<char*> argv;
    argv.reserve(command.size() + 1);
    for (const auto& word : command)
        argv.push_back(const_cast<char*>(word.c_str()));
    argv.push_back(nullptr);
    ::setenv("LC_ALL", "C.UTF-8", 1);
    ::unsetenv("MAKEDEV_FLAGS");

#ifdef __linux__
    // NOLINTNEXTLINE(bugprone-unsafe-functions): posix_spawn cannot set the alarm.
    const int child = setting.prepare ? ::fork() : ::vfork();
#else
    const int child = ::fork(); // POSIX has no vfork.
#endif
    if (child != 0)
        return child;
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; ++stream)
        ::dup2(::open(paths[stream].c_str(), stream == STDIN_FILENO ? O_RDONLY : O_WRONLY), stream);
    ::alarm(patience_seconds);
    if (::chdir(setting.directory.c_str()) == 0) {
        if (setting.prepare)
            setting.prepare();
        ::execvp(argv[0], argv.data());
    }
    ::_exit(127);
}

} // namespace

const char* const plan9_device = "/usr/share/9base/troff/font/devutf";
const char* const plan9_troff = "/usr/lib/plan9/bin/troff";

std::string read(const std::string& path) {
    const std::ifstream file(path, std::ios::binary);
    REQUIRE_MESSAGE(file.is_open(), path);
    std::ostringstream bytes;
    bytes << file.rdbuf();
    return bytes.str();
}

void write(const std::string& path, const std::string& bytes) {
    fs::create_directories(fs::path(path).parent_path());
    std::ofstream file(path, std::ios::binary);
    file << bytes << std::flush;
    REQUIRE_MESSAGE(file.good(), path);
}

Files read_all(const std::string& directory) {
    Files files;
    for (const auto& entry : fs::directory_iterator(directory))
        if (std::error_code ignored; entry.is_regular_file(ignored))
            files[entry.path().filename()] = read(entry.path());
    return files;
}

Files tables_in(const std::string& directory) {
    auto files = read_all(directory);
    std::erase_if(files, [](const auto& file) {
        return !file.first.ends_with(".out") && !file.first.ends_with(".add");
    });
    return files;
}

Words split(const std::string& text, char separator) {
    Words parts;
    std::istringstream stream(text);
    for (std::string part; std::getline(stream, part, separator);)
        parts.push_back(part);
    return parts;
}

std::string replaced(std::string text, const std::string& from, const std::string& to) {
    REQUIRE_MESSAGE(has(text, from), from);
    return text.replace(text.find(from), from.size(), to);
}

std::string with_each(std::string text, const std::string& from, const std::string& to) {
    for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size()))
        text.replace(at, from.size(), to);
    return text;
}

Words operator+(Words first, const Words& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

Scratch::Scratch(const Files& files) : path_(fs::temp_directory_path() / "ditfont-test-XXXXXX") {
    REQUIRE(::mkdtemp(path_.data()) != nullptr);
    for (const auto& [name, bytes] : files)
        write(*this / name, bytes);
}

Scratch::~Scratch() {
    std::error_code ignored;
    fs::permissions(path_, fs::perms::owner_all, ignored);
    fs::remove_all(path_, ignored);
}

Result run(const Words& command, const Setting& setting) {
    const Scratch streams({{"in", setting.input}, {"out", ""}, {"err", ""}});
    const int child = start(command, setting, streams);
    REQUIRE(child > 0);
    if (setting.meanwhile)
        setting.meanwhile(child);
    int status = 0;
    ::waitpid(child, &status, 0);
    return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), read(streams / "out"),
            read(streams / "err")};
}

Result makedev(const Words& arguments, const Setting& setting) {
    return run(our_program("makedev") + arguments, setting);
}

Result tool(const Words& arguments, const Setting& setting) {
    return run(our_program("ditfont") + arguments, setting);
}

Result check_without_groff(const Words& arguments, const Setting& setting) {
    return run(Words{"env", "PATH=/nonexistent", ditfont_path, "check"} + arguments, setting);
}

std::string tool_output(const Words& arguments) {
    auto result = tool(arguments);
    REQUIRE_MESSAGE(result.status == 0, result.all());
    return std::move(result.out);
}

std::string groff_widths(const Words& options, const std::string& setup, const Words& texts) {
    auto input = setup;
    for (const auto& text : texts)
        input += ".nr w (\\w\a" + text + "\a)\n.tm \\nw\n";
    const auto result = run(Words{"troff", "-R", "-z", "-ww"} + options, {".", input});
    REQUIRE_MESSAGE(result.status == 0, result.err);
    return result.err;
}

void compile(const std::string& directory, const Words& arguments) {
    const auto result = makedev(arguments, {directory});
    REQUIRE_MESSAGE(result.status == 0, result.err);
}

bool has(const std::string& text, const std::string& part) {
    return text.find(part) != std::string::npos;
}

std::string source_path(const std::string& name) {
    return SOURCE_DIR "/" + name;
}

std::string testdata(const std::string& name) {
    return source_path("testdata/" + name);
}

std::string shared(const std::string& name) {
    return source_path("../shared/" + name);
}

std::string groff_device(const std::string& name) {
    return "/usr/share/groff/current/font/dev" + name;
}

Need needs_tools() {
    return {"a build with -Dtools=true", HAS_TOOLS != 0};
}

Need needs_unicode() {
    return needs_tools() & Need{"a build with utf8proc", HAS_UNICODE != 0};
}

Need needs_glyph_names() {
    return needs_unicode() & Need{"a build with the glyph lists", HAS_GLYPH_LISTS != 0};
}

Need needs_shared() {
    return {"../shared", fs::exists(shared("expected"))};
}

Need needs_groff() {
    return {"Debian's groff", fs::exists(groff_device("lj4"))};
}

Need needs_shared_and_groff() {
    return needs_shared() & needs_groff();
}

Need needs_locales() {
    return {"Debian's locales", fs::exists("/usr/share/i18n/locales/ja_JP")};
}

Need needs_plan9() {
    return {"Debian's 9base", ::access(plan9_troff, X_OK) == 0};
}

Need needs_chromium() {
    return Need{"Debian's Chromium", ::access("/usr/bin/chromium", X_OK) == 0} & needs_groff() &
           needs_plan9();
}

Need needs_plain_build() {
    return {"a build without sanitizers", SANITIZED == 0};
}

void cap_memory_at(std::size_t mebibytes) {
    const rlimit cap{mebibytes << 20, mebibytes << 20};
    ::setrlimit(RLIMIT_AS, &cap);
}

void cap_memory() {
    cap_memory_at(256);
}

void discard_coverage() {
    ::setenv("LLVM_PROFILE_FILE", "/dev/null", 1);
}

int status_for(const std::string& messages) {
    for (const auto& line : split(messages, '\n'))
        if (has(line, ": error: ") && has(line.substr(0, line.find(':')), "DESC") &&
            !has(line, "[old-copy]"))
            return 1;
    return 2;
}

std::string environment(const char* name, const std::string& otherwise) {
    const char* value = std::getenv(name); // NOLINT(concurrency-mt-unsafe)
    return value != nullptr ? value : otherwise;
}

Files clean_device() {
    return {{"DESC",
             "res 720\nhor 1\nvert 1\nunitwidth 10\nsizes 10 12 0\nfonts 1 R\ncharset\nem hy\n"},
            {"R", "name R\ninternalname 1\ncharset\na 44 0 97\nem 100 0 208\n"}};
}

} // namespace test
