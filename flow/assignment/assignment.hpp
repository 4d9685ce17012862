#pragma once

#include <limits>
#include <optional>
#include <vector>

#include "base/budget.hpp"

namespace weft {

/// What it costs to give each row each column. Every pair is forbidden at first.
class CostMatrix {
 public:
  static constexpr Cost kForbidden = std::numeric_limits<Cost>::max() / 4;

  CostMatrix(int rows, int columns)
      : rows_(rows),
        columns_(columns),
        costs_(static_cast<std::size_t>(rows) * columns, kForbidden) {}

  [[nodiscard]] int rows() const { return rows_; }
  [[nodiscard]] int columns() const { return columns_; }
  Cost& at(int row, int column) { return costs_[position(row, column)]; }
  [[nodiscard]] Cost at(int row, int column) const { return costs_[position(row, column)]; }

 private:
  [[nodiscard]] std::size_t position(int row, int column) const {
    return static_cast<std::size_t>(row) * columns_ + column;
  }

  int rows_;
  int columns_;
  std::vector<Cost> costs_;
};

/// A cheapest matching and its proof: cost(r, c) >= row_potential[r] + column_potential[c] for
/// every allowed pair, with equality for those matched, and all potentials add up to `cost`. On
/// the larger side potentials are at most 0, and 0 where unmatched.
struct Assignment {
  Cost cost = 0;
  /// -1 where unmatched.
  std::vector<int> column_of;
  std::vector<int> row_of;
  std::vector<Cost> row_potential;
  std::vector<Cost> column_potential;
};

/// Matches all of the smaller side (the rows, if the sides are equal); none if that is impossible.
std::optional<Assignment> min_cost_assignment(const CostMatrix& costs, const Budget& budget = {});

}  // namespace weft
