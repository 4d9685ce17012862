#include "base/parse_number.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cmath>

#include "weft/error.hpp"

namespace weft {

double parse_number(const std::string& text, double low, double high, bool whole) {
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size() ||
      !(value >= low && value <= high) || (whole && value != std::floor(value))) {
    throw InputError(fmt::format("expected a {}number from {} to {}, not '{}'",
                                 whole ? "whole " : "", low, high, text));
  }
  return value;
}

std::uint64_t parse_unsigned(const std::string& text) {
  constexpr double kLargestExact = 9e15;
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error == std::errc() && end == text.data() + text.size()) return value;
  return static_cast<std::uint64_t>(parse_number(text, 0, kLargestExact, true));
}

}  // namespace weft
