#include "mdd/tours/tour_space.hpp"

#include <set>

namespace weft {
namespace {

/// A table for 14 goals takes 1 MB and a few milliseconds; beyond that, searching is cheaper.
constexpr int kMostTabulatedGoals = 14;

}  // namespace

std::vector<Vertex> distinct_goals(const Agent& agent) {
  const std::set<Vertex> goals(agent.goals.begin(), agent.goals.end());
  return {goals.begin(), goals.end()};
}

TourSpace::TourSpace(const Run& run, const Agent& agent)
    : pruning_(run.options.pruning), goals_(distinct_goals(agent)) {
  const Finish finish = run.problem.finish;
  Traits& traits = edit_traits();
  traits.plain = false;
  traits.afterwards = finish == Finish::Free ? Afterwards::Roams : Afterwards::Stays;
  traits.ends = finish == Finish::Return ? std::vector<Vertex>{agent.start} : goals_;
  for (const Vertex goal : goals_) {
    run.budget.check();
    to_goal_.push_back(&run.distances.to(goal));
  }
  for (const Vertex end : traits.ends) to_end_.push_back(&run.distances.to(end));
  for (const Vertex from : goals_) {
    std::vector<Step>& row = matrix_.between.emplace_back();
    for (const DistanceTable* table : to_goal_) row.push_back((*table)[from]);
    matrix_.closing.push_back(closing_cost(from));
  }
  const bool tabulate = matrix_.size() <= kMostTabulatedGoals && run.uses("tour-tables");
  tours_ = (tabulate ? tabulated_tour_costs : searched_tour_costs)(matrix_, run.budget);
  trees_.emplace(matrix_);
  stage_of(0);
  traits.start = state(stage_of(only(matrix_.size()) - 1), agent.start);
  // A low limit spares the exact cost of every poor first goal.
  for (Step limit = -1; traits.least_cost > limit && traits.least_cost < kUnreachable;) {
    limit = traits.least_cost;
    traits.least_cost = to_go(traits.start, limit);
  }
}

Stage TourSpace::stage_of(GoalSet goals) {
  Stage& id = stage_ids_[goals];
  if (!id.valid()) id = stages_.add({goals, std::nullopt});
  return id;
}

State TourSpace::state(Stage stage, Vertex vertex) {
  const std::uint64_t key = key_of(stage.value(), vertex.value());
  if (const State known = state_ids_.get(key); known.valid()) return known;
  const auto goal = std::lower_bound(goals_.begin(), goals_.end(), vertex);
  const GoalSet here =
      goal != goals_.end() && *goal == vertex ? only(static_cast<int>(goal - goals_.begin())) : 0;
  const GoalSet goals = stages_[stage].goals;
  const State found =
      (goals & here) != 0 ? state(stage_of(goals ^ here), vertex) : states_.add({vertex, stage});
  return state_ids_[key] = found;
}

Step TourSpace::closing_cost(Vertex from) const {
  Step least = kUnreachable;
  for (const DistanceTable* table : to_end_) least = std::min(least, (*table)[from]);
  return least;
}

Step TourSpace::to_go(State state, Step limit) {
  Position& position = states_[state];
  if (position.exact || position.to_go > limit) return position.to_go;
  const GoalSet left = stages_[position.left].goals;
  Step least = left == 0 ? closing_cost(position.vertex) : kUnreachable;
  for_each_goal(left, [&](int next) {
    const Step leg = (*to_goal_[next])[position.vertex];
    if (leg >= least) return;
    const Step rest = tours_->through(next, left ^ only(next), std::min(limit, least - 1) - leg);
    least = std::min(least, leg + rest);
  });
  position.exact = least <= limit;
  return position.to_go = least;
}

Step TourSpace::pruning_bound(State state, Step limit) {
  if (pruning_ == Pruning::None) return 0;
  const Position& position = states_[state];
  GoalsLeft& stage = stages_[position.left];
  if (pruning_ != Pruning::SpanningTree || stage.goals == 0) return to_go(state, limit);
  if (!stage.tree) stage.tree = trees_->from_any(stage.goals);
  Step nearest = kUnreachable;
  for_each_goal(stage.goals,
                [&](int goal) { nearest = std::min(nearest, (*to_goal_[goal])[position.vertex]); });
  return std::min(kUnreachable, nearest + *stage.tree);
}

bool TourSpace::can_finish(State state) const {
  return stages_[states_[state].left].goals == 0 && price(vertex(state));
}

std::optional<Step> TourSpace::price(Vertex end) const {
  const std::vector<Vertex>& ends = traits().ends;
  return std::binary_search(ends.begin(), ends.end(), end) ? std::optional(0) : std::nullopt;
}

}  // namespace weft
