#pragma once

#include <variant>

#include "model/solver.hpp"

namespace weft {

/// A plan that meets every deadline at the least fuel, or targets that cannot all be met.
/// Needs the rule `following`.
std::variant<Plan, std::vector<Deadline>> meet_deadlines(const Run& run);

/// The `flow` solver for deadlines: `fuel` with any behavior, and `targets` with `disappear`.
Outcome solve_deadlines(const Run& run);

}  // namespace weft
