// Seeded runs of `add`, `update` and `remove`, among a user's own files and edits.
#include "tools/places.hpp"

#include <algorithm>
#include <random>

using namespace test;
namespace fs = std::filesystem;

namespace {

class RandomUser {
public:
    RandomUser(Place::Kind kind, int seed) : place_(kind), random_(seed) {
        for (auto count = below(5); count > 0; --count)
            write_file();
        if (kind == Place::groff && below(2) == 0)
            place_.put("site/devps/download",
                       "Mine\tmine.pfa\n" + std::string(below(2) == 0 ? "# No end" : ""));
        own_ = place_.tree();
    }

    void act() {
        switch (below(10)) {
        case 0:
            return write_file();
        case 1:
            return edit_file();
        case 2:
            return add_line();
        case 3:
            return write_own(any({"one.pfa", "two.pfa"}),
                             small_font(any({"One", "Two"}), below(3) * 6));
        case 4:
            return command(below(3) == 0 ? Words{"update", "--force"} : Words{"update"});
        case 5:
        case 6:
            return command({"remove", any(names())});
        default:
            return command(Words{"add", "--name=" + any(names()), any({"one.pfa", "two.pfa"})} +
                           (below(2) == 0 ? Words{"--force"} : Words{}) +
                           (below(3) == 0 ? Words{"--characters=41"} : Words{}));
        }
    }

    // Only the user's own is left, and what was named as kept.
    void remove_all() {
        command(Words{"update"});
        for (const auto& name : names())
            command({"remove", name});
        REQUIRE_FALSE(has(place_.run(Words{"update"}).all(), "Up"));
        const auto tree = place_.tree();
        for (const auto& path : differences(tree, own_)) {
            INFO(path);
            if (path.ends_with("download")) {
                auto lines = split(tree.at(path), '\n');
                std::erase_if(lines, [&](const auto& line) {
                    return line.ends_with(".pfa") &&
                           has(told_, line.substr(line.find_last_of("\t/") + 1) +
                                          ": warning: this file is kept");
                });
                CHECK(lines == (own_.contains(path)             ? split(own_.at(path), '\n')
                                : path == "site/devps/download" ? Words{"Symbol\tsymbol.pfa"}
                                                                : Words{}));
            } else if (tree.contains(path) && tree.at(path) != "/") {
                CHECK(told_ == Has(path + ": warning: this file is kept"));
            } else {
                CHECK((!own_.contains(path) || own_.at(path) == "/"));
            }
        }
    }

private:
    int below(std::size_t limit) { return static_cast<int>(random_() % limit); }
    std::string any(const Words& words) { return words.at(below(words.size())); }

    // Classic B is mounted.
    Words names() const {
        return place_.kind == Place::groff ? Words{"X", "Y", "Z"} : Words{"X", "CW", "B"};
    }
    Words paths() const {
        if (place_.kind == Place::classic)
            return {"devx/X", "devx/X.out", "devx/X.name", "devx/X.old",
                    "host/X", "host/CW",    "host/B",      "devx/CW.name"};
        return {"site/devps/X",       "site/devpdf/X",       "site/devps/X.enc",
                "site/devps/X.old",   "site/devps/Y",        "site/devpdf/Z",
                "site/devps/One.pfa", "site/devpdf/Two.pfa", "site/devps/One-Y.pfa"};
    }

    void write_own(const std::string& path, const std::string& content) {
        // The user may overwrite the user's own bytes.
        if (const auto tree = place_.tree(); tree.contains(path))
            precious_.erase(tree.at(path));
        place_.put(path, content);
        own_[path] = content;
        if (path != "one.pfa" && path != "two.pfa")
            precious_.insert(content);
    }

    // An .old may be a copy that is to come back, so it is only ever made new.
    void write_file() {
        const auto path = any(paths());
        const auto word = "mine-" + std::to_string(++count_);
        if (!path.ends_with(".old") || !place_.tree().contains(path))
            write_own(path, below(4) == 0 ? "-> " + word : "# " + word + '\n');
    }

    void edit_file() {
        const auto path = any(paths());
        if (fs::is_regular_file(fs::symlink_status(place_ / path)) && !path.ends_with(".old"))
            write_own(path, read(place_ / path) + "# edit-" + std::to_string(++count_) + '\n');
    }

    void add_line() {
        const auto path = any({"site/devps/download", "site/devpdf/download"});
        if (!fs::exists(place_ / path))
            return;
        const auto line = "# line-" + std::to_string(++count_) + '\n';
        place_.put(path, line + read(place_ / path));
        own_[path] = line + (own_.contains(path)  ? own_[path]
                             : has(path, "devps") ? "Symbol\tsymbol.pfa\n"
                                                  : "");
    }

    void command(const Words& words) {
        const auto before = place_.tree();
        const auto result = place_.run(words);
        const auto after = place_.tree();
        told_ += result.err;
        INFO(words, result.err);
        REQUIRE((result.status == 0 || result.status == 2));
        if (result.status != 0)
            REQUIRE(differences(after, before) == Words{});
        for (const auto& content : precious_)
            REQUIRE(std::ranges::any_of(after,
                                        [&](const auto& file) { return file.second == content; }));
        for (const auto& [path, text] : own_)
            for (const auto& line : path.ends_with("download") ? split(text, '\n') : Words{})
                REQUIRE(after.at(path) == Has(line));
    }

    Place place_;
    std::mt19937 random_;
    Files own_;                      ///< What the user has made, by the latest at each path.
    std::set<std::string> precious_; ///< Each must be somewhere.
    std::string told_;
    int count_ = 0;
};

} // namespace

TEST_CASE("random adds, updates, removes and edits lose no byte of the user's" * needs_fonts()) {
    const int first = std::stoi(environment("DITFONT_SEED", "1"));
    const int count = std::stoi(environment("DITFONT_PLACES", "6"));
    for (const auto kind : both_kinds)
        for (int seed = first; seed < first + count; ++seed) {
            INFO("seed ", seed, " of kind ", kind);
            RandomUser user(kind, seed);
            for (int step = 0; step < 30; ++step)
                user.act();
            user.remove_all();
        }
}
