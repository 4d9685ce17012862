// What shapes a complete model. Every setting but the last two admits the same plans.
#pragma once

#include <vector>

#include "weft/export.hpp"
#include "weft/solve.hpp"

namespace weft {

/// Exports and certificates name the version of their model, and later releases rebuild it. So the
/// clauses of a version never change, nor does their order or the numbering of variables.
/// Model 2 is model 1, except that the goal encoding `Visits` has the pruning `Hamiltonian`; in
/// model 1 that name stands for `SpanningTree` there.
inline constexpr int kModelVersion = 2;

struct ModelOptions {
  static constexpr Step kHighestPrice = 1 << 25;

  Exclusion at_most_one = Exclusion::Auto;
  Cardinality cardinality = Cardinality::Totalizer;
  /// A variable for each move of each agent (Surynek et al. 2016). The token model always has them.
  bool edge_variables = false;
  Pruning pruning = Pruning::Auto;
  /// Any prices from 0 to kHighestPrice are sound; good ones raise the trivial bound. Under `fuel`
  /// there is one for each agent (encoder/tokens/token_model.hpp), and otherwise some for each team
  /// (encoder/complete/team_prices.hpp). Those that are missing are 0.
  std::vector<Step> prices = {};
  /// The totalizer adds up these groups first. They list terms of the cost, and earlier groups,
  /// which are numbered after the terms.
  std::vector<std::vector<int>> groups = {};
  GoalEncoding goal_encoding = GoalEncoding::Stages;
  /// Under `finish: free` with edge durations, agents may still be on edges when the last is done.
  /// They get so many times the longest duration to come to rest; no number is known to suffice.
  int rounds_to_rest = 4;
  /// Whether they have to be at rest by then. If not, the model is a relaxation.
  bool must_rest = true;

  /// The first model that has these clauses, so that older releases can read as much as possible.
  [[nodiscard]] int version() const {
    return goal_encoding == GoalEncoding::Visits && pruning == Pruning::Hamiltonian ? 2 : 1;
  }

  [[nodiscard]] Step price(std::size_t index) const {
    return index < prices.size() ? prices[index] : 0;
  }
};

}  // namespace weft
