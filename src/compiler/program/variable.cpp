#include "program/variable.hpp"

#include <cstdlib>
#include <utility>

namespace ditfont::program {

std::vector<std::string> words_in_variable(const char* name) {
    const char* value = std::getenv(name);
    std::string_view text = value != nullptr ? value : "";
    std::vector<std::string> words;
    for (bool is_in_word = false; !text.empty(); text.remove_prefix(1)) {
        const char c = text.front();
        if (is_blank(c) || c == '\n') {
            is_in_word = false;
            continue;
        }
        if (!std::exchange(is_in_word, true))
            words.emplace_back();
        if (c == '"' || c == '\'') {
            const auto end = text.find(c, 1);
            if (end == std::string_view::npos)
                throw UsageError("a quote is not closed");
            words.back() += text.substr(1, end - 1);
            text.remove_prefix(end);
            continue;
        }
        if (c == '\\' && text.size() > 1)
            text.remove_prefix(1);
        words.back() += text.front();
    }
    return words;
}

} // namespace ditfont::program
