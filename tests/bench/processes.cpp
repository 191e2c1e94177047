// Whole runs of makedev and the peer.
#include "bench.hpp"

#include <benchmark/benchmark.h>

#include <fstream>

#include <fcntl.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

namespace bench {
namespace {

namespace fs = std::filesystem;
using Words = std::vector<std::string>;

// Each program has a copy of its own, with tables to replace, as after an earlier `make`.
fs::path copy_device(const Places& places, const std::string& device, const std::string& name) {
    auto directory = places.scratch / name;
    fs::create_directories(directory);
    for (const auto& file : fs::directory_iterator(places.shared / "devices" / device))
        fs::copy_file(file, directory / file.path().filename());
    return directory;
}

} // namespace

void add_command(const std::string& name, const fs::path& directory, const std::string& program,
                 Words arguments) {
    arguments.insert(arguments.begin(), program);
    spawn(directory, arguments);
    benchmark::RegisterBenchmark(name.c_str(), [directory, arguments](benchmark::State& state) {
        while (state.KeepRunning())
            spawn(directory, arguments);
    })->UseRealTime();
}

long spawn(const fs::path& directory, const Words& command) {
    std::vector<char*> argv;
    argv.reserve(command.size() + 1);
    for (const auto& word : command)
        argv.push_back(const_cast<char*>(word.c_str()));
    argv.push_back(nullptr);
    posix_spawn_file_actions_t actions;
    ::posix_spawn_file_actions_init(&actions);
    ::posix_spawn_file_actions_addchdir_np(&actions, directory.c_str());
    for (const int stream : {STDOUT_FILENO, STDERR_FILENO})
        ::posix_spawn_file_actions_addopen(&actions, stream, "/dev/null", O_WRONLY, 0);
    pid_t child = 0;
    int status = ::posix_spawn(&child, argv[0], &actions, nullptr, argv.data(), environ);
    ::posix_spawn_file_actions_destroy(&actions);
    rusage usage{};
    if (status != 0 || ::wait4(child, &status, 0, &usage) != child || status != 0)
        throw std::runtime_error(command[0] + " failed in " + directory.string());
    return usage.ru_maxrss;
}

long make_large_device(const fs::path& directory, int glyphs, bool with_pairs) {
    fs::create_directories(directory);
    std::ofstream(directory / "DESC")
        << "#: wide\nres 720\nhor 1\nvert 1\nunitwidth 10\nsizes 10 0\nfonts 1 R\n";
    std::ofstream(directory / "R") << "name R\ncharset\na 44 0 97\n";
    std::ofstream font(directory / "F");
    font << "name F\ncharset\n";
    for (int i = 0; i < glyphs; ++i)
        font << 'g' << i << '\t' << 300 + i % 700 << "\t0\t" << i << '\n';
    font << "kernpairs\n";
    for (std::int64_t i = 0; with_pairs && i < glyphs; ++i)
        font << 'g' << i << " g" << i * 7919 % glyphs << " -20\n";
    font.close();
    return spawn(directory, {MAKEDEV, "DESC", "F"});
}

void add_processes(const Places& places) {
    add_command("desc/ours", copy_device(places, "solaris-post", "desc-ours"), MAKEDEV, {"DESC"});
    if (!places.peer.empty())
        add_command("desc/peer", copy_device(places, "solaris-post", "desc-peer"), places.peer,
                    {"DESC"});
    for (const std::string size : {"20000", "200000"})
        add_command("scale/" + size, places.scratch / size, MAKEDEV, {"DESC", "F"});

    const std::string afm = "/usr/share/fonts/type1/urw-base35/NimbusRoman-Regular.afm";
    add_command("afm/peer", places.scratch, "/usr/bin/afmtodit",
                {"-e", "text.enc", "-i0", "-m", afm, "textmap", "/dev/null"});
    add_command("afm/ours", places.scratch, DITFONT, {"import", "-T", "ps", afm});
}

} // namespace bench
