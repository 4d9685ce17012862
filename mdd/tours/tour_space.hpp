#pragma once

#include "base/flat_map.hpp"
#include "mdd/state_space.hpp"
#include "mdd/tours/spanning_tree.hpp"
#include "model/solver.hpp"

namespace weft {

/// An agent that visits all its goals (Surynek 2021). A state is a vertex and the goals left, so
/// every path through an MDD is a tour and the SAT solver never reasons about their order.
class TourSpace final : public StateSpace {
 public:
  /// The agent has at most kMostTourGoals different goals.
  TourSpace(const Run& run, const Agent& agent);

  [[nodiscard]] Vertex vertex(State state) const override { return states_[state].vertex; }
  [[nodiscard]] Stage stage(State state) const override { return states_[state].left; }
  State state(Stage stage, Vertex vertex) override;
  Step to_go(State state, Step limit) override;
  Step pruning_bound(State state, Step limit) override;
  [[nodiscard]] bool can_finish(State state) const override;
  [[nodiscard]] std::optional<Step> price(Vertex end) const override;

 private:
  struct GoalsLeft {
    GoalSet goals = 0;
    std::optional<Step> tree;
  };
  struct Position {
    Vertex vertex;
    Stage left;
    Step to_go = 0;
    bool exact = false;
  };

  Stage stage_of(GoalSet goals);
  [[nodiscard]] Step closing_cost(Vertex from) const;

  Pruning pruning_;
  std::vector<Vertex> goals_;
  std::vector<const DistanceTable*> to_goal_;
  /// To each place where the agent may finish once every goal is visited.
  std::vector<const DistanceTable*> to_end_;
  GoalMatrix matrix_;
  std::unique_ptr<TourCosts> tours_;
  std::optional<SpanningTreeBound> trees_;
  IndexVector<Stage, GoalsLeft> stages_;
  FlatMap<Stage> stage_ids_;
  IndexVector<State, Position> states_;
  FlatMap<State> state_ids_;
};

/// An agent's goals without repeats, in increasing order.
std::vector<Vertex> distinct_goals(const Agent& agent);

}  // namespace weft
