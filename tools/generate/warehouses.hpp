// Two warehouses from Ma's dissertation (2020), rebuilt from its descriptions.
#pragma once

#include <cstdint>

#include "weft/problem.hpp"

namespace weft {

/// Seven stations send for `pods` shelves each, from random storage cells, and each sends as many
/// back to the cells that become free. The incoming agents of a station are a team that vanishes
/// at its entrance; all outgoing agents are one team, and enter one a step at the exits.
/// Throws InputError if there are too few storage cells.
Problem station_warehouse(int pods, std::uint64_t seed);

/// The 35 x 21 floor for pickup and delivery.
struct DeliveryWarehouse {
  std::shared_ptr<const Graph> graph;
  /// The cells beside the shelves, and those where agents start.
  std::vector<Vertex> shelves;
  std::vector<Vertex> parking;
};
DeliveryWarehouse delivery_warehouse();

}  // namespace weft
