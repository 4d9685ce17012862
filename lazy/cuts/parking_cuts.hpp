#pragma once

#include <optional>

#include "lazy/bounding/payers.hpp"
#include "lazy/candidate.hpp"

namespace weft {

/// Cuts for an agent whose way is barred by agents parked on their goals: one of them finishes
/// after it has passed, or it takes the detour. Either delay can be hundreds of steps, and the cut
/// comes from a search over states alone, where an MDD would hold each state hundreds of times.
///
/// Agent 1 may be parked in a doorway from step 5, and agent 0 can be there at step 30 at the
/// earliest. Through the door agent 0 costs 40, and around it 90. So the cut is: agent 1 costs more
/// than 30, or agent 0 more than 89. It holds because doors only close, so that no later arrival in
/// a state can do what the earliest cannot. The search ignores reservations, which open again.
class ParkingCuts {
 public:
  ParkingCuts(const Run& run, Fleet& fleet) : run_(run), fleet_(fleet) {}

  /// A cut that the candidate's allowances break, if parked agents keep `passer` from its own.
  std::optional<Cut> find(AgentId passer, const Candidate& candidate);

 private:
  struct Detour {
    /// A lower bound on the passer's cost; kUnreachable if it has no way.
    Step cost = kUnreachable;
    /// For each blocker in its way, the first step at which the passer could be on its goal.
    Cut blocked;
    /// The other parked agents that the detour runs into.
    std::vector<AgentId> met;
  };
  struct Arrival {
    Step step = kUnreachable;
    /// The number of the state before, or -1.
    int from = -1;
    State state = {};
  };

  /// The earliest arrival around `blockers`, each parked from its allowance on. Gives up, with a
  /// lower bound, at costs above `limit`.
  Detour search(AgentId passer, const std::vector<AgentId>& blockers, const Candidate& candidate,
                Step limit);

  const Run& run_;
  Fleet& fleet_;
  /// By the numbers of states.
  std::vector<Arrival> arrivals_;
};

}  // namespace weft
