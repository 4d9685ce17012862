// A valid plan soon, and better ones with time.
#pragma once

#include <cstdint>
#include <memory>

#include "model/solver.hpp"

namespace weft {

/// Finds a first plan with LaCAM or prioritized planning, then improves it by neighbourhood
/// search. Its plans go to the run's progress.
class AnytimePlanner {
 public:
  /// About how many units of work take a millisecond; half as many on maps that outgrow the cache.
  static constexpr std::int64_t kWorkPerMillisecond = 3000;

  /// mapf and multi-goal, under every rule and objective.
  static bool accepts(const Problem& problem);

  /// Computes the agents' distance tables. What the run refers to must outlive the planner.
  explicit AnytimePlanner(const Run& run);
  ~AnytimePlanner();

  /// Does about `work` units more, then offers its plan if that has improved. The result depends on
  /// the seed and the total work alone. When the budget is spent it offers its plan and throws
  /// LimitReached, after which it cannot go on.
  void advance(std::int64_t work);

  /// Nothing is left to do: its plan meets the proven bound, or it can find no plan.
  [[nodiscard]] bool finished() const;
  /// It has a plan, and the latter half of its work, a fair amount, has not improved it.
  [[nodiscard]] bool stalled() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Whether the best plan is proven to be within `options.gap` of the optimum.
bool within_gap(const Run& run);

/// The solver `lns`: runs until it is finished or stalled, or `options.gap` is met.
Outcome solve_anytime(const Run& run);

}  // namespace weft
