// Who owns a model's strings. A model holds views; those that point into its source text double
// as positions for messages.
#pragma once

#include <forward_list>
#include <memory>
#include <string>
#include <string_view>

namespace ditfont::model {

/// Whether a fault is in a font or in DESC. makedev's exit status tells the two apart.
enum class Subject : bool { font, device };

struct Source {
    std::string path;
    std::string text =
        {}; ///< Lines end in \n alone. Empty for a model that no text was parsed for.
    Subject subject = Subject::font;
    bool was_recoded = false; ///< The file has CR line ends, a byte-order mark or a closing Ctrl-Z.
};

/// What a message is about: a span of a source, or just the file if the span lies elsewhere.
struct Place {
    std::string_view path;
    std::string_view text = {};
    std::string_view span = {};
    Subject subject = Subject::font;

    /// The same place, with another subject.
    [[nodiscard]] Place about(Subject other) const { return {path, text, span, other}; }
};

/// Copies share their strings, so a copied model's views stay valid.
class Storage {
public:
    Storage() : Storage(Source{}) {}
    explicit Storage(Source source) : shared_(std::make_shared<Shared>()) {
        shared_->source = std::move(source);
    }

    [[nodiscard]] const std::string& path() const { return shared_->source.path; }
    [[nodiscard]] std::string_view text() const { return shared_->source.text; }
    [[nodiscard]] Subject subject() const { return shared_->source.subject; }
    [[nodiscard]] bool was_recoded() const { return shared_->source.was_recoded; }
    [[nodiscard]] Place at(std::string_view span = {}) const {
        return {path(), text(), span, shared_->source.subject};
    }

    /// A copy of `bytes` that lives as long as the model.
    std::string_view keep(std::string_view bytes) {
        constexpr std::size_t chunk = 4096;
        auto& kept = shared_->kept;
        if (bytes.empty())
            return {};
        if (kept.empty() || kept.front().capacity() - kept.front().size() < bytes.size())
            kept.emplace_front().reserve(bytes.size() > chunk ? bytes.size() : chunk);
        kept.front() += bytes;
        return std::string_view(kept.front()).substr(kept.front().size() - bytes.size());
    }

private:
    struct Shared {
        Source source;
        std::forward_list<std::string> kept;
    };
    std::shared_ptr<Shared> shared_;
};

} // namespace ditfont::model
