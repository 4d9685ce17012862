#include "lazy/solvers.hpp"

#include "encoder/complete/complete_model.hpp"
#include "lazy/complete/linear.hpp"
#include "lazy/complete/token_solver.hpp"
#include "lazy/portfolio.hpp"
#include "mdd/fleet.hpp"

namespace weft {
namespace {

Outcome solve_up_front(const Run& run) { return solve_by_linear_bounding(run, Collisions::Eager); }

Outcome solve_by_refinement(const Run& run) {
  // A command starts afresh for each call, so it gets few formulas, and complete ones.
  if (!run.options.sat_command.empty()) return solve_up_front(run);
  if (run.options.bounding == Bounding::Linear)
    return solve_by_linear_bounding(run, Collisions::Lazy);
  return is_fleet(run.problem) ? solve_core_guided(run) : solve_token_model(run);
}

}  // namespace

std::vector<Solver> lazy_solvers() {
  const std::vector<std::string_view> techniques = {
      "flow-bound", "groups",    "joint",        "lifting",          "origin-clauses",
      "outlines",   "pair-cuts", "pair-pruning", "parked-obstacles", "parking-cuts",
      "portfolio",  "prices",    "repair",       "short-horizons",   "tour-tables"};
  return {
      {"smt-cbs", Method::Sat,
       [](const Problem& problem, const SolveOptions& /*options*/) {
         return problem.kind != Kind::MultiGoal && has_complete_model(problem);
       },
       solve_by_refinement, techniques},
      {"smt-hcbs", Method::Sat,
       [](const Problem& problem, const SolveOptions& /*options*/) {
         return problem.kind == Kind::MultiGoal && is_fleet(problem);
       },
       solve_by_refinement, techniques},
      {"mdd-sat",
       Method::Sat,
       [](const Problem& problem, const SolveOptions& /*options*/) {
         return has_complete_model(problem);
       },
       solve_up_front,
       {"flow-bound", "prices"}},
  };
}

}  // namespace weft
