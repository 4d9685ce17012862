#include "lazy/complete/model_prices.hpp"

#include "encoder/complete/model_options.hpp"
#include "encoder/tokens/token_network.hpp"
#include "flow/assignment/assignment.hpp"
#include "flow/assignment/bottleneck.hpp"
#include "lazy/bounding/prices.hpp"

namespace weft {
namespace {

Step allowed_price(Cost price) {
  return static_cast<Step>(std::clamp<Cost>(price, 0, ModelOptions::kHighestPrice));
}

ModelPrices prices_of_targets(const Run& run) {
  // An export keeps the plain dual, so that it is the same file in every release.
  SolveOptions plain = run.options;
  switch_off(Technique::CentralPrices, plain);
  const TeamPrices priced =
      price_targets({run.problem, plain, run.budget, run.progress, run.distances});
  std::vector<Step> prices;
  for (std::size_t team = 0; team < run.problem.teams.size(); ++team) {
    const Destinations& destinations = priced.destinations[team];
    for (const Vertex target : run.problem.teams[team].targets) {
      prices.push_back(allowed_price(destinations.targets.at(target)));
    }
    prices.push_back(allowed_price(destinations.elsewhere.value_or(0)));
  }
  return {prices, 0};
}

/// Marks the targets that too few agents can reach before the bottleneck.
std::vector<Step> scarce_targets(const Run& run, const Team& team) {
  const std::vector<Placed> agents = placements(run.problem, team.agents);
  std::vector<Placed> targets;
  for (const Vertex target : team.targets) targets.push_back({target});
  const Step steps = bottleneck_assignment(run.graph(), agents, targets, run.budget).steps;
  if (steps == 0) return std::vector<Step>(targets.size());
  const Bottleneck group =
      bottleneck_assignment(run.graph(), agents, targets, run.budget, steps - 1);
  // If agents lack targets, then all the other targets lack agents.
  const Step listed = group.targets.size() > group.agents.size() ? 1 : 0;
  std::vector<Step> marks(targets.size(), 1 - listed);
  for (const int target : group.targets) marks[target] = listed;
  return marks;
}

ModelPrices marks_of_targets(const Run& run) {
  std::vector<Step> marks;
  for (const Team& team : run.problem.teams) {
    std::ranges::copy(scarce_targets(run, team), std::back_inserter(marks));
    marks.push_back(0);
  }
  return {marks, 0};
}

CostMatrix fuel_without_deadlines(const Run& run) {
  const std::vector<Vertex>& targets = run.problem.teams.front().targets;
  CostMatrix fuel(run.problem.agents.count(), static_cast<int>(targets.size()));
  for (int target = 0; target < fuel.columns(); ++target) {
    run.budget.check();
    const GoalDistances& distances = run.distances.to(targets[target]);
    for (const AgentId agent : run.problem.agents.indices()) {
      const Step distance = distances[run.problem.agents[agent].start];
      if (distance < kUnreachable) fuel.at(agent.value(), target) = distance;
    }
  }
  return fuel;
}

CostMatrix fuel_within_deadlines(const Run& run) {
  const TokenNetwork network(run.problem, 0, run.budget);
  CostMatrix fuel(run.problem.agents.count(), static_cast<int>(network.targets().size()));
  for (const AgentId agent : run.problem.agents.indices()) {
    IndexVector<AgentId, Step> alone(run.problem.agents.size(), kUnreachable);
    alone[agent] = 0;
    const IndexVector<SiteId, Step> least = network.least_fuel(alone);
    for (int target = 0; target < fuel.columns(); ++target) {
      const LinkId link = network.targets()[target];
      const Step distance = link.valid() ? least[network.links()[link].tail] : kUnreachable;
      if (distance < kUnreachable) fuel.at(agent.value(), target) = distance;
    }
  }
  return fuel;
}

ModelPrices prices_of_agents(const Run& run) {
  const Problem& problem = run.problem;
  const bool timed = problem.kind == Kind::Deadlines;
  if (timed && problem.agents.size() < problem.deadlines.size()) return {};
  const std::size_t targets =
      timed ? problem.deadlines.size() : problem.teams.front().targets.size();
  run.budget.reserve(static_cast<double>(problem.agents.size() * targets * sizeof(Cost)));
  const std::optional<Assignment> assignment = min_cost_assignment(
      timed ? fuel_within_deadlines(run) : fuel_without_deadlines(run), run.budget);
  if (!assignment) return {};
  Cost highest = 0;
  for (const Cost potential : assignment->row_potential) highest = std::max(highest, potential);
  std::vector<Step> prices;
  for (const Cost potential : assignment->row_potential) {
    prices.push_back(allowed_price(highest - potential));
  }
  return {prices, assignment->cost};
}

}  // namespace

ModelPrices model_prices(const Run& run) {
  const Problem& problem = run.problem;
  if (problem.objective == Objective::Fuel) return prices_of_agents(run);
  if (problem.objective == Objective::Targets) {
    return {{}, -std::min(std::ssize(problem.agents), std::ssize(problem.deadlines))};
  }
  if (problem.teams.empty()) return {{}, 0};
  return problem.objective == Objective::Soc ? prices_of_targets(run) : marks_of_targets(run);
}

}  // namespace weft
