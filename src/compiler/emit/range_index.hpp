// Settles which of a font's ranges serves each code point, so that a look-up is a binary search.
#pragma once

#include "model/font.hpp"
#include "table/block_layout.hpp"

namespace ditfont::emit {

/// Pieces in rising order, of which no two overlap. A later range wins over an earlier.
std::vector<table::block::RangePiece> index_ranges(const std::vector<model::Range>& ranges);

} // namespace ditfont::emit
