// Negotiated congestion (McMurchie and Ebeling 1995) for teams: re-route one team at a time, with
// tolls that rise wherever teams keep meeting. It proves nothing by itself, but a plan that it
// finds at a lower bound is optimal, and on most large problems the flow bound is the optimum.
#pragma once

#include "base/random.hpp"
#include "search/cbm/cbm_router.hpp"

namespace weft {

/// A lower bound on the makespan of mapf, anonymous or teams: the least for each team on its own,
/// and for all agents as one team. kUnreachable if either is impossible.
Step team_flow_bound(const Run& run);

class TeamRepair {
 public:
  /// The horizon is no less than `team_flow_bound`.
  TeamRepair(const Run& run, TeamRouter& router, Step horizon);

  [[nodiscard]] Step horizon() const { return horizon_; }
  /// Looks for a plan within the horizon until so many rounds in a row have not lowered the number
  /// of collisions. Another call goes on from there.
  std::optional<Plan> search(std::int64_t patience);

 private:
  void relieve(int team, const std::vector<Collision>& collisions);
  bool reroute(int team, const Team& part);
  void reroute_whole(int team);
  [[nodiscard]] std::vector<Collision> collisions_of(int team) const;
  void raise_tolls(const Collision& collision);

  const Run& run_;
  TeamRouter& router_;
  Step horizon_;
  ReservationTable table_;
  Tolls tolls_;
  Random random_;
  std::vector<int> order_;
  Plan plan_;
  bool started_ = false;
};

}  // namespace weft
