#include "encoder/sat/sat_solver.hpp"

#include "encoder/sat/outside_solvers.hpp"
#include "encoder/sat/sparse/sparse_solver.hpp"

namespace weft {

namespace {

bool asks_for_cadical(const Run& run) {
  return run.options.sat_command.empty() && run.options.backend != Backend::Z3;
}

}  // namespace

std::unique_ptr<SatSolver> make_sat_solver(const Run& run) {
  if (!run.options.sat_command.empty()) return make_command_solver(run);
  if (run.options.backend == Backend::Z3) return make_z3(run.budget, run.options.seed);
  return make_cadical(run.budget, run.options.seed);
}

std::unique_ptr<SatSolver> make_engine_solver(const Run& run) {
  if (run.options.backend != Backend::Auto) return make_sat_solver(run);
  return std::make_unique<sparse::SparseSolver>(run.budget);
}

std::unique_ptr<SatSolver> make_counting_solver(const Run& run) {
  return asks_for_cadical(run) ? make_stable_cadical(run.budget, run.options.seed)
                               : make_sat_solver(run);
}

std::unique_ptr<SatSolver> make_whole_model_solver(const Run& run) {
  return asks_for_cadical(run) && run.problem.objective == Objective::Makespan
             ? make_model_finder(run.budget, run.options.seed)
             : make_sat_solver(run);
}

}  // namespace weft
