// What a printer driver asks of the library: codes, physical fonts, lists, a troff, and mounts.
#include "support/support.hpp"

#include <ditfont/ditfont.hpp>

using namespace test;

namespace {
namespace needs {

using ditfont::Device;
using ditfont::Error;

// R's `a` and `c` have one code, in two physical fonts. U is not mounted.
Files aps_device() {
    return {{"DESC", "res 723\nhor 1\nvert 1\nunitwidth 10\nbiggestfont 9\nsizes 10 0\n"
                     "fonts 3 B R S\ncharset\nem\n"},
            {"B", "name B\ninternalname 4\ncharset\na 40 0 200\n"},
            {"R", "name R\ninternalname 5\nalternate_font\ncharset\na 41 0 98 font 300\n"
                  "b 42 0 7 slant 1\nc 43 0 98\n"},
            {"S", "name S\ninternalname 6\nspecial\nmax_range 2\ncharset\nem 44 0 201 font 9\n"},
            {"U", "name U\ninternalname 7\ndefault_slant 1\ncharset\na 45 0 99 slant 0\n"}};
}

// Each font's `em` has a width of its own. T and U are not mounted.
Files searched_device() {
    return {{"DESC", "res 600\nhor 1\nvert 1\nunitwidth 12\nsizes 6 24 12 0\nfonts 4 R S I Z\n"
                     "charset\nem bu\n"},
            {"R", "name R\ninternalname 1\ncharset\na 30 0 97\n"},
            {"S", "name S\ninternalname 2\nspecial\ncharset\nem 51 0 1\n"},
            {"I", "name I\ninternalname 3\ncharset\na 60 0 97\n"},
            {"Z", "name Z\ninternalname 4\ncharset\nem 71 0 1\n"},
            {"T", "name T\ninternalname 5\nspecial\ncharset\nem 81 0 1\n"},
            {"U", "name U\ninternalname 6\ncharset\na 90 0 97\n"}};
}

std::string sent(const Device& device, const std::string& font, const std::string& name) {
    const auto glyph = device.find(device.font(font), name).value();
    return std::to_string(glyph.code()) + " in " + std::to_string(glyph.physical_font());
}

std::string fault_of(const std::function<void()>& work) {
    try {
        work();
    } catch (const Error& error) {
        return error.what();
    }
    return "no fault";
}

} // namespace needs
} // namespace

TEST_CASE("an APS-5 glyph's code comes from F.add" * doctest::test_suite("portable")) {
    using namespace needs;
    for (const auto* flag : {"--byte-order=big", "--byte-order=little", "--wide"}) {
        CAPTURE(flag);
        const Scratch dir(aps_device());
        compile(dir.path(), {"--dialect=aps", flag, "--all"});
        const auto device = Device::open(dir.path());
        CHECK(sent(device, "R", "a") == "98 in 300");
        CHECK(sent(device, "R", "b") == "7 in 5");
        CHECK(sent(device, "R", "c") == "98 in 5");
        CHECK(sent(device, "R", "em") == "201 in 9");
        CHECK(sent(device, "U", "a") == "99 in 7");
        CHECK(sent(device, "B", "a") == "200 in 4");
        CHECK(device.font("R").find_code(7).value().name() == "b");
        CHECK_FALSE(device.font("R").find_code(130));
    }
}

TEST_CASE("a font without its F.add is a fault, and the other fonts still serve") {
    using namespace needs;
    const Scratch dir(aps_device());
    compile(dir.path(), {"--dialect=aps", "--all"});
    std::filesystem::remove(dir / "S.add");
    std::filesystem::remove(dir / "U.add");
    write(dir / "R.add", read(dir / "R.add").substr(5));
    auto device = Device::open(dir.path());
    CHECK(sent(device, "B", "a") == "200 in 4");
    CHECK(fault_of([&] { sent(device, "B", "em"); }) == Has("/S.add: it is missing"));
    CHECK(fault_of([&] { sent(device, "R", "a"); }) == Has("expected 45 bytes"));
    CHECK(fault_of([&] { device.mount(1, "U"); }) == Has("/U.add: it is missing"));
    CHECK(device.on_position(1)->name() == "B");
}

TEST_CASE("another dialect's spare1 asks for no F.add") {
    auto files = needs::aps_device();
    files["B"] = replaced(files["B"], "charset", "spare1 $\ncharset");
    const Scratch dir({{"DESC", replaced(files["DESC"], "3 B R S", "1 B")}, {"B", files["B"]}});
    compile(dir.path());
    CHECK(needs::sent(ditfont::Device::open(dir.path()), "B", "a") == "200 in 4");
}

TEST_CASE("show gives the codes of F.add, and width needs none" * needs_tools()) {
    const Scratch dir(needs::aps_device());
    const Scratch tables;
    compile(dir.path(), {"--dialect=aps", "--all", "-o", tables.path()});
    const Words show{"show", "-C", tables.path(), "--json", "R"};
    CHECK(tool_output(show + Words{"b"}) == Has(R"("code":7,)"));
    CHECK(tool_output(show) == Has(R"("aps":{"flags":130,"font":300})"));
    CHECK(tool_output(show) == Has("alternate_font"));
    std::filesystem::remove(tables / "R.add");
    CHECK(tool(show).status == 2);
    CHECK(tool(show + Words{"b"}).err == Has("R.add"));
    CHECK(tool_output({"width", "-C", tables.path(), "-f", "R", "b"}) == "42\n");
}

TEST_CASE("the real APS-5's tables give the codes of its sources" * needs_shared()) {
    const Scratch wide;
    compile(shared("devices/solaris-aps"), {"--dialect=aps", "--wide", "--all", "-o", wide.path()});
    const auto sources = ditfont::Device::open(wide.path());
    for (const std::string order : {"big", "little"}) {
        const auto place = shared("expected/solaris-aps.aps." + order);
        const auto device = ditfont::Device::open(place);
        CHECK(device.font("I").find("hy").value().code() == 98);
        for (const auto& [file, bytes] : tables_in(place)) {
            const auto font = file.substr(0, file.find('.'));
            for (const auto name : device.special_names())
                if (file.ends_with(".add") && device.font(font).find(name))
                    CHECK(needs::sent(device, font, std::string(name)) ==
                          needs::sent(sources, font, std::string(name)));
        }
    }
}

TEST_CASE("CWI's physical font and slant are given") {
    auto files = needs::searched_device();
    files["R"] = "name R\ninternalname 1\nfonttab\ncharset\na 30 0 97 1400\nb 31 0 98 0\n";
    files["I"] = replaced(files["I"], "charset", "slant 12\ncharset");
    files["U"] = replaced(files["U"], "charset", "slant -9\ncharset");
    for (const auto* flag : {"--byte-order=big", "--wide"}) {
        const Scratch dir(files);
        compile(dir.path(), {"--dialect=cwi", flag, "--all"});
        const auto device = ditfont::Device::open(dir.path());
        CHECK(needs::sent(device, "R", "a") == "97 in 1400");
        CHECK(needs::sent(device, "R", "b") == "98 in 0");
        CHECK(needs::sent(device, "I", "a") == "97 in 3");
        CHECK(device.font("I").key("slant").value_or("") == "12");
        CHECK(device.font("U").key("slant").value_or("") == "-9");
        CHECK_FALSE(device.font("R").key("slant"));
    }
}

TEST_CASE("a device lists its sizes, names and fonts, and takes another troff") {
    const Scratch dir(needs::searched_device());
    compile(dir.path());
    auto device = ditfont::Device::open(dir.path());
    std::string sizes;
    for (const auto [low, high] : device.sizes())
        sizes += std::to_string(low) + '-' + std::to_string(high) + ' ';
    CHECK(sizes == "6-6 24-24 12-12 ");
    CHECK(device.special_names() == std::vector<std::string_view>{"em", "bu"});
    CHECK(device.mounted() == std::vector<std::string_view>{"R", "S", "I", "Z"});

    const auto& font = device.font("I");
    CHECK(device.troff() == "solaris");
    CHECK(device.find(font, "em").value().width() == 51);
    device.set_troff("berkeley");
    CHECK(device.find(font, "em").value().width() == 71);
    CHECK(needs::fault_of([&] { device.set_troff("tex"); }) == Has("no troff 'tex'"));
    CHECK(device.troff() == "berkeley");
}

TEST_CASE("a search sees the fonts that have been mounted") {
    const Scratch dir(needs::searched_device());
    compile(dir.path());
    auto device = ditfont::Device::open(dir.path());
    const auto em_from = [&](int position) {
        const auto glyph = device.find(*device.on_position(position), "em");
        return glyph ? glyph->width() : 0;
    };
    CHECK(device.mount(2, "T").name() == "T");
    CHECK(em_from(1) == 81);
    CHECK(device.font("2").name() == "T");
    device.mount(2, "U");
    CHECK(em_from(1) == 0);
    CHECK(device.on_position(9) == nullptr);
    device.mount(9, "S");
    CHECK(em_from(1) == 51);
    CHECK(&device.mount(0, "U") == &device.font("U"));
    CHECK(needs::fault_of([&] { device.mount(-1, "R"); }) == Has("out of range"));
    CHECK(needs::fault_of([&] { device.mount(1, "Q"); }) == Has("Q.out"));

    // Berkeley's troff searches from the position, even for a font that is on two.
    device.set_troff("berkeley");
    device.mount(5, "R");
    CHECK(em_from(1) == 71);
    CHECK(em_from(5) == 51);
}

TEST_CASE("announcing a font keeps the second of two with one name") {
    auto files = needs::searched_device();
    files["I"] = replaced(files["I"], "name I", "name R");
    const Scratch dir(files);
    compile(dir.path());
    auto device = ditfont::Device::open(dir.path());
    CHECK(device.mount(3, "R").find("a").value().width() == 60);
    CHECK(device.mount(4, "R").find("a").value().width() == 30);
}
