#include "flow/assignment/central_prices.hpp"

#include "base/random.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/scale.hpp"

namespace weft::test {
namespace {

TEST_CASE("central prices leave no row indifferent unless two assignments tie") {
  CostMatrix costs(2, 2);
  costs.at(0, 0) = 1;
  costs.at(0, 1) = 5;
  costs.at(1, 0) = 0;
  costs.at(1, 1) = 12;
  // Row 0 takes column 1 and row 1 column 0, which a price of 4 to 12 on column 0 supports.
  CHECK(central_prices(costs, min_cost_assignment(costs).value(), Budget()) ==
        std::vector<Cost>{8, 0});
}

TEST_CASE("central prices prove the cost of the cheapest assignment") {
  const int count = scaled(500, "random assignments");
  for (int seed = 0; seed < count; ++seed) {
    Random random(seed);
    const int rows = random.between(1, 12);
    CostMatrix costs(rows, rows + random.below(3));
    const int dearest = random.chance(0.5) ? 6 : 500;
    for (int row = 0; row < rows; ++row) {
      for (int column = 0; column < costs.columns(); ++column) {
        if (row == column || random.chance(0.5)) costs.at(row, column) = random.below(dearest);
      }
    }
    const Assignment assignment = min_cost_assignment(costs).value();
    const std::vector<Cost> prices = central_prices(costs, assignment, Budget());
    CAPTURE(seed);
    CHECK(std::ranges::min(prices) == 0);
    Cost bound = 0;
    for (const Cost price : prices) bound -= price;
    for (int row = 0; row < rows; ++row) {
      Cost least = CostMatrix::kForbidden;
      for (int column = 0; column < costs.columns(); ++column)
        least = std::min(least, costs.at(row, column) + prices[column]);
      bound += least;
    }
    CHECK(bound == assignment.cost);
  }
}

}  // namespace
}  // namespace weft::test
