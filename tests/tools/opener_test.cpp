// The opener, in the process: what a folder holds, and whether its sources give its tables.
#include "device/agreement.hpp"
#include "device/look_up.hpp"
#include "support/support.hpp"

using namespace test;

namespace {
namespace opening {

using namespace ditfont;
using device::StoredDevice;

// It mounts R, and the file Bold, whose `name` is B. CW is not mounted.
struct Install {
    Install() {
        auto files = clean_device();
        test::write(dir / "DESC", replaced(files["DESC"], "fonts 1 R", "fonts 2 R Bold"));
        test::write(dir / "R", files["R"]);
        test::write(dir / "Bold", "name B\ninternalname 2\ncharset\na 50 0 97\n");
        test::write(dir / "CW", "name CW\ninternalname 3\ncharset\na 60 0 97\n");
        test::compile(dir.path());
    }
    void edit(const std::string& file, const std::string& from, const std::string& to) const {
        test::write(dir / file, replaced(test::read(dir / file), from, to));
    }
    void remove(const std::string& file) const { std::filesystem::remove(dir / file); }
    [[nodiscard]] StoredDevice open() const { return {dir.path(), {}}; }
    [[nodiscard]] Words mounted() const { return open().mounted_files(); }

    Scratch dir;
};

TEST_CASE("the opener gives each form of a font, or why it cannot be read") {
    const Install install;
    install.remove("R");
    test::write(install.dir / "CW.out", "short");
    const auto stored = install.open();

    const auto roman = stored.font("R");
    CHECK(roman.paths.source.empty());
    CHECK((roman.table != nullptr && roman.mounted_copy != nullptr && roman.mount_index == 0));
    const auto bold = stored.font("Bold");
    CHECK(bold.paths.source == install.dir / "Bold");
    REQUIRE(bold.mounted_copy != nullptr);
    CHECK((bold.mounted_copy->name() == "B" && bold.mount_index == 1));
    const auto broken = stored.font("CW");
    CHECK((broken.table == nullptr && broken.table_fault != nullptr &&
           broken.mounted_copy == nullptr));
    REQUIRE(stored.bad_tables().size() == 1);
    CHECK(stored.bad_tables()[0].file == "CW");
}

TEST_CASE("the opener tells a missing DESC.out from a damaged one, and a lone file by its bytes") {
    const Install install;
    test::write(install.dir / "copy", test::read(install.dir / "R.out"));
    CHECK((StoredDevice(install.dir / "copy", {}).lone_file()->kind ==
           device::LoneFile::Kind::font_table));
    CHECK((StoredDevice(install.dir / "DESC", {}).lone_file()->kind ==
           device::LoneFile::Kind::desc_source));
    test::write(install.dir / "DESC.out", "short");
    CHECK(install.open().desc_table_fault().has_value());
    install.remove("DESC.out");
    CHECK_FALSE(install.open().desc_table_fault().has_value());
    CHECK_THROWS_AS(static_cast<void>(install.open().require_desc_table()), FileError);
}

TEST_CASE("a mounted font's file is DESC's, unless the tables show that DESC has changed") {
    const Install install;
    Words expected{"R", "Bold"};
    SUBCASE("as built") {}
    SUBCASE("with no DESC") {
        install.remove("DESC");
    }
    SUBCASE("with no table of its own") {
        install.remove("Bold.out");
    }
    SUBCASE("compiled again since") {
        install.edit("Bold", "a 50", "a 51");
        test::compile(install.dir.path(), {"Bold"});
    }
    SUBCASE("DESC now mounts another") {
        install.edit("DESC", "R Bold", "R CW");
    }
    SUBCASE("DESC now mounts them the other way round") {
        install.edit("DESC", "R Bold", "Bold R");
    }
    SUBCASE("only the name line is left") {
        install.remove("DESC");
        install.remove("Bold.out");
        expected = {"R", "B"};
    }
    CHECK(install.mounted() == expected);
}

TEST_CASE("only the source that has changed stops giving DESC.out") {
    const Install install;
    const auto changed = [&] {
        const auto stored = install.open();
        device::Agreement agreement(stored);
        Words names{"DESC", "R", "Bold", "CW"};
        std::erase_if(names, [&](const auto& name) { return agreement.gives_desc_table(name); });
        return names;
    };
    install.edit("R", "name R", "# A remark.\nname R");
    install.edit("CW", "a 60", "a 61");
    CHECK(changed().empty());
    install.edit("Bold", "a 50", "a 51");
    CHECK(changed() == Words{"Bold"});
    install.edit("DESC", "10 12", "10 14");
    CHECK(changed() == Words{"DESC", "Bold"});
}

TEST_CASE("a look-up warns of a newer source just if that no longer gives the table") {
    const Install install;
    const auto warnings_after = [&](const std::string& file, const std::string& from,
                                    const std::string& to) {
        install.edit(file, from, to);
        std::filesystem::last_write_time(install.dir / file,
                                         std::filesystem::last_write_time(install.dir / "CW.out") +
                                             std::chrono::hours(1));
        Words paths;
        const auto opened = device::open_for_look_up(directory::FontPath(install.dir.path()),
                                                     [&](const fault::Diagnostics& told) {
                                                         for (const auto& fault : told.all())
                                                             paths.push_back(fault.path);
                                                     });
        CHECK(opened.view->font("CW").find("a")->width == 60);
        return paths;
    };
    CHECK(warnings_after("CW", "charset", "# A remark.\ncharset").empty());
    CHECK(warnings_after("CW", "a 60", "a 61") == Words{install.dir / "CW"});
    CHECK(warnings_after("Bold", "a 50", "a 51") ==
          Words{install.dir / "Bold", install.dir / "CW"});
}

} // namespace opening
} // namespace
