#pragma once

#include "model/solver.hpp"

namespace weft {

/// The core-guided solver for problems for which `is_token_problem` holds.
Outcome solve_token_model(const Run& run);

}  // namespace weft
