#include "encoder/complete/visit_pruning.hpp"

#include <algorithm>
#include <map>

#include "mdd/tours/tour_costs.hpp"

namespace weft {
namespace {

/// Spanning trees of an agent's start, its goals and one more vertex. No walk through them all is
/// shorter.
class TourTrees {
 public:
  TourTrees(const Run& run, const Agent& agent) : corners_(agent.goals) {
    corners_.push_back(agent.start);
    for (const Vertex corner : corners_) {
      run.budget.check();
      DistanceTable& apart = apart_.emplace_back(distances_to(run.graph(), {&corner, 1}));
      if (!run.graph().directed()) continue;
      const DistanceTable back = distances_from(run.graph(), {&corner, 1});
      for (const Vertex v : apart.indices()) apart[v] = std::min(apart[v], back[v]);
    }
  }

  /// Prim's algorithm, from `root`.
  [[nodiscard]] Cost through(Vertex root) const {
    std::vector<std::pair<Step, std::size_t>> outside;
    for (std::size_t i = 0; i < corners_.size(); ++i) outside.emplace_back(apart_[i][root], i);
    Cost length = 0;
    while (!outside.empty()) {
      std::iter_swap(std::ranges::min_element(outside), outside.end() - 1);
      const auto [edge, joined] = outside.back();
      outside.pop_back();
      length += edge;
      for (auto& [nearest, i] : outside) nearest = std::min(nearest, apart_[i][corners_[joined]]);
    }
    return length;
  }

 private:
  std::vector<Vertex> corners_;
  std::vector<DistanceTable> apart_;
};

/// The shortest walk from an agent's start through all its goals and one more vertex. That vertex
/// lies on the leg from some stop (the start or a goal) to the next goal, or after the last goal.
/// So it is enough to know, for each leg, the least that the rest of a tour with this leg costs.
class TourDetours {
 public:
  TourDetours(const Run& run, const Agent& agent, const DistanceTable& to_end, Step limit)
      : goals_(without_repeats(agent.goals)), to_end_(&to_end) {
    std::vector<Vertex> stops = goals_;
    stops.push_back(agent.start);
    for (const Vertex stop : stops) {
      run.budget.check();
      from_stop_.push_back(distances_from(run.graph(), {&stop, 1}));
      to_stop_.push_back(distances_to(run.graph(), {&stop, 1}));
    }
    rest_.assign(stops.size(), std::vector<Cost>(stops.size(), kUnreachable));
    follow_orders(run.budget, limit);
  }

  [[nodiscard]] Cost through(Vertex v) const {
    Cost least = kUnreachable;
    for (int stop = 0; stop <= count(); ++stop) {
      for (int next = 0; next <= count(); ++next) {
        const Step onward = next < count() ? to_stop_[next][v] : (*to_end_)[v];
        least = std::min(least, rest_[stop][next] + from_stop_[stop][v] + onward);
      }
    }
    return least;
  }

 private:
  /// As a stop this number is the start, and as the next goal it is the end.
  [[nodiscard]] int count() const { return static_cast<int>(goals_.size()); }

  [[nodiscard]] GoalMatrix goal_matrix() const {
    GoalMatrix matrix;
    for (int goal = 0; goal < count(); ++goal) {
      matrix.from_start.push_back(from_stop_[count()][goals_[goal]]);
      matrix.closing.push_back((*to_end_)[goals_[goal]]);
      std::vector<Step>& row = matrix.between.emplace_back();
      for (const Vertex other : goals_) row.push_back(from_stop_[goal][other]);
    }
    return matrix;
  }

  /// Goes forward one goal at a time, through the orders that can be completed within the limit.
  void follow_orders(const Budget& budget, Step limit) {
    const GoalMatrix matrix = goal_matrix();
    const std::unique_ptr<TourCosts> tours = make_tour_costs(matrix, budget);
    BudgetTicker ticker(budget);
    // The earliest arrival, by the goals that are left and the present stop.
    using Arrivals = std::map<std::pair<GoalSet, int>, Step>;
    for (Arrivals now = {{{only(count()) - 1, count()}, 0}}, later; !now.empty();
         now = std::exchange(later, {})) {
      for (const auto& [state, arrival] : now) {
        const auto [left, stop] = state;
        if (left == 0) rest_[stop][count()] = arrival;
        for (int next = 0; next < count(); ++next) {
          const Step there = arrival + from_stop_[stop][goals_[next]];
          if ((left & only(next)) == 0 || there > limit) continue;
          ticker.tick();
          const Step after = tours->through(next, left ^ only(next), limit - there);
          if (after > limit - there) continue;
          rest_[stop][next] = std::min<Cost>(rest_[stop][next], arrival + after);
          Step& known = later.try_emplace({left ^ only(next), next}, there).first->second;
          known = std::min(known, there);
        }
      }
    }
  }

  std::vector<Vertex> goals_;
  const DistanceTable* to_end_;
  std::vector<DistanceTable> from_stop_;
  std::vector<DistanceTable> to_stop_;
  /// By the two ends of a leg.
  std::vector<std::vector<Cost>> rest_;
};

}  // namespace

std::function<Cost(Vertex)> tour_bound(const Run& run, const Agent& agent, Pruning pruning,
                                       const DistanceTable& to_end, Step limit) {
  if (pruning == Pruning::None) return [](Vertex /*v*/) { return 0; };
  if (pruning == Pruning::Hamiltonian)
    return std::bind_front(&TourDetours::through, TourDetours(run, agent, to_end, limit));
  return std::bind_front(&TourTrees::through, TourTrees(run, agent));
}

}  // namespace weft
