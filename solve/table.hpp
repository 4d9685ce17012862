#pragma once

#include <vector>

#include "model/solver.hpp"

namespace weft {

/// Every solver but `auto`.
std::vector<Solver> all_solvers();
/// Those that accept the problem.
std::vector<Solver> fitting_solvers(const Problem& problem, const SolveOptions& options);
/// The solver that `options` names. Throws InputError, naming those that fit, if it does not.
Solver choose_solver(const Problem& problem, const SolveOptions& options);

/// The names of the solvers that these options run: one, or `auto` and those of its participants.
std::vector<std::string> solvers_in_use(const Solver& leader, const Problem& problem,
                                        const SolveOptions& options);

std::vector<std::string_view> solver_names();

}  // namespace weft
