#pragma once

#include "model/solver.hpp"

namespace weft {

/// `solve` for a caller that holds the budget and watches the progress.
Result solve(const Problem& problem, const SolveOptions& options, const Budget& budget,
             Progress& progress);
/// The same with a given row, which must accept the problem.
Result solve(const Solver& solver, const Problem& problem, const SolveOptions& options,
             const Budget& budget, Progress& progress);

/// The last event of a run. `solve` reports it, so this is for a caller that gives up on `solve`.
void trace_end(const Progress& progress, const Result& result);

/// The result of a run that a limit has ended.
Result result_at_limit(const Progress& progress, const Budget& budget, std::string reason);

}  // namespace weft
