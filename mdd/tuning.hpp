// The numbers that steer the work on MDDs and tours. None of them changes an optimum.
#pragma once

#include <cstddef>

namespace weft::tuning {

// Outlines and pairs

/// A node with its clauses costs about as much as this many literals in the arcs across a gap.
inline constexpr std::size_t kArcsPerNode = 30;
/// The pairs of nodes of two agents are kept only if they fit in 64 MB.
inline constexpr std::size_t kMostPairBits = 1 << 29;

// Tours

/// A table for 14 goals takes 1 MB and a few milliseconds; beyond that, searching is cheaper.
inline constexpr int kMostTabulatedGoals = 14;
/// The search forgets its results when they take about 100 MB.
inline constexpr std::size_t kMostRememberedTours = 1 << 20;
/// The ascent of Held and Karp runs once for each agent. Its strides end at a hundredth of the
/// first.
inline constexpr int kAscentRounds = 300;
inline constexpr double kAscentCooling = 0.985;

}  // namespace weft::tuning
