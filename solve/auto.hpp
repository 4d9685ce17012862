// What `auto` runs. It goes by features of the problem, and `Shares` by how the run goes.
#pragma once

#include <vector>

#include "solve/portfolio.hpp"

namespace weft {

/// The solver that leads, given those that fit the problem.
Solver automatic_solver(const std::vector<Solver>& fitting);

/// The exact solvers that take turns with the leader, since on problems like this one they are at
/// times far quicker.
std::vector<Participant> rivals_of(const Solver& leader, const Problem& problem,
                                   const SolveOptions& options);

}  // namespace weft
