#pragma once

#include "model/solver.hpp"

namespace weft {

/// The `ilp` solver: the multi-commodity flow model on CBC, under a rising bound.
Outcome solve_ilp(const Run& run);

}  // namespace weft
