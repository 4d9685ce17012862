#include "cli/command.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cmath>

#include "weft/error.hpp"

namespace weft::cli {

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

std::vector<std::string> split_commas(const std::string& text) {
  std::vector<std::string> parts(1);
  for (const char letter : text) {
    if (letter == ',') {
      parts.emplace_back();
    } else {
      parts.back() += letter;
    }
  }
  return parts;
}

}  // namespace weft::cli
