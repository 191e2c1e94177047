// What --json prints, on standard output. Long lists are streamed.
#pragma once

#include "cli/chosen_device.hpp"
#include "codeset/codeset.hpp"
#include "device/recover.hpp"
#include "model/key.hpp"
#include "text.hpp"
#include "troff/choice.hpp"
#include "view/font.hpp"

#include <ditfont/error.hpp>
#include <nlohmann/json.hpp>

#include <unordered_map>

namespace ditfont::cli {

using Json = nlohmann::ordered_json;

/// As one line of ASCII.
inline std::string compact_text(const Json& value) {
    constexpr bool ensure_ascii = true;
    return value.dump(-1, ' ', ensure_ascii);
}

/// As indented lines of ASCII, each of them ended.
inline std::string indented_text(const Json& value) {
    constexpr bool ensure_ascii = true;
    return value.dump(2, ' ', ensure_ascii) + '\n';
}

/// JSON has no bytes. Text is decoded from the code set or UTF-8; failing that, each byte stands
/// for the character of its number.
class Strings {
public:
    explicit Strings(std::string_view codeset = {}) {
        try {
            codeset_ = codeset.empty() ? nullptr : std::make_unique<codeset::Codeset>(codeset);
        } catch (const Error&) { // The table may come from a system with more code sets.
            codeset_.reset();
        }
    }

    std::string operator()(std::string_view bytes) const {
        auto utf8 = codeset_ && !is_ascii(bytes) ? codeset_->to_utf8(bytes) : std::nullopt;
        if (utf8 && is_utf8(*utf8))
            return std::move(*utf8);
        if (is_utf8(bytes))
            return std::string(bytes);
        std::string text;
        for (const char c : bytes)
            text += encode_utf8(byte_of(c));
        return text;
    }

    template <class Items>
    [[nodiscard]] Json list(const Items& items) const {
        auto list = Json::array();
        for (const auto& item : items)
            list.push_back((*this)(item));
        return list;
    }

    [[nodiscard]] Json keys(const std::vector<model::Key>& keys) const {
        auto object = Json::object();
        // An ordered object searches all its members for a name, so they are indexed here.
        auto& members = object.get_ref<Json::object_t&>();
        members.reserve(keys.size());
        std::unordered_map<std::string, Json*> values;
        for (const auto& key : keys) {
            auto name = (*this)(key.name);
            auto& value = values[name];
            if (value == nullptr)
                value = &members.emplace_back(std::move(name), nullptr).second;
            *value = (*this)(key.value);
        }
        return object;
    }

private:
    std::unique_ptr<codeset::Codeset> codeset_;
};

void print_device_json(const model::Device& device, const model::Target& target,
                       const troff::Choice& choice);
void print_font_json(const device::NamedFont& font, const model::Device& device);
void print_glyphs_json(const std::vector<view::Hit>& glyphs, const model::Device& device);
void print_holders_json(const std::vector<Holder>& holders, const model::Device& device);
void print_dump_json(const device::Recovery& recovery, bool with_device);

} // namespace ditfont::cli
