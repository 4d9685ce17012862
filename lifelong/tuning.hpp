// The numbers that steer pickup and delivery. They trade the time of a step against the service
// time, and never make a plan invalid.
#pragma once

#include <cstddef>
#include <cstdint>

#include "weft/plan.hpp"

namespace weft::tuning {

// All dispatchers

/// Of a backlog, so many tasks are open at once, or two for each agent. That bounds the work of a
/// step.
inline constexpr std::size_t kLeastOpenTasks = 1024;
/// Distance tables are dropped at this size, as a stream of tasks may name every vertex in time.
inline constexpr double kMostDistanceBytes = 1 << 28;
/// Swaps that fail deep in a chain are undone, so their number could grow exponentially.
inline constexpr int kMostSwapsTried = 64;
/// A conflict tree has to end within a step. Past these limits, agents are routed one by one.
inline constexpr std::size_t kLargestJointGroup = 64;
inline constexpr int kMostJointNodes = 200;

// The rolling dispatcher

/// The cost of a step to the pickup, which is pure loss.
inline constexpr Cost kEmptyStep = 100;
/// The cost of a loaded step. It has to be made some time, but short tasks first lower the mean.
inline constexpr Cost kLoadedStep = 40;
/// The gain for each step that a task has waited, so that a long one is not put off for ever.
inline constexpr Cost kWaitedStep = 1;
/// Expansions a step for shortening courses.
inline constexpr std::int64_t kSpareWork = 20'000;
/// A delayed agent asks so many of those in its way, since each try takes two path searches.
inline constexpr int kMostRightOfWayTries = 4;
/// Choosing a post takes time in the square of the pickups, so it uses a sample, for a few agents a
/// step.
inline constexpr std::size_t kMostLikelyPickups = 320;
inline constexpr int kPostsPerStep = 4;
/// The way to a post counts for little, but keeps agents from crossing the floor for a trifle.
inline constexpr Cost kWeightOfWay = 1;

}  // namespace weft::tuning
