#include "encoder/complete/team_prices.hpp"

#include <algorithm>

namespace weft {

std::vector<TeamShare> shares_of(std::span<const Team> teams, const ModelOptions& options) {
  std::vector<TeamShare> shares;
  std::size_t next = 0;
  for (const Team& team : teams) {
    TeamShare& share = shares.emplace_back();
    while (share.size() <= team.targets.size()) share.push_back(options.price(next++));
  }
  return shares;
}

Cost charge_prices(const Team& team, const TeamShare& prices, Destinations& destinations) {
  const Cost spares = std::ssize(team.agents) - std::ssize(team.targets);
  const bool repeats = destinations.targets.size() < team.targets.size();
  // A spare agent that disappears may do so on a target.
  const bool unsure = spares != 0 && (repeats || (spares > 0 && team.at_goal == AtGoal::Disappear));
  if (team.agents.size() < 2 || unsure) return 0;
  for (std::size_t i = 0; i < team.targets.size(); ++i)
    destinations.targets[team.targets[i]] = prices[i];
  Cost total = 0;
  for (const Vertex target : team.targets) total += destinations.targets[target];
  if (spares <= 0) return total;
  destinations.elsewhere = prices.back();
  return total + spares * prices.back();
}

void charge_unused_targets(const Team& team, const Destinations& destinations,
                           std::span<AgentEncoding* const> members, Cost slack,
                           std::vector<Tally>& terms, Sink& sink) {
  if (team.agents.size() >= team.targets.size()) return;
  for (const auto& [target, price] : destinations.targets) {
    if (price == 0) continue;
    Clause clause = {sink.fresh()};
    terms.emplace_back(std::min<Cost>(price, slack + 1), clause.front());
    for (AgentEncoding* member : members) clause.push_back(member->ends_on(target, sink));
    sink.add(clause);
  }
}

Step step_to_fill_marked(const Problem& problem, const Team& team, const TeamShare& prices) {
  std::vector<Vertex> marked;
  for (std::size_t i = 0; i < team.targets.size(); ++i) {
    if (prices[i] > 0) marked.push_back(team.targets[i]);
  }
  const Cost unused = std::max<Cost>(0, std::ssize(team.targets) - std::ssize(team.agents));
  const Cost taken = std::ssize(marked) - unused;
  if (taken <= 0) return 0;
  const DistanceTable distances = distances_to(*problem.graph, marked);
  std::vector<Step> arrivals;
  for (const AgentId id : team.agents) {
    arrivals.push_back(problem.agents[id].enters + distances[problem.agents[id].start]);
  }
  std::sort(arrivals.begin(), arrivals.end());
  return arrivals[taken - 1];
}

}  // namespace weft
