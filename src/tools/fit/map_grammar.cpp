#include "fit/mapping.hpp"

#include "limits.hpp"
#include "names/characters.hpp"
#include "syntax/builder.hpp"
#include "syntax/lexical.hpp"

namespace ditfont::fit {
namespace map_rules {
namespace {

using namespace syntax;

class MapBuilder : public SourceBuilder {
public:
    MapBuilder(model::Source source, fault::Diagnostics& diagnostics, MapUse use)
        : SourceBuilder(model::Storage(std::move(source)), diagnostics), use_(use) {}

    void begin_line() { applies_ = true; }
    void only_for(std::string_view kind) {
        applies_ = equal_ignoring_case(kind, "special") == use_.special;
    }
    bool code(std::uint32_t value) {
        code_ = static_cast<std::int32_t>(value);
        return value <= INT32_MAX;
    }
    void name(std::string_view name) {
        if (const auto* byte = std::ranges::find_if(name, ditfont::names::is_invalid_in_groff);
            applies_ && use_.is_for_groff && byte != name.end())
            report(fault::bad_source, {byte, 1},
                   formatted("groff does not accept the byte 0x{:02X} in a name", byte_of(*byte)),
                   "keep to ASCII: a character's own name is as in u0416");
        if (applies_ && name != "---" && has_room(count_++, limit::bitmap_glyphs, "names", name))
            (glyph_.empty() ? names[code_] : by_name[std::string(glyph_)]).emplace_back(name);
    }
    void glyph(std::string_view name) { glyph_ = name; }

    std::map<std::int32_t, std::vector<std::string>> names;
    std::map<std::string, std::vector<std::string>> by_name;

private:
    MapUse use_;
    bool applies_ = true;
    std::int32_t code_ = 0;
    std::string_view glyph_;
    std::size_t count_ = 0;
};

using B = MapBuilder;

constexpr auto code = unsigned_code<&B::code>([](auto& /*context*/) {}) >> word_end;
constexpr auto kind = x3::raw[keyword("text") | keyword("special")][call<&B::only_for>] >> blanks;
constexpr auto name = word[call<&B::name>];
// The first name may be `#`; after it, that begins a comment.
constexpr auto names = required(expectation::map_name, name) >> *(blanks >> !x3::lit('#') >> name);
constexpr auto entry = -kind >> required(expectation::map_code, code) >> blanks >> names;
constexpr auto line = x3::eps[call<&B::begin_line>] >> blanks >>
                      (line_end | comment | entry) >> next_line;
constexpr auto
    line_of_names = blanks >>
                    (line_end | comment | word[call<&B::glyph>] >> blanks >> names) >> next_line;

} // namespace
} // namespace map_rules

bool is_map_of_names(std::string_view text) {
    syntax::Iterator first = text.data();
    syntax::x3::parse(first, first + text.size(), syntax::gap);
    text.remove_prefix(first - text.data());
    const auto words = split_words(text);
    return words.size() > 1 && !is_digit(words[0][0]) &&
           (words.size() == 2 || !is_digit(words[1][0]));
}

std::map<std::string, std::vector<std::string>>
parse_map_of_names(model::Source source, MapUse use, fault::Diagnostics& diagnostics) {
    map_rules::MapBuilder builder(std::move(source), diagnostics, use);
    syntax::parse_lines(builder.text(), builder,
                        [&](syntax::Iterator& first, syntax::Iterator last) {
                            syntax::parse_with(first, last, map_rules::line_of_names, builder);
                        });
    return std::move(builder.by_name);
}

std::map<std::int32_t, std::vector<std::string>> parse_map(model::Source source, MapUse use,
                                                           fault::Diagnostics& diagnostics) {
    map_rules::MapBuilder builder(std::move(source), diagnostics, use);
    syntax::parse_lines(builder.text(), builder,
                        [&](syntax::Iterator& first, syntax::Iterator last) {
                            syntax::parse_with(first, last, map_rules::line, builder);
                        });
    return std::move(builder.names);
}

} // namespace ditfont::fit
