#include "solve/with_tolls.hpp"

#include <cmath>

#include "lazy/copies.hpp"
#include "lazy/passages/long_edge_group.hpp"
#include "lazy/tolls/toll_prover.hpp"
#include "solve/shares.hpp"
#include "solve/tuning.hpp"

namespace weft {

namespace {

/// On an open square, the pairs of agents that meet grow with this.
bool looks_crowded(const Problem& problem) {
  const double agents = problem.agents.count();
  return agents * agents / std::sqrt(problem.graph->size()) >= tuning::kCrowdAtFirstSight;
}

double steeply(double ratio) { return std::pow(ratio, tuning::kTollSteepness); }

/// The toll prover's weight beside the engine's. The engine closes problems with many collisions as
/// long as each agent has few, so the sign of a crowd is the product of those two numbers. Outside
/// a crowd the prover needs little time to pass the engine, and gets it when the bound is what the
/// run will be judged by. It gets none while a plan shows that the proof is near.
double emphasis_on_tolls(const Run& run, const TollProver& prover, std::int64_t work) {
  const std::optional<double> pairs = prover.hard_collisions();
  if (!pairs) return looks_crowded(run.problem) ? tuning::kMostTollWeight : 1;
  const double by_crowd =
      steeply(*pairs * *pairs / run.problem.agents.count() / tuning::kEvenCrowd);
  const bool is_late = run.budget.is_pressing() || work > tuning::kTollPatience;
  const bool is_modest = prover.work_done() * tuning::kWorkPerTollWork < work;
  const double by_time = run.options.gap || (is_late && is_modest) ? 1 : 0;
  double weight = std::min(std::max(by_crowd, by_time), tuning::kMostTollWeight);
  if (const std::optional<Cost> best = run.progress.best_cost())
    weight =
        std::min(weight, steeply(remoteness_of(run.progress, *best) / tuning::kEvenTollRemoteness));
  return weight < tuning::kLeastTollWeight ? 0 : weight;
}

}  // namespace

bool calls_for_tolls(const Solver& leader, const Run& run) {
  return run.options.solver == "auto" && run.uses(Technique::Tolls) &&
         run.problem.objective == Objective::Soc &&
         run.problem.agents.count() >= tuning::kFewestAgentsForTolls && leader.copies &&
         !leader.copies(run.problem, run.options).empty() && !has_long_edges(run);
}

std::vector<Participant> engine_with_tolls(const Solver& leader, const Run& run) {
  const auto pool = std::make_shared<CutPool>();
  std::vector<Participant> participants = provers_of(leader, engine_copies(run.options, pool));
  const auto prover = std::make_shared<TollProver>(pool, run.options.threads);
  for (int worker = 0; worker < run.options.threads; ++worker) {
    participants.push_back(
        {.name = std::string(leader.name),
         .solve = [=](const Run& own) -> Outcome { prover->work(own, worker); },
         .head_start = looks_crowded(run.problem) ? 0 : tuning::kTollHeadStart,
         .is_ready = [=] { return prover->has_work_for(worker); },
         .emphasis = [prover,
                      &run](std::int64_t work) { return emphasis_on_tolls(run, *prover, work); },
         .part = "tolls"});
  }
  return participants;
}

}  // namespace weft
