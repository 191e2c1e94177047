// The least that any compiler must do: floor SOURCE SIZE... reads each source, and writes
// SOURCE.out of that size by rename.
#include <array>
#include <cstdio>
#include <cstdlib>

#include <fcntl.h>
#include <unistd.h>

int main(int argc, char** argv) {
    static std::array<char, 65'536> bytes;
    std::array<char, 256> name{};
    for (int i = 1; i + 1 < argc; i += 2) {
        const int source = ::open(argv[i], O_RDONLY);
        const bool was_read = ::read(source, bytes.data(), bytes.size()) > 0;
        ::close(source);
        const int table = ::open(".new", O_WRONLY | O_CREAT | O_TRUNC, 0666);
        const auto size = std::strtol(argv[i + 1], nullptr, 10);
        const bool was_written = ::write(table, bytes.data(), size) == size;
        ::close(table);
        std::snprintf(name.data(), name.size(), "%s.out", argv[i]);
        if (!was_read || !was_written || std::rename(".new", name.data()) != 0)
            return 1;
    }
}
