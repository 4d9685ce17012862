// The numbers that steer the flows and the integer programs. None of them changes an optimum.
#pragma once

#include <cstddef>

#include "weft/plan.hpp"

namespace weft::tuning {

// Flows

/// The distances that guide Bulk Search are worked out anew only after about as much search as they
/// cost: so many expansions, and one more for each so many vertices.
inline constexpr int kExpansionsPerGuide = 256;
inline constexpr int kVerticesPerExpansion = 16;
/// After this many horizons have failed, it is worth asking whether any will do.
inline constexpr Step kHorizonsBeforeDoubt = 4;
/// Prices take an assignment, whose cubic time outweighs their use with more targets.
inline constexpr std::size_t kMostPricedTargets = 1000;

// Central prices

/// No price moves further from the Hungarian method's. A wider margin helps only agents that are
/// delayed by as much.
inline constexpr Cost kMostPriceShift = 64;
/// Slack passes along a chain of columns by one in each sweep, and such chains are seldom longer.
inline constexpr int kCentringSweeps = 200;

// Integer programs

/// Each narrow model allows so many times the delay of the last, so those that fail cost little.
inline constexpr Cost kDelayGrowth = 3;
/// Past this many steps above the first bound, the problem may be a tight puzzle.
inline constexpr Cost kSlackBeforeMerging = 3;
/// The program over the joint positions of all agents is made only up to a size that Cbc takes
/// quickly.
inline constexpr double kMostMergedPositions = 2e4;
inline constexpr std::size_t kMostMergedArcs = 100'000;

}  // namespace weft::tuning
