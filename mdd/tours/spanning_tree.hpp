// Lower bounds on tours from spanning trees of the goals' distance matrix.
#pragma once

#include "mdd/tours/tour_costs.hpp"

namespace weft {

/// A path through a set of goals is a spanning tree of it, so the least tree bounds the path.
/// Adding a penalty to every edge at a goal changes all paths alike but not all trees, and good
/// penalties (Held and Karp 1970) bring the bound within a few percent of the path.
class SpanningTreeBound {
 public:
  /// Without penalties.
  explicit SpanningTreeBound(const GoalMatrix& goals);
  /// Chooses penalties for the path through all the goals.
  void tune();

  /// The cost of a path that starts on `first`, covers `goals` (which hold it) and closes.
  [[nodiscard]] Step from(int first, GoalSet goals) const;
  /// The same for any first goal; it holds for the untuned bound only.
  [[nodiscard]] Step from_any(GoalSet goals) const;

 private:
  /// The least tree and closing edge under the penalties. Counts edges into `degrees`.
  double tree(GoalSet goals, std::vector<int>* degrees) const;

  const GoalMatrix& matrix_;
  std::vector<double> penalties_;
};

}  // namespace weft
