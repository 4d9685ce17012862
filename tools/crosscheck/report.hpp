// What a crosscheck found, and what that says of a plan from elsewhere.
#pragma once

#include <filesystem>

#include "formats/text/node.hpp"
#include "tools/crosscheck/findings.hpp"
#include "weft/io.hpp"
#include "weft/validate.hpp"

namespace weft {

/// The plan that the user brought.
struct GivenPlan {
  std::string format;
  Validation validation;
  std::vector<std::string> notes;
  /// Absent if the plan is invalid.
  std::optional<Cost> cost;
  /// The reader's notes, which are printed already.
  std::vector<std::string> remarks;
  Plan plan;
  /// The agents that it is judged for, in words.
  std::string scope = {};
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
  [[nodiscard]] Node::Object json() const;
};

/// Throws InputError, which names `source`, for timed motion.
GivenPlan judge_plan(const Problem& problem, const PlanFile& file, const std::string& source);

/// The best run's result, with the status and the bound that all the runs together support.
Result best_result(const Findings& findings, const ContestantRun& run);

std::string_view run_status(const ContestantRun& run);
std::optional<Cost> run_cost(const Result& result);
std::string_view verdict_name(const FeasibilityRun& test);

}  // namespace weft
