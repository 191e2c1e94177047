#include "commands/diff/forms.hpp"

namespace ditfont::commands::diff {
namespace {

class Decoder {
public:
    Decoder(const codeset::Codeset& codeset, model::Storage storage)
        : codeset_(codeset), storage_(std::move(storage)) {}

    void operator()(std::string_view& text) {
        if (is_ascii(text))
            return;
        if (const auto utf8 = codeset_.to_utf8(text); utf8 && codeset_.from_utf8(*utf8) == text)
            text = storage_.keep(*utf8);
        else if (codeset::is_character(codeset_.scheme(), text))
            text = storage_.keep(formatted("\\[{:x}]", codeset::code_of_bytes(text)));
    }

    void operator()(std::vector<model::Key>& keys) {
        for (auto& key : keys) {
            (*this)(key.name);
            (*this)(key.value);
        }
    }

private:
    const codeset::Codeset& codeset_;
    model::Storage storage_;
};

} // namespace

model::Font decoded(model::Font font, const codeset::Codeset* codeset) {
    if (codeset == nullptr)
        return font;
    Decoder decode(*codeset, font.storage);
    decode(font.name);
    decode(font.internal_name);
    decode(font.keys);
    for (auto& glyph : font.glyphs)
        decode(glyph.name);
    for (auto& alias : font.aliases)
        decode(alias.name);
    for (auto& pair : font.pairs) {
        decode(pair.left);
        decode(pair.right);
    }
    return font;
}

model::Device decoded(model::Device device, const codeset::Codeset* codeset) {
    if (codeset == nullptr)
        return device;
    Decoder decode(*codeset, device.storage);
    decode(device.keys);
    for (auto& name : device.charset)
        decode(name);
    return device;
}

} // namespace ditfont::commands::diff
