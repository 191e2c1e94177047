#include "cli/differences.hpp"

#include "fault/diagnostics.hpp"

namespace ditfont::cli {
namespace {

using compare::Difference;
using compare::Part;

constexpr std::size_t groups_shown = 4; // For each field.

std::string text_of(const compare::Value& value) {
    if (const auto* text = std::get_if<std::string>(&value))
        return formatted("'{}'", clip(*text, 200));
    if (const auto* number = std::get_if<std::int64_t>(&value))
        return std::to_string(*number);
    return std::holds_alternative<bool>(value) ? "set" : "absent";
}

std::string alias_text(const compare::Value& glyph) {
    return glyph == compare::Value() ? "absent" : "an alias of " + text_of(glyph);
}

// The glyphs or pairs in which one field differs.
class Groups {
public:
    struct Group {
        const Difference* example;
        std::size_t others = 0;
    };

    void add(const Difference& difference) {
        const auto same = std::ranges::find_if(shown, [&](const Group& group) {
            return group.example->a == difference.a && group.example->b == difference.b;
        });
        if (same != shown.end()) {
            ++same->others;
            if (rank(difference.item) < rank(same->example->item))
                same->example = &difference;
        } else if (shown.size() < groups_shown) {
            shown.push_back({&difference});
        } else {
            ++more;
        }
    }

    std::vector<Group> shown;
    std::size_t more = 0;

private:
    // A small letter makes the best example.
    static char rank(std::string_view name) {
        return name.size() == 1 && name[0] >= 'a' && name[0] <= 'z' ? name[0] : '~';
    }
};

} // namespace

std::vector<std::string> describe(const compare::Disagreement& disagreement) {
    const auto sentence = [&](std::string_view what, const Difference& difference) {
        return formatted("{} is {} in {}, {} in {}", what, text_of(difference.a), disagreement.a,
                         text_of(difference.b), disagreement.b);
    };
    std::vector<std::string> lines;
    std::map<std::pair<Part, bool>, fault::Tally>
        lone_names; // By whether the second side has them.
    std::map<std::string_view, Groups, std::greater<>> fields;
    std::size_t aliases = 0;
    for (const auto& difference : disagreement.differences) {
        if (difference.part == Part::name || difference.part == Part::special_name)
            lone_names[{difference.part, difference.a == compare::Value()}].add(difference.item);
        else if (difference.part == Part::glyph || difference.part == Part::pair)
            fields[difference.field].add(difference);
        else if (difference.part == Part::alias && ++aliases <= groups_shown)
            lines.push_back(formatted("'{}' is {} in {}, {} in {}", difference.item,
                                      alias_text(difference.a), disagreement.a,
                                      alias_text(difference.b), disagreement.b));
        else if (difference.part == Part::byte)
            lines.push_back(
                "every name has the same numbers, but the order or the unused bytes differ: " +
                sentence("byte " + difference.item, difference));
        else if (difference.part != Part::alias)
            lines.push_back(sentence(difference.field, difference));
    }
    if (aliases > groups_shown)
        lines.push_back(formatted("{} more aliases differ", aliases - groups_shown));
    for (const auto& [kind, names] : lone_names)
        lines.push_back(formatted("{} only in {}: {}",
                                  names.counted(kind.first == Part::name ? "name" : "special name"),
                                  kind.second ? disagreement.b : disagreement.a, names.list()));
    for (const auto& [field, groups] : fields) {
        for (const auto& [example, others] : groups.shown)
            lines.push_back(sentence(formatted("{} of '{}'", field, example->item), *example) +
                            (others != 0 ? formatted("; likewise for {} more", others) : ""));
        if (groups.more != 0)
            lines.push_back(formatted("{} differs for {} more", field, groups.more));
    }
    return lines;
}

std::vector<std::string> describe_each(const compare::Disagreement& disagreement) {
    std::vector<std::string> lines;
    for (const auto& difference : disagreement.differences)
        for (auto& line : describe({disagreement.about,
                                    disagreement.copy,
                                    disagreement.a,
                                    disagreement.b,
                                    {difference}}))
            lines.push_back(std::move(line));
    return lines;
}

} // namespace ditfont::cli
