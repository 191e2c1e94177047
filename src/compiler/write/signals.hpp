// Ctrl-C and the like, while files are being written.
#pragma once

#include <csignal>
#include <string>

namespace ditfont::write {

/// Holds them back until the temporary files are gone. A file-size limit must fail the write, not
/// end the process.
class SignalsHeld {
public:
    SignalsHeld();
    SignalsHeld(const SignalsHeld&) = delete;
    SignalsHeld& operator=(const SignalsHeld&) = delete;
    ~SignalsHeld();

private:
    void (*file_size_handler_)(int);
    sigset_t before_{};
};

/// Throws WriteFailure if one is being held back. It ends the process once that has been undone.
void stop_if_interrupted(const std::string& path);

} // namespace ditfont::write
