#include "tools/places.hpp"

namespace test {

Files tree_of(const std::string& directory) {
    Files tree;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(directory))
        tree[entry.path().string().substr(directory.size() + 1)] =
            entry.is_symlink()     ? "-> " + read_symlink(entry.path()).string()
            : entry.is_directory() ? "/"
                                   : read(entry.path());
    return tree;
}

void plant(const std::string& directory, const Files& tree) {
    for (const auto& [name, content] : tree) {
        const auto path = std::filesystem::path(directory) / name;
        create_directories(content == "/" ? path : path.parent_path());
        if (content == "/")
            continue;
        std::filesystem::remove(path);
        if (content.starts_with("-> "))
            std::filesystem::create_symlink(content.substr(3), path);
        else
            write(path, content);
    }
}

Words differences(const Files& a, const Files& b) {
    std::set<std::string> paths;
    for (const auto& [one, other] : {std::pair(&a, &b), std::pair(&b, &a)})
        for (const auto& [path, content] : *one)
            if (!other->contains(path) || other->at(path) != content)
                paths.insert(path);
    return {paths.begin(), paths.end()};
}

std::string small_font(const std::string& name, int angle) {
    auto font =
        replaced(read(testdata("faces/Roman.pfa")), "/FontName /Roman", "/FontName /" + name);
    return replaced(font, "/ItalicAngle 0", "/ItalicAngle " + std::to_string(-angle));
}

Place::Place(Kind kind) : kind(kind) {
    plant(dir.path(), {{"one.pfa", small_font("One")}, {"two.pfa", small_font("Two")}});
    if (kind == classic) {
        std::filesystem::copy(testdata("devsample"), dir / "devx");
        put("host", "/");
        compile(dir / "devx");
        return;
    }
    if (kind == bitmap) {
        plant(dir.path(),
              {{"devx/DESC",
                "res 200\nhor 1\nvert 1\nunitwidth 10\nsizes 10 12 0\nfonts 1 B\ncharset\nem\n"},
               {"devx/B", "name B\ninternalname 1\ncharset\na 12 0 97\n"},
               {"vfont/fontmap", "R\ttimes.r\n"},
               {"vfont/B.10", read(testdata("bitmaps/T.10"))}});
        compile(dir / "devx");
        return;
    }
    plant(dir.path(), {{"site", "/"}, {"stock/devps/download", "Symbol\tsymbol.pfa\n"}});
    std::filesystem::copy(testdata("devgroff"), dir / "stock/devps");
}

Words Place::command(const Words& words) const {
    return Words{ditfont_path, words.at(0)} +
           (kind == groff
                ? Words{"-Tps", "-osite", "-Fstock"}
                : Words{"-Cdevx", kind == classic ? "--host=host" : "--bitmap-dir=vfont"}) +
           Words(words.begin() + 1, words.end());
}

Result Place::must(const Words& words) const {
    auto result = run(words);
    REQUIRE_MESSAGE(result.status == 0, result.err);
    return result;
}

} // namespace test
