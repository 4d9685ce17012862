#include "search/solvers.hpp"

#include "search/anytime/anytime.hpp"
#include "search/anytime/exchange.hpp"
#include "search/anytime/prioritized.hpp"
#include "search/cbm/cbm.hpp"
#include "search/cbs/cbs.hpp"
#include "search/joint/astar.hpp"

namespace weft {
namespace {

Solver conflict_search_row(std::string_view name, Kind kind) {
  return {name, Method::ConflictSearch,
          [kind](const Problem& problem, const SolveOptions&) { return problem.kind == kind; },
          [](const Run& run) { return solve_cbs(run); }};
}

}  // namespace

std::vector<Solver> search_solvers() {
  const auto own_goals = [](const Problem& problem, const SolveOptions&) {
    return has_own_goals(problem);
  };
  return {
      conflict_search_row("cbs", Kind::Mapf),
      conflict_search_row("hcbs", Kind::MultiGoal),
      {"astar", Method::JointSearch, astar_accepts, solve_astar},
      {"prioritized", Method::Inexact, own_goals, solve_prioritized},
      {"lns", Method::Inexact, own_goals, solve_anytime},
      {"exchange", Method::Inexact, exchange_accepts, solve_by_exchange},
      cbm_solver(),
  };
}

}  // namespace weft
