#pragma once

#include "mdd/tours/spanning_tree.hpp"

namespace weft {

/// A tour with its exact cost-to-go. Every path through its MDD is then a tour within the bound,
/// and the SAT solver never reasons about the order of goals.
class ExactTour final : public Tour {
 public:
  /// The agent has at most kMostTourGoals different goals.
  ExactTour(const Run& run, const Setup& setup, const Agent& agent);

 private:
  struct Known {
    Step to_go = 0;
    bool exact = false;
  };

  Step estimate(State state, Step limit) override;
  /// The nearest goal, and a spanning tree of those left.
  Step relaxed_estimate(State state, Step limit) override;
  [[nodiscard]] GoalSet set_of(Stage stage) const;

  std::unique_ptr<TourCosts> tours_;
  SpanningTreeBound trees_;
  /// By the number of a state, and by stage.
  std::vector<Known> known_;
  std::map<Stage, Step> tree_costs_;
};

}  // namespace weft
