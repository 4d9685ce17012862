// The agents of a problem, as the search solvers see them.
#pragma once

#include <memory>

#include "model/motion/factory.hpp"
#include "model/solver.hpp"

namespace weft {

using Motions = IndexVector<AgentId, std::unique_ptr<Motion>>;

/// Whether each agent has goals of its own: mapf and multi-goal.
bool has_own_goals(const Problem& problem);

std::unique_ptr<Motion> motion_of(const Run& run, const MotionFactory& factory, AgentId agent);
Motions motions_of(const Run& run);

/// A lower bound that ignores collisions; nothing if some agent has no way.
std::optional<Cost> distance_bound(const Problem& problem, const Motions& motions);

}  // namespace weft
