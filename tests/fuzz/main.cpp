// libFuzzer's entry. All targets are one program, which runs the one whose name it is called by.
#include "fuzz.hpp"
#include "io/file.hpp"

#include <map>

namespace {

void (*chosen_target)(std::string_view);

} // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** argv) {
    using namespace ditfont;
    const std::map<std::string_view, decltype(chosen_target)> targets{
        {"afm", fuzz_afm},           {"arrival", fuzz_arrival}, {"desc", fuzz_desc},
        {"faithful", fuzz_faithful}, {"font", fuzz_font},       {"gzip", fuzz_gzip},
        {"output", fuzz_output},     {"pk", fuzz_pk},           {"tables", fuzz_tables},
        {"text", fuzz_text},         {"tfm", fuzz_tfm},         {"vfont", fuzz_vfont}};
    const auto found = targets.find(io::base_name(**argv));
    require(found != targets.end(), "the program is called by a target's name");
    chosen_target = found->second;
    return 0;
}

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    try {
        chosen_target({reinterpret_cast<const char*>(data), size});
    } catch (const ditfont::Error&) {
        return 0;
    } catch (const ditfont::fault::SourceErrors&) {
        return 0;
    }
    return 0;
}
