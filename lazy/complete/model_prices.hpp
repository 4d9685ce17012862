#pragma once

#include "model/solver.hpp"

namespace weft {

/// What the cheapest assignment of agents to targets says about a complete model.
struct ModelPrices {
  /// For `ModelOptions::prices`.
  std::vector<Step> prices;
  /// No plan has a lower signed cost; none if there is no plan.
  std::optional<Cost> bound;
};

ModelPrices model_prices(const Run& run);

}  // namespace weft
