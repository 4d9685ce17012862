#include "search/path/itinerary.hpp"

#include "search/path/tour.hpp"

namespace weft {

Step Itinerary::cost_of(const Path& path) {
  if (ending_ != Ending::Roam) return static_cast<Step>(path.size()) - 1;
  Step step = 0;
  for (Stage stage = after(first_stage(), path[0]); stage != kLastStage;) {
    stage = visit(stage, path[++step]);
  }
  return step;
}

Trip::Trip(const Graph& graph, const std::vector<Vertex>& goals, Ending ending)
    : Itinerary(goals, ending) {
  if (goals.empty()) return;
  own_ = distances_to(graph, goals);
  distances_ = &own_;
}

bool has_itineraries(const Problem& problem) {
  return problem.kind == Kind::Mapf || problem.kind == Kind::MultiGoal;
}

std::unique_ptr<Itinerary> itinerary_of(const Run& run, AgentId agent) {
  run.budget.check();
  if (run.problem.kind == Kind::MultiGoal) return std::make_unique<Tour>(run, agent);
  const std::vector<Vertex>& goals = run.problem.agents[agent].goals;
  const Ending ending = run.problem.rules.at_goal == AtGoal::Stay ? Ending::Park : Ending::Vanish;
  if (goals.size() != 1) return std::make_unique<Trip>(run.graph(), goals, ending);
  return std::make_unique<Trip>(goals[0], run.distances.to(goals[0]), ending);
}

Itineraries itineraries_of(const Run& run) {
  Itineraries all;
  for (const AgentId agent : run.problem.agents.indices()) all.add(itinerary_of(run, agent));
  return all;
}

std::optional<Cost> distance_bound(const Problem& problem, const Itineraries& itineraries) {
  Cost bound = 0;
  for (const AgentId agent : itineraries.indices()) {
    const Cost distance = itineraries[agent]->distance_from(problem.agents[agent].start);
    if (distance >= kUnreachable) return std::nullopt;
    bound = problem.objective == Objective::Soc ? bound + distance : std::max(bound, distance);
  }
  return bound;
}

}  // namespace weft
