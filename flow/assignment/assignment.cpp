// The Hungarian method by shortest augmenting paths (Jonker and Volgenant 1987).
#include "flow/assignment/assignment.hpp"

#include <cassert>
#include <numeric>

namespace weft {
namespace {

/// Needs no more rows than columns.
class Hungarian {
 public:
  explicit Hungarian(const CostMatrix& costs)
      : costs_(costs),
        result_{0, std::vector(costs.rows(), -1), std::vector(costs.columns(), -1),
                std::vector<Cost>(costs.rows()), std::vector<Cost>(costs.columns())},
        via_(costs.columns()),
        order_(costs.columns()) {}

  std::optional<Assignment> run(const Budget& budget) {
    for (int row = 0; row < costs_.rows(); ++row) {
      if (row % 16 == 15) budget.check();
      if (!match(row)) return std::nullopt;
    }
    for (int row = 0; row < costs_.rows(); ++row) {
      result_.cost += costs_.at(row, result_.column_of[row]);
    }
    assert(potentials_prove_least());
    return std::move(result_);
  }

 private:
  /// No pair costs less than its two potentials, and each chosen pair costs just that. Bounds and
  /// prices are taken from the potentials, so they matter as much as the assignment.
  [[nodiscard]] bool potentials_prove_least() const {
    for (int row = 0; row < costs_.rows(); ++row) {
      for (int column = 0; column < costs_.columns(); ++column) {
        const Cost excess =
            costs_.at(row, column) - result_.row_potential[row] - result_.column_potential[column];
        if (excess < 0 || (excess > 0 && result_.column_of[row] == column)) return false;
      }
    }
    return true;
  }

  bool match(int first_row) {
    distance_.assign(costs_.columns(), CostMatrix::kForbidden);
    std::iota(order_.begin(), order_.end(), 0);
    Cost reached = 0;
    int settled = 0;
    for (int row = first_row; row >= 0; row = result_.row_of[order_[settled++]]) {
      std::swap(order_[settled], order_[relax(row, reached, settled)]);
      reached = distance_[order_[settled]];
      if (reached == CostMatrix::kForbidden) return false;
    }
    result_.row_potential[first_row] += reached;
    for (int i = 0; i + 1 < settled; ++i) {
      const Cost gain = reached - distance_[order_[i]];
      result_.row_potential[result_.row_of[order_[i]]] += gain;
      result_.column_potential[order_[i]] -= gain;
    }
    for (int column = order_[settled - 1]; column >= 0;) {
      const int row = via_[column];
      result_.row_of[column] = row;
      std::swap(result_.column_of[row], column);
    }
    return true;
  }

  /// Returns the place in `order_` of the nearest unsettled column, a free one among equals.
  int relax(int row, Cost reached, int settled) {
    const Cost base = reached - result_.row_potential[row];
    int nearest = settled;
    for (int i = settled; i < costs_.columns(); ++i) {
      const int column = order_[i];
      const Cost cost = costs_.at(row, column);
      const Cost through = base + cost - result_.column_potential[column];
      if (cost != CostMatrix::kForbidden && through < distance_[column]) {
        distance_[column] = through;
        via_[column] = row;
      }
      const Cost least = distance_[order_[nearest]];
      if (distance_[column] < least || (distance_[column] == least && result_.row_of[column] < 0)) {
        nearest = i;
      }
    }
    return nearest;
  }

  const CostMatrix& costs_;
  Assignment result_;
  std::vector<Cost> distance_;
  std::vector<int> via_;
  /// The columns, those settled in the current search first.
  std::vector<int> order_;
};

}  // namespace

std::optional<Assignment> min_cost_assignment(const CostMatrix& costs, const Budget& budget) {
  if (costs.rows() <= costs.columns()) return Hungarian(costs).run(budget);
  CostMatrix transposed(costs.columns(), costs.rows());
  for (int row = 0; row < costs.rows(); ++row) {
    for (int column = 0; column < costs.columns(); ++column) {
      transposed.at(column, row) = costs.at(row, column);
    }
  }
  std::optional<Assignment> result = Hungarian(transposed).run(budget);
  if (result) {
    std::swap(result->column_of, result->row_of);
    std::swap(result->row_potential, result->column_potential);
  }
  return result;
}

}  // namespace weft
