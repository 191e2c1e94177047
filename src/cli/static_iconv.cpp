// For the static makedev alone. iconv loads its modules at run time, and they fit only the C
// library that they came with. So a run that needs one starts again as makedev-dynamic, which
// loses nothing: no file is written and nothing is printed until all sources are read.
#include <array>
#include <climits>
#include <string>

#include <iconv.h>
#include <unistd.h>

namespace {

char** arguments = nullptr;

[[gnu::constructor]] void keep_arguments(int /*argc*/, char** argv) {
    arguments = argv;
}

} // namespace

// NOLINTBEGIN(bugprone-reserved-identifier,readability-identifier-naming): the linker's names.
extern "C" iconv_t __real_iconv_open(const char* to, const char* from);

extern "C" iconv_t __wrap_iconv_open(const char* to, const char* from) {
    std::array<char, PATH_MAX> self{};
    if (::readlink("/proc/self/exe", self.data(), self.size() - 1) > 0)
        ::execv((std::string(self.data()) + "-dynamic").c_str(), arguments);
    // A lone copy does its best, which is right until the C library is upgraded.
    return __real_iconv_open(to, from);
}
// NOLINTEND(bugprone-reserved-identifier,readability-identifier-naming)
