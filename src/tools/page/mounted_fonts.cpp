#include "page/mounted_fonts.hpp"

#include "codeset/unicode.hpp"
#include "limits.hpp"
#include "names/postscript_names.hpp"

namespace ditfont::page {

void MountedFonts::mount(std::int32_t position, std::string_view name) {
    if (position < 0 || position > limit::output_position)
        throw Malformed(formatted("font position {} is out of range (0 to {})", position,
                                  limit::output_position));
    if (name.size() > limit::output_name)
        throw Malformed(
            formatted("a font's name is too long (the limit is {} bytes)", limit::output_name));
    const auto* font = open(position, name);
    setter_.mount(position, font);
    positions_[position] = {std::string(name), font};
    last_of_byte_.fill({});
    if (current_ != nullptr)
        make_current(position_);
}

const view::Font* MountedFonts::open(std::int32_t position, std::string_view name) {
    if (const auto* font = desc_font(position, name))
        return font;
    if (const auto known = failures_.find(name); known != failures_.end()) {
        report_(known->second);
        return nullptr;
    }
    try {
        return &setter_.device().font(name);
    } catch (const table::DamagedBlock&) {
        throw;
    } catch (const FileError& error) {
        fail_font(name, error.kind() == Error::Kind::not_found
                            ? nullptr
                            : std::make_shared<fault::Fault>(error));
    } catch (const Error&) {
        fail_font(name, nullptr);
    } catch (const fault::SourceErrors& error) {
        fail_font(name, std::make_shared<fault::Fault>(*error.diagnostics().first_error()));
    }
    return nullptr;
}

const view::Font* MountedFonts::desc_font(std::int32_t position, std::string_view name) {
    try {
        return unusable_positions_.contains(position) ? nullptr : setter_.announced(position, name);
    } catch (const std::runtime_error&) {
        // If the document does mean this font, open() meets the fault again and reports it.
        unusable_positions_.insert(position);
        return nullptr;
    }
}

void MountedFonts::fail_font(std::string_view name,
                             const std::shared_ptr<const fault::Fault>& cause) {
    const Finding finding{.kind =
                              !cause ? Finding::Kind::missing_font : Finding::Kind::unusable_font,
                          .font = std::string(name),
                          .cause = cause};
    if (failures_.size() < limit::findings)
        failures_.emplace(name, finding);
    report_(finding);
}

void MountedFonts::select(std::int32_t position) {
    if (!positions_.contains(position)) {
        if (const auto name = setter_.device().name_on(position); name && *name != model::no_font)
            mount(position, *name);
        else
            report_({.kind = Finding::Kind::empty_position, .number = position});
    }
    make_current(position);
}

// The typesetter tells apart the two places of a font that is mounted twice, so we ask it again.
void MountedFonts::make_current(std::int32_t position) {
    static const Mounted none{"?"};
    const auto entry = positions_.find(position);
    if (entry != positions_.end())
        entry->second.font = setter_.on_position(position);
    position_ = position;
    current_ = entry != positions_.end() ? &entry->second : &none;
}

MountedFonts::Found MountedFonts::search(std::string_view name) {
    const auto* font = current().font;
    return {font, font != nullptr ? setter_.troff().output.find_name(setter_, *font, name)
                                  : std::nullopt};
}

std::optional<view::Hit> MountedFonts::find_code(std::int32_t code) {
    const auto* font = current().font;
    return font != nullptr ? setter_.troff().output.find_code(setter_, *font, code) : std::nullopt;
}

std::optional<view::Hit> MountedFonts::find_by_other_name(std::string_view name) {
    if (const auto code = name.starts_with("GID=") ? to_integer(name.substr(4)) : std::nullopt)
        return find_code(*code);
    const auto* font = current().font;
    if (font == nullptr || !name.starts_with("PS"))
        return std::nullopt;
    const auto characters =
        names::characters_of_postscript_name(name.substr(2), names::GlyphList::dingbats);
    if (characters.size() != 1)
        return std::nullopt;
    // troff's own search may end in a font where its drivers do not look.
    auto hit = setter_.find_character(*font, characters[0]);
    if (hit && hit->font != font && !find(hit->name()))
        hit.reset();
    for (const auto& [troff_name, code] : codeset::named_characters())
        if (!hit && code == characters[0])
            hit = find(troff_name);
    return hit;
}

} // namespace ditfont::page
