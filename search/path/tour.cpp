#include "search/path/tour.hpp"

#include <algorithm>
#include <numeric>

namespace weft {
namespace {

std::vector<Vertex> distinct_goals(std::vector<Vertex> goals) {
  std::ranges::sort(goals);
  goals.erase(std::unique(goals.begin(), goals.end()), goals.end());
  return goals;
}

std::vector<Vertex> tour_ends(const Problem& problem, AgentId id) {
  const Agent& agent = problem.agents[id];
  if (problem.finish == Finish::Free) return {};
  return problem.finish == Finish::Stay ? distinct_goals(agent.goals) : std::vector{agent.start};
}

std::vector<const DistanceTable*> tables_to(const Run& run, const std::vector<Vertex>& goals) {
  std::vector<const DistanceTable*> tables;
  for (const Vertex goal : goals) {
    run.budget.check();
    tables.push_back(&run.distances.to(goal));
  }
  return tables;
}

}  // namespace

Tour::Tour(const Run& run, AgentId agent)
    : Itinerary(tour_ends(run.problem, agent),
                run.problem.finish == Finish::Free ? Ending::Roam : Ending::Park),
      budget_(run.budget),
      goals_(distinct_goals(run.problem.agents[agent].goals)),
      tables_(tables_to(run, goals_)),
      last_leg_(run.graph(), tour_ends(run.problem, agent), Ending::Park),
      bound_(measure(run.problem.agents[agent].start), run.uses("held-karp"), run.budget),
      stages_(1) {
  run.progress.rely_on(Source::TourBound);
  std::vector<int> all(goals_.size());
  std::iota(all.begin(), all.end(), 0);
  first_ = stage_of(std::move(all));
}

GoalDistances Tour::measure(Vertex start) {
  const auto row_of = [&](Vertex from) {
    std::vector<Step> row;
    for (const DistanceTable* table : tables_) row.push_back((*table)[from]);
    return row;
  };
  GoalDistances distances;
  distances.from_start = row_of(start);
  for (const Vertex goal : goals_) {
    distances.between.push_back(row_of(goal));
    distances.closing.push_back(last_leg_.to_go(kLastStage, goal));
  }
  return distances;
}

Stage Tour::stage_of(std::vector<int> left) {
  if (left.empty()) return kLastStage;
  std::vector<bool> set(goals_.size(), false);
  for (const int goal : left) set[goal] = true;
  if (const auto known = stage_by_set_.find(set); known != stage_by_set_.end()) {
    return known->second;
  }
  budget_.check();
  std::vector<Step> rests = bound_.rests(left);
  return stage_by_set_[set] = stages_.add({std::move(left), std::move(rests)});
}

Stage Tour::visit(Stage stage, Vertex v) {
  const auto goal = std::ranges::lower_bound(goals_, v);
  if (goal == goals_.end() || *goal != v) return stage;
  const auto number = static_cast<int>(goal - goals_.begin());
  if (!std::ranges::binary_search(stages_[stage].goals, number)) return stage;
  std::vector<int> left = stages_[stage].goals;
  std::erase(left, number);
  return stage_of(std::move(left));
}

Step Tour::to_go(Stage stage, Vertex v) {
  if (stage == kLastStage) return last_leg_.to_go(stage, v);
  const Remainder& left = stages_[stage];
  Step best = kUnreachable;
  for (std::size_t i = 0; i < left.goals.size(); ++i) {
    best = std::min(best, (*tables_[left.goals[i]])[v] + left.rests[i]);
  }
  return best;
}

}  // namespace weft
