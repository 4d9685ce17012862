#pragma once

#include <map>

#include "lazy/bounding/payers.hpp"
#include "mdd/fleet.hpp"
#include "mdd/pair_reach.hpp"

namespace weft {

/// Whether one of the known pairs is at least as high in both costs.
bool any_covers(const std::vector<CostPair>& known, CostPair costs);

/// Cuts on two agents, from their joint reachability. Resolution needs long proofs to see that two
/// agents cannot cross in open space, and one for each step of delay in a corridor.
///
/// Two agents of least cost 10 meet head on in a corridor, where one must wait 6 steps. Following
/// all pairs of their nodes shows that they can finish at costs (16, 10) or (10, 16) and no lower.
/// So the cut is: the first costs more than 15, or the second does. In general there is one cut for
/// each corner of the staircase below the costs that are possible.
class PairCuts {
 public:
  PairCuts(const Run& run, Fleet& fleet);

  /// Cuts that were not given before, at these costs or near them. None if the MDDs are too large.
  std::vector<Cut> find(Lateness first, Lateness second);

 private:
  struct History {
    /// The bounds that were tried.
    std::vector<CostPair> tried;
    std::vector<CostPair> impossible;
  };

  /// The agent's paths up to a bound that is `ahead` steps past the limit, less one. It is higher
  /// if they are few, and lower if they are too many, but never below the limit.
  std::optional<LayeredMdd> layers(Lateness limit, Step ahead);
  std::optional<LayeredMdd> layers_of_trip(Lateness limit, Step ahead);
  std::optional<LayeredMdd> layers_of_mdd(Lateness limit, Step ahead);

  const Run& run_;
  Fleet& fleet_;
  PairReach reach_;
  IndexVector<Vertex, int> scratch_;
  std::map<std::pair<AgentId, AgentId>, History> histories_;
};

}  // namespace weft
