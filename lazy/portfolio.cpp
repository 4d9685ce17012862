#include "lazy/portfolio.hpp"

#include "base/parallel.hpp"
#include "lazy/engine.hpp"

namespace weft {
namespace {

/// Each engine has MDDs of its own, so further threads go to the groups within the engines.
constexpr int kMostEngines = 4;

void fill_distance_tables(const Run& run) {
  std::vector<Vertex> goals;
  for (const Agent& agent : run.problem.agents) {
    if (agent.goals.size() > 1 && run.problem.kind != Kind::MultiGoal) continue;
    goals.insert(goals.end(), agent.goals.begin(), agent.goals.end());
  }
  for (const Team& team : run.problem.teams) {
    goals.insert(goals.end(), team.targets.begin(), team.targets.end());
  }
  parallel_for(run.options.threads, static_cast<int>(goals.size()), [&](int goal) {
    run.budget.check();
    static_cast<void>(run.distances.to(goals[goal]));
  });
}

}  // namespace

Outcome solve_core_guided(const Run& run) {
  const int threads = run.options.threads;
  if (threads > 1) fill_distance_tables(run);
  const TeamPrices prices = price_targets(run);
  CutPool pool;
  if (threads == 1) return run_engine(run, prices, pool);

  const int engines = run.uses("portfolio") ? std::min(threads, kMostEngines) : 1;
  const Budget race(run.budget, std::nullopt);
  std::once_flag once;
  Outcome first;
  const auto end_with = [&](Outcome outcome) {
    std::call_once(once, [&] { first = std::move(outcome); });
    race.cancel();
  };
  parallel_for(engines, engines, [&](int engine) {
    SolveOptions options = run.options;
    options.seed += engine;
    options.threads = (threads + engine) / engines;
    if (engine % 2 == 1) options.without.emplace_back("origin-clauses");
    try {
      end_with(run_engine({run.problem, options, race, run.progress, run.distances}, prices, pool));
    } catch (const LimitReached& limit) {
      end_with(Outcome::gave_up(limit.what()));
    } catch (...) {
      race.cancel();
      throw;
    }
  });
  if (first.status == Status::Limit) throw LimitReached(first.reason);
  return first;
}

}  // namespace weft
