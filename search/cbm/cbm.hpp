#pragma once

#include "model/solver.hpp"

namespace weft {

/// Conflict-Based Min-Cost Flow (Ma and Koenig 2016): the least makespan of mapf, anonymous and
/// teams, under every rule.
Solver cbm_solver();

}  // namespace weft
