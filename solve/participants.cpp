// The participants that every exact solver runs with.
#include "flow/assignment/team_assignment.hpp"
#include "search/anytime/anytime.hpp"
#include "solve/feasibility/feasibility.hpp"
#include "solve/portfolio.hpp"
#include "solve/tuning.hpp"

namespace weft {
namespace {

/// Teams are planned for after a cheapest assignment of their targets. The planner's bound is then
/// none for the problem itself.
Outcome plan_alongside(const Run& run) {
  const bool as_given = has_own_goals(run.problem);
  const std::optional<Problem> assigned = as_given ? std::nullopt : with_assigned_targets(run);
  if (!as_given && !assigned) return Outcome::gave_up("no plan was found");
  const Problem& problem = assigned ? *assigned : run.problem;
  // What the planner relies on must not count among the sources of a prover's bound.
  Progress own(problem);
  AnytimePlanner planner({problem, run.options, run.budget, own, run.distances},
                         [&](Plan plan) { run.progress.offer(std::move(plan)); });
  // The distances are a bound that rests on nothing, and a large problem may get no other soon.
  if (run.problem.kind == Kind::Mapf) run.progress.prove_bound(own.bound());
  planner.plan(AnytimePlanner::Until::Finished);
  return Outcome::gave_up("no better plan was found");
}

Outcome test_feasibility(const Run& run) {
  Feasibility answer = decide_by_structure(run.problem);
  if (answer.verdict == Verdict::Unknown) answer = decide_by_exhaustion(run.problem, run.budget);
  if (answer.verdict == Verdict::Unsolvable) {
    // This proof stands whatever an outside program has said.
    run.progress.believe("");
    return Outcome::unsolvable(answer.reason);
  }
  return Outcome::gave_up("no test shows that it is unsolvable");
}

}  // namespace

std::vector<Participant> participants_of(const Solver& solver, const Problem& problem,
                                         const SolveOptions& options) {
  std::vector<Solver::Solve> copies;
  if (solver.copies) copies = solver.copies(problem, options);
  if (copies.empty()) copies = {solver.solve};
  std::vector<Participant> participants;
  for (Solver::Solve& copy : copies)
    participants.push_back({std::string(solver.name), Participant::Role::Prover, std::move(copy)});
  return participants;
}

void add_planner(const SolveOptions& options, std::vector<Participant>& participants) {
  if (!options.gap && !is_used(Technique::Anytime, options)) return;
  participants.push_back({"", Participant::Role::Planner, plan_alongside, 1,
                          options.gap ? 0 : tuning::kPlannerHeadStart});
}

void add_refuter(const Problem& problem, std::vector<Participant>& participants) {
  participants.push_back(
      {"", Participant::Role::Refuter, test_feasibility, 1,
       tuning::kRefuterHeadStart +
           problem.graph->size() / tuning::kVerticesPerMillisecond * tuning::kMillisecond});
}

}  // namespace weft
