// Large neighbourhood search (Li et al. 2021): a few agents at a time are planned again around all
// the others.
#pragma once

#include <vector>

#include "search/anytime/neighbourhood.hpp"
#include "search/anytime/tuning.hpp"

namespace weft {

/// Lowers the sum of costs. It learns which tactics gain most for their work on the problem in
/// hand.
class NeighbourhoodSearch {
 public:
  /// Every agent of the timetable has a route.
  NeighbourhoodSearch(Timetable& timetable, Random& random);

  /// Tries one neighbourhood. If that succeeds, the new routes stay on trial in the timetable. They
  /// cost at most `tolerance` more than the old ones, and none ends after step `latest`.
  void step(Cost tolerance, Step latest = kForever - 1);
  /// From here on it mostly starts from agents that cost more than they do in these routes.
  void aim_at(Routes routes) { aims_ = std::move(routes); }

 private:
  /// With what it has lately gained and cost.
  struct Record {
    tuning::Tactic tactic;
    double gain = 1;
    double work = 1;
  };

  Record& pick_tactic();
  [[nodiscard]] AgentId pick_late_agent();
  void take_out(AgentId agent);
  /// Plans the agents that are out, and those that they displace. False if one finds no route.
  bool put_back(const tuning::Tactic& tactic, Cost most_delay, Step latest);

  Timetable& timetable_;
  Random& random_;
  Neighbourhoods neighbourhoods_;
  std::vector<Record> records_;
  /// Empty, or a route for each agent. They may collide.
  Routes aims_;
  /// The agents of this round in the order of planning, with the delays that they had.
  std::vector<std::pair<AgentId, Step>> out_;
};

}  // namespace weft
