// What --json prints, on standard output. Long lists are streamed.
#pragma once

#include "cli/all_fonts.hpp"
#include "device/recover.hpp"
#include "troff/choice.hpp"
#include "view/font.hpp"

namespace ditfont::cli {

void print_device_json(const model::Device& device, const model::Target& target,
                       const troff::Choice& choice);
void print_font_json(const device::NamedFont& font, const model::Device& device);
void print_glyphs_json(const std::vector<view::Hit>& glyphs, const model::Device& device);
void print_holders_json(const std::vector<Holder>& holders, const model::Device& device);
void print_dump_json(const device::Recovery& recovery, bool with_device);

} // namespace ditfont::cli
