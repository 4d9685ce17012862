// The cost of visiting a set of goals in the best order, alone on the graph.
#pragma once

#include <bit>
#include <cstdint>
#include <memory>
#include <vector>

#include "base/budget.hpp"
#include "mdd/tuning.hpp"
#include "model/distances.hpp"
#include "model/motion/tour.hpp"

namespace weft {

/// One bit for each goal of an agent.
using GoalSet = std::uint64_t;
/// One bit is spare, so that the set of all goals can be written as `only(goals) - 1`.
inline constexpr int kMostTourGoals = 63;

constexpr GoalSet only(int goal) { return GoalSet{1} << goal; }

template <class Visit>
void for_each_goal(GoalSet goals, Visit visit) {
  for (; goals != 0; goals &= goals - 1) visit(std::countr_zero(goals));
}

class TourCosts {
 public:
  TourCosts() = default;
  TourCosts(const TourCosts&) = delete;
  TourCosts& operator=(const TourCosts&) = delete;
  virtual ~TourCosts() = default;

  /// The cost from goal `from` through all of `left`, which is without it. Above `limit`, the
  /// answer is only a lower bound, which is above `limit` too.
  virtual Step through(int from, GoalSet left, Step limit) = 0;
};

/// The table of Held and Karp (1962), which has 2^goals rows.
std::unique_ptr<TourCosts> tabulated_tour_costs(const GoalMatrix& goals, const Budget& budget);
/// Branch and bound under spanning trees, on demand and in bounded memory.
std::unique_ptr<TourCosts> searched_tour_costs(const GoalMatrix& goals, const Budget& budget);

/// Whichever of the two is cheaper for so many goals.
inline std::unique_ptr<TourCosts> make_tour_costs(const GoalMatrix& goals, const Budget& budget) {
  return (goals.size() <= tuning::kMostTabulatedGoals ? tabulated_tour_costs : searched_tour_costs)(
      goals, budget);
}

}  // namespace weft
