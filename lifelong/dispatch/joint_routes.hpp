#pragma once

#include <optional>
#include <vector>

#include "lifelong/dispatch/policy.hpp"

namespace weft {

struct Destination {
  AgentId agent;
  Vertex goal;
};

/// Paths from the current step, one for each destination, with the least sum of costs that keeps
/// clear of all other agents' courses. Nothing if CBS does not find them within a fixed amount of
/// work.
std::optional<IndexVector<AgentId, Path>> joint_routes(const Depot& depot,
                                                       const std::vector<Destination>& group);

}  // namespace weft
