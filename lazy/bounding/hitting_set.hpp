#pragma once

#include "lazy/bounding/cost_bounding.hpp"
#include "lazy/bounding/prices.hpp"
#include "lazy/metered_run.hpp"

namespace weft {

/// A hitting set of the cuts: it deals out costs to the agents that meet every cut. The least sum,
/// or the least maximum, is a lower bound on the optimum.
///
/// To prove that a sum is least takes far longer than to find it, and any hitting set leads to a
/// new cut or a plan. So it mostly guesses, and proves only as much as keeps the bound in step.
class HittingSet {
 public:
  HittingSet(const MeteredRun& metered, const Fleet& fleet, const TeamPrices& prices);
  HittingSet(const HittingSet&) = delete;
  HittingSet& operator=(const HittingSet&) = delete;

  void add(const Cut& cut);
  /// From here on, the costs must also suit `group`, whose solver takes over.
  void move_into(AgentGroup& group);
  /// Records each bound that it passes. The allowances are then least, or they cost less than the
  /// best plan. Returns false if no costs will do.
  bool solve();
  /// What the cuts have been proven to force.
  [[nodiscard]] Cost bound() const { return base_ + proven_delay_; }
  [[nodiscard]] bool is_least() const;
  [[nodiscard]] const CostVector& allowed() const { return allowed_; }
  /// Whether the allowances let none of the agents be as late as the cut asks.
  [[nodiscard]] bool is_broken(const Cut& cut) const;

 private:
  [[nodiscard]] Cost sum() const;
  [[nodiscard]] bool beats_best_plan() const;
  bool solve_for_sum();

  const MeteredRun& metered_;
  const Run& run_;
  CostVector least_;
  CostVector allowed_;
  /// The sum of the least costs, or the bound that the cuts give on the makespan.
  Cost base_ = 0;
  Cost proven_delay_ = 0;
  std::int64_t work_on_proofs_ = 0;
  std::shared_ptr<const std::vector<PricedTeam>> teams_;
  bool impossible_ = false;
  bool joint_ = false;
  std::shared_ptr<std::vector<Cut>> cuts_ = std::make_shared<std::vector<Cut>>();
  std::unique_ptr<CostBounding> bounding_;
};

}  // namespace weft
