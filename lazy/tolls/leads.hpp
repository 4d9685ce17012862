// Where the mix of paths may break a cut that is not known yet.
#pragma once

#include <map>
#include <memory>
#include <set>

#include "base/random.hpp"
#include "lazy/bounding/payers.hpp"
#include "lazy/tolls/path_mix.hpp"
#include "mdd/fleet.hpp"
#include "mdd/pair_reach.hpp"
#include "search/path/reservation_table.hpp"

namespace weft {

/// A few agents that may be unable to keep to some costs.
struct Lead {
  enum class Sort { Parking, Pair, Group };
  static constexpr int kSorts = 3;

  Sort sort = Sort::Parking;
  std::vector<AgentId> agents;
  /// Those costs, and for all other agents the steps from which they count as parked.
  std::shared_ptr<const CostVector> allowances;
  /// For a pair, their paths within those costs, which collide.
  std::vector<Path> paths = {};
};

/// The lists that it gives have the most promising lead last.
class LeadFinder {
 public:
  LeadFinder(const Graph& graph, const Rules& rules, const Fleet& fleet, CostVector least);

  /// Agents all of whose columns run into parked agents.
  std::vector<Lead> parking(const PathMix& mix, Random& random, const Budget& budget) const;
  /// Draws a column for each agent, which the next three look at.
  void draw(const PathMix& mix, Random& random, const Budget& budget);
  /// The pairs of agents that collide.
  [[nodiscard]] std::size_t collisions() const { return collisions_.size(); }
  /// Two agents are no lead if they have other columns within those costs that do not collide. The
  /// further the mix would break their cut, the more they promise.
  [[nodiscard]] std::vector<Lead> pairs(const PathMix& mix, const Budget& budget) const;
  /// Agents that hang together through their collisions.
  std::vector<Lead> groups(const PathMix& mix, Random& random) const;

  /// Two agents are no lead again at these costs, or at lower ones.
  void rule_out(Lateness first, Lateness second);
  /// The lead is not given again.
  void note_followed(const Lead& lead);

 private:
  [[nodiscard]] std::shared_ptr<const CostVector> quantiles(const PathMix& mix,
                                                            double weight) const;
  [[nodiscard]] bool is_ruled_out(Lateness first, Lateness second) const;
  /// How many pairs of their columns are within the costs; 0 unless all of those collide.
  [[nodiscard]] int colliding_pairs(const PathMix& mix, Lateness first, Lateness second) const;

  const Graph& graph_;
  Rules rules_;
  CostVector least_;
  int agents_;
  PlaceMap<AgentId> owners_;
  std::shared_ptr<CostVector> drawn_costs_;
  /// They point into the mix, and last until it changes.
  IndexVector<AgentId, const Path*> drawn_paths_;
  std::vector<Collision> collisions_;
  std::map<std::pair<AgentId, AgentId>, std::vector<CostPair>> tried_pairs_;
  /// The agents of each lead on parking, with the cost of the first.
  std::set<std::pair<std::vector<AgentId>, Step>> tried_parking_;
};

}  // namespace weft
