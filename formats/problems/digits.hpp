// Maps of 0s and 1s, in which 1 is a wall.
#pragma once

#include <memory>

#include "formats/text/text.hpp"
#include "weft/graph.hpp"

namespace weft {

/// Rows of digits, with or without separators, which the line "ROWS,COLUMNS" may precede.
bool is_digit_map(const TextFile& file);
std::shared_ptr<const Graph> parse_digit_map(const TextFile& file);

}  // namespace weft
