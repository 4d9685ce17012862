#pragma once

#include <functional>

#include "flow/anonymous/bulk_search.hpp"

namespace weft {

/// The least makespan of interchangeable agents that may follow each other, by maximum flow. For
/// agents with goals of their own it is a lower bound: the flow heuristic of Svancara and Surynek
/// (2017). The network is reused between calls, so a call costs only what its searches visit.
class FlowBound {
 public:
  FlowBound(const Graph& graph, const Budget& budget, FlowSearch mode = FlowSearch::Bulk,
            bool guided = true)
      : search_(graph, budget, guided), mode_(mode) {}

  /// The least horizon that is no less than `at_least` or any agent's `from`; kUnreachable if none
  /// will do. No two agents may be placed alike. With unequal numbers, all of the smaller side is
  /// matched. `proven` hears each horizon that is tried: no lower one will do.
  Step steps(std::span<const Placed> agents, std::span<const Vertex> goals, Step at_least = 0,
             AtGoal at_goal = AtGoal::Stay, const std::function<void(Step)>& proven = {});

  /// The plan that the last call found.
  [[nodiscard]] std::vector<Move> moves() const { return search_.moves(); }
  [[nodiscard]] std::int64_t expansions() const { return search_.expansions(); }

 private:
  BulkSearch search_;
  FlowSearch mode_;
  std::vector<Placed> unrouted_;
};

}  // namespace weft
