#pragma once

#include <vector>

#include "flow/assignment/assignment.hpp"

namespace weft {

/// Prices of the columns under which each row likes its own column best, and by as wide a margin as
/// ties allow. None is negative, and a column that nobody takes has 0. There are no more rows than
/// columns, and `assignment` is a cheapest one.
///
/// The potentials of the Hungarian method are such prices too, but they leave nearly every row
/// indifferent between two columns. Let row 0 cost 1 on A and 5 on B, and row 1 cost 5 on A and 1
/// on B. With a price of 4 on A, row 0 could move to B at no cost, and only row 1 shows that this
/// is bad. With equal prices, each row sees by itself that a change costs 4.
std::vector<Cost> central_prices(const CostMatrix& costs, const Assignment& assignment,
                                 const Budget& budget);

}  // namespace weft
