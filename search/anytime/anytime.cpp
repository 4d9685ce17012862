#include "search/anytime/anytime.hpp"

#include "search/anytime/lacam.hpp"
#include "search/anytime/lns.hpp"
#include "search/anytime/prioritized.hpp"

namespace weft {
namespace {

constexpr std::int64_t kLacamWorkPerAgent = 2;
constexpr std::int64_t kLacamWorkPerStep = 4;
/// LaCAM works alone for this many steps of all agents, which mostly suffices.
constexpr std::int64_t kLacamHeadStart = 1000;
constexpr std::int64_t kStallRoundsPerAgent = 100;

}  // namespace

struct AnytimePlanner::State {
  explicit State(const Run& given)
      : run(given),
        itineraries(itineraries_of(run)),
        random(run.options.seed),
        search(run.graph(), run.budget) {
    const std::optional<Cost> bound = distance_bound(run.problem, itineraries);
    if (!bound) return;
    run.progress.prove_bound(*bound);
    lacam.emplace(run, itineraries, random);
  }

  [[nodiscard]] std::int64_t lacam_work() const {
    return lacam_steps * (kLacamWorkPerStep + kLacamWorkPerAgent * itineraries.count());
  }
  [[nodiscard]] std::int64_t work() const {
    return lacam_work() + orders_work + search.work() + (repair ? repair->work() : 0);
  }

  /// The two planners fail on different problems, so they share the work evenly.
  void seek_first_plan() {
    std::optional<Plan> plan;
    if (lacam_steps < kLacamHeadStart || lacam_work() <= search.work() + orders_work) {
      ++lacam_steps;
      plan = lacam->step();
    } else {
      if (!orders) orders.emplace(run, itineraries, search, random);
      ++orders_work;
      plan = orders->step();
    }
    if (plan) repair.emplace(run, itineraries, search, random, std::move(*plan));
    if (plan || lacam->exhausted()) {
      lacam.reset();
      orders.reset();
    }
  }

  void improve() {
    const Cost before = repair->cost();
    repair->step();
    ++rounds;
    if (repair->cost() < before) last_gain = rounds;
  }

  void offer() {
    if (repair && (!offered || repair->cost() < *offered)) {
      offered = run.progress.offer(repair->plan());
    }
  }

  Run run;
  Itineraries itineraries;
  Random random;
  PathSearch search;
  std::optional<Lacam> lacam;
  std::optional<PrioritizedPlanner> orders;
  std::optional<NeighbourhoodSearch> repair;
  std::optional<Cost> offered;
  std::int64_t allowance = 0;
  std::int64_t lacam_steps = 0;
  std::int64_t orders_work = 0;
  std::int64_t rounds = 0;
  std::int64_t last_gain = 0;
};

bool AnytimePlanner::accepts(const Problem& problem) { return has_itineraries(problem); }

AnytimePlanner::AnytimePlanner(const Run& run) : state_(std::make_unique<State>(run)) {}
AnytimePlanner::~AnytimePlanner() = default;

bool AnytimePlanner::finished() const {
  return state_->repair ? state_->repair->cost() <= state_->run.progress.bound() : !state_->lacam;
}

bool AnytimePlanner::stalled() const {
  const std::int64_t idle = state_->rounds - state_->last_gain;
  return idle > state_->last_gain && idle > kStallRoundsPerAgent * state_->itineraries.count();
}

void AnytimePlanner::advance(std::int64_t work) {
  State& state = *state_;
  state.allowance += work;
  try {
    while (state.work() < state.allowance && !finished()) {
      state.run.budget.check();
      if (state.repair) {
        state.improve();
      } else {
        state.seek_first_plan();
      }
    }
  } catch (const LimitReached&) {
    state.offer();
    throw;
  }
  state.offer();
}

bool within_gap(const Run& run) {
  const std::optional<Cost> cost = run.progress.best_cost();
  const Cost bound = run.progress.bound();
  return cost && run.options.gap &&
         100 * static_cast<double>(std::abs(*cost - bound)) <=
             *run.options.gap * static_cast<double>(bound);
}

Outcome solve_anytime(const Run& run) {
  AnytimePlanner planner(run);
  // Slices grow with the problem, so that validating plans takes a small share of the time.
  const std::int64_t slice = 1000 + 1000 * std::int64_t{run.problem.agents.count()};
  std::int64_t work = 0;
  do {
    planner.advance(slice);
    run.progress.set_statistic("work", static_cast<double>(work += slice));
  } while (!planner.finished() && !planner.stalled() && !within_gap(run));
  std::optional<Plan> plan = run.progress.best_plan();
  return plan ? Outcome::feasible(std::move(*plan)) : Outcome::gave_up("no plan was found");
}

}  // namespace weft
