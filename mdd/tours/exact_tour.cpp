#include "mdd/tours/exact_tour.hpp"

namespace weft {

ExactTour::ExactTour(const Run& run, const Setup& setup, const Agent& agent)
    : Tour(run, setup, agent), trees_(matrix()) {
  assert(matrix().size() <= kMostTourGoals);
  tours_ = (run.uses(Technique::TourTables) ? make_tour_costs : searched_tour_costs)(matrix(),
                                                                                     run.budget);
  begin(all_goals());
}

GoalSet ExactTour::set_of(Stage stage) const {
  GoalSet goals = 0;
  for (const int goal : goals_left(stage)) goals |= only(goal);
  return goals;
}

Step ExactTour::estimate(State state, Step limit) {
  const int id = number_of(state);
  if (id >= std::ssize(known_)) known_.resize(2 * id + 1);
  Known& known = known_[id];
  if (known.exact || known.to_go > limit) return known.to_go;
  const GoalSet left = set_of(state.stage);
  Step least = left == 0 ? closing_cost(state.at) : kUnreachable;
  for_each_goal(left, [&](int next) {
    const Step leg = distance(state.at, next);
    if (leg >= least) return;
    least = std::min(
        least, leg + tours_->through(next, left ^ only(next), std::min(limit, least - 1) - leg));
  });
  known = {least, least <= limit};
  return least;
}

Step ExactTour::relaxed_estimate(State state, Step limit) {
  if (state.stage == kLastStage) return to_go(state, limit);
  const auto [tree, is_new] = tree_costs_.try_emplace(state.stage);
  if (is_new) tree->second = trees_.from_any(set_of(state.stage));
  Step nearest = kUnreachable;
  for (const int goal : goals_left(state.stage))
    nearest = std::min(nearest, distance(state.at, goal));
  return std::min(kUnreachable, nearest + tree->second);
}

}  // namespace weft
