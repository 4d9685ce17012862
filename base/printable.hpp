#pragma once

#include <fmt/format.h>

#include <string>
#include <string_view>

namespace weft {

/// A user's text with its control characters spelled out, so that it cannot steer a terminal.
inline std::string printable(std::string_view text) {
  std::string shown;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const auto byte = [&](std::size_t at) { return static_cast<unsigned char>(text[at]); };
    // UTF-8 spells the second range of control characters as C2 80 to C2 9F.
    const bool second_range = byte(i) == 0xC2 && i + 1 < text.size() && byte(i + 1) / 0x20 == 4;
    if (second_range) ++i;
    const bool control = second_range || byte(i) < ' ' || byte(i) == 0x7F;
    shown += control ? fmt::format("\\x{:02x}", byte(i)) : std::string(1, text[i]);
  }
  return shown;
}

}  // namespace weft
