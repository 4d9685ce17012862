// Rectangle reasoning (Li et al. 2019): two agents that cross on a grid, both heading into the same
// quadrant without delay, collide wherever they cross. One of them must reach its far side late.
#pragma once

#include <array>
#include <optional>

#include "search/cbs/cheapest_paths.hpp"

namespace weft {

struct Crosser {
  const Path& path;
  const CheapestPaths& cheapest;
};

struct Barriers {
  /// For the collision's first agent and its second. Every solution keeps one of the two.
  std::array<Constraints, 2> constraints;
  /// How many of the two agents are sure to cost more behind their barriers.
  int cardinality = 0;
};

/// For agents with one stage. Nothing if the collision is no such crossing.
std::optional<Barriers> find_rectangle(const Graph& graph, const Collision& collision,
                                       const Crosser& first, const Crosser& second);

}  // namespace weft
