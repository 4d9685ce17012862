#pragma once

#include <cstdint>
#include <string>

namespace weft {

/// The value of an option. Throws InputError, which gives the range, if the text is anything else.
double parse_number(const std::string& text, double low, double high, bool whole);

/// The same for a seed, which may have more digits than a double holds.
std::uint64_t parse_unsigned(const std::string& text);

}  // namespace weft
