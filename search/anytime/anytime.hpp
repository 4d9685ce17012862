// A valid plan soon, and better ones with time.
#pragma once

#include <cstdint>
#include <memory>

#include "model/solver.hpp"
#include "search/path/motions.hpp"

namespace weft {

/// Finds a first plan with LaCAM or prioritized planning, plans a jammed crowd again along
/// the lanes of `Traffic`, and then improves the plan by neighbourhood search.
class AnytimePlanner {
 public:
  using Offer = std::function<void(Plan)>;

  /// For mapf and multi-goal. Computes the agents' distance tables and proves their bound. What the
  /// run refers to must outlive the planner.
  AnytimePlanner(const Run& run, Offer offer);
  ~AnytimePlanner();

  /// Does about `work` units more, then offers its plan if that has improved. The result depends on
  /// the seed and the total work alone. When the budget is spent it offers its plan and throws
  /// LimitReached, after which it cannot go on.
  void advance(std::int64_t work);

  /// An amount of work that grows with the problem, so that validating plans takes a small share.
  [[nodiscard]] std::int64_t slice() const;

  /// Nothing is left to do: its plan meets the proven bound, or it can find no plan.
  [[nodiscard]] bool finished() const;
  /// It has a plan, and the latter half of its work, a fair amount, has not improved it.
  [[nodiscard]] bool stalled() const;

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

/// Whether the best plan is proven to be within `options.gap` of the optimum.
bool within_gap(const Run& run);

/// The solver `lns`: runs until it is finished or stalled, or `options.gap` is met.
Outcome solve_anytime(const Run& run);

}  // namespace weft
