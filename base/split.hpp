#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace weft {

/// "a,b" as {"a", "b"}. Empty parts are kept, so there is always at least one.
inline std::vector<std::string> split_at(char separator, std::string_view text) {
  std::vector<std::string> parts(1);
  for (const char letter : text) {
    if (letter == separator) {
      parts.emplace_back();
    } else {
      parts.back() += letter;
    }
  }
  return parts;
}

}  // namespace weft
