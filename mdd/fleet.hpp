#pragma once

#include <deque>

#include "mdd/mdd.hpp"
#include "model/motion/factory.hpp"
#include "model/motion/place_map.hpp"
#include "model/solver.hpp"

namespace weft {

/// Whether the problem's agents pay for time: mapf, multi-goal, anonymous
/// and teams, under the sum of costs or the makespan.
bool is_fleet(const Problem& problem);

/// A team's targets at the price of zero.
Destinations destinations_of(const Team& team);

/// The motion and the MDD of every agent of a problem for which `is_fleet` holds.
class Fleet {
 public:
  /// `priced` is empty, or has the destinations of each of `teams_of(problem)`.
  explicit Fleet(const Run& run, std::vector<Destinations> priced = {});
  /// The same for the teams of `competing_teams`.
  Fleet(const Run& run, std::vector<Team> teams, std::vector<Destinations> priced);

  [[nodiscard]] IndexRange<AgentId> agents() const { return motions_.indices(); }
  [[nodiscard]] int size() const { return motions_.count(); }
  [[nodiscard]] Motion& motion(AgentId agent) const { return *motions_[agent]; }
  [[nodiscard]] Mdd& mdd(AgentId agent) { return mdds_[agent.value()]; }
  /// The agent that stays on this vertex in every plan, from the step that it costs; or none.
  [[nodiscard]] AgentId owner(Vertex vertex) const { return owners_[vertex]; }
  [[nodiscard]] const std::vector<Team>& teams() const { return teams_; }
  /// Whether all agents have their goals to themselves, as far as the fleet knows.
  [[nodiscard]] bool has_own_goals() const { return own_goals_; }
  [[nodiscard]] const Destinations& destinations(int team) const { return destinations_[team]; }

 private:
  void add_team(const Run& run, const MotionFactory& factory, const Team& team,
                const Destinations& destinations);
  void add_lists(const Run& run, const MotionFactory& factory, const Team& team,
                 const Destinations& destinations);

  std::vector<Team> teams_;
  std::vector<Destinations> destinations_;
  /// The part of its team's destinations that an agent lists.
  std::deque<Destinations> listed_;
  std::deque<GoalDistances> tables_;
  IndexVector<AgentId, std::unique_ptr<Motion>> motions_;
  std::deque<Mdd> mdds_;
  PlaceMap<AgentId> owners_;
  bool own_goals_;
};

}  // namespace weft
