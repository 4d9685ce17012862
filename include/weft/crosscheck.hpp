// Independent solvers on one problem. docs/crosschecking.md says what counts as independent.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "weft/solve.hpp"

namespace weft {

struct CrosscheckOptions {
  static constexpr double kDefaultSeconds = 30;

  /// For all the solvers together. `solver` is not read.
  SolveOptions solve = {.time_limit = kDefaultSeconds};
  /// NAME, NAME+BACKEND or "certificate"; each runs to its end. By default, all that fit.
  std::vector<std::string> solvers = {};
  /// Let slow solvers run on after two methods agree.
  bool wait = false;
  /// A plan to judge, in steps.
  std::optional<Plan> plan = std::nullopt;
};

struct CrosscheckResult {
  /// Faults, and claims that cannot both be true.
  std::vector<std::string> disagreements;
  /// Optimal or Unsolvable if that is proven and nothing is in dispute; otherwise Limit.
  Status status = Status::Limit;
  /// The independent methods that each prove the status.
  std::vector<std::string> confirmed_by;
  /// The solvers' best plan, with the bound that they support together.
  std::optional<Result> best;
  /// Whether the given plan is valid and optimal; nothing if that stays open.
  std::optional<bool> plan_optimal;
  /// All that `weft crosscheck --json` prints.
  std::string json;
};

/// Runs each solver on a thread of its own. Throws InputError.
CrosscheckResult crosscheck(const Problem& problem, const CrosscheckOptions& options = {});

}  // namespace weft
