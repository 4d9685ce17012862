#pragma once

#include "model/solver.hpp"

namespace weft {

/// A valid plan that costs no more, in which no agent could do with fewer moves while the others
/// keep their paths. For mapf, multi-goal, anonymous and teams; other plans come back unchanged.
/// When the budget is spent it returns what it has.
Plan remove_needless_moves(const Run& run, Plan plan);

}  // namespace weft
