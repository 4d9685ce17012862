#include "base/suggest.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <numeric>
#include <vector>

namespace weft {
namespace {

/// Longer words are cut, so that a hostile file cannot flood the message.
constexpr std::size_t kLongestWord = 60;

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const unsigned char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 0; j < b.size(); ++j) {
      const std::size_t replaced = diagonal + (std::tolower(letter) == b[j] ? 0 : 1);
      diagonal = row[j + 1];
      row[j + 1] = std::min({replaced, row[j] + 1, diagonal + 1});
    }
  }
  return row.back();
}

}  // namespace

std::string join_names(std::span<const std::string_view> names) {
  std::string text;
  for (const std::string_view name : names) {
    text += fmt::format("{}{}", text.empty() ? "" : ", ", name);
  }
  return text;
}

std::optional<std::string_view> close_name(std::string_view word,
                                           std::span<const std::string_view> known) {
  word = word.substr(0, kLongestWord);
  const auto closest = std::ranges::min_element(
      known, {}, [&](std::string_view name) { return edit_distance(word, name); });
  if (closest == known.end() ||
      edit_distance(word, *closest) > std::max<std::size_t>(2, word.size() / 3)) {
    return std::nullopt;
  }
  return *closest;
}

std::string unknown_name(std::string_view what, std::string_view word,
                         std::span<const std::string_view> known) {
  std::string text = fmt::format("unknown {} '{}'", what, word.substr(0, kLongestWord));
  if (known.empty()) return text;
  if (const auto closest = close_name(word, known))
    text += fmt::format("; did you mean '{}'?", *closest);
  return text + fmt::format(" (known: {})", join_names(known));
}

}  // namespace weft
