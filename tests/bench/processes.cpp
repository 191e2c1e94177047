// Whole runs of programs, by the clock.
#include "bench.hpp"

#include <algorithm>
#include <chrono>
#include <fstream>
#include <random>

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

double time_run(const Command& command) {
    const auto start = std::chrono::steady_clock::now();
    spawn(command.directory, command.words);
    return std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - start)
        .count();
}

void time_together(std::vector<Command> commands, Samples& samples) {
    for (const auto& command : commands) // The first run fills the caches.
        time_run(command);
    std::mt19937 random(1);
    for (int round = 0; round < rounds; ++round) {
        std::ranges::shuffle(commands, random);
        for (const auto& command : commands)
            samples[command.name].push_back(time_run(command));
    }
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

void time_processes(const Places& places, Samples& samples) {
    if (!places.peer.empty())
        time_together(
            {{"desc/ours", copy_device(places, "solaris-post", "desc-ours"), {MAKEDEV, "DESC"}},
             {"desc/peer",
              copy_device(places, "solaris-post", "desc-peer"),
              {places.peer, "DESC"}}},
            samples);
    time_together({{"scale/20000", places.scratch / "20000", {MAKEDEV, "DESC", "F"}},
                   {"scale/200000", places.scratch / "200000", {MAKEDEV, "DESC", "F"}}},
                  samples);
    const std::string afm = "/usr/share/fonts/type1/urw-base35/NimbusRoman-Regular.afm";
    time_together(
        {{"afm/peer",
          places.scratch,
          {"/usr/bin/afmtodit", "-e", "text.enc", "-i0", "-m", afm, "textmap", "/dev/null"}},
         {"afm/ours", places.scratch, {DITFONT, "import", "-T", "ps", afm}}},
        samples);
}

} // namespace bench
