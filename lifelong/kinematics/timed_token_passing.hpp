#pragma once

#include "model/solver.hpp"

namespace weft {

/// TP-SIPPwRT (Ma 2020, chapter 7): token passing in continuous time, on a grid, for disc-shaped
/// robots that turn on the spot. They begin facing north.
Outcome solve_timed_token_passing(const Run& run);

}  // namespace weft
