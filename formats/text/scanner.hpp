#pragma once

#include <limits>
#include <string_view>

#include "formats/text/text.hpp"

namespace weft {

inline constexpr int kLargestInteger = std::numeric_limits<int>::max();

/// Reads a line from left to right, skipping blanks. Errors name the line and what came instead.
class Scanner {
 public:
  explicit Scanner(const Line& line) : line_(line), rest_(line.text) {}

  [[nodiscard]] bool at_end() const { return rest_.empty(); }
  [[nodiscard]] bool at_digit() const { return !at_end() && rest_[0] >= '0' && rest_[0] <= '9'; }
  /// Steps over `token` if it comes next in any letter case.
  bool accept(std::string_view token);
  void expect(std::string_view token);
  void expect_end() const;
  /// `what` names the number in the error.
  int integer(std::string_view what, int low = -kLargestInteger, int high = kLargestInteger);
  /// The next letter, in lower case, which must be among `letters`.
  char one_of(std::string_view letters, std::string_view what);
  /// Steps up to the next `letter`, or to the end.
  void skip_to(char letter);

 private:
  void advance(std::size_t count) { rest_ = trim(rest_.substr(count)); }
  [[noreturn]] void fail(std::string_view expected) const;

  Line line_;
  std::string_view rest_;
};

}  // namespace weft
