// Corridor reasoning (Li et al. 2020): of two agents that meet head-on in a corridor, one reaches
// its far end only after the other is through, or by another way.
#pragma once

#include <array>
#include <map>
#include <optional>

#include "search/cbs/conflict_tree.hpp"
#include "search/path/path_search.hpp"

namespace weft {

class CorridorReasoning {
 public:
  CorridorReasoning(const Run& run, PathSearch& search);

  /// Whether the collision is in a place where the agents cannot pass each other.
  [[nodiscard]] bool applies(const Collision& collision) const;
  /// One constraint for each agent; every solution keeps one of the two. Nothing if the agents'
  /// paths keep one already.
  std::optional<std::array<Constraint, 2>> split(const Collision& collision, const GroupPlan& first,
                                                 const GroupPlan& second);

 private:
  /// An end of a corridor, and the vertex before it.
  struct Mouth {
    Vertex inner;
    Vertex end;
    friend auto operator<=>(const Mouth&, const Mouth&) = default;
  };

  [[nodiscard]] bool narrow(Vertex v) const { return run_.graph().successors(v).size() == 2; }
  Step earliest_arrival(const GroupPlan& plan, Vertex end);
  /// The distance from `start` to the end of a corridor by other ways than through it.
  Step detour(Vertex start, Mouth mouth);

  const Run& run_;
  PathSearch& search_;
  ReservationTable nobody_;
  std::map<std::pair<Vertex, Mouth>, Step> detours_;
};

}  // namespace weft
