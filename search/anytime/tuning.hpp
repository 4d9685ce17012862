// The numbers that steer the anytime planner. They change how good its plans are, and never whether
// they are valid. Work is in microseconds. Steps are scaled to the mean duration of an edge.
#pragma once

#include <array>
#include <cstdint>

#include "weft/plan.hpp"

namespace weft::tuning {

// Counting work

inline constexpr int kExpansionsPerMicrosecond = 5;
inline constexpr int kNanosecondsPerSearch = 1500;
/// For each step of a path that goes into the reservation table, and into the bits of the waves.
inline constexpr std::int64_t kNanosecondsPerStay = 60;
inline constexpr std::int64_t kNanosecondsPerBit = 15;
inline constexpr int kTrafficVerticesPerMicrosecond = 25;
inline constexpr int kLacamAgentsPerMicrosecond = 3;

// The whole planner

/// The work between two offers of a plan, for each of its steps, so that validating takes little.
inline constexpr std::int64_t kOfferWorkPerStep = 3;
/// `lns` ends after so many rounds without a gain for each agent or step of delay, by when most
/// neighbourhoods have been tried.
inline constexpr std::int64_t kStallRounds = 300;
/// Each thread has to take in the changes of all others, so more than these gain nothing.
inline constexpr int kMostPlanningThreads = 16;
/// The memory for the timetables of all threads but the first.
inline constexpr std::int64_t kHelperBytes = std::int64_t{768} << 20;

// The timetable

/// Its graph of poses, its searches and its empty tables.
inline constexpr std::int64_t kBytesPerVertex = 400;
/// With longer edges, safe intervals are quicker than waves.
inline constexpr std::int64_t kMostPlacesPerVertex = 20;
/// Places times blocks of time. On a grid, the bits of so many take 200 MB.
inline constexpr std::int64_t kMostWaveWords = 1 << 23;
/// Waves may spread so many times as often as a search by intervals may expand.
inline constexpr std::int64_t kSpreadsPerExpansion = 20;
/// An agent whose cost is settled has so many steps past its deadline to find a place to park.
inline constexpr Step kRoamingSteps = 16;

// Insertion

/// The steps of delay that an agent takes rather than displace another, at first and with each time
/// that it has been displaced itself, which is its strain.
inline constexpr int kFirstFee = 12;
inline constexpr int kFeeRise = 3;
/// The first fee rises to the mean delay of the latest insertions, as the work of inserting every
/// agent once nears this.
inline constexpr double kWorkForFullFees = 1e6;
inline constexpr double kRecentInsertions = 64;
/// An agent's deadline is so many fees after the soonest that it could end.
inline constexpr int kFeesOfSlack = 3;
/// Beyond this, higher fees only make the searches longer.
inline constexpr int kMostStrain = 200;
/// So many of the agents that were put back last are protected. Displacing one costs several fees,
/// and more with strain.
inline constexpr int kProtected = 5;
inline constexpr int kProtectedFees = 4;
inline constexpr int kStrainPerProtectedFee = 2;
/// From this strain on an agent may be kept off a spot, for up to so many steps before and after.
inline constexpr int kStrainForKeepingOff = 3;
inline constexpr int kLongestKeepOff = 24;
/// A little haste spares most of the search on large maps, and costs a few steps that come back
/// later.
inline constexpr int kInsertionHaste = 8;
/// A search that has failed is tried again with more.
inline constexpr int kHasteGrowth = 4;
inline constexpr int kMostHaste = 2048;
/// Within a makespan, delays cost nothing.
inline constexpr int kFeeWithinMakespan = 256;

// Squeezing a makespan

/// An attempt has an insertion for each agent, and this part more whenever one step is too hard.
inline constexpr std::int64_t kSqueezeGrowth = 2;
/// The stride doubles after an attempt that needed less than this part of its insertions.
inline constexpr int kEasySqueeze = 4;
/// Insertion leaves detours, which take up room. After an attempt, the neighbourhood search has
/// this part of its work to straighten them.
inline constexpr double kStraightening = 0.3;

// The first plan

/// LaCAM works alone for this many steps of all agents, which mostly suffices.
inline constexpr std::int64_t kLacamHeadStart = 1000;
/// Once LaCAM has a plan, insertion has so many tries for each agent to find a better one.
inline constexpr std::int64_t kInsertionsAfterLacam = 10;
/// Where LaCAM does not apply, the planner gives up after so many.
inline constexpr std::int64_t kInsertionsAlone = 2000;
inline constexpr std::int64_t kInsertionsAlonePerAgent = 500;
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
/// Insertion mostly does better, so it first has the work of so many rounds of traffic.
inline constexpr std::int64_t kTrafficRoundsToWait = 10;
/// The steps that are lost in meeting an agent head on, and in any other meeting.
inline constexpr double kOncoming = 3;
inline constexpr double kCrossing = 0.6;
/// No edge counts for more steps, so that a door that all must pass does not send them far away.
inline constexpr double kDearestEdge = 30;
/// Each agent has a table of all vertices. Together they take 80 MB at this size.
inline constexpr double kMostTrafficEntries = 2e7;

// Neighbourhood search

/// Who is planned again with a late agent: those in the way of its faster paths, those near its
/// path, or those that its new path displaces.
enum class Choice { Blockers, Bystanders, Displaced };

struct Tactic {
  Choice choice;
  /// The most agents.
  int size;
  /// The steps that an agent has to gain by displacing another.
  int fee;
  /// The part of their delays that the agents may be expected to lose.
  double hope;
};

inline constexpr std::array<Tactic, 11> kTactics = {{{Choice::Blockers, 1, 0, 0},
                                                     {Choice::Blockers, 2, 0, 0},
                                                     {Choice::Blockers, 4, 0, 0.2},
                                                     {Choice::Blockers, 8, 0, 0.3},
                                                     {Choice::Bystanders, 4, 0, 0.2},
                                                     {Choice::Bystanders, 8, 0, 0.2},
                                                     {Choice::Displaced, 2, 3, 0.2},
                                                     {Choice::Displaced, 8, 2, 0},
                                                     {Choice::Displaced, 8, 4, 0},
                                                     {Choice::Displaced, 8, 8, 0},
                                                     {Choice::Displaced, 4, 1, 0}}};
/// An agent that has been displaced pays so many times the fee to displace a third.
inline constexpr int kChainFees = 2;
/// A tactic is judged by about its last hundred rounds, since what pays changes as the plan
/// improves.
inline constexpr double kTacticMemory = 0.99;
/// The chance of a tactic picked at random, so that none is written off for good.
inline constexpr double kExploration = 0.1;
/// Walks that look for agents in the way. An agent that few others delay never fills its
/// neighbourhood.
inline constexpr int kMostWalks = 10;
/// A walk at times turns away from the goal, to find those who block a detour.
inline constexpr double kSideStepChance = 0.1;
/// Bystanders are sought in a random walk of this length, within so many steps of one moment.
inline constexpr int kStrollStepsPerAgent = 16;
inline constexpr Step kBystanderSteps = 4;

// Mending drafts

/// A draft is given up after so many insertions for each agent that it has left out.
inline constexpr std::int64_t kInsertionsPerMendedAgent = 10;
/// Insertion leaves detours, so each of those agents brings so many rounds of neighbourhood search.
inline constexpr int kRoundsPerMendedAgent = 5;
/// The delays that a draft has are mostly needed, so this part of all later rounds starts from an
/// agent that costs more than there.
inline constexpr double kAimedChance = 0.8;
/// The next draft waits for so many times the work that one has taken, and longer after each that
/// brought no better plan.
inline constexpr double kFirstMendingPause = 2;
inline constexpr double kMendingPauseGrowth = 1.5;

// Annealing

/// The temperature at the start of a cycle that has at least so many rounds for each agent.
inline constexpr double kMostHeat = 3;
inline constexpr double kRoundsForMostHeat = 200;
/// A smaller part of the last cycle is too short to tell how many rounds it will have.
inline constexpr double kLeastSampleOfCycle = 0.02;

}  // namespace weft::tuning
