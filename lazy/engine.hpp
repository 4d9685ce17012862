#pragma once

#include "lazy/bounding/prices.hpp"
#include "lazy/cuts/cut_pool.hpp"

namespace weft {

/// The refinement loop. The hitting set deals out the least costs that meet every cut; agents get
/// paths within those costs; and each collision leads to a cut, or joins its agents in a group
/// whose SAT solver finds them paths or a cut. The first paths without a collision are optimal.
/// It gives up once it has proven the bound `enough`.
Outcome run_engine(const Run& run, const TeamPrices& prices, CutPool& pool,
                   std::optional<Cost> enough = std::nullopt);

}  // namespace weft
