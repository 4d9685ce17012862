// The numbers that steer the SAT engine. None of them changes an optimum. An `Effort` is the most
// conflicts and decisions of one SAT call.
#pragma once

#include <cstddef>

#include "encoder/sat/sat_solver.hpp"

namespace weft::tuning {

// The main loop

/// After so many cuts, and so many more for each encoded agent, all go into one formula. That is
/// the sign of a tight puzzle, in which a cut rules out little.
inline constexpr int kCutsBeforeJoining = 50;
inline constexpr int kCutsPerAgentBeforeJoining = 20;
/// With more agents than this, that number grows with their square. One formula of dozens of agents
/// is slower than their cuts.
inline constexpr double kPuzzleAgents = 8;
/// The paths are a draft for the planner if they have at most one colliding pair for so many
/// agents. With more, it does as well by itself.
inline constexpr int kAgentsPerDraftCollision = 3;
/// The rounds of repair in a row that may gain nothing. Under the makespan most agents have time to
/// spare, and repair gets much further.
inline constexpr int kRepairPatienceForSum = 1;
inline constexpr int kRepairPatienceForMakespan = 10;
/// An agent is tried so often against the same others, as each try breaks ties in another way.
inline constexpr int kTriesPerPatience = 2;
/// Each engine has MDDs of its own, so further threads go to the groups within the engines.
inline constexpr int kMostEngines = 4;

// Groups

/// The clause "the agent is on some node of this step" helps propagation, unless it is longer.
inline constexpr int kLongestLayerClause = 1000;
/// A call that ends within so many conflicts is quicker than pruning by pairs would be. That takes
/// longer with each agent.
inline constexpr int kConflictsBeforePruning = 100;
inline constexpr int kConflictsPerPrunedAgent = 10;
/// The work of closing goals in an MDD.
inline constexpr int kPrunedPlacesPerMicrosecond = 20;
/// An MDD that proves too narrow grows by this factor, which takes few calls and wastes few nodes.
inline constexpr double kWidening = 1.5;

// Lifting

/// Each cost rises by at most so many steps, as each step takes a SAT call.
inline constexpr int kLiftingRounds = 3;
/// Parking that lies further beyond the allowance is too dear for the next hitting set anyway.
inline constexpr Step kNearParking = 4;
/// A core of more agents is first asked again in other orders, until so many tries have shed none.
inline constexpr std::size_t kFewEnoughToLift = 3;
inline constexpr int kMostIdleTrims = 2;
/// Those calls go to the group's own solver, which has just learned what they need.
inline constexpr Effort kTrimEffort{50, std::nullopt};
/// A step that takes longer to refute is better left to a later round of the engine.
inline constexpr Effort kLiftEffort{300, std::nullopt};
/// Outlines are made for costs that are so much higher, since raised costs bring the agents into
/// contact at more steps.
inline constexpr Step kOutlineAhead = 2;

// Cuts that need no SAT call

/// An MDD of at most so many nodes is always grown so many steps ahead, which costs next to
/// nothing.
inline constexpr int kSmallMddNodes = 1000;
inline constexpr Step kSmallMddAhead = 4;
/// Up to this delay, a classic agent's paths are laid out anew for each pair. A longer one could
/// give far too many, so it takes an MDD that grows a step at a time.
inline constexpr Step kMostTripDelay = 16;
inline constexpr int kTripPlacesPerMicrosecond = 50;
/// The square of an MDD's nodes over its depth is kept near this, which is about the work on a
/// pair.
inline constexpr double kMostPairWork = 6e8;
/// Whatever the depth, the limit on the nodes lies between these.
inline constexpr double kLeastPairNodes = 3e5;
inline constexpr double kMostPairNodes = 3e6;
/// How far a pair looks ahead doubles with each of its cuts. One call can give many cuts, so the
/// doublings past the first few each need a call, and there is a last one.
inline constexpr std::size_t kFirstDoublings = 6;
inline constexpr std::size_t kMostDoublings = 12;
/// The longest detour that is sought for a tour, where each step more multiplies the states.
inline constexpr Step kTourDetour = 8;

// Long edges

/// With a mean duration up to this, MDDs are small enough that pair cuts make them the faster way.
inline constexpr double kLongMeanDuration = 6;
/// A ban takes about as long as encoding so many nodes for each way through an MDD.
inline constexpr double kNodesPerBan = 100;
inline constexpr std::int64_t kFewestBansBeforeMdds = 50;
/// Larger MDDs would take longer than passages ever have.
inline constexpr double kMostNodesForLongEdges = 3e5;
/// Lifting tries so many bans in all, and after that asks only what the formula knows already. Far
/// above the allowances, meetings come in long chains that no optimum needs.
inline constexpr std::int64_t kBansForLifting = 40;
/// A cost is first raised by so many steps.
inline constexpr Step kFirstStride = 16;
/// The work that is reported for a search among passages, which is mostly too short to count its
/// own.
inline constexpr int kShortSearchMicroseconds = 10;
/// A tour that is over its cost is followed this part of the cost further.
inline constexpr Step kTourLookAheadDivisor = 8;

// The hitting set

/// Among more cuts than this, single calls get hard, and a general solver does better.
inline constexpr std::size_t kFewCuts = 150;
/// Cores that were found among few cuts are poor ones, and finding them all anew is cheap. That is
/// done when the cuts have grown to this percentage, and by a few more.
inline constexpr std::size_t kRebuildPercent = 170;
inline constexpr std::size_t kRebuildCuts = 10;
/// Cores that follow a guess are good only for hitting sets like it.
inline constexpr std::size_t kRebuildPercentForGuess = 115;
/// For dropping one literal from a core. The larger the formula, the more a small core saves later,
/// so the effort rises from cuts alone to one joint group to a whole model.
inline constexpr Effort kShrinkAmongCuts{2, 2000};
inline constexpr Effort kShrinkInGroup{30, 2000};
inline constexpr Effort kShrinkInModel{200, 2000};
/// Shrinking takes a call for each literal, and a core may have thousands.
inline constexpr int kMostShrunk = 64;

// Guessing hitting sets

/// With so few cuts, a proof is about as quick as a guess.
inline constexpr std::size_t kMostCutsWithoutGuess = 20;
/// The local search ends after so many moves without a lower sum, which take about 2 ms. It goes on
/// for longer if a proof would have to come next.
inline constexpr int kGuessPatience = 2000;
inline constexpr int kLastGuessPatience = 20'000;
/// Until a plan calls for one, proofs only keep the bound in step. They get one part in so many of
/// the work, and leave a hard call for later.
inline constexpr std::int64_t kWorkPerProofWork = 6;
inline constexpr Effort kInterimProofEffort{2000, std::nullopt};
/// For the certificate of a run that has ended without an optimum. Each further step of the bound
/// takes several times as long as the one before.
inline constexpr Effort kLastProofEffort{30'000, std::nullopt};
/// An agent that has moved is not chosen to rise for so many moves.
inline constexpr int kTabuMoves = 2;
/// So many agents are compared for each fall, which keeps a move short in a crowd.
inline constexpr int kMostFallsCompared = 100;
/// Each search takes one in so many off the weights, as a new cut changes which others are hard.
inline constexpr Cost kWeightsPerLostWeight = 8;
/// Its work is counted in the entries that it reads.
inline constexpr std::int64_t kEntriesPerMicrosecond = 250;
inline constexpr std::int64_t kEntriesBetweenReports = 25'000;

// Whole models

/// After so many bounds have failed, it pays to ask whether deadlines can be met at all.
inline constexpr Cost kBoundsBeforeDoubt = 3;
/// For a call that only looks for a plan to start from, and proves nothing if it fails.
inline constexpr Effort kGuessEffort{2000, std::nullopt};
/// The steps of the first formula for anonymous fuel. Each later one has half as many more.
inline constexpr Step kFirstShortHorizon = 4;

}  // namespace weft::tuning
