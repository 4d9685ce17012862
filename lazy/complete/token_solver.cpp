#include "lazy/complete/token_solver.hpp"

#include "encoder/tokens/token_model.hpp"
#include "lazy/bounding/core_guided.hpp"
#include "lazy/complete/linear.hpp"
#include "lazy/complete/token_relaxation.hpp"
#include "lazy/tuning.hpp"

namespace weft {
namespace {

bool token_optimum_known(const Run& run) {
  return run.progress.best_cost() == run.progress.bound();
}

/// The token model under one bound, whose terms are minimised core by core.
class TokenRound {
 public:
  /// The bound is a signed cost.
  TokenRound(const Run& run, Cost bound, const ModelOptions& options)
      : run_(run),
        bound_(bound),
        model_(run, signed_cost(run.problem.objective, bound), options),
        solver_(make_sat_solver(run)) {
    for (Tally& term : model_.encode_plans(*solver_)) {
      sum_.add([term = std::move(term)](int k, Sink& /*sink*/) {
        return k < std::ssize(term) ? term[k] : Lit::falsity();
      });
    }
  }

  /// Takes on as many of the targets as short searches find plans for: all at once, or else each
  /// half in turn.
  void acquire_greedily(std::span<const int> targets) {
    if (targets.empty() || token_optimum_known(run_)) return;
    std::vector<Lit> wanted = acquired_;
    for (const int target : targets) {
      const Lit lit = model_.lit(model_.network().targets()[target]);
      if (!lit.constant()) wanted.push_back(lit);
    }
    if (ask(wanted, tuning::kGuessEffort) == Answer::Satisfiable) {
      acquired_ = std::move(wanted);
    } else if (targets.size() > 1) {
      acquire_greedily(targets.first(targets.size() / 2));
      acquire_greedily(targets.subspan(targets.size() / 2));
    }
  }

  /// Goes on until the best plan is proven optimal, or no plan is within the bound.
  void minimise() {
    while (!token_optimum_known(run_) && least() <= bound_) {
      const std::vector<Lit> assumptions = sum_.assumptions(*solver_);
      if (ask(assumptions, {}) == Answer::Satisfiable) {
        if (sum_.resume()) continue;
        if (!token_optimum_known(run_))
          throw std::logic_error("a model costs more than its assumptions allow");
        return;
      }
      const std::vector<Lit> core = small_core(*solver_, assumptions);
      if (core.empty()) return prove(bound_ + 1);
      sum_.relax(core, *solver_);
      run_.progress.add_statistic("cores", 1);
      prove(least());
    }
    prove(least());
  }

 private:
  [[nodiscard]] Cost least() const { return bound_ - model_.slack() + sum_.bound(); }

  /// The formula leaves out plans beyond its bound, so it proves nothing about them.
  void prove(Cost cost) {
    run_.progress.prove_bound(signed_cost(run_.problem.objective, std::min(cost, bound_ + 1)));
  }

  Answer ask(std::span<const Lit> assumptions, const Effort& effort) {
    prove(least());
    run_.progress.add_statistic("sat_calls", 1);
    const Answer answer = solver_->solve(assumptions, effort);
    if (answer == Answer::Satisfiable) run_.progress.offer(model_.decode(*solver_));
    return answer;
  }

  const Run& run_;
  Cost bound_;
  TokenModel model_;
  std::unique_ptr<SatSolver> solver_;
  CoreGuided sum_;
  std::vector<Lit> acquired_;
};

/// Any plan fits in as many steps as it has moves, but agents that move at once need far fewer,
/// and the assignment's cost is nearly always the optimum.
void try_short_horizons(const Run& run, const Opening& opening) {
  for (Step steps = tuning::kFirstShortHorizon; steps < opening.bound && !token_optimum_known(run);
       steps += steps / 2) {
    TokenModel model(run, opening.bound, opening.options, steps);
    if (model.slack() < 0) continue;
    const std::unique_ptr<SatSolver> solver = make_sat_solver(run);
    model.encode(*solver);
    run.progress.add_statistic("sat_calls", 1);
    if (solver->solve({}, tuning::kGuessEffort) == Answer::Satisfiable)
      run.progress.offer(model.decode(*solver));
  }
}

}  // namespace

Outcome solve_token_model(const Run& run) {
  const Problem& problem = run.problem;
  const Opening opening = open_bounding(run);
  if (opening.unsolvable) return Outcome::unsolvable(*opening.unsolvable);
  run.progress.set_statistic("agents_encoded", problem.agents.count());
  if (problem.objective == Objective::Targets && !token_optimum_known(run)) {
    TokenRound round(run, 0, opening.options);
    round.acquire_greedily(opening.likely_targets);
    std::vector<int> others;
    for (int target = 0; target < std::ssize(problem.deadlines); ++target) {
      if (std::ranges::count(opening.likely_targets, target) == 0) others.push_back(target);
    }
    round.acquire_greedily(others);
    round.minimise();
  }
  if (problem.kind == Kind::Anonymous && run.uses(Technique::ShortHorizons))
    try_short_horizons(run, opening);
  // A narrow slack leaves out most links, so it widens only when it must.
  for (Cost slack = 0; !token_optimum_known(run); slack = 2 * slack + 2) {
    run.budget.check();
    if (problem.kind == Kind::Deadlines && run.progress.bound() > most_fuel(problem)) {
      return Outcome::unsolvable(why_deadlines_fail(run));
    }
    TokenRound(run, opening.bound + slack, opening.options).minimise();
  }
  return Outcome::optimal(*run.progress.best_plan());
}

}  // namespace weft
