#include "solve/auto.hpp"

#include "search/cbm/cbm.hpp"
#include "weft/error.hpp"

namespace weft {
namespace {

/// The makespan of teams is mostly their flow bound, where flows find a plan sooner than SAT.
Solver after_team_flows(Solver solver) {
  solver.solve = [rest = solver.solve, name = solver.name](const Run& run) {
    run.progress.set_solver("cbm");
    if (std::optional<Outcome> outcome = try_cbm_briefly(run)) return std::move(*outcome);
    run.progress.set_solver(std::string(name));
    return rest(run);
  };
  return solver;
}

}  // namespace

Solver automatic_solver(const Problem& problem, const std::vector<Solver>& fitting) {
  for (const std::string_view name :
       {"flow", "smt-cbs", "smt-hcbs", "hcbs", "rolling", "central"}) {
    const auto solver = std::ranges::find(fitting, name, &Solver::name);
    if (solver == fitting.end()) continue;
    const bool flows_help = solver->method == Method::Sat && problem.kind == Kind::Teams &&
                            problem.objective == Objective::Makespan;
    return flows_help ? after_team_flows(*solver) : *solver;
  }
  throw InputError("no solver fits this problem");
}

}  // namespace weft
