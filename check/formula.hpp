// The formulas that proofs refute. Each has a model if the claim in question is false.
#pragma once

#include <map>

#include "check/mdd.hpp"

namespace weft::checker {

/// Literals are numbered as in DIMACS.
using Clause = std::vector<int>;

class Formula {
 public:
  /// The first variable is a constant.
  static constexpr int kTrue = 1;

  int fresh() { return ++variables_; }
  /// Leaves out repeated literals, and clauses that always hold.
  void add(Clause clause);

  [[nodiscard]] int variables() const { return variables_; }
  [[nodiscard]] Cost clauses() const { return clauses_; }
  /// All clauses, each ended by a 0.
  [[nodiscard]] const std::vector<int>& literals() const { return literals_; }
  [[nodiscard]] std::string dimacs() const;

 private:
  int variables_ = 1;
  Cost clauses_ = 1;
  std::vector<int> literals_ = {kTrue, 0};
};

/// Adds clauses that say: each agent takes a path through its MDD, and no two collide. Returns the
/// variables of the nodes, by MDD and step; a step in a gap has none.
///
/// `absent` has a literal for each MDD that frees its agent from taking a path. To satisfy the
/// clauses from a plan, set exactly the nodes on the paths of the agents that are not absent.
using NodeVariables = std::vector<std::vector<Clause>>;
NodeVariables encode_paths(const Problem& problem, const std::vector<Mdd>& mdds,
                           const std::vector<Gap>& gaps, const std::vector<int>& absent,
                           Formula& formula, Meter& meter);

/// Literals that compare costs with limits. To satisfy their clauses from a plan, give each its
/// stated meaning.
class CostLiterals {
 public:
  CostLiterals(Motions& motions, Formula& formula, Meter& meter)
      : motions_(motions), formula_(formula), meter_(meter) {}

  /// The agent costs more than the limit.
  int late(Limit limit);
  Clause clause_of(const Cut& cut);
  /// Adds clauses that say: one of these cores does not hold. Returns the clause of each.
  std::vector<Clause> deny(const std::vector<Core>& cores);

 private:
  int at_least(int core, int first, int size, int count);

  Motions& motions_;
  Formula& formula_;
  Meter& meter_;
  std::map<int, std::map<int, int>> late_;
  std::vector<Clause> cores_;
  std::map<std::array<int, 4>, int> counts_;
};

}  // namespace weft::checker
