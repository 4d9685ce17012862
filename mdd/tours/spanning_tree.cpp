#include "mdd/tours/spanning_tree.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "mdd/tuning.hpp"

namespace weft {
namespace {

Step rounded_up(double bound) {
  constexpr double kRoundingError = 1e-4;
  return static_cast<Step>(std::clamp<double>(std::ceil(bound - kRoundingError), 0, kUnreachable));
}

template <class Value>
int goal_with_least(GoalSet goals, Value value) {
  int best = std::countr_zero(goals);
  for_each_goal(goals, [&](int goal) { best = value(goal) < value(best) ? goal : best; });
  return best;
}

}  // namespace

SpanningTreeBound::SpanningTreeBound(const GoalMatrix& goals)
    : matrix_(goals), penalties_(goals.size(), 0) {}

double SpanningTreeBound::tree(GoalSet goals, std::vector<int>* degrees) const {
  const auto closing = [&](int goal) { return matrix_.closing[goal] + penalties_[goal]; };
  int newest = goal_with_least(goals, closing);
  double total = closing(newest);
  if (degrees != nullptr) ++(*degrees)[newest];
  for_each_goal(goals, [&](int goal) { total -= 2 * penalties_[goal]; });

  std::array<double, kMostTourGoals> reach{};
  std::array<int, kMostTourGoals> parent{};
  reach.fill(HUGE_VAL);
  for (GoalSet outside = goals ^ only(newest); outside != 0; outside ^= only(newest)) {
    for_each_goal(outside, [&](int goal) {
      const double edge = std::min(matrix_.between[newest][goal], matrix_.between[goal][newest]) +
                          penalties_[newest] + penalties_[goal];
      if (edge >= reach[goal]) return;
      reach[goal] = edge;
      parent[goal] = newest;
    });
    newest = goal_with_least(outside, [&](int goal) { return reach[goal]; });
    total += reach[newest];
    if (degrees == nullptr) continue;
    ++(*degrees)[newest];
    ++(*degrees)[parent[newest]];
  }
  return total;
}

void SpanningTreeBound::tune() {
  const GoalSet all = only(matrix_.size()) - 1;
  std::vector<double> best = penalties_;
  double highest = -HUGE_VAL;
  double stride = std::min<double>(tree(all, nullptr), 1e6) / (4 * matrix_.size());
  for (int round = 0; round < tuning::kAscentRounds; ++round, stride *= tuning::kAscentCooling) {
    std::vector<int> degrees(matrix_.size(), 0);
    const int first = goal_with_least(all, [&](int goal) { return penalties_[goal]; });
    ++degrees[first];
    if (const double bound = tree(all, &degrees) + penalties_[first]; bound > highest) {
      highest = bound;
      best = penalties_;
    }
    for_each_goal(all, [&](int goal) { penalties_[goal] += stride * (degrees[goal] - 2); });
  }
  penalties_ = best;
}

Step SpanningTreeBound::from(int first, GoalSet goals) const {
  const GoalSet rest = goals ^ only(first);
  if (rest == 0) return matrix_.closing[first];
  const auto opening = [&](int goal) { return matrix_.between[first][goal] + penalties_[goal]; };
  return rounded_up(opening(goal_with_least(rest, opening)) + tree(rest, nullptr));
}

Step SpanningTreeBound::from_any(GoalSet goals) const { return rounded_up(tree(goals, nullptr)); }

}  // namespace weft
