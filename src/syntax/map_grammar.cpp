#include "syntax/map_grammar.hpp"

#include "model/limits.hpp"
#include "syntax/builder.hpp"
#include "syntax/lexical.hpp"

namespace ditfont::syntax {
namespace {

class MapBuilder : public SourceBuilder {
public:
    MapBuilder(Source source, bool special, Diagnostics& diagnostics)
        : SourceBuilder(Storage(std::move(source)), diagnostics), special_(special) {}

    void begin_line() { applies_ = true; }
    void only_for(std::string_view kind) {
        applies_ = equal_ignoring_case(kind, "special") == special_;
    }
    bool code(std::uint32_t value) {
        code_ = static_cast<std::int32_t>(value);
        return value <= INT32_MAX;
    }
    void name(std::string_view name) {
        if (applies_ && name != "---" && has_room(count_++, limit::bitmap_glyphs, "names", name))
            names[code_].emplace_back(name);
    }

    std::map<std::int32_t, std::vector<std::string>> names;

private:
    bool special_;
    bool applies_ = true;
    std::int32_t code_ = 0;
    std::size_t count_ = 0;
};

using B = MapBuilder;

constexpr auto code = unsigned_code<&B::code>([](auto& /*context*/) {}) >> word_end;
constexpr auto kind = x3::raw[keyword("text") | keyword("special")][call<&B::only_for>] >> blanks;
constexpr auto name = word[call<&B::name>];
// The first name may be `#`; after it, that begins a comment.
constexpr auto entry = -kind >> required(wanted::map_code, code) >> blanks >>
                       required(wanted::map_name, name) >> *(blanks >> !x3::lit('#') >> name);
constexpr auto line = x3::eps[call<&B::begin_line>] >> blanks >>
                      (line_end | comment | entry) >> next_line;

} // namespace

std::map<std::int32_t, std::vector<std::string>> parse_map(Source source, bool special,
                                                           Diagnostics& diagnostics) {
    MapBuilder builder(std::move(source), special, diagnostics);
    parse_lines(builder.text(), builder,
                [&](Iterator& first, Iterator last) { parse_with(first, last, line, builder); });
    return std::move(builder.names);
}

} // namespace ditfont::syntax
