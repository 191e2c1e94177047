#pragma once

#include "compile/compiler.hpp"
#include "view/device.hpp"

namespace ditfont {

/// A small device in memory: groff's kind, or classic.
inline std::unique_ptr<view::Device> small_device(bool groff) {
    const auto compile = [](const std::string& lines) {
        fault::Diagnostics ignored;
        const compile::SourceTexts texts{
            {"DESC",
             lines + "res 720\nunitwidth 1\nsizes 10 12 0\nfonts 2 R S\ncharset\nem fi *a\n"},
            {"R",
             "name R\nligatures fi 0\ncharset\na 44 0 97\nf 33 2 102\nfi 55 2 1\nem 100 0 2\n"},
            {"S", "name S\nspecial\ncharset\n*a 60 0 97\n"}};
        return io::Bytes(
            compile::compile_texts(texts, compile::Scope::with_desc, {}, ignored).front().bytes);
    };
    static const std::array tables{compile(""), compile("#: wide\nunicode\nhor 3\n")};
    return std::make_unique<view::Device>(tables.at(groff ? 1 : 0), "",
                                          [](const std::string& name) -> view::Device::FontTable {
                                              throw Error(Error::Kind::not_found, name);
                                          });
}

} // namespace ditfont
