// The participants that every exact solver runs with.
#include "search/anytime/anytime.hpp"
#include "solve/feasibility/feasibility.hpp"
#include "solve/portfolio.hpp"
#include "solve/tuning.hpp"

namespace weft {
namespace {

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

std::vector<Participant> provers_of(const Solver& solver, std::vector<Solver::Solve> copies) {
  std::vector<Participant> participants;
  for (Solver::Solve& copy : copies)
    participants.push_back({std::string(solver.name), Participant::Role::Prover, std::move(copy)});
  return participants;
}

std::vector<Participant> participants_of(const Solver& solver, const Problem& problem,
                                         const SolveOptions& options) {
  std::vector<Solver::Solve> copies;
  if (solver.copies) copies = solver.copies(problem, options);
  if (copies.empty()) copies = {solver.solve};
  return provers_of(solver, std::move(copies));
}

void add_planner(const SolveOptions& options, std::vector<Participant>& participants) {
  if (!options.gap && !is_used(Technique::Anytime, options)) return;
  const auto planner = std::make_shared<AnytimePlanner>(Duty::BesideProvers);
  for (int thread = 0; thread < AnytimePlanner::threads_for(options); ++thread) {
    const auto plan = [=](const Run& run) {
      planner->work(run, thread);
      return Outcome::gave_up("no better plan was found");
    };
    participants.push_back({.name = "",
                            .role = Participant::Role::Planner,
                            .solve = plan,
                            .head_start = options.gap ? 0 : tuning::kPlannerHeadStart,
                            .is_ready = [=] { return planner->has_work_for(thread); },
                            .is_starting = [=] { return planner->is_starting(); }});
  }
}

void add_refuter(const Problem& problem, std::vector<Participant>& participants) {
  participants.push_back(
      {"", Participant::Role::Refuter, test_feasibility, 1,
       tuning::kRefuterHeadStart +
           problem.graph->size() / tuning::kVerticesPerMillisecond * tuning::kMillisecond});
}

}  // namespace weft
