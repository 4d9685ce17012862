#pragma once

#include "lazy/bounding/core_guided.hpp"
#include "lazy/groups/agent_group.hpp"

namespace weft {

/// Finds the costs of least sum that meet every cut.
class CostBounding {
 public:
  /// Is shown the cores each time that they prove a higher sum above that of the least costs.
  using Report = std::function<void(const ProvenDelay& delay)>;

  CostBounding() = default;
  CostBounding(const CostBounding&) = delete;
  CostBounding& operator=(const CostBounding&) = delete;
  virtual ~CostBounding() = default;

  /// The cut is not empty, and names no cost below the least.
  virtual void add(const Cut& cut) = 0;
  /// Replaces `costs`, with as few changes as it can. Returns false if no costs will do.
  virtual bool solve(CostVector& costs, const Report& report) = 0;
  /// The same, but the sum need not be least. A local search gives up after so many moves in vain.
  virtual bool guess(CostVector& costs, const Report& report, int /*patience*/) {
    return solve(costs, report);
  }
  /// After a guess: proves that it is least, or replaces it by costs that are. It gives up, with
  /// the bound that it has reached, at a SAT call that takes more than the effort.
  virtual void prove(CostVector& /*costs*/, const Report& /*report*/, const Effort& /*effort*/) {}
};

/// In formulas of the cuts alone, so that the case splits of bounding never drag an MDD along. Cuts
/// that share no agent, directly or through others, have a formula each.
std::unique_ptr<CostBounding> bound_by_cuts(const Run& run, const CostVector& least);

/// In the formula of a group, whose agents must then have paths too, and which is left on a model
/// of them. Where cuts have to name many agents and gain little, one formula does better than two.
std::unique_ptr<CostBounding> bound_in_group(AgentGroup& group, const CostVector& least);

}  // namespace weft
