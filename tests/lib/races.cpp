// Many threads open fonts and look glyphs up in one device. `.ci/run races` runs this under
// ThreadSanitizer, which reports a race even when every answer is right.
// usage: races testdata/block-v1
#include <ditfont/ditfont.hpp>

#include <atomic>
#include <cstdio>
#include <latch>
#include <thread>

namespace {

using ditfont::Device;

bool is_missing(const Device& device, const char* font) {
    try {
        return device.font(font).name().empty();
    } catch (const ditfont::Error& error) {
        return error.kind() == ditfont::Error::Kind::not_found;
    }
}

// TR and TB are not mounted, so they are opened on first use; so is the converter for a code set.
bool answers_rightly(const Device& groff, const Device& japanese) {
    const auto& roman = groff.font("R");
    const auto kanji = japanese.find_character(japanese.font("R"), U'漢');
    return kanji && kanji->width() == 100 && roman.kerning("A", "V") == -130 &&
           roman.find_code(260) && roman.checksum_is_valid() && groff.find(roman, "*a") &&
           groff.find_character(groff.font("TB"), "A") && is_missing(groff, "ZZ");
}

} // namespace

int main(int argc, char** argv) try {
    if (argc != 2)
        return 2;
    constexpr int thread_count = 8;
    std::atomic<int> wrong = 0;
    for (int round = 0; round < 20; ++round) {
        const auto groff = Device::open(std::string(argv[1]) + "/groff");
        const auto japanese = Device::open(std::string(argv[1]) + "/eucjp");
        std::latch start(thread_count);
        std::vector<std::jthread> threads(thread_count);
        for (auto& thread : threads)
            thread = std::jthread([&] {
                start.arrive_and_wait();
                if (!answers_rightly(groff, japanese))
                    ++wrong;
            });
    }
    std::printf("%d wrong answers\n", wrong.load());
    return wrong == 0 ? 0 : 1;
} catch (const std::exception& error) {
    std::puts(error.what());
    return 1;
}
