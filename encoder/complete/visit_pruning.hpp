// The two prunings of Surynek (2021) for the MDD of an agent with several goals.
#pragma once

#include <functional>

#include "model/solver.hpp"

namespace weft {

/// For a vertex, a lower bound on the agent's walks that pass it and all the goals, and then go on
/// by `to_end`. Under `Hamiltonian` it is the exact length wherever that is at most `limit`; under
/// `None` it is 0; otherwise it is that of a spanning tree. `to_end` must outlive the function.
std::function<Cost(Vertex)> tour_bound(const Run& run, const Agent& agent, Pruning pruning,
                                       const DistanceTable& to_end, Step limit);

}  // namespace weft
