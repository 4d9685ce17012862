// Cooperative A* (Silver 2005): each agent in turn takes the cheapest path around those before it.
#pragma once

#include <optional>
#include <vector>

#include "search/path/path_search.hpp"

namespace weft {

/// Starts in input order. An agent that finds no path goes first in the next attempt.
class PrioritizedPlanner {
 public:
  PrioritizedPlanner(const Run& run, const Motions& motions, PathSearch& search, Random& random);

  /// Plans one agent. Returns the plan when it is complete.
  std::optional<Plan> step();
  [[nodiscard]] int failures() const { return failures_; }

 private:
  void set_path(AgentId agent, Path path, bool parks);
  void hold_start(AgentId agent);
  void start_again();

  const Run& run_;
  const Motions& motions_;
  PathSearch& search_;
  Random& random_;
  ReservationTable table_;
  std::vector<AgentId> order_;
  std::size_t planned_ = 0;
  /// An agent that waits for its turn holds its start at step 0.
  Plan plan_;
  int failures_ = 0;
};

Outcome solve_prioritized(const Run& run);

}  // namespace weft
