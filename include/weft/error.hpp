#pragma once

#include <stdexcept>
#include <string>

namespace weft {

/// A fault in what the user gave: a file, a problem or an option.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;

  /// Reads "FILE:LINE: CAUSE", or "FILE: CAUSE" when `line` is 0.
  InputError(const std::string& file, int line, const std::string& cause)
      : std::runtime_error(file + (line > 0 ? ":" + std::to_string(line) : "") + ": " + cause) {}
};

/// The time or the memory is spent, or the caller has interrupted. The text names the limit.
/// `solve` never throws this: its result has a status for it.
class LimitReached : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace weft
