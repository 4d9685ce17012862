#include "model/motion/tour.hpp"

#include <numeric>

namespace weft {

std::vector<Vertex> targets_of_tour(const Problem& problem, const Agent& agent) {
  if (problem.finish == Finish::Return) return {agent.start};
  return problem.ordered ? std::vector{agent.goals.back()} : agent.goals;
}

Tour::Tour(const Run& run, const Setup& setup, const Agent& agent)
    : Motion(setup, targets_of_tour(run.problem, agent), ending_of(run.problem.finish)),
      budget_(run.budget),
      goals_(without_repeats(agent.goals)) {
  for (const Vertex goal : goals_) {
    run.budget.check(run.graph().size() / 300);
    to_goal_.push_back(&run.distances.to(goal));
    matrix_.from_start.push_back((*to_goal_.back())[agent.start]);
  }
  for (const Vertex end : ends()) to_end_.push_back(&run.distances.to(end));
  for (const Vertex from : goals_) {
    std::vector<Step>& row = matrix_.between.emplace_back();
    for (const GoalDistances* table : to_goal_) row.push_back((*table)[from]);
    matrix_.closing.push_back(closing_cost(from));
  }
  std::vector<int> all(goals_.size());
  std::iota(all.begin(), all.end(), 0);
  stage_of({});
  all_goals_ = stage_of(std::move(all));
}

Step Tour::closing_cost(Vertex from) const {
  Step least = to_end_.empty() ? 0 : kUnreachable;
  for (const GoalDistances* table : to_end_) least = std::min(least, (*table)[from]);
  return least;
}

Stage Tour::stage_of(std::vector<int> left) {
  budget_.check(1);
  const auto [entry, is_new] = stages_.try_emplace(std::move(left), left_.count());
  if (is_new) left_.add(&entry->first);
  return entry->second;
}

Stage Tour::visit(Stage stage, Vertex v) {
  const auto found = std::ranges::lower_bound(goals_, v);
  if (found == goals_.end() || *found != v) return stage;
  const auto goal = static_cast<int>(found - goals_.begin());
  const std::uint64_t key = key_of(stage.value(), goal);
  if (const Stage known = after_visit_.get(key); known.valid()) return known;
  std::vector<int> left = goals_left(stage);
  std::erase(left, goal);
  return after_visit_[key] = stage_of(std::move(left));
}

}  // namespace weft
