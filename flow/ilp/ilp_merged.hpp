// In a tight puzzle halves of agents slip past each other, so the linear relaxation of the
// multi-commodity model says almost nothing. There the commodities are merged into one unit that
// flows through the agents' joint positions, and the relaxation is exact.
#pragma once

#include "model/solver.hpp"

namespace weft {

/// None if the joint positions are too many, or if agents enter late or disappear.
std::optional<Outcome> solve_merged_ilp(const Run& run);

}  // namespace weft
