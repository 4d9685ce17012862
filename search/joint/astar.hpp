// The solver `astar`: independence detection (Standley 2010) around the joint search.
#pragma once

#include "search/path/motions.hpp"

namespace weft {

/// mapf and multi-goal; with the flow heuristic, only agents that stay on their one goal.
bool astar_accepts(const Problem& problem, const SolveOptions& options);
Outcome solve_astar(const Run& run);

/// Plans all agents as one group.
Outcome solve_as_one_group(const Run& run, const Motions& motions, Heuristic heuristic);

}  // namespace weft
