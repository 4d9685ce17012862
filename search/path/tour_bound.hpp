// The level of HCBS (Surynek 2021) that orders goals: what the rest of a tour must cost.
#pragma once

#include <span>
#include <vector>

#include "base/budget.hpp"
#include "model/distances.hpp"
#include "model/motion/tour.hpp"

namespace weft {

class TourBound {
 public:
  /// With `sharpen`, few goals get exact costs from a Held-Karp table, and many get the vertex
  /// penalties of Held and Karp (1970) on their spanning trees.
  TourBound(const GoalMatrix& distances, bool sharpen, const Budget& budget);

  /// For each of the goals `left`, a lower bound on visiting the others after it.
  [[nodiscard]] std::vector<Step> rests(std::span<const int> left) const;

 private:
  [[nodiscard]] int size() const { return static_cast<int>(distances_.closing.size()); }
  void tabulate();
  void fit_penalties(const Budget& budget);
  /// The scaled bound on a path through `goals`, but for the penalty of its first goal. Adds to
  /// `degrees` the edges that the bound uses.
  [[nodiscard]] Cost tree_bound(std::span<const int> goals, std::vector<int>& degrees) const;

  const GoalMatrix& distances_;
  /// Indexed by the set of goals left, then by the first of them.
  std::vector<Step> table_;
  std::vector<Cost> penalties_;
};

}  // namespace weft
