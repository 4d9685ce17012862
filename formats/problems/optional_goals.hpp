// The reading of `potentialGoals` that libMultiRobotPlanning's cbs_ta has: as many agents as can be
// get a goal, and the others end anywhere.
#pragma once

#include <string>

#include "weft/problem.hpp"

namespace weft {

/// Whether the agents of a mapf problem that have goals cannot each get one of their own.
bool has_too_few_goals(const Problem& problem);

/// Makes a team of each set of agents that share a list of too few goals. Throws InputError, naming
/// `file`, if other agents compete with them, as no teams say who may then go without.
Problem with_optional_goals(Problem problem, const std::string& file);

}  // namespace weft
