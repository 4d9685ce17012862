// A valid plan soon, and better ones with time.
#pragma once

#include <cstdint>
#include <memory>

#include "model/solver.hpp"
#include "search/path/motions.hpp"

namespace weft {

/// Finds a first plan with LaCAM or prioritized planning, plans a jammed crowd again along
/// the routes of `Traffic`, and then improves the plan by neighbourhood search.
class AnytimePlanner {
 public:
  using Offer = std::function<void(Plan)>;

  /// For mapf and multi-goal. Computes the agents' distance tables and proves their bound. What the
  /// run refers to must outlive the planner.
  AnytimePlanner(const Run& run, Offer offer);
  ~AnytimePlanner();

  enum class Until {
    /// Its plan meets the proven bound or the gap, or it can find no plan.
    Finished,
    /// Or else the latter half of its work, a fair amount, has not improved its plan.
    Stalled
  };

  /// Plans, and from time to time offers its plan if that has improved. The plans depend on the
  /// seed alone. When the budget is spent it offers its plan and throws LimitReached. To run it in
  /// turns with other solvers, give it the budget of a `Coroutine`.
  void plan(Until until);

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

/// Runs the planner on a problem with goals of its own, with goal lists or with teams. Targets that
/// agents compete for are first shared out by an assignment. For teams, the bound that this gives
/// `run.progress` is none for the problem; for `mapf` it is, and `prove` is told it at the start.
void plan_anytime(const Run& run, AnytimePlanner::Until until, const AnytimePlanner::Offer& offer,
                  const std::function<void(Cost)>& prove);

/// Whether the best plan is proven to be within `options.gap` of the optimum.
bool within_gap(const Run& run);

/// The solver `lns`: runs until it is finished or stalled, or `options.gap` is met.
Outcome solve_anytime(const Run& run);

}  // namespace weft
