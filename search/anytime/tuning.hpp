// The numbers that steer the anytime planner. They change how good its plans are, and never whether
// they are valid. Work is counted in expansions of the path search.
#pragma once

#include <array>
#include <cstdint>

#include "weft/plan.hpp"

namespace weft::tuning {

// The whole planner

/// For reporting work to the budget.
inline constexpr int kExpansionsPerMicrosecond = 5;
/// The work between two offers of a plan, so that validating them takes a small share.
inline constexpr std::int64_t kOfferWorkPerAgent = 1000;
/// `lns` ends after so many rounds without a gain, by when most neighbourhoods have been tried.
inline constexpr std::int64_t kStallRoundsPerAgent = 100;

// The first plan

/// What one step of LaCAM counts as, so that it shares time evenly with prioritized planning.
inline constexpr std::int64_t kLacamWorkPerAgent = 2;
inline constexpr std::int64_t kLacamWorkPerStep = 4;
/// LaCAM works alone for this many steps of all agents, which mostly suffices.
inline constexpr std::int64_t kLacamHeadStart = 1000;
/// Where LaCAM does not apply, the planner gives up after so many orders of the agents.
inline constexpr int kMostOrdersAlone = 2000;
/// The solver `prioritized` is meant to be quick, and gives up sooner.
inline constexpr int kMostOrders = 200;
/// Promoting agents can go round in circles, so every so many failures the order is shuffled.
inline constexpr int kFailuresPerShuffle = 25;
/// LaCAM starts again after so many steps, and so many more for each step of the longest distance.
/// By then it is mostly caught in one corner of its search.
inline constexpr int kLacamPatience = 1000;
inline constexpr std::int64_t kLacamPatiencePerStep = 4;
/// It also starts again when its nodes take so much memory, unless that search is still young.
inline constexpr std::int64_t kLacamBytes = std::int64_t{256} << 20;
inline constexpr std::int64_t kYoungLacamSteps = 4000;

// PIBT's choice of a move, in sixteenths of a step

/// Among near equals an agent keeps out of its neighbours' way, and failing that avoids pushing.
inline constexpr int kHindering = 4;
inline constexpr int kPushing = 2;
/// A little dearer than a step, so that an agent in traffic moves on if a side route is as good.
inline constexpr int kWaiting = 20;
/// Breaks up patterns that would repeat for ever.
inline constexpr int kNoise = 4;
/// Keeps the recursion within the stack.
inline constexpr int kLongestPush = 2000;

// Traffic

/// A first plan that costs so many times its bound is a jam, and is planned anew.
inline constexpr double kJamCost = 4.0 / 3;
/// That is repeated while the cost falls below this part. Smaller gains come cheaper by repair.
inline constexpr double kClearGain = 0.98;
/// The steps that are lost in meeting an agent head on, and in any other meeting.
inline constexpr double kOncoming = 3;
inline constexpr double kCrossing = 0.6;
/// No edge counts for more steps, so that a door that all must pass does not send them far away.
inline constexpr double kDearestEdge = 30;
/// Each agent has a table of all vertices. Together they take 80 MB at this size.
inline constexpr double kMostTrafficEntries = 2e7;

// Neighbourhood search

/// The sizes of each kind of neighbourhood. The search learns which pay on the problem in hand.
inline constexpr std::array kBlockerSizes = {2, 4, 8, 16};
inline constexpr std::array kBystanderSizes = {4, 8};
inline constexpr int kStrangers = 8;
/// A tactic is judged by about its last hundred rounds, since what pays changes as the plan
/// improves.
inline constexpr double kTacticMemory = 0.99;
/// The chance of a tactic picked at random, so that none is written off for good.
inline constexpr double kExploration = 0.1;
/// Under the makespan, the chance to start from an agent that ends last. The other rounds make
/// room.
inline constexpr double kLastAgentChance = 0.75;
/// Reserving this many steps of a path takes about as long as one expansion.
inline constexpr int kStepsPerWork = 4;
/// And so does weighing this many agents.
inline constexpr int kAgentsPerWork = 32;
/// Walks that look for agents in the way. An agent that few others delay never fills its
/// neighbourhood.
inline constexpr int kMostWalks = 10;
/// A walk at times turns away from the goal, to find those who block a detour.
inline constexpr double kSideStepChance = 0.1;
/// Bystanders are sought in a random walk of this length, within so many steps of one moment.
inline constexpr int kStrollStepsPerAgent = 16;
inline constexpr Step kBystanderSteps = 4;

}  // namespace weft::tuning
