// The least that any careful compiler must do. `floor SOURCE SIZE...` reads each source, splits it
// into words, and folds those into SIZE bytes. If SOURCE.out holds these, it sets that file's time.
// Otherwise it writes them under another name, flushes them if they replace a file, and renames.
#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>
#include <string_view>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

namespace {

std::array<char, 65'536> input;
std::array<char, 65'536> folded;

// Empty if the file cannot be read. The next call overwrites the bytes.
std::string_view read_whole(const char* path) {
    const int file = ::open(path, O_RDONLY);
    if (file < 0)
        return {};
    const auto size = ::read(file, input.data(), input.size());
    ::close(file);
    return {input.data(), size < 0 ? 0 : static_cast<std::size_t>(size)};
}

std::string_view fold_words(std::string_view text, std::size_t size) {
    std::fill_n(folded.begin(), size, '\0');
    std::size_t place = 0;
    for (const auto* c = text.begin(); c != text.end();) {
        unsigned value = 0;
        for (; c != text.end() && *c > ' '; ++c)
            value = value * 10 + *c;
        while (c != text.end() && *c <= ' ')
            ++c;
        folded[place] = static_cast<char>(folded[place] + value);
        place = place + 1 < size ? place + 1 : 0;
    }
    return {folded.data(), size};
}

bool install(const char* path, std::string_view table) {
    const auto old = read_whole(path);
    if (old == table)
        return ::utimensat(AT_FDCWD, path, nullptr, 0) == 0;
    const int file = ::open(".new", O_WRONLY | O_CREAT | O_TRUNC, 0666);
    return ::write(file, table.data(), table.size()) == std::ssize(table) &&
           (old.empty() || ::fsync(file) == 0) && ::close(file) == 0 &&
           std::rename(".new", path) == 0;
}

} // namespace

int main(int argc, char** argv) {
    std::array<char, 256> path{};
    for (int i = 1; i + 1 < argc; i += 2) {
        const auto text = read_whole(argv[i]);
        const std::size_t size = std::strtoul(argv[i + 1], nullptr, 10);
        std::snprintf(path.data(), path.size(), "%s.out", argv[i]);
        if (text.empty() || size > folded.size() || !install(path.data(), fold_words(text, size)))
            return 1;
    }
}
