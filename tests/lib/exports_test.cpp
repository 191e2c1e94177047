// tests/lib/exports.txt names what the shared library exports, with a line for each overload.
// Parameters are left out, since each C++ library spells its types differently. The list only
// grows.
#include "support/support.hpp"

#include <cstdlib>
#include <set>

using namespace test;

namespace {

const std::string shared_library = PROGRAM_DIR "/libditfont.so";

Need needs_export_list() {
    // NOLINTNEXTLINE(bugprone-command-processor,cert-env33-c): run() works only within a test.
    const bool has_nm = std::system("nm --version 2>/dev/null | grep GNU >/dev/null") == 0;
    return Need{"a shared ELF library whose linker takes a list of exports",
                LIMITS_EXPORTS != 0 && std::filesystem::exists(shared_library)} &
           Need{"GNU nm", has_nm};
}

} // namespace

TEST_CASE("the shared library exports our own names, and no others" * needs_export_list()) {
    const auto listing = run({"nm", "--dynamic", "--defined-only", "--demangle", shared_library});
    REQUIRE(listing.status == 0);
    // A line is "ADDRESS KIND NAME". A constructor has two symbols with one name.
    std::set<std::string> signatures;
    for (const auto& line : split(listing.out, '\n'))
        signatures.insert(line.substr(line.find(' ') + 3));
    std::multiset<std::string> names;
    for (const auto& signature : signatures) {
        // An Impl is as visible as its class, though no header lets a client call it.
        if (const auto name = signature.substr(0, signature.find_first_of("(["));
            !name.starts_with("ditfont::Device::Impl::") &&
            !name.starts_with("ditfont::Font::Impl::"))
            names.insert(name);
    }
    std::string exported;
    for (const auto& name : names)
        exported += name + '\n';
    CHECK(exported == read(source_path("tests/lib/exports.txt")));
}
