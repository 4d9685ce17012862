// The polynomial construction for package exchange (Ma 2020, Theorem 4.14 and Corollary 4.15).
#pragma once

#include "model/solver.hpp"

namespace weft {

/// mapf, anonymous and teams on an undirected graph, with swaps and following, where all agents
/// start at step 0 and stay.
bool exchange_accepts(const Problem& problem, const SolveOptions& options);
/// Finds a plan whenever there is one.
Outcome solve_by_exchange(const Run& run);

}  // namespace weft
