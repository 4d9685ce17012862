#pragma once

#include <span>
#include <vector>

#include "search/path/constraint_index.hpp"
#include "search/path/motions.hpp"

namespace weft {

/// Where an agent can be at each step if it keeps its constraints and its cost. Conflict search has
/// this of its own so that it shares no code with the SAT engine, whose results it checks.
class CheapestPaths {
 public:
  /// Knows nothing: every layer is empty.
  CheapestPaths() = default;
  /// Stays empty if the paths are too many to list.
  CheapestPaths(Motion& motion, const ConstraintIndex& constraints, Step cost);

  /// Sorted; empty after the cost.
  [[nodiscard]] std::span<const Vertex> layer(Step step) const {
    if (step + 1 >= std::ssize(first_)) return {};
    return std::span(vertices_).subspan(first_[step], first_[step + 1] - first_[step]);
  }
  /// Whether every one of the paths is on `v` at `step`.
  [[nodiscard]] bool forced(Vertex v, Step step) const {
    return layer(step).size() == 1 && layer(step)[0] == v;
  }
  [[nodiscard]] bool contains(Vertex v, Step step) const {
    return std::ranges::binary_search(layer(step), v);
  }
  [[nodiscard]] std::size_t size() const { return vertices_.size() + first_.size(); }

 private:
  std::vector<Vertex> vertices_;
  std::vector<int> first_;
};

}  // namespace weft
