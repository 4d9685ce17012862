#include "flow/assignment/central_prices.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "flow/tuning.hpp"

namespace weft {
namespace {
namespace central {

/// The price of column `to` may rise by `slack` against that of column `from`.
struct Limit {
  int from;
  int to;
  Cost slack;
};

/// The last column is one more, whose price is 0 by definition. Limits that are too wide to be
/// reached are left out.
std::vector<Limit> limits_on(const std::vector<Cost>& prices, const CostMatrix& costs,
                             const Assignment& assignment) {
  std::vector<Limit> limits;
  const int zero = costs.columns();
  for (int column = 0; column < costs.columns(); ++column) {
    if (costs.rows() < costs.columns()) limits.push_back({column, zero, prices[column]});
    if (assignment.row_of[column] < 0) limits.push_back({zero, column, 0});
  }
  for (int row = 0; row < costs.rows(); ++row) {
    const int own = assignment.column_of[row];
    for (int other = 0; other < costs.columns(); ++other) {
      const Cost slack = costs.at(row, other) + prices[other] - costs.at(row, own) - prices[own];
      if (other != own && slack <= 2 * tuning::kMostPriceShift)
        limits.push_back({other, own, slack});
    }
  }
  return limits;
}

/// Marks all that `column` leads to and that has no mark yet, and lists them as they are finished.
void explore(int column, int mark, const std::vector<std::vector<int>>& arcs,
             std::vector<int>& marks, std::vector<int>& finished) {
  if (marks[column] >= 0) return;
  marks[column] = mark;
  for (const int next : arcs[column]) explore(next, mark, arcs, marks, finished);
  finished.push_back(column);
}

/// Columns on a cycle of limits without slack are tied, and their prices can only move together.
/// This is Kosaraju's algorithm; Debian's LEMON has one that does not compile as C++20.
std::vector<int> tied_blocks(int columns, const std::vector<Limit>& limits) {
  std::vector<std::vector<int>> forward(columns);
  std::vector<std::vector<int>> backward(columns);
  for (const auto& [from, to, slack] : limits) {
    if (slack > 0) continue;
    forward[from].push_back(to);
    backward[to].push_back(from);
  }
  std::vector<int> blocks(columns, -1);
  std::vector<int> order;
  for (int column = 0; column < columns; ++column) explore(column, 0, forward, blocks, order);
  blocks.assign(columns, -1);
  std::vector<int> unused;
  for (auto root = order.rbegin(); root != order.rend(); ++root)
    explore(*root, *root, backward, blocks, unused);
  return blocks;
}

/// Moves each block in turn to the middle of the room that the others leave it.
std::vector<double> shifts_of(const std::vector<int>& blocks, const std::vector<Limit>& limits,
                              const Budget& budget) {
  std::vector<std::vector<std::pair<int, double>>> above(blocks.size());
  std::vector<std::vector<std::pair<int, double>>> below(blocks.size());
  for (const auto& [from, to, slack] : limits) {
    if (blocks[from] == blocks[to]) continue;
    above[blocks[to]].emplace_back(blocks[from], slack);
    below[blocks[from]].emplace_back(blocks[to], slack);
  }
  constexpr auto kMost = static_cast<double>(tuning::kMostPriceShift);
  std::vector<double> shifts(blocks.size(), 0);
  for (int sweep = 0; sweep < tuning::kCentringSweeps; ++sweep) {
    budget.check(1 + static_cast<int>(limits.size() / 300));
    for (std::size_t block = 0; block < blocks.size(); ++block) {
      double highest = kMost;
      double lowest = -kMost;
      for (const auto& [other, slack] : above[block])
        highest = std::min(highest, shifts[other] + slack);
      for (const auto& [other, slack] : below[block])
        lowest = std::max(lowest, shifts[other] - slack);
      // On a grid of binary fractions all of this is exact, so no limit is passed by rounding.
      shifts[block] = std::floor((lowest + highest) * 512) / 1024;
    }
  }
  return shifts;
}

}  // namespace central
}  // namespace

std::vector<Cost> central_prices(const CostMatrix& costs, const Assignment& assignment,
                                 const Budget& budget) {
  std::vector<Cost> prices;
  for (const Cost potential : assignment.column_potential) prices.push_back(-potential);
  const std::vector<central::Limit> limits = central::limits_on(prices, costs, assignment);
  prices.push_back(0);
  const std::vector<int> blocks = central::tied_blocks(costs.columns() + 1, limits);
  const std::vector<double> shifts = central::shifts_of(blocks, limits, budget);
  // The limits are whole, so rounding every shift down keeps them.
  for (std::size_t column = 0; column < prices.size(); ++column)
    prices[column] += static_cast<Cost>(std::floor(shifts[blocks[column]]));
  [[maybe_unused]] const Cost zero = prices.back();
  prices.pop_back();
  const Cost lowest = std::ranges::min(prices);
  assert((costs.rows() == costs.columns() || lowest == zero) && "a free column is the cheapest");
  for (Cost& price : prices) price -= lowest;
  return prices;
}

}  // namespace weft
