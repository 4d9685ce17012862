#pragma once

#include <vector>

#include "model/motion/motion.hpp"
#include "model/solver.hpp"

namespace weft {

/// A table for so many goals in any order, with a heading at each, takes 4 MB.
inline constexpr int kMostTurningGoals = 14;

/// Whether the tour of this agent of a multi-goal problem is made of `Legs`.
bool goes_by_legs(const Problem& problem, const Agent& agent);

/// Visit goals in the order listed, or a few in any order with turns. The exact cost-to-go is the
/// best choice of a next goal and of the pose in which to reach it, plus the cost-to-go from there.
///
/// A stage is the number of goals left if they are ordered, and else has a bit for each.
class Legs final : public Motion {
 public:
  Legs(const Run& run, const Setup& setup, const Agent& agent);

 private:
  Stage visit(Stage stage, Vertex v) override;
  Step estimate(State state, Step limit) override;
  /// The cost-to-go of an agent in `stage` that has just reached one of the `goal_poses_`.
  Step onward(Stage stage, int goal_pose);

  BudgetTicker ticker_;
  bool ordered_;
  int headings_;
  std::vector<Vertex> goals_;
  /// For each goal and heading.
  std::vector<const GoalDistances*> goal_poses_;
  std::vector<const GoalDistances*> ends_;
  /// The results of `onward`; negative until they are known.
  std::vector<Step> onward_;
};

}  // namespace weft
