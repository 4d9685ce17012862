#include "lifelong/solvers.hpp"

#include "lifelong/dispatch/dispatch.hpp"
#include "lifelong/dispatch/replay.hpp"
#include "lifelong/kinematics/timed_token_passing.hpp"

namespace weft {
namespace {

void warn_unless_well_formed(const Run& run) {
  if (const auto fault = why_not_well_formed(run.problem, run.budget)) {
    run.progress.warn("the problem is not well formed, so it may end in a deadlock: " + *fault);
  }
}

}  // namespace

std::vector<Solver> lifelong_solvers() {
  const auto has_tasks = [](const Problem& problem, const SolveOptions& /*options*/) {
    return problem.kind == Kind::PickupDelivery;
  };
  std::vector<Solver> rows;
  for (const std::string_view name : kStepwiseSolvers) {
    rows.push_back({name, Method::Inexact, has_tasks, [name](const Run& run) {
                      warn_unless_well_formed(run);
                      return replay_tasks(run, name);
                    }});
  }
  rows.push_back({"tp-sippwrt", Method::Inexact,
                  [](const Problem& problem, const SolveOptions& /*options*/) {
                    return problem.kind == Kind::PickupDelivery && problem.graph->is_grid();
                  },
                  [](const Run& run) {
                    warn_unless_well_formed(run);
                    return solve_timed_token_passing(run);
                  }});
  return rows;
}

}  // namespace weft
