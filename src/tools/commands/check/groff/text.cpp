#include "commands/check/groff/text.hpp"

#include "limits.hpp"
#include "message/messages.hpp"
#include "names/characters.hpp"
#include "read/gzip.hpp"

#include <algorithm>
#include <cstdlib>

namespace ditfont::commands::check::groff {
namespace {

constexpr std::string_view separators = " \t\r";
constexpr std::string_view blanks = " \t\r\v\f";

std::string name_of(std::string_view program, Releases releases) {
    const auto [first, last] = releases;
    return last == newest_release    ? formatted("{} 1.{} or later", program, first)
           : first == oldest_release ? formatted("{} before 1.{}", program, last + 1)
                                     : formatted("{} 1.{}", program, first);
}

} // namespace

bool Releases::has(site::Release release) const {
    release = std::clamp(release, oldest_release, newest_release);
    return release >= first && release <= last;
}

std::optional<std::int32_t> leading_number(std::string_view word) {
    const std::string text(word);
    char* end = nullptr;
    const auto value = std::strtoll(text.c_str(), &end, 10);
    return end != text.c_str() ? std::optional(static_cast<std::int32_t>(value)) : std::nullopt;
}

std::string quote(std::string_view word) {
    return formatted("'{}'", clip(word, 80));
}

GroffText::GroffText(model::Source source, std::string_view reader, fault::Diagnostics& diagnostics)
    : source_(std::move(source)), reader_(reader), diagnostics_(&diagnostics),
      owner_(site::release_owning(io::directory_of(source_.path()))), below_(source_.text()) {}

std::optional<GroffText> GroffText::open(const std::string& path, std::string_view reader,
                                         fault::Diagnostics& diagnostics) {
    try {
        return GroffText({path, read::read_inflated(path, limit::source_bytes)}, reader,
                         diagnostics);
    } catch (const FileError& error) {
        diagnostics.report(fault::bad_source, {path}, formatted("cannot read: {}", error.reason()),
                           "");
        return std::nullopt;
    }
}

void GroffText::drop_invalid_bytes() {
    const auto text = source_.text();
    const auto* first = std::ranges::find_if(text, names::is_invalid_in_groff);
    if (first == text.end())
        return;
    refuse({first, 1}, formatted("the byte 0x{:02X}", byte_of(*first)),
           *first == '\r' ? "end lines with LF alone"
                          : "keep to ASCII, even in a comment; name a glyph as uXXXX");
    std::string kept(text);
    std::erase_if(kept, names::is_invalid_in_groff);
    source_ = model::Storage({source_.path(), std::move(kept)});
    below_ = source_.text();
}

bool GroffText::next_line(Comments comments) {
    while (!below_.empty()) {
        line_ = take_line(below_);
        const auto first = line_.find_first_not_of(blanks);
        if (first != std::string_view::npos && (comments == Comments::keep || line_[first] != '#'))
            return true;
    }
    line_ = {};
    return false;
}

std::string_view GroffText::word() {
    return take_token(line_, separators);
}

std::string_view GroffText::rest() const {
    const auto rest = line_.substr(std::min(line_.find_first_not_of(blanks), line_.size()));
    return rest.substr(0, rest.find_last_not_of(blanks) + 1);
}

void GroffText::fail(std::string_view who, std::string_view span, std::string_view what,
                     std::string_view advice) {
    has_failed_ = true;
    if (is_new(advice))
        diagnostics_->report(message::not_groff, source_.at(span), who, what, advice);
}

void GroffText::refuse(std::string_view span, std::string_view what, std::string_view advice) {
    fail(reader_, span, what, advice);
}

void GroffText::refuse_since(site::Release first, std::string_view span, std::string_view what,
                             std::string_view advice) {
    const auto who = name_of(reader_, {first, newest_release});
    if (release() >= first)
        fail(who, span, what, advice);
    else if (is_new(advice))
        diagnostics_->report(message::other_groff, source_.at(span), who, what, advice);
}

bool GroffText::is_read_by(Releases releases) const {
    const auto release = owner_ ? owner_ : site::release_on_path();
    return release && releases.has(*release);
}

void GroffText::refuse_in(Releases releases, std::string_view span, std::string_view what,
                          std::string_view advice) {
    const bool fails = is_read_by(releases);
    if ((owner_ && !fails) || !is_new(advice))
        return;
    fault::Fault fault(message::other_groff, source_.at(span),
                       name_of(reader_, releases) + (fails && !owner_ ? ", as is on PATH," : ""),
                       what, advice);
    if (fails)
        diagnostics_->add_as_error(std::move(fault));
    else
        diagnostics_->add(std::move(fault));
}

void GroffText::tolerate(std::string_view span, std::string_view what, std::string_view advice,
                         const fault::ShortList& group) {
    if (is_new(advice))
        diagnostics_->report(fault::tolerated, source_.at(span), what, advice, group);
}

void GroffText::check_ignored(std::string_view word, bool (*is_keyword)(std::string_view)) {
    if (is_keyword(word))
        tolerate(word, formatted("groff ignores {} here", quote(word)),
                 "it reads only its own keywords, in lower case, and one to a line");
}

} // namespace ditfont::commands::check::groff
