#include <map>

#include "lazy/bounding/core_guided.hpp"
#include "lazy/bounding/cost_bounding.hpp"
#include "lazy/tuning.hpp"

namespace weft {
namespace {

/// A variable for each cost that a cut names, weighted by its distance from the one below. So a
/// choice between long delays takes one core, and not one for each step.
class CutFormula {
 public:
  CutFormula(const Run& run, const CostVector& least, const std::vector<Cut>& cuts)
      : least_(least),
        solver_(cuts.size() > tuning::kFewCuts ? make_sat_solver(run) : make_engine_solver(run)),
        levels_(least.size()) {
    for (const Cut& cut : cuts) add(cut);
  }

  void add(const Cut& cut) {
    Clause clause;
    for (const Lateness& lateness : cut) {
      if (lateness.cost != kUnreachable) clause.push_back(late(lateness));
    }
    solver_->add(clause);
  }

  /// Returns false if cores have used up weight that a newer variable needed, so that `costs` meet
  /// the cuts but are not proven least.
  bool solve(CostVector& costs, const CostBounding::Report& report) {
    for (const AgentId agent : levels_.indices()) {
      for (const auto& [cost, level] : levels_[agent]) {
        solver_->prefer(cost < costs[agent] ? level.lit : ~level.lit);
      }
    }
    while (true) {
      const std::vector<Lit> assumptions = sum_.assumptions(*solver_);
      if (solver_->solve(assumptions, {}) == Answer::Satisfiable) {
        const Cost delay = read_delays(costs);
        assert(delay >= sum_.bound());
        if (delay == sum_.bound()) return true;
        if (!sum_.resume()) return false;
        continue;
      }
      const auto ask = [&](std::span<const Lit> lits) {
        return solver_->solve(lits, tuning::kShrinkAmongCuts);
      };
      sum_.relax(shrunk_core(*solver_, assumptions, ask), *solver_);
      report(sum_);
    }
  }

 private:
  struct Level {
    Lit lit;
    TermId term;
  };

  Lit late(Lateness lateness) {
    const auto [agent, cost, only_parked] = lateness;
    std::map<Step, Level>& levels = levels_[agent];
    const auto above = levels.lower_bound(cost);
    if (above != levels.end() && above->first == cost) return above->second.lit;
    const Lit lit = solver_->fresh();
    Cost weight = cost + 1 - least_[agent];
    if (above != levels.begin()) {
      solver_->add({~lit, std::prev(above)->second.lit});
      weight = cost - std::prev(above)->first;
    }
    if (above != levels.end()) {
      solver_->add({~above->second.lit, lit});
      weight = sum_.take_weight(above->second.term, weight);
    }
    // A core on a long delay leaves the weight of the shorter ones to other cores.
    const auto only = [lit](int k, Sink& /*sink*/) { return k == 0 ? lit : Lit::falsity(); };
    levels[cost] = {lit,
                    sum_.add(only, {.agent = agent, .limit = cost}, weight, cost - least_[agent])};
    return lit;
  }

  /// Returns their sum.
  Cost read_delays(CostVector& costs) const {
    Cost delay = 0;
    for (const AgentId agent : levels_.indices()) {
      costs[agent] = least_[agent];
      for (const auto& [cost, level] : levels_[agent]) {
        if (solver_->holds(level.lit)) costs[agent] = cost + 1;
      }
      delay += costs[agent] - least_[agent];
    }
    return delay;
  }

  const CostVector& least_;
  std::unique_ptr<SatSolver> solver_;
  IndexVector<AgentId, std::map<Step, Level>> levels_;
  CoreGuided sum_;
};

class CutBounding final : public CostBounding {
 public:
  CutBounding(const Run& run, const CostVector& least) : run_(run), least_(least) {}

  void add(const Cut& cut) override {
    cuts_.push_back(cut);
    if (formula_) formula_->add(cut);
  }

  bool solve(CostVector& costs, const Report& report) override {
    if (cuts_.empty()) return true;
    const std::size_t grown = built_with_ * tuning::kRebuildPercent / 100 + tuning::kRebuildCuts;
    if (!formula_ || cuts_.size() > grown) rebuild();
    while (!formula_->solve(costs, report)) rebuild();
    return true;
  }

 private:
  void rebuild() {
    formula_.emplace(run_, least_, cuts_);
    built_with_ = cuts_.size();
  }

  const Run& run_;
  const CostVector& least_;
  std::vector<Cut> cuts_;
  std::optional<CutFormula> formula_;
  std::size_t built_with_ = 0;
};

}  // namespace

std::unique_ptr<CostBounding> bound_by_cuts(const Run& run, const CostVector& least) {
  return std::make_unique<CutBounding>(run, least);
}

}  // namespace weft
