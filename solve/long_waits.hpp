// Deadlines that lie far apart, where nothing happens for most of the time between them.
#pragma once

#include <functional>
#include <optional>

#include "model/solver.hpp"

namespace weft {

/// Solves the problem with the gaps between its deadlines cut short, and puts the waits back into
/// the plan. None if no gap is long enough for that to prove the optimum.
///
/// A plan of fuel F has at most F steps in which anyone moves. A stretch between those can be cut
/// down to little more than a handover, and drawn out again. So once the gaps are long enough for
/// F + 1 such stretches, plans of that fuel or less exist for both problems or for neither.
std::optional<Outcome> solve_without_long_waits(const Run& run, const Solver::Solve& solve);

}  // namespace weft
