#include "solve/table.hpp"

#include <fmt/format.h>

#include "base/suggest.hpp"
#include "flow/solvers.hpp"
#include "lazy/solvers.hpp"
#include "lifelong/solvers.hpp"
#include "model/problem.hpp"
#include "search/solvers.hpp"
#include "solve/auto.hpp"
#include "weft/error.hpp"

namespace weft {
namespace {

std::vector<std::string_view> names_after_auto(const std::vector<Solver>& solvers) {
  std::vector<std::string_view> names = {"auto"};
  for (const Solver& solver : solvers) names.push_back(solver.name);
  return names;
}

}  // namespace

std::vector<Solver> all_solvers() {
  std::vector<Solver> table;
  for (const auto rows : {lazy_solvers, flow_solvers, search_solvers, lifelong_solvers}) {
    for (Solver& solver : rows()) table.push_back(std::move(solver));
  }
  return table;
}

std::vector<Solver> fitting_solvers(const Problem& problem, const SolveOptions& options) {
  std::vector<Solver> table = all_solvers();
  std::erase_if(table, [&](const Solver& solver) { return !solver.accepts(problem, options); });
  return table;
}

Solver choose_solver(const Problem& problem, const SolveOptions& options) {
  const std::vector<Solver> fitting = fitting_solvers(problem, options);
  if (options.solver == "auto") return automatic_solver(fitting);
  for (const Solver& solver : fitting) {
    if (solver.name == options.solver) return solver;
  }
  const std::vector<std::string_view> known = solver_names();
  if (std::find(known.begin(), known.end(), options.solver) == known.end()) {
    throw InputError(unknown_name("solver", options.solver, known));
  }
  throw InputError(fmt::format(
      "the solver {} does not fit this problem (kind {}, objective {}, with {} and the "
      "options given); these do: {}",
      options.solver, name_of(problem.kind), name_of(problem.objective),
      robot_rule_of(problem).value_or("its rules"), join_names(names_after_auto(fitting))));
}

std::vector<std::string> solvers_in_use(const Solver& leader, const Problem& problem,
                                        const SolveOptions& options) {
  std::vector<std::string> names;
  if (options.solver == "auto") names.emplace_back("auto");
  names.emplace_back(leader.name);
  for (const Participant& participant : rivals_of(leader, problem, options))
    names.push_back(participant.name);
  return names;
}

std::vector<std::string_view> solver_names() { return names_after_auto(all_solvers()); }

}  // namespace weft
