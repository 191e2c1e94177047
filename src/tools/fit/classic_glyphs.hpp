// What the forms for classic troff and its heirs share: which glyphs have names, room and codes.
#pragma once

#include "fit/forms.hpp"

namespace ditfont::fit {

struct Candidate {
    std::uint32_t index;
    std::vector<std::string> names;
};

/// The glyphs that ASCII, any numbered bytes and DESC's charset can name, in that order.
std::vector<Candidate> nameable_glyphs(const FormBuilder& form, const Request& request);

/// How many of those a table and its position hold.
std::size_t room_for_glyphs(const Request& request);

bool is_byte(std::int32_t value);

/// The code below the space that Berkeley's text fonts have for one of these names.
std::optional<std::int32_t> usual_low_code(const std::vector<std::string>& names);

/// Unless `kept` are all of the face's glyphs.
void report_left_out(const Request& request, std::size_t kept, std::string_view cause,
                     std::string_view advice, fault::Diagnostics& diagnostics);

} // namespace ditfont::fit
