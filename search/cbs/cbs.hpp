#pragma once

#include "search/cbs/conflict_tree.hpp"

namespace weft {

/// Conflict-based search for mapf and multi-goal problems. Gives up at the node limit.
Outcome solve_cbs(const Run& run, TreeLimits limits = {});

}  // namespace weft
