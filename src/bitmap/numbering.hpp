// Which troff names the codes of a bitmap font stand for.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace ditfont::bitmap {

using Numbering = std::map<std::int32_t, std::vector<std::string>>;

Numbering berkeley_text();
Numbering berkeley_special();
Numbering tex_text();

} // namespace ditfont::bitmap
