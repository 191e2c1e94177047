#include "device/invented_device.hpp"

#include "codeset/unicode.hpp"
#include "compile/trial.hpp"

#include <set>

namespace ditfont::device {

std::unique_ptr<view::Device> invented_device() {
    std::set<std::string_view> names;
    for (const auto name :
         split_words(R"(\- \| \^ \' \` \_ \e `` '' bs bx ob .. hc cd fe ma al l. L. vr O+ Ox)"))
        names.insert(name);
    for (const auto& entry : codeset::named_characters())
        if (entry.name.size() == 2)
            names.insert(entry.name);
    std::string glyphs;
    for (char c = '!'; c <= '~'; ++c)
        glyphs += formatted("{} 0 0 {}\n", c, int{c});
    for (const auto name : names)
        glyphs += formatted("{} {} 0 1\n", name, name == "br" ? 0 : name == "sr" ? 55 : 50);
    const auto desc = formatted(
        "#: wide\nres 720\nhor 1\nvert 1\nunitwidth 10\nsizes 10 0\nfonts 1 R\ncharset\n{}\n",
        join(names, " "));
    const auto compile = [desc, glyphs](compile::Scope scope) {
        fault::Diagnostics ignored;
        const compile::SourceTexts texts{
            {"DESC", desc}, {"R", "name R\ninternalname 1\ndefaultwidth 50\ncharset\n" + glyphs}};
        return io::Bytes(compile::compile_texts(texts, scope, {"R"}, ignored).at(0).bytes);
    };
    return std::make_unique<view::Device>(
        compile(compile::Scope::with_desc), "",
        [table = compile(compile::Scope::named_fonts)](const std::string& name) {
            return view::Device::FontTable{table, name};
        });
}

} // namespace ditfont::device
