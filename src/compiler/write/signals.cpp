#include "write/signals.hpp"

#include "write/writer.hpp"

#include <array>

namespace ditfont::write {
namespace {

constexpr std::array interrupts{SIGINT, SIGTERM, SIGHUP, SIGQUIT};

} // namespace

SignalsHeld::SignalsHeld() : file_size_handler_(std::signal(SIGXFSZ, SIG_IGN)) {
    sigset_t held;
    sigemptyset(&held);
    for (const int signal : interrupts)
        sigaddset(&held, signal);
    ::sigprocmask(SIG_BLOCK, &held, &before_);
}

SignalsHeld::~SignalsHeld() {
    std::signal(SIGXFSZ, file_size_handler_);
    ::sigprocmask(SIG_SETMASK, &before_, nullptr);
}

void stop_if_interrupted(const std::string& path) {
    sigset_t pending;
    if (::sigpending(&pending) != 0)
        return;
    // Linux holds back even a signal that is ignored, as SIGHUP is under nohup.
    for (const int signal : interrupts)
        if (struct sigaction action{}; sigismember(&pending, signal) == 1 &&
                                       ::sigaction(signal, nullptr, &action) == 0 &&
                                       action.sa_handler != SIG_IGN)
            throw WriteFailure{path, "the run was interrupted"};
}

} // namespace ditfont::write
