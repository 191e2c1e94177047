#include "support/tracing.hpp"

#include <algorithm>

#include <unistd.h>

namespace test {

Need needs_strace() {
    return needs_plain_build() &
           Need{"strace", !environment("CI").empty() || ::access("/usr/bin/strace", X_OK) == 0};
}

Result traced(const Words& command, const std::string& directory, const Words& injections,
              const std::string& log) {
    Words tracer{"strace", "-o", log, "-E", "PATH=/none"}; // Each folder there would add calls.
    std::string calls = log != "/dev/null" ? "%file,%desc" : "exit";
    for (const auto& injection : injections) {
        tracer = tracer + Words{"-e", "inject=" + injection};
        calls += ',' + injection.substr(0, injection.find(':'));
    }
    // With the filter, the program stops only at those calls. It cannot inject a signal.
    if (log == "/dev/null" &&
        std::ranges::none_of(injections, [](const auto& one) { return has(one, "signal="); }))
        tracer = tracer + Words{"-f", "--seccomp-bpf"};
    return run(tracer + Words{"-e", "trace=" + calls} + command, {directory});
}

std::vector<Call> file_calls(const Words& command, const std::string& directory,
                             const Words& injections, const std::string& first) {
    const Scratch log;
    const auto result = traced(command, directory, injections, log / "log");
    REQUIRE_MESSAGE(result.status == 0, result.err);
    const Words changing{"write",  "rename", "link",  "symlink",
                         "unlink", "mkdir",  "rmdir", "ftruncate"};
    std::map<std::string, int> counts;
    std::vector<Call> calls;
    for (const auto& line : split(read(log / "log"), '\n')) {
        const auto name = line.substr(0, line.find('('));
        ++counts[name];
        if ((!calls.empty() || (name != "execve" && has(line, '"' + first))) && name != line &&
            !has(line, "INJECTED"))
            calls.push_back(
                {name, counts[name],
                 has(line, "O_CREAT") || std::ranges::any_of(changing, [&](const auto& start) {
                     return name.starts_with(start);
                 })});
    }
    REQUIRE(calls.size() > 50);
    return calls;
}

} // namespace test
