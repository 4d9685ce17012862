#include "model/motion/legs.hpp"

#include <algorithm>

#include "model/motion/tour.hpp"

namespace weft {

bool goes_by_legs(const Problem& problem, const Agent& agent) {
  return problem.ordered ||
         (problem.rules.turns && std::ssize(without_repeats(agent.goals)) <= kMostTurningGoals);
}

Legs::Legs(const Run& run, const Setup& setup, const Agent& agent)
    : Motion(setup, targets_of_tour(run.problem, agent), ending_of(run.problem.finish)),
      ticker_(run.budget),
      ordered_(run.problem.ordered),
      headings_(poses().turns() ? kHeadings : 1),
      goals_(ordered_ ? agent.goals : without_repeats(agent.goals)) {
  const auto table = [&](Vertex goal, std::optional<Heading> heading) {
    run.budget.check(headings_ * run.graph().size() / 300);
    return poses().turns() ? &run.distances.turning_to(goal, heading) : &run.distances.to(goal);
  };
  for (const Vertex goal : goals_) {
    for (int facing = 0; facing < headings_; ++facing) {
      goal_poses_.push_back(table(goal, static_cast<Heading>(facing)));
    }
  }
  for (const Vertex end : ends()) ends_.push_back(table(end, std::nullopt));
  const auto goals = static_cast<int>(goals_.size());
  onward_.assign(ordered_ ? goal_poses_.size() : goal_poses_.size() << goals, -1);
  // From the last goal backward, so that a long list does not recurse deeply.
  for (int pose = goals * headings_ - 1; ordered_ && pose >= 0; --pose) {
    onward(Stage(goals - pose / headings_), pose);
  }
  begin(Stage(ordered_ ? goals : (1 << goals) - 1));
}

Stage Legs::visit(Stage stage, Vertex v) {
  int left = stage.value();
  if (ordered_) {
    while (left > 0 && goals_[goals_.size() - left] == v) --left;
  } else if (const auto goal = std::ranges::find(goals_, v); goal != goals_.end()) {
    left &= ~(1 << (goal - goals_.begin()));
  }
  return Stage(left);
}

Step Legs::onward(Stage stage, int goal_pose) {
  Step& known = onward_[(ordered_ ? 0 : stage.value() * goal_poses_.size()) + goal_pose];
  if (known >= 0) return known;
  ticker_.tick();
  return known = estimate(arrive({goals_[goal_pose / headings_], stage, goal_pose % headings_}), 0);
}

Step Legs::estimate(State state, Step /*limit*/) {
  const Vertex entry = poses().turns() ? facing_entry(state.at, state.facing) : state.at;
  Step least = state.stage == kLastStage && ends_.empty() ? 0 : kUnreachable;
  if (state.stage == kLastStage) {
    for (const GoalDistances* end : ends_) least = std::min(least, (*end)[entry]);
    return least;
  }
  const auto try_next = [&](int goal) {
    for (int pose = goal * headings_; pose < (goal + 1) * headings_; ++pose) {
      least = std::min(least, (*goal_poses_[pose])[entry] + onward(state.stage, pose));
    }
  };
  const auto goals = static_cast<int>(goals_.size());
  if (ordered_) try_next(goals - state.stage.value());
  for (int goal = 0; !ordered_ && goal < goals; ++goal) {
    if ((state.stage.value() >> goal & 1) != 0) try_next(goal);
  }
  return least;
}

}  // namespace weft
