#pragma once

#include "base/flat_map.hpp"
#include "model/motion/motion.hpp"
#include "model/solver.hpp"

namespace weft {

/// Distances among one agent's goals, which are numbered from 0.
struct GoalMatrix {
  std::vector<Step> from_start;
  /// between[a][b] is the distance from goal a to goal b.
  std::vector<std::vector<Step>> between;
  /// What remains to pay after each goal, if it is the last.
  std::vector<Step> closing;

  [[nodiscard]] int size() const { return static_cast<int>(closing.size()); }
};

/// Visit every goal, in any order (Surynek 2021). A stage is a set of goals left, numbered when it
/// is first met, so memory follows the search and not the number of subsets.
///
/// The SAT engine and the search solvers each add a cost-to-go of their own. That is the hard part,
/// and so their agreement still says something about it.
class Tour : public Motion {
 protected:
  Tour(const Run& run, const Setup& setup, const Agent& agent);

  [[nodiscard]] const GoalMatrix& matrix() const { return matrix_; }
  [[nodiscard]] Step distance(Vertex from, int goal) const { return (*to_goal_[goal])[from]; }
  /// What is left to pay in the last stage.
  [[nodiscard]] Step closing_cost(Vertex from) const;
  /// In increasing order.
  [[nodiscard]] const std::vector<int>& goals_left(Stage stage) const { return *left_[stage]; }
  [[nodiscard]] Stage all_goals() const { return all_goals_; }

  Stage visit(Stage stage, Vertex v) final;

 private:
  Stage stage_of(std::vector<int> left);

  const Budget& budget_;
  std::vector<Vertex> goals_;
  std::vector<const GoalDistances*> to_goal_;
  std::vector<const GoalDistances*> to_end_;
  GoalMatrix matrix_;
  std::map<std::vector<int>, Stage> stages_;
  IndexVector<Stage, const std::vector<int>*> left_;
  Stage all_goals_;
  /// By stage and goal.
  FlatMap<Stage> after_visit_;
};

/// The vertices on which the cost of an agent with several goals can be settled, and how it ends.
std::vector<Vertex> targets_of_tour(const Problem& problem, const Agent& agent);
constexpr Ending ending_of(Finish finish) {
  return finish == Finish::Free ? Ending::Roam : Ending::Park;
}

}  // namespace weft
