// The only file that calls CBC.
#include <CbcEventHandler.hpp>
#include <CbcModel.hpp>
#include <ClpEventHandler.hpp>
#include <ClpSolve.hpp>
#include <OsiClpSolverInterface.hpp>

#include "flow/ilp/integer_program.hpp"

namespace weft {
namespace {

class SimplexWatch : public ClpEventHandler {
 public:
  explicit SimplexWatch(const Budget& budget) : budget_(&budget) {}
  int event(Event which) override {
    constexpr int kCarryOn = -1;
    return which == endOfIteration && budget_->spent(100) != nullptr ? 0 : kCarryOn;
  }
  [[nodiscard]] ClpEventHandler* clone() const override { return new SimplexWatch(*this); }

 private:
  const Budget* budget_;
};

class BranchWatch : public CbcEventHandler {
 public:
  explicit BranchWatch(const Budget& budget) : budget_(&budget) {}
  using CbcEventHandler::event;
  CbcAction event(CbcEvent /*which*/) override {
    return budget_->spent(100) != nullptr ? stop : noAction;
  }
  [[nodiscard]] CbcEventHandler* clone() const override { return new BranchWatch(*this); }

 private:
  const Budget* budget_;
};

void load_program(const IntegerProgram& program, OsiClpSolverInterface& solver) {
  using Sense = IntegerProgram::Sense;
  std::vector<CoinBigIndex> starts = {0};
  std::vector<int> variables;
  std::vector<double> factors;
  std::vector<double> lowest;
  std::vector<double> highest;
  for (const IntegerProgram::Row& row : program.rows) {
    for (const auto [variable, factor] : row.terms) {
      variables.push_back(variable);
      factors.push_back(factor);
    }
    starts.push_back(static_cast<CoinBigIndex>(variables.size()));
    lowest.push_back(row.sense == Sense::AtMost ? -COIN_DBL_MAX : static_cast<double>(row.limit));
    highest.push_back(row.sense == Sense::AtLeast ? COIN_DBL_MAX : static_cast<double>(row.limit));
  }
  const int columns = static_cast<int>(program.costs.size());
  const CoinPackedMatrix matrix(false, columns, static_cast<int>(program.rows.size()),
                                starts.back(), factors.data(), variables.data(), starts.data(),
                                nullptr);
  const std::vector<double> costs(program.costs.begin(), program.costs.end());
  const std::vector<double> ones(columns, 1);
  solver.loadProblem(matrix, nullptr, ones.data(), costs.data(), lowest.data(), highest.data());
  for (int column = 0; column < columns; ++column) solver.setInteger(column);
}

constexpr double kWholeTolerance = 1e-7;

std::vector<bool> rounded(const double* values, const IntegerProgram& program) {
  std::vector<bool> solution(program.costs.size());
  for (std::size_t i = 0; i < solution.size(); ++i) solution[i] = values[i] > 0.5;
  return solution;
}

}  // namespace

std::optional<std::vector<bool>> solve_with_cbc(const IntegerProgram& program,
                                                const Budget& budget) {
  OsiClpSolverInterface solver;
  solver.messageHandler()->setLogLevel(0);
  solver.getModelPtr()->setLogLevel(0);
  load_program(program, solver);
  // Presolving cannot be interrupted, and CLP would otherwise take over SIGINT.
  ClpSolve method;
  method.setSolveType(ClpSolve::useDual);
  method.setPresolveType(ClpSolve::presolveOff);
  method.setSpecialOption(2, 1);
  solver.setSolveOptions(method);
  const SimplexWatch simplex_watch(budget);
  solver.getModelPtr()->passInEventHandler(&simplex_watch);
  solver.initialSolve();
  budget.check();
  if (solver.isProvenPrimalInfeasible()) return std::nullopt;
  // Flows are often whole without any branching, and setting that up costs more than finding them.
  if (solver.isProvenOptimal() && solver.getFractionalIndices(kWholeTolerance).empty()) {
    return rounded(solver.getColSolution(), program);
  }

  CbcModel model(solver);
  model.setLogLevel(0);
  const BranchWatch branch_watch(budget);
  model.passInEventHandler(&branch_watch);
  if (program.first_solution) model.setMaximumSolutions(1);
  model.branchAndBound();
  // An interrupted simplex looks like an infeasible branch, so nothing then counts as proven.
  budget.check();
  const double* values = model.bestSolution();
  if (values == nullptr && model.isProvenInfeasible()) return std::nullopt;
  if (values == nullptr || !(program.first_solution || model.isProvenOptimal())) {
    throw LimitReached("CBC gave up");
  }
  return rounded(values, program);
}

}  // namespace weft
