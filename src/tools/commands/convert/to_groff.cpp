#include "commands/convert/conversion.hpp"
#include "commands/convert/prototypes.hpp"
#include "commands/convert/scale.hpp"

namespace ditfont::commands::convert {
namespace {

std::int32_t type_of(std::int32_t kern) {
    return kern < 0 || kern > UINT8_MAX ? kern & 3 : kern;
}

class GroffConverter {
public:
    GroffConverter(const device::DeviceModels& folder, const Wishes& wishes)
        : folder_(folder), wishes_(wishes), from_(folder.device()),
          groff_(troff::reader_of(from_).input == troff::Input::groff_sources),
          ranges_(wishes.ranges), res_(wishes.res.value_or(from_.res)),
          unitwidth_(wishes.unitwidth.value_or(from_.unitwidth)),
          scale_(from_, res_, static_cast<long double>(unitwidth_) / troff::size_scale(from_)) {}

    Conversion convert() {
        convert_device();
        for (const auto& [file, font] : folder_.fonts)
            result_.fonts.push_back({file, convert_font(file, font)});
        if (std::ranges::any_of(result_.fonts,
                                [](const auto& named) { return !named.font.ranges.empty(); }))
            result_.say("ranges need groff 1.24; --no-ranges leaves them out");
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
        if (const auto& postpro = wishes_.postpro) {
            std::erase_if(device.keys, [](const model::Key& key) { return key.name == "postpro"; });
            device.keys.push_back({"postpro", device.storage.keep(*postpro)});
        } else if (!model::find_key(device.keys, "postpro")) {
            device.keys.push_back({"postpro", "cat"});
            result_.say("DESC: 'postpro cat' passes troff's output on as it is: "
                        "name the device's postprocessor there, or with --postpro");
        }
        if (!from_.codeset.empty())
            result_.say("DESC: groff has no 'codeset': characters of {} get their Unicode names",
                        from_.codeset);
    }

    model::Font convert_font(const std::string& file, model::Font old) {
        model::Font font;
        font.name = font.storage.keep(file);
        font.remarks = wishes_.remarks_for(file);
        if (!old.name.empty() && old.name != file)
            font.remarks.push_back(
                formatted("Its name line said {}; groff wants the file's name.", old.name));
        font.internal_name = old.internal_name;
        font.special = old.special;
        font.ligatures = old.ligatures;
        font.space_width = std::max(
            scale_.noted_width(troff::space_width(from_, old.space_width), file, "space"), 1);
        font.keys = old.keys;
        // To groff `slant` is an angle, whatever another postprocessor took it for.
        std::erase_if(font.keys, [&](const model::Key& key) {
            return !groff_ && (key.name == "slant" || key.name == "fonttab");
        });
        report_losses(file, old);
        list_ascii(old);
        convert_glyphs(file, old, font);
        convert_prototypes(file, old, font);
        convert_ranges(file, old, font);
        for (const auto& pair : old.pairs)
            font.pairs.push_back({font.storage.keep(new_name(pair.left)),
                                  font.storage.keep(new_name(pair.right)),
                                  scale_.width(pair.amount)});
        if (font.glyphs.empty() && font.ranges.empty() && !from_.is_unicode())
            font.glyphs.emplace_back(); // groff refuses an empty charset.
        return font;
    }

    void rescale(model::Metrics& metrics, std::string_view file, std::string_view name) {
        metrics[0] = scale_.noted_width(metrics[0], file, name);
        for (auto& metric : std::span(metrics).subspan(1))
            metric = scale_.width(metric);
    }

    // A special font's glyph wins over a prototype, so such a character stays unlisted.
    void list_ascii(model::Font& old) const {
        const auto width = old.ascii_prototype();
        if (!width)
            return;
        const auto own = std::ssize(old.glyphs);
        add_ascii(old, *width, groff_);
        for (const auto* special :
             groff_ ? std::vector<const model::Font*>{} : special_fonts(folder_)) {
            const auto names = special->slots_by_name();
            old.glyphs.erase(
                std::remove_if(old.glyphs.begin() + own, old.glyphs.end(),
                               [&](const auto& glyph) { return names.contains(glyph.name); }),
                old.glyphs.end());
        }
    }

    void convert_prototypes(const std::string& file, const model::Font& old, model::Font& font) {
        if (!old.has_prototypes())
            return;
        if (!ranges_ || codeset() == nullptr) {
            result_.say("{}: groff has no prototypes: {} dropped", file,
                        old.ascii_prototype() ? "the ASCII characters are listed, and the rest"
                                              : "they are");
            return;
        }
        if (!prototypes_)
            prototypes_.emplace(folder_);
        result_.report.push_back(file + ": " + prototypes_->convert(old, font, scale_));
    }

    // They follow those that prototypes became, and so win over them.
    void convert_ranges(const std::string& file, const model::Font& old, model::Font& font) {
        if (!ranges_ && !old.ranges.empty()) {
            result_.say("{}: dropped {}", file, count_of(old.ranges.size(), "range"));
            return;
        }
        for (auto range : old.ranges) {
            rescale(range.metrics, file, range.name());
            range.kern = type_of(range.kern);
            font.ranges.push_back(range);
        }
    }

    void report_losses(const std::string& file, const model::Font& font) {
        if (font.has_fonttab)
            result_.report.push_back(
                file + ": groff has no 'fonttab', so the physical font of each glyph is dropped");
        fault::Tally quoted;
        fault::Tally paired;
        for (const auto& glyph : font.glyphs) {
            if (glyph.quoted ? glyph.code_bytes.size() != 1 : glyph.code < 0)
                quoted.add(shown_.keep(codeset::display_name(glyph.name, codeset())));
            if (glyph.aps_code != 0)
                paired.add(glyph.name);
        }
        if (quoted.count() != 0)
            result_.say(
                "{}: groff has no quoted codes or negative ones, so code 0 is given to {}: {}",
                file, quoted.counted("glyph"), quoted.list());
        if (paired.count() != 0)
            result_.say("{}: the APS-5 pairs of {} are dropped: {}", file, paired.counted("glyph"),
                        paired.list());
    }

    const codeset::Codeset* codeset() const { return folder_.compiler->codeset(); }

    std::string new_name(std::string_view name) const {
        if (name.size() == 1 && codeset() == nullptr &&
            (byte_of(name[0]) > '~' || byte_of(name[0]) <= ' '))
            return formatted("char{}", byte_of(name[0]));
        const auto code = is_ascii(name) ? std::nullopt : spelt_character(name, codeset());
        return code ? groff_name_for(*code) : std::string(name);
    }

    void convert_glyphs(const std::string& file, const model::Font& old, model::Font& font) {
        const auto names = live_names(old, groff_);
        const auto listed = old.slots_by_name(groff_);
        std::set<std::string> given;
        fault::Tally renamed;
        for (std::size_t i = 0; i < old.glyphs.size(); ++i) {
            auto glyph = old.glyphs[i];
            rescale(glyph.metrics, file, glyph.name);
            if (glyph.quoted)
                glyph.code = glyph.code_bytes.size() == 1 ? byte_of(glyph.code_bytes[0]) : 0;
            glyph.kern = type_of(glyph.kern);
            glyph.code = std::max(glyph.code, 0);
            glyph.quoted = false;
            glyph.aps_code = 0;

            std::vector<std::string_view> kept;
            for (const auto name : names[i]) {
                const auto fresh = new_name(name);
                if (fresh != name && !groff_)
                    renamed.add(shown_.keep(fresh));
                // A name that the font gave to another glyph stays with that one.
                if (fresh == name || (!listed.contains(fresh) && given.insert(fresh).second))
                    kept.push_back(font.storage.keep(fresh));
            }
            font.add_glyph(glyph, kept);
        }
        if (renamed.count() != 0)
            result_.say("{}: {} outside ASCII renamed, to {}", file, renamed.counted("name"),
                        renamed.list());
    }

    const device::DeviceModels& folder_;
    const Wishes& wishes_;
    const model::Device& from_;
    bool groff_;
    bool ranges_;
    std::int32_t res_;
    std::int32_t unitwidth_;
    Scale scale_;
    std::optional<PrototypeConverter> prototypes_; ///< Made when first needed, since that is slow.
    model::Storage shown_;
    Conversion result_;
};

} // namespace

Conversion to_groff(const device::DeviceModels& folder, const Wishes& wishes) {
    return GroffConverter(folder, wishes).convert();
}

} // namespace ditfont::commands::convert
