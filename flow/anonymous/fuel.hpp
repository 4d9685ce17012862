#pragma once

#include "model/solver.hpp"

namespace weft {

/// A plan of the least fuel for one team of `teams_of` that has all the agents; none if there is
/// no plan. With late entries it needs the rule `following`.
std::optional<Plan> least_fuel_plan(const Run& run, const Team& team);

}  // namespace weft
