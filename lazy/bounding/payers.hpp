#pragma once

#include <vector>

#include "model/cuts.hpp"
#include "weft/index.hpp"

namespace weft {

/// A target that costs its price if no agent ends on it. In cuts it stands as one more agent,
/// numbered after the real ones, that costs either nothing or the price.
struct UnusedTarget {
  AgentId payer;
  Vertex target;
  Step price = 0;
};

/// A cost for each agent, and for each unused target that counts as one.
using CostVector = IndexVector<AgentId, Step>;

}  // namespace weft
