// Counts what operator new hands out. A sanitizer brings its own.
#include "support/support.hpp"

#include <cstdlib>
#include <new>

namespace {
thread_local std::size_t total = 0;
}

std::size_t test::allocated_bytes() {
    return total;
}

#if !SANITIZED
void* operator new(std::size_t size) {
    total += size;
    if (void* memory = std::malloc(size))
        return memory;
    throw std::bad_alloc();
}

void operator delete(void* memory) noexcept {
    std::free(memory);
}

void operator delete(void* memory, std::size_t /*size*/) noexcept {
    std::free(memory);
}
#endif
