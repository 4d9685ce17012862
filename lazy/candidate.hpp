#pragma once

#include <set>

#include "mdd/fleet.hpp"
#include "search/path/path_search.hpp"

namespace weft {

/// A path for each agent within its allowance. The paths may collide; once they do not, they are
/// an optimal plan. Nothing that is proven depends on this class, but for `cost_alone`.
class Candidate {
 public:
  Candidate(const Run& run, Fleet& fleet);

  [[nodiscard]] const Path& path(AgentId agent) const { return routes_[agent].path; }
  /// What its path costs, with the price.
  [[nodiscard]] Step cost(AgentId agent) const { return routes_[agent].cost; }
  [[nodiscard]] Step allowed(AgentId agent) const { return allowances_[agent].cost; }
  [[nodiscard]] Vertex end(AgentId agent) const { return allowances_[agent].end; }

  /// The most that the agent may cost, its price included.
  void allow(AgentId agent, Step cost) { allowances_[agent].cost = cost; }
  /// The target that it has been given in its team; none for a spare agent.
  void set_end(AgentId agent, Vertex end);
  void set_route(AgentId agent, Route route);
  /// The least cost of an agent alone among the reservations, without its price. There are no paths
  /// yet.
  std::optional<Step> cost_alone(AgentId agent);

  /// Finds a path for each agent that has none within its allowance. Returns the agents of teams
  /// that reservations keep from their targets for too long.
  std::vector<AgentId> complete();
  /// Routes colliding agents around the others for as long as that helps. Most collisions cost
  /// nothing to avoid, and those never reach the SAT solver.
  void repair(int patience);

  /// The earliest collision of each pair of agents that has one.
  [[nodiscard]] std::vector<Collision> collisions();
  [[nodiscard]] Plan plan() const;

 private:
  struct Allowance {
    Step cost = 0;
    Vertex end = {};
  };

  /// How often in a row an agent has found no way around the same agents at the same allowances.
  struct Setback {
    Cut among;
    int times = 0;
  };

  [[nodiscard]] bool parks(AgentId agent) const { return fleet_.motion(agent).parks(); }
  void place(AgentId agent, Route route);
  void remove_path(AgentId agent) { table_.remove(agent, path(agent)); }
  std::optional<Route> search(AgentId agent);
  /// Fills `found_` and returns its size.
  int count_collisions(AgentId agent, const Path& path);
  /// Returns how many collisions went away.
  int reroute(AgentId agent, int patience);

  const Run& run_;
  Fleet& fleet_;
  MotionFactory factory_;
  ReservationTable table_;
  PathSearch search_;
  Random random_;
  IndexVector<AgentId, Route> routes_;
  IndexVector<AgentId, Allowance> allowances_;
  IndexVector<AgentId, Setback> setbacks_;
  /// Every collision involves one of these.
  std::set<AgentId> suspects_;
  std::vector<Collision> found_;
};

}  // namespace weft
