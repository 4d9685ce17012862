// The bottleneck assignment of agents to targets, which ignores collisions.
#pragma once

#include <span>
#include <vector>

#include "base/budget.hpp"
#include "flow/moves.hpp"
#include "model/distances.hpp"

namespace weft {

struct Bottleneck {
  /// The least cost of the dearest pair in a matching of all of the smaller side; kUnreachable if
  /// no matching is within the limit.
  Step steps = 0;
  /// Without a matching, a group on one side and its too few partners on the other, as positions
  /// in the arguments.
  std::vector<int> agents = {};
  std::vector<int> targets = {};
};

/// A pair costs its distance plus the `from` of both ends. Needs no table of distances: memory is
/// linear in the graph and the agents.
Bottleneck bottleneck_assignment(const Graph& graph, std::span<const Placed> agents,
                                 std::span<const Placed> targets, const Budget& budget,
                                 Step limit = kUnreachable - 1);

/// For one team of `teams_of`: `steps` is a lower bound on the makespan.
Bottleneck team_bottleneck(const Problem& problem, const Team& team, const Budget& budget);

}  // namespace weft
