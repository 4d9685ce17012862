// The numbers that share a run between its methods. None of them changes an optimum. Work is in
// microseconds, as the methods report it.
#pragma once

#include <cstdint>

#include "weft/plan.hpp"

namespace weft::tuning {

inline constexpr std::int64_t kMillisecond = 1000;
inline constexpr std::int64_t kSecond = 1000 * kMillisecond;

// Turns

/// Short turns keep a quick problem quick, and long ones keep the caches warm.
inline constexpr std::int64_t kShortestTurn = 2'000;
inline constexpr std::int64_t kLongestTurn = 20'000;
/// Between those two, a turn is this part of all the work so far.
inline constexpr std::int64_t kTurnsPerRun = 20;
/// A prover counts so many times as much while it is the one that raises the bound.
inline constexpr double kRaiserBonus = 3;
/// Beside the 1 of all provers. Few problems are unsolvable, so the test for that gets little.
inline constexpr double kRefuterShare = 0.2;
/// The work of the provers before the planner starts. Most problems that can be closed at all are
/// closed by then.
inline constexpr std::int64_t kPlannerHeadStart = 300 * kMillisecond;
/// The same for the refuter, with a millisecond more for each so many vertices. The provers then
/// have several times as long as its structural test takes.
inline constexpr std::int64_t kRefuterHeadStart = 2 * kMillisecond;
inline constexpr std::int64_t kVerticesPerMillisecond = 100;

// The planner's share, beside the 1 of all provers

/// Enough to notice that plans can get better again, and too little to slow a proof.
inline constexpr double kLeastPlannerShare = 0.03;
/// The provers keep a tenth of the work, so that the bound goes on rising.
inline constexpr double kMostPlannerShare = 9;
/// Above this, the share before the first plan grows with the crowd. That plan takes seconds for
/// thousands of agents, and a proof is far off.
inline constexpr double kManyAgents = 500;
/// So much work without a plan halves the share, as the problem may have none.
inline constexpr double kFirstPlanWork = 4 * kSecond;
/// The planner has stalled if it has closed less than this part of the gap while its work grew so
/// many times. The last cooling before a time limit gains nothing until near its end.
inline constexpr double kStalledGain = 0.005;
inline constexpr std::int64_t kStallWindow = 2;
inline constexpr std::int64_t kLastStallWindow = 8;
/// It is not judged before it has had the time to try each agent a few times.
inline constexpr std::int64_t kWarmUpPerAgent = 4 * kMillisecond;
/// A bound that has not risen yet counts as if it had risen by this.
inline constexpr Cost kLeastRise = 2;
/// Planner and provers get the same when the bound has about 7 times as far to go as it has come.
inline constexpr double kSquareForEqualShares = 50;
/// Once the time limit is pressing, they get the same at this remoteness, and the share follows
/// this power of it. A proof that still comes in time mostly starts from a remoteness below 0.2.
inline constexpr double kLastEvenRemoteness = 0.3;
inline constexpr double kLastSteepness = 4;
/// From the engine's drafts, the planner gets as good a plan in about a third of the time.
inline constexpr double kLastEvenRemotenessWithDrafts = 0.5;
/// A plan that costs this part more than the bound is a jam, whose optimum is out of reach.
inline constexpr double kJamGap = 0.25;
/// Outside a jam, the share is at most this at first, so that a proof that is near is not put off.
inline constexpr double kFirstCeiling = 0.05;
/// That ceiling rises by 1 with each so much work. A makespan is mostly settled by a prover's own
/// plan, so there the provers get far longer.
inline constexpr double kPatienceForSum = 10 * kSecond;
inline constexpr double kPatienceForMakespan = 100 * kSecond;

// The rivals of the SAT engine in `auto`

/// An easy problem is over by then, without the cost of starting another solver.
inline constexpr std::int64_t kRivalHeadStart = 20 * kMillisecond;
/// A rival's claim beside the engine's 1, by how often it wins on problems of that shape.
inline constexpr double kFavouriteWeight = 3;
inline constexpr double kLikelyWeight = 2;
inline constexpr double kOutsiderWeight = 0.7;
/// An outsider wins at once or not at all.
inline constexpr std::int64_t kMostOutsiderWork = 1500 * kMillisecond;
/// A joint search keeps every state, so it has to stop before it fills the memory.
inline constexpr std::int64_t kMostWorkOnPuzzle = 10 * kSecond;
/// With at most 10^8 ways to place the agents, a joint search can go through most of them.
inline constexpr double kPuzzleDigits = 8;
/// With more agents, a joint search hardly ever gets through.
inline constexpr int kMostJointAgents = 12;
/// The conflict trees settle a few agents in long corridors at once, and never catch up on many.
inline constexpr int kMostTreeAgents = 20;
/// On a small map that is this full, nearly every collision clause is needed.
inline constexpr double kCrowdedDensity = 0.2;
inline constexpr int kCrowdedVertices = 400;

// The toll prover beside the SAT engine in `auto`

/// Fewer agents are a puzzle if they are hard at all, and tolls know nothing of those.
inline constexpr int kFewestAgentsForTolls = 20;
/// The engine works so long first, unless the square of the agents over the side of the map comes
/// to this.
inline constexpr std::int64_t kTollHeadStart = 300 * kMillisecond;
inline constexpr double kCrowdAtFirstSight = 2000;
/// The two get the same if the first collisions, times those for each agent, come to this. The
/// largest problems that the engine closes have about two thirds of it.
inline constexpr double kEvenCrowd = 2800;
/// Outside a crowd, it starts after so much work unless a limit presses, and the others keep so
/// many times the work that it has.
inline constexpr std::int64_t kTollPatience = 8 * kSecond;
inline constexpr std::int64_t kWorkPerTollWork = 14;
/// The prover gets no more than the engine at this remoteness of the proof.
inline constexpr double kEvenTollRemoteness = 0.25;
/// Its weight follows this power of those ratios, up to a limit. A small one counts as 0, since a
/// few more cuts only change the engine's course.
inline constexpr double kTollSteepness = 4;
inline constexpr double kLeastTollWeight = 0.3;
inline constexpr double kMostTollWeight = 20;

// Before and after the portfolio

/// Each part that is under way holds a few threads for their stacks, and those are limited.
inline constexpr int kMostParts = 200;
/// The steps between two deadlines in the first shortened problem, whose network is then small.
inline constexpr Cost kFirstLongestWait = 16;
/// Each try is at most this fraction of the next, so those that fail cost little.
inline constexpr Cost kWaitGrowth = 4;
/// Tidying a jam of thousands takes far longer than planning it, and a gap asks for haste.
inline constexpr std::int64_t kHastyTidying = 1'000'000;

}  // namespace weft::tuning
