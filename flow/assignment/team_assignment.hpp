#pragma once

#include "flow/assignment/assignment.hpp"
#include "model/solver.hpp"

namespace weft {

/// The steps from each agent (rows) to each target (columns) that it may take and can reach.
CostMatrix steps_to_targets(const Run& run, const Team& team);

/// The matching of a team's agents (rows) to its targets (columns) with the least total distance,
/// among those that each agent alone could complete by step `latest`.
std::optional<Assignment> assign_targets(const Run& run, const Team& team,
                                         Step latest = kUnreachable - 1);

/// For a team of `competing_teams` in `mapf`: the first step by which each agent alone could be on
/// a target of its own; kUnreachable if there is none.
Step list_bottleneck(const Run& run, const Team& team);

/// A problem with teams or competing goal lists as one in which each such agent has the target of
/// its team's assignment. Its plans are plans of the original. With goal lists, what its agents
/// cost alone is also a lower bound for the original. None where mapf cannot say the same.
std::optional<Problem> with_assigned_targets(const Run& run);

}  // namespace weft
