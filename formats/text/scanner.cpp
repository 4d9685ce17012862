#include "formats/text/scanner.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace weft {

bool Scanner::accept(std::string_view token) {
  if (lower_case(rest_.substr(0, token.size())) != lower_case(token)) return false;
  advance(token.size());
  return true;
}

void Scanner::expect(std::string_view token) {
  if (!accept(token)) fail(fmt::format("'{}'", token));
}

void Scanner::expect_end() const {
  if (!at_end()) fail("the end of the line");
}

int Scanner::integer(std::string_view what, int low, int high) {
  const std::size_t sign = rest_.starts_with('-') ? 1 : 0;
  const std::size_t end = std::min(rest_.find_first_not_of("0123456789.", sign), rest_.size());
  if (end == sign) fail(what);
  const int value = line_.integer(rest_.substr(0, end), what, low, high);
  advance(end);
  return value;
}

char Scanner::one_of(std::string_view letters, std::string_view what) {
  const std::string letter = lower_case(rest_.substr(0, 1));
  if (at_end() || letters.find(letter) == std::string_view::npos) fail(what);
  advance(1);
  return letter[0];
}

void Scanner::skip_to(char letter) { advance(std::min(rest_.find(letter), rest_.size())); }

void Scanner::fail(std::string_view expected) const {
  line_.fail(fmt::format("expected {}, but {}", expected,
                         at_end() ? "the line ends" : "found " + excerpt(rest_)));
}

}  // namespace weft
