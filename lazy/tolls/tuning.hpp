// The numbers that steer the toll prover. None of them changes an optimum, or makes a bound false.
#pragma once

#include <cstdint>

#include "encoder/sat/sat_solver.hpp"
#include "weft/index.hpp"

namespace weft::tuning {

// The mix of paths

/// A unit of overload raises a toll by so many steps in a round. With more, agents dodge the tolls
/// faster than their paths can be found.
inline constexpr float kTollSlope = 0.2F;
/// The same for the price of a cut, for each step of delay that it takes to meet the cut.
inline constexpr float kPriceSlope = 0.5F;
/// A new cut starts at this part of the price that it has among the cuts alone. Tolls take over
/// some of that price, and it would take several rounds to rise from nothing.
inline constexpr float kInheritedPrice = 0.5F;
/// The payers shift their weights so often in a round. New paths gain more than further sweeps.
inline constexpr int kSweepsPerRound = 8;
/// A shift goes so many times as far as would pay if no other payer answered it.
inline constexpr float kOverRelaxation = 1.5F;
/// A difference in price below this is not worth a shift.
inline constexpr float kLeastGain = 0.001F;
/// A column without weight is dropped after so many rounds.
inline constexpr int kMostIdleRounds = 2;
/// The search avoids, where that is free, the columns that have this much weight.
inline constexpr float kCrowdingWeight = 0.3F;
/// Without paths a round costs next to nothing. There are so many for each one with paths, and
/// whenever the cuts have grown by this factor.
inline constexpr double kCutGrowth = 1.04;
inline constexpr int kCutRoundsPerRound = 5;

// The search

/// Paths are first followed up to this delay.
inline constexpr Step kFirstSlack = 2;
/// An agent that would rather be later gets so many times as much, and a step more.
inline constexpr double kSlackGrowth = 1.5;
/// It gets no more once its search has so many nodes, and so many more for each round so far.
inline constexpr std::int64_t kNodesForMoreSlack = 3000;
inline constexpr std::int64_t kFurtherNodesPerRound = 100;
/// Longer delays come from parking, and a cut prices those.
inline constexpr Step kMostSlack = 60;
/// With more slack, an agent looks for paths that pay up to so many steps more than it did.
inline constexpr Cost kMostRiseWithSlack = 4;
/// An agent whose searches have had so many nodes a step tries a beam of so many first.
inline constexpr int kWidthForBeam = 8;
inline constexpr std::size_t kBeam = 6;
/// A thread searches for so many agents at a time.
inline constexpr int kAgentsPerBatch = 8;

// Finding cuts. A share is one of work, beside the 1 of the rounds.

/// The first paths are dense if they have so many collisions for each of their steps. On open
/// ground, cuts give most of the bound and a round takes long. So the share of the pairs, and of
/// parking, is the square of how many times fewer collisions there are, within these limits.
inline constexpr double kDenseCollisions = 0.05;
inline constexpr double kLeastCutShare = 0.5;
inline constexpr double kLeastParkingShare = 0.8;
inline constexpr double kMostCutShare = 8;
/// The share of the groups grows by 1 in so many rounds, as the rounds gain less and less.
inline constexpr double kRoundsPerGroupShare = 80;
inline constexpr double kMostGroupShare = 3;
/// The rounds count as if they had had so many microseconds more, so that the first cuts come
/// early.
inline constexpr double kHarvestHeadStart = 100'000;
/// Before there are any paths, so many agents are tried for a first cut.
inline constexpr int kFirstParkingTries = 30;
/// An agent is allowed the cost that this much of its mix keeps to, drawn anew in each round. A cut
/// that such allowances break is likely to raise the bound.
inline constexpr double kLeastParkingQuantile = 0.85;
inline constexpr double kMostParkingQuantile = 0.99;
inline constexpr double kLeastGroupQuantile = 0.5;
inline constexpr double kMostGroupQuantile = 0.9;
/// Each pair of their columns that collides makes a cut on two agents likelier, up to so many.
inline constexpr int kMostTellingPairs = 4;
/// The search for a way round another agent ends after so many expansions for each step of a path.
inline constexpr std::int64_t kDodgeExpansionsPerStep = 3;
/// Open ground is crowded only if this part of the pairs that are tried gives a cut.
inline constexpr double kUsualPairYield = 0.1;
/// A group has up to so many agents, none with a longer delay than this, so its formula is small.
inline constexpr int kMostNeighbours = 8;
inline constexpr Step kMostNeighbourDelay = 8;
inline constexpr int kGroupsPerRound = 100;
inline constexpr Effort kNeighbourEffort{300, std::nullopt};
/// A thread frees its MDDs when they have so many nodes, which take about 300 MB.
inline constexpr std::int64_t kMostHarvestNodes = 5'000'000;

// What a microsecond of work stands for

inline constexpr int kSearchNodesPerMicrosecond = 22;
inline constexpr int kColumnStepsPerMicrosecond = 16;
inline constexpr int kRowEntriesPerMicrosecond = 300;
inline constexpr int kComparedStepsPerMicrosecond = 300;
inline constexpr int kDodgedStepsPerMicrosecond = 5;
/// A search for a cut takes so many microseconds more than it reports.
inline constexpr int kWorkPerPair = 100;
inline constexpr int kWorkPerGroup = 500;

}  // namespace weft::tuning
