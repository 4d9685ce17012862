#pragma once

#include <cstdint>
#include <optional>

#include "model/solver.hpp"

namespace weft {

/// A valid plan that costs no more, in which no agent could do with fewer moves while the others
/// keep their paths. For mapf, multi-goal, anonymous and teams; other plans come back unchanged.
/// When the budget is spent, or its searches have made `most_work` expansions, it returns what it
/// has.
Plan remove_needless_moves(const Run& run, Plan plan,
                           std::optional<std::int64_t> most_work = std::nullopt);

}  // namespace weft
