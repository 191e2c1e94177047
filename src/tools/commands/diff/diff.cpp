#include "commands/diff/diff.hpp"

#include "commands/diff/side.hpp"
#include "message/messages.hpp"

namespace ditfont::commands::diff {
namespace {

// A classic troff reads only the classic bytes, so those of two tables must agree as well.
compare::Differences differences_of(const Side::Font& a, const Side::Font& b) {
    auto found = fonts(a.font, a.form, b.font, b.form);
    const auto& left = a.classic_part ? *a.classic_part : a;
    const auto& right = b.classic_part ? *b.classic_part : b;
    if (found.empty() && (a.classic_part || b.classic_part) && left.form.classic != nullptr &&
        right.form.classic != nullptr)
        return fonts(left.font, left.form, right.font, right.form);
    return found;
}

class Differ {
public:
    Differ(const std::string& a, const std::string& b, const std::vector<std::string>& directories,
           fault::Diagnostics& diagnostics)
        : labels_{a, b},
          sides_{Side(a, directories, diagnostics), Side(b, directories, diagnostics)},
          diagnostics_(diagnostics) {
        // Tables first: the dialect that they settle on is the one that sources are read in.
        const std::size_t first = sides_[0].form_of_device().classic != nullptr ? 0 : 1;
        sides_.at(first).borrow_from(sides_.at(1 - first));
        sides_.at(1 - first).borrow_from(sides_.at(first));
    }

    Comparison compare() {
        auto& [a, b] = sides_;
        if (a.is_one_font() || b.is_one_font()) {
            compare_one_font();
            return std::move(result_);
        }
        if (a.device() != nullptr && b.device() != nullptr)
            compare_desc();
        else if (a.device() != b.device())
            result_.lone_fonts.at(a.device() != nullptr ? 0 : 1).emplace_back("DESC");
        for (const auto& name : a.fonts())
            if (b.fonts().contains(name))
                compare_font(name, name);
            else
                result_.lone_fonts[0].push_back(name);
        std::ranges::set_difference(b.fonts(), a.fonts(),
                                    std::back_inserter(result_.lone_fonts[1]));
        return std::move(result_);
    }

private:
    void add(const std::string& about, compare::Copy copy, compare::Differences differences) {
        if (!differences.empty())
            result_.disagreements.push_back(
                {about, copy, labels_[0], labels_[1], std::move(differences)});
    }

    void compare_one_font() {
        std::array<std::string, 2> names;
        for (const std::size_t i : {0, 1}) {
            names.at(i) = *sides_.at(sides_.at(i).is_one_font() ? i : 1 - i).fonts().begin();
            if (!sides_.at(i).fonts().contains(names.at(i)))
                throw Error(Error::Kind::not_found,
                            formatted("there is no font '{}' in {}", names.at(i), labels_.at(i)));
        }
        compare_font(names[0], names[1]);
    }

    // A classic DESC.out knows a mounted font only by its `name` line, which the other side's file
    // may give under another file name.
    void match_name_lines(std::size_t index) {
        for (const std::size_t i : {0, 1}) {
            auto& side = sides_.at(i);
            auto& other = sides_.at(1 - i);
            const auto& file = other.mounted()[index];
            if (side.form_of_device().classic == nullptr || side.mounted()[index] == file ||
                !other.fonts().contains(file) || side.fonts().contains(file))
                continue;
            fault::Diagnostics ignored;
            if (const auto font = read(other, file, ignored);
                font && font->font.name == side.mounted()[index])
                side.rename_mounted(index, file);
        }
    }

    void compare_desc() {
        const auto& [a, b] = sides_;
        compare::Collector out{
            devices(*a.device(), a.form_of_device(), *b.device(), b.form_of_device())};
        const auto name_on = [](const Side& side, std::size_t index) {
            return index < side.mounted().size() ? std::string_view(side.mounted()[index]) : "";
        };
        for (std::size_t i = 0; i < std::max(a.mounted().size(), b.mounted().size()); ++i) {
            if (i < std::min(a.mounted().size(), b.mounted().size()))
                match_name_lines(i);
            out.header(formatted("mounted font {}", i + 1), name_on(a, i), name_on(b, i));
        }
        add("DESC", compare::Copy::own_file, std::move(out.found));
    }

    static std::optional<Side::Font> read(Side& side, const std::string& name,
                                          fault::Diagnostics& diagnostics) {
        fault::Diagnostics plain;
        if (auto font = side.font(name, model::Reading::plain, plain))
            return font;
        if (auto font = read_faithfully(side, name)) {
            diagnostics.report_once("", message::read_faithfully, {font->font.storage.path()});
            return font;
        }
        plain.keep_errors();
        for (const auto& fault : plain.all())
            diagnostics.add(fault);
        return std::nullopt;
    }

    static std::optional<Side::Font> read_faithfully(Side& side, const std::string& name) {
        fault::Diagnostics trial;
        return side.font(name, model::Reading::faithful, trial);
    }

    void compare_font(const std::string& name_a, const std::string& name_b) {
        const std::array names{name_a, name_b};
        std::array fonts{read(sides_[0], name_a, diagnostics_),
                         read(sides_[1], name_b, diagnostics_)};
        if (!fonts[0] || !fonts[1])
            return;
        std::array both{std::move(*fonts[0]), std::move(*fonts[1])};
        ++result_.fonts_compared;
        auto found = differences_of(both[0], both[1]);
        // An original compiler may have made the table, and read a faulty line in its own way.
        for (const std::size_t i : {0, 1}) {
            if (found.empty() || both.at(1 - i).form.classic == nullptr)
                continue;
            auto trial = read_faithfully(sides_.at(i), names.at(i));
            if (!trial)
                continue;
            if (auto fewer =
                    i == 0 ? differences_of(*trial, both[1]) : differences_of(both[0], *trial);
                fewer.size() < found.size()) {
                diagnostics_.report_once("", message::read_faithfully,
                                         {trial->font.storage.path()});
                found = std::move(fewer);
                both.at(i) = std::move(*trial);
            }
        }
        add(name_a, compare::Copy::own_file, found);
        if (auto in_copies = differences_of_copies(names, both); in_copies != found)
            add(name_a, compare::Copy::mounted, std::move(in_copies));
    }

    // troff sets a mounted font from its copy in DESC.out.
    compare::Differences differences_of_copies(const std::array<std::string, 2>& names,
                                               const std::array<Side::Font, 2>& fonts) const {
        const auto a = sides_[0].mounted_copy(names[0]);
        const auto b = sides_[1].mounted_copy(names[1]);
        if (a && b)
            return differences_of(a->font, b->font);
        if (a && a->disagrees)
            return differences_of(a->font, fonts[1]);
        if (b && b->disagrees)
            return differences_of(fonts[0], b->font);
        return {};
    }

    std::array<std::string, 2> labels_;
    std::array<Side, 2> sides_;
    fault::Diagnostics& diagnostics_;
    Comparison result_;
};

} // namespace

Comparison diff(const std::string& a, const std::string& b,
                const std::vector<std::string>& directories, fault::Diagnostics& diagnostics) {
    return Differ(a, b, directories, diagnostics).compare();
}

} // namespace ditfont::commands::diff
