#pragma once

#include "flow/assignment/assignment.hpp"
#include "model/solver.hpp"

namespace weft {

/// The matching of a team's agents (rows) to its targets (columns) with the least total distance,
/// among those that each agent alone could complete by step `latest`.
std::optional<Assignment> assign_targets(const Run& run, const Team& team,
                                         Step latest = kUnreachable - 1);

/// An anonymous or teams problem as mapf, with each team's targets matched as above. Its plans are
/// plans of the original. None where mapf cannot say the same.
std::optional<Problem> with_assigned_targets(const Run& run);

}  // namespace weft
