// Generated devices: load(compile(m)) == m, and compile(dump(b)) == b.
#include "compile/compiler.hpp"
#include "device/recover.hpp"
#include "device/verify.hpp"
#include "program/faults.hpp"
#include "support/support.hpp"
#include "syntax/printer.hpp"
#include "table/decompiler.hpp"

#include <random>

namespace ditfont {

namespace {

class Generator {
public:
    Generator(unsigned seed, bool wide) : random_(seed), wide_(wide) {}

    int number(int low, int high) { return low + static_cast<int>(random_() % (high - low + 1U)); }

    model::Device device() {
        model::Device device;
        static_cast<model::DeviceNumbers&>(device) = {number(1, wide_ && chance() ? 90'000 : 720),
                                                      number(1, 9),
                                                      number(1, 9),
                                                      number(1, 30),
                                                      number(0, 1),
                                                      number(0, 9000),
                                                      number(0, 9000),
                                                      chance() ? 0 : number(1, 254)};
        device.directives.target = {&model::dialects.at(number(0, model::dialects.size() - 1)),
                                    chance() ? model::ByteOrder::big : model::ByteOrder::little,
                                    wide_};
        for (int i = number(1, 9); i > 0; --i)
            device.sizes.push_back({number(1, 99)});
        dialect_ = device.directives.target.dialect;
        if (dialect_->words.stipples && chance())
            device.keys.push_back(
                {"stipples", device.storage.keep("2 " + letters(2) + ' ' + letters(number(1, 9)))});
        device.has_charset = true;
        for (int i = number(0, 40); i > 0; --i)
            device.charset.push_back(device.storage.keep(letters(1) + character()));
        for (int i = number(1, 4); i > 0; --i)
            device.fonts.emplace_back(std::array{"A", "B", "C"}.at(number(0, 2)));
        return device;
    }

    // A classic table keeps one glyph for a name, and the names of a glyph in its own order.
    model::Font font(const model::Device& device) {
        model::Font font;
        font.name = font.storage.keep(letters(number(1, wide_ ? 20 : dialect_->shape.name.size)));
        font.internal_name =
            font.storage.keep(letters(number(1, dialect_->shape.internal_name.size)));
        font.special = chance();
        if ((font.has_fonttab = dialect_->words.fonttab && chance()))
            font.keys = {{"fonttab", {}},
                         {"slant", font.storage.keep(std::to_string(chance() ? -9 : 12))}};
        font.ligatures = number(0, 31);
        font.space_width = number(1, 255);
        std::set<std::string> used;
        for (int i = number(0, 60); i > 0; --i) {
            std::vector<std::string_view> names;
            for (int n = number(0, wide_ ? 3 : 1); n > 0; --n)
                if (const auto name = glyph_name(device); used.insert(name).second || wide_)
                    names.push_back(font.storage.keep(name));
            font.add_glyph(glyph(font), names);
        }
        for (int i = wide_ ? number(0, 9) : 0; i > 0; --i)
            font.pairs.push_back(
                {font.storage.keep(letters(1)), font.storage.keep(letters(2)), number(-99, 99)});
        if (wide_ && chance())
            font.prototypes[number(1, 9)] = number(0, 999);
        for (int i = wide_ && chance() ? number(1, 9) : 0; i > 0; --i) {
            const auto first = static_cast<char32_t>(number(0, 40));
            font.ranges.push_back({first,
                                   first + static_cast<char32_t>(number(0, 20)),
                                   {number(-9, 999), 0, number(0, 1)},
                                   number(0, 3)});
        }
        return font;
    }

private:
    bool chance() { return number(0, 1) == 0; }
    char character() { return static_cast<char>(number('!', '~')); }
    std::string letters(int count) {
        std::string text;
        while (count-- > 0)
            text += static_cast<char>(number('A', 'Z'));
        return text;
    }
    std::string glyph_name(const model::Device& device) {
        if (wide_ && chance())
            return chance() ? letters(number(3, 12)) : encode_utf8(number(0xa1, 0xd000));
        if (device.charset.empty() || chance())
            return {character()};
        return std::string(
            device.charset.at(number(0, static_cast<int>(device.charset.size()) - 1)));
    }
    model::Glyph glyph(model::Font& font) {
        model::Glyph glyph{
            .metrics = {number(1, 255)}, .kern = number(0, 3), .code = number(0, 255)};
        if (wide_ && chance())
            glyph = {.metrics = {number(-9999, 99'999), number(0, 99), 0, number(-9, 9)},
                     .code = number(-9, 999'999)};
        if (wide_ && number(0, 4) == 0) {
            glyph.code = 0;
            glyph.quoted = true;
            glyph.code_bytes =
                font.storage.keep(std::string(number(0, 3), static_cast<char>(number(0, 255))));
        }
        glyph.physical_font = font.has_fonttab ? number(0, 65'535) : 0;
        return glyph;
    }

    std::mt19937 random_;
    bool wide_;
    const model::Dialect* dialect_ = &model::default_dialect;
};

test::Files compiled(const model::Device& device, const std::vector<device::NamedFont>& fonts) {
    compile::SourceTexts texts{{"DESC", syntax::print_desc(device)}};
    std::vector<std::string> names;
    for (const auto& [file, font] : fonts) {
        texts[file] = syntax::print_font(font);
        if (!file.ends_with(".mounted"))
            names.push_back(file);
    }
    fault::Diagnostics diagnostics;
    test::Files files;
    for (auto& output :
         compile::compile_texts(texts, compile::Scope::with_desc, names, diagnostics))
        files[output.path] = std::move(output.bytes);
    REQUIRE_MESSAGE(diagnostics.errors() == 0, program::render(diagnostics));
    return files;
}

// False if DESC.out is too damaged to open. Whatever opens must dump, so a throw there fails.
bool check_round_trip(const test::Files& tables, bool may_patch) {
    const test::Scratch dir(tables);
    std::unique_ptr<table::DeviceTable> desc;
    try {
        desc = directory::open_device_table(dir / "DESC.out");
    } catch (const Error&) {
        return false;
    }
    const directory::Tables opened(directory::Listing(dir.path()), desc->charset());
    const auto recovery = device::recover_device(*desc, opened, device::Fonts::all);
    const auto again = compiled(recovery.device, recovery.fonts);
    CHECK(recovery.inexact.empty());
    CHECK((may_patch || recovery.device.directives.patches.empty()));
    for (const auto& [file, font] : recovery.fonts)
        CHECK((may_patch || font.directives.patches.empty()));
    CHECK(again.at("DESC.out") == tables.at("DESC.out"));
    for (const auto& [name, file] : opened.fonts)
        CHECK(again.at(name + ".out") == tables.at(name + ".out"));
    return true;
}

void check_loads_as(const table::FontView& view, const table::Charset& charset,
                    const model::Font& font) {
    const auto loaded = table::decompile_font(view, &charset, "");
    CHECK(std::tie(loaded.name, loaded.internal_name, loaded.special, loaded.ligatures,
                   loaded.space_width) ==
          std::tie(font.name, font.internal_name, font.special, font.ligatures, font.space_width));
    CHECK(std::tie(loaded.glyphs, loaded.aliases, loaded.pairs, loaded.prototypes, loaded.keys) ==
          std::tie(font.glyphs, font.aliases, font.pairs, font.prototypes, font.keys));
    for (const auto& [name, slot] : font.slots_by_name())
        CHECK(view.find(name).slot == slot);
    CHECK(loaded.ranges == font.ranges);
    std::vector<std::uint32_t> winners(font.ranges.empty() ? 1 : 64);
    for (std::uint32_t i = 0; i < font.ranges.size(); ++i)
        for (auto code = font.ranges[i].first; code <= font.ranges[i].last; ++code)
            winners.at(code) = i + 1;
    for (char32_t code = 0; code < winners.size(); ++code)
        CHECK(view.find_range(code) == winners[code]);
}

} // namespace

TEST_CASE("generated devices load as they were made, and round-trip" *
          doctest::test_suite("portable")) {
    std::size_t damaged_but_open = 0;
    for (unsigned seed = 0; seed < 450; ++seed) {
        INFO("seed ", seed);
        const bool wide = seed % 3 == 0;
        Generator generate(seed, wide);
        const auto device = generate.device();
        std::vector<device::NamedFont> fonts;
        for (const auto* name : {"A", "B", "C", "D"})
            fonts.push_back({name, generate.font(device)});
        auto tables = compiled(device, fonts);

        const table::DeviceTable desc(io::Bytes(tables.at("DESC.out")), "DESC.out");
        CHECK(std::tie(desc.device().res, desc.device().sizes, desc.device().charset) ==
              std::tie(device.res, device.sizes, device.charset));
        for (const auto& [file, font] : fonts)
            check_loads_as(table::open_font(table::split_table(tables[file + ".out"], file),
                                            &desc.charset(), file),
                           desc.charset(), font);
        CHECK(check_round_trip(tables, false));

        // A classic table has no checksum, so whatever opens must survive.
        for (auto& [name, bytes] : tables)
            for (int i = wide ? 0 : 2; i > 0; --i)
                bytes.at(generate.number(0, std::min(static_cast<int>(bytes.size()), 400) - 1)) =
                    static_cast<char>(generate.number(0, 40));
        damaged_but_open += !wide && check_round_trip(tables, true) ? 1 : 0;
    }
    CHECK(damaged_but_open > 50);
}

TEST_CASE("verify finds sound whatever any runs of makedev write, with sources or without") {
    for (unsigned seed = 0; seed < 200; ++seed) {
        INFO("seed ", seed);
        Generator generate(seed, seed % 4 == 0);
        const auto device = generate.device();
        compile::SourceTexts texts{{"DESC", syntax::print_desc(device)}};
        for (const auto* name : {"A", "B", "C", "D"}) {
            auto font = generate.font(device);
            font.internal_name = generate.number(0, 2) == 0 ? "" : font.internal_name;
            font.spare1 = generate.number(0, 2) == 0 ? 'z' : '\0';
            texts[name] = syntax::print_font(font);
        }
        test::Files tables;
        for (int run = 0; run < 3; ++run) {
            std::vector<std::string> fonts;
            for (int i = generate.number(0, 3); i > 0; --i)
                fonts.emplace_back(1, static_cast<char>(generate.number('A', 'D')));
            fault::Diagnostics diagnostics;
            for (auto& output : compile::compile_texts(
                     texts, run == 0 ? compile::Scope::with_desc : compile::Scope::named_fonts,
                     fonts, diagnostics))
                tables[output.path] = std::move(output.bytes);
        }
        const test::Scratch built(tables);
        const test::Scratch sources(test::Files(texts.begin(), texts.end()));
        CHECK(device::verify(device::StoredDevice(built.path(), {}),
                             device::StoredDevice(sources.path(), {}))
                  .faults() == 0);
        const auto alone = test::tool({"verify", built.path()});
        CHECK_MESSAGE(alone.status == 0, alone.out);
    }
}

} // namespace ditfont
