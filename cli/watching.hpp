#pragma once

#include <filesystem>
#include <optional>

#include "weft/solve.hpp"

namespace weft::cli {

/// Where the events of `weft solve` go: to the file of --trace, and with -v to standard error.
class Watching {
 public:
  Watching(const Problem& problem, const std::optional<std::filesystem::path>& trace, bool verbose);

  /// Sets `on_event`, unless nobody watches. This object must outlive the run.
  [[nodiscard]] SolveOptions listening(SolveOptions options);
  /// Writes the file. Returns why that has failed, if it has.
  std::optional<std::string> finish();

 private:
  void report(const Event& event);

  std::optional<TraceFile> file_;
  bool verbose_;
  int lines_ = 0;
  int cuts_ = 0;
  int largest_group_ = 0;
};

}  // namespace weft::cli
