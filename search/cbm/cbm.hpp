#pragma once

#include "model/solver.hpp"

namespace weft {

/// Conflict-Based Min-Cost Flow (Ma and Koenig 2016): the least makespan of mapf, anonymous and
/// teams, under every rule.
Solver cbm_solver();

/// Its first few rounds: nothing if they settle nothing. Bounds and plans go to the progress.
std::optional<Outcome> try_cbm_briefly(const Run& run);

}  // namespace weft
