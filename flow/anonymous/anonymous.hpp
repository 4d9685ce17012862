#pragma once

#include "model/solver.hpp"

namespace weft {

/// The `flow` solver for one team that has all the agents, under `makespan` or `fuel`, or
/// under `soc` if they disappear.
Outcome solve_anonymous(const Run& run);

}  // namespace weft
