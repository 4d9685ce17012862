#pragma once

#include <optional>

#include "weft/problem.hpp"

namespace weft::test {

/// The optimum of a tiny one-shot problem by search over all joint states; none if it is
/// unsolvable. Shares no code with any solver. Takes at most 8 agents and 120 vertices.
std::optional<Cost> exhaustive_optimum(const Problem& problem);

/// What that turns to for turns, durations, ordered goals and reservations.
std::optional<Cost> exhaustive_robot_optimum(const Problem& problem);

}  // namespace weft::test
