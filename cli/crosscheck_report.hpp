#pragma once

#include "cli/report.hpp"
#include "tools/crosscheck/findings.hpp"

namespace weft::cli {

/// The plan that the user brought.
struct GivenPlan {
  std::string format;
  Validation validation;
  std::vector<std::string> notes;
  /// Absent if the plan is invalid.
  std::optional<Cost> cost;
};

struct CrosscheckReport {
  const Problem& problem;
  const Findings& findings;
  const std::optional<GivenPlan>& given;
  double seconds = 0;
  /// The files that were written.
  std::optional<std::filesystem::path> best_plan = std::nullopt;
  std::optional<std::filesystem::path> reproducer = std::nullopt;

  /// Nothing if that is not known.
  [[nodiscard]] std::optional<bool> plan_optimal() const;
  [[nodiscard]] Exit exit() const;
  [[nodiscard]] Node::Object json() const;
  void print(std::FILE* stream) const;
};

}  // namespace weft::cli
