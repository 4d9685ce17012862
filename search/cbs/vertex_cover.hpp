#pragma once

#include <span>

#include "weft/index.hpp"

namespace weft {

/// Two agents whose costs must rise by `weight` between them.
struct Dependency {
  AgentId first;
  AgentId second;
  Cost weight = 0;
};

/// A lower bound on the least total rise that satisfies every dependency: the edge-weighted vertex
/// cover of Li et al. (2019). Exact unless a connected part is too large to search.
Cost least_cover(std::span<const Dependency> dependencies);

}  // namespace weft
