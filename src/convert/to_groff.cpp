#include "convert/conversion.hpp"
#include "convert/glyphs.hpp"
#include "convert/scale.hpp"

#include <algorithm>

namespace ditfont::convert {
namespace {

class GroffConverter {
public:
    GroffConverter(const recover::Folder& folder, const Wishes& wishes)
        : folder_(folder), from_(folder.device()), groff_(from_.is_groff()),
          res_(wishes.res.value_or(from_.res)),
          unitwidth_(wishes.unitwidth.value_or(from_.unitwidth)),
          scale_(from_, res_, static_cast<long double>(unitwidth_) / from_.size_scale()) {}

    Conversion convert() {
        convert_device();
        for (const auto& [file, font] : folder_.fonts)
            result_.fonts.push_back({file, convert_font(file, font)});
        result_.report.push_back(scale_.describe_error());
        return std::move(result_);
    }

private:
    void convert_device() {
        auto& device = result_.device;
        device.storage = from_.storage;
        static_cast<model::DeviceNumbers&>(device) = {res_,
                                                      std::max(scale_.length(from_.hor), 1),
                                                      std::max(scale_.length(from_.vert), 1),
                                                      unitwidth_,
                                                      groff_ ? from_.sizescale : 0,
                                                      scale_.length(from_.paperwidth),
                                                      scale_.length(from_.paperlength)};
        device.sizes = from_.sizes;
        device.fonts = from_.fonts;
        if (device.sizes.empty())
            device.sizes.push_back({10});
        if (device.fonts.empty())
            device.fonts.push_back(model::no_font);
        device.keys = from_.keys;
        if (!find_key(device.keys, "postpro")) {
            device.keys.push_back({"postpro", "cat"});
            result_.report.emplace_back("DESC: 'postpro cat' passes troff's output on as it is: "
                                        "name the device's postprocessor there");
        }
        if (!from_.codeset.empty())
            result_.report.push_back(fmt::format(
                "DESC: groff has no 'codeset': characters of {} get their Unicode names",
                from_.codeset));
    }

    model::Font convert_font(const std::string& file, model::Font old) {
        model::Font font;
        font.name = font.storage.keep(file);
        if (!old.name.empty() && old.name != file)
            font.remarks.push_back(
                fmt::format("Its name line said {}; groff wants the file's name.", old.name));
        font.internal_name = old.internal_name;
        font.special = old.special;
        font.ligatures = old.ligatures;
        font.space_width =
            std::max(scale_.noted_width(from_.space_or_default(old.space_width), file, "space"), 1);
        font.keys = old.keys;
        // To groff `slant` is an angle, whatever another postprocessor took it for.
        std::erase_if(font.keys, [&](const Key& key) {
            return !groff_ && (key.name == "slant" || key.name == "fonttab");
        });
        report_losses(file, old);
        if (const auto width = old.ascii_prototype())
            add_ascii(old, *width, groff_);
        convert_glyphs(file, old, font);
        for (const auto& pair : old.pairs)
            font.pairs.push_back({font.storage.keep(new_name(pair.left)),
                                  font.storage.keep(new_name(pair.right)),
                                  scale_.width(pair.amount)});
        if (font.glyphs.empty() && !from_.is_unicode())
            font.glyphs.emplace_back(); // groff refuses an empty charset.
        return font;
    }

    void report_losses(const std::string& file, const model::Font& font) {
        if (font.has_prototypes())
            result_.report.push_back(
                fmt::format("{}: groff has no prototypes: {} dropped", file,
                            font.ascii_prototype() ? "the ASCII characters are listed, and the rest"
                                                   : "they are"));
        if (font.has_fonttab)
            result_.report.push_back(
                file + ": groff has no 'fonttab', so the physical font of each glyph is dropped");
        Tally quoted;
        Tally paired;
        for (const auto& glyph : font.glyphs) {
            if (glyph.quoted ? glyph.code_bytes.size() != 1 : glyph.code < 0)
                quoted.add(shown_.keep(display_name(glyph.name, codeset())));
            if (glyph.aps_code != 0)
                paired.add(glyph.name);
        }
        if (quoted.count() != 0)
            result_.report.push_back(fmt::format(
                "{}: groff has no quoted codes or negative ones, so code 0 is given to {}: {}",
                file, count_of(quoted.count(), "glyph"), quoted.list()));
        if (paired.count() != 0)
            result_.report.push_back(fmt::format("{}: the APS-5 pairs of {} are dropped: {}", file,
                                                 count_of(paired.count(), "glyph"), paired.list()));
    }

    [[nodiscard]] const Codeset* codeset() const { return folder_.compiler->codeset(); }

    [[nodiscard]] std::string new_name(std::string_view name) const {
        if (name.size() == 1 && codeset() == nullptr &&
            (byte_of(name[0]) > '~' || byte_of(name[0]) <= ' '))
            return fmt::format("char{}", byte_of(name[0]));
        const auto code = is_ascii(name) ? std::nullopt : spelt_character(name, codeset());
        return code ? groff_name_of(*code) : std::string(name);
    }

    void convert_glyphs(const std::string& file, const model::Font& old, model::Font& font) {
        const auto names = live_names(old, groff_);
        const auto listed = old.slots_by_name(groff_);
        Tally renamed;
        for (std::size_t i = 0; i < old.glyphs.size(); ++i) {
            auto glyph = old.glyphs[i];
            glyph.metrics[0] = scale_.noted_width(glyph.width(), file, glyph.name);
            for (auto& metric : std::span(glyph.metrics).subspan(1))
                metric = scale_.width(metric);
            if (glyph.quoted)
                glyph.code = glyph.code_bytes.size() == 1 ? byte_of(glyph.code_bytes[0]) : 0;
            if (glyph.kern < 0 || glyph.kern > UINT8_MAX)
                glyph.kern &= 3;
            glyph.code = std::max(glyph.code, 0);
            glyph.quoted = false;
            glyph.aps_code = 0;

            std::vector<std::string_view> kept;
            for (const auto name : names[i]) {
                const auto fresh = new_name(name);
                if (fresh != name && !groff_)
                    renamed.add(shown_.keep(fresh));
                // A name that the font gave to another glyph stays with that one.
                if (fresh == name || !listed.contains(fresh))
                    kept.push_back(font.storage.keep(fresh));
            }
            font.add_glyph(glyph, kept);
        }
        if (renamed.count() != 0)
            result_.report.push_back(fmt::format("{}: {} outside ASCII renamed, to {}", file,
                                                 count_of(renamed.count(), "name"),
                                                 renamed.list()));
    }

    const recover::Folder& folder_;
    const model::Device& from_;
    bool groff_;
    std::int32_t res_;
    std::int32_t unitwidth_;
    Scale scale_;
    Storage shown_;
    Conversion result_;
};

} // namespace

Conversion to_groff(const recover::Folder& folder, const Wishes& wishes) {
    return GroffConverter(folder, wishes).convert();
}

} // namespace ditfont::convert
