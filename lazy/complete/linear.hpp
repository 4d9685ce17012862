#pragma once

#include "encoder/complete/model_options.hpp"
#include "model/solver.hpp"

namespace weft {

enum class Collisions { Lazy, Eager };

/// The loop of Surynek (2019): one bound on the whole cost, which rises by 1, and a new formula for
/// each. With lazy collisions, two agents get their clauses once they have collided, and keep them
/// under later bounds. For every problem that has a complete model.
Outcome solve_by_linear_bounding(const Run& run, Collisions collisions);

/// What is known before the first formula.
struct Opening {
  ModelOptions options;
  /// No plan has a lower signed cost.
  Cost bound = 0;
  /// For the objective `targets`, those that a relaxation acquires.
  std::vector<int> likely_targets = {};
  /// Why there is no plan, if a relaxation shows that.
  std::optional<std::string> unsolvable = std::nullopt;
};
Opening open_bounding(const Run& run);

/// No plan that meets deadlines uses more fuel.
Cost most_fuel(const Problem& problem);

}  // namespace weft
