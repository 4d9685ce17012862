#pragma once

#include <span>

#include "base/budget.hpp"
#include "model/distances.hpp"

namespace weft {

/// For each vertex, the least sum of the distance to a target and that target's price in a cheapest
/// assignment of the starts. Going downhill leads each agent to a target of such an assignment,
/// where the plain distance leads many to the same one. All prices are 0 if the starts cannot all
/// be assigned or are too many.
DistanceTable priced_distances(const Graph& graph, std::span<const Vertex> starts,
                               std::span<const Vertex> targets, const Budget& budget);

}  // namespace weft
