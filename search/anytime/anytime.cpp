#include "search/anytime/anytime.hpp"

#include "flow/assignment/team_assignment.hpp"
#include "model/problem.hpp"
#include "search/anytime/lacam.hpp"
#include "search/anytime/lns.hpp"
#include "search/anytime/prioritized.hpp"
#include "search/anytime/tuning.hpp"

namespace weft {

struct AnytimePlanner::Parts {
  Parts(const Run& given, Offer taker)
      : run(given),
        take(std::move(taker)),
        motions(motions_of(run)),
        random(run.options.seed),
        search(run.graph(), run.budget) {
    const std::optional<Cost> bound = distance_bound(run.problem, motions);
    if (!bound) return;
    run.progress.prove_bound(*bound);
    seeking = true;
    // PIBT pushes an agent aside within a step, and knows no time.
    if (!has_slow_moves(run.problem) && run.problem.reserved.empty())
      lacam.emplace(run, motions, random);
  }

  [[nodiscard]] std::int64_t lacam_work() const {
    return lacam_steps * (tuning::kLacamWorkPerStep + tuning::kLacamWorkPerAgent * motions.count());
  }
  [[nodiscard]] std::int64_t work() const {
    return lacam_work() + orders_work + search.work() + earlier_repair_work +
           (repair ? repair->work() : 0);
  }

  /// The two planners fail on different problems, so they share the work evenly.
  void seek_first_plan() {
    std::optional<Plan> plan;
    if (lacam &&
        (lacam_steps < tuning::kLacamHeadStart || lacam_work() <= search.work() + orders_work)) {
      ++lacam_steps;
      plan = lacam->step();
    } else {
      if (!orders) orders.emplace(run, motions, search, random);
      ++orders_work;
      plan = orders->step();
    }
    if (plan) {
      repair.emplace(run, motions, search, random, std::move(*plan));
      const bool jammed = static_cast<double>(repair->cost()) >
                          tuning::kJamCost * static_cast<double>(run.progress.bound());
      if (jammed && lacam && run.uses(Technique::Traffic) && Traffic::suits(run, motions)) {
        traffic.emplace(run, motions);
        guided_patience = tuning::kLacamHeadStart + 2 * lacam_steps;
      }
    }
    if (plan || (lacam ? lacam->exhausted() : orders->failures() > tuning::kMostOrdersAlone)) {
      seeking = false;
      lacam.reset();
      orders.reset();
    }
  }

  /// Neighbourhood search cannot undo a jam, so a crowd is first planned anew along routes that
  /// avoid each other. That goes on for as long as it brings a clear gain.
  void plan_in_traffic() {
    traffic->settle();
    Lacam guided(run, motions, random, &*traffic);
    std::optional<Plan> plan;
    for (std::int64_t step = 0; !plan && step < guided_patience && !guided.exhausted(); ++step) {
      run.budget.check(1 + motions.count() / 2);
      plan = guided.step();
    }
    Cost cost = 0;
    for (const AgentId agent : motions.indices())
      cost += plan ? motions[agent]->cost_of(plan->paths[agent]) : 0;
    const bool gains = plan && static_cast<double>(cost) <
                                   tuning::kClearGain * static_cast<double>(repair->cost());
    if (plan && cost < repair->cost()) {
      earlier_repair_work += repair->work();
      repair.emplace(run, motions, search, random, std::move(*plan));
    }
    if (!gains) traffic.reset();
  }

  void improve() {
    const Cost before = repair->cost();
    repair->step();
    ++rounds;
    if (repair->cost() < before) last_gain = rounds;
  }

  void offer() {
    if (repair && (!offered || repair->cost() < *offered)) {
      offered = repair->cost();
      take(repair->plan());
    }
  }

  [[nodiscard]] bool finished() const {
    return repair ? repair->cost() <= run.progress.bound() : !seeking;
  }

  [[nodiscard]] bool stalled() const {
    const std::int64_t idle = rounds - last_gain;
    return idle > last_gain && idle > tuning::kStallRoundsPerAgent * motions.count();
  }

  /// The path search reports its own work.
  void report_work() {
    const std::int64_t other_work = work() - search.work();
    run.budget.check(static_cast<int>(1 + (other_work - std::exchange(reported, other_work)) /
                                              tuning::kExpansionsPerMicrosecond));
  }

  void plan(Until until) {
    const std::int64_t interval = tuning::kOfferWorkPerAgent * (1 + motions.count());
    for (std::int64_t next_offer = interval; !finished();) {
      report_work();
      const bool improving = repair && !traffic;
      if (improving) {
        improve();
      } else if (traffic) {
        plan_in_traffic();
      } else {
        seek_first_plan();
      }
      // An interval takes seconds in a large crowd, so a whole new plan is offered at once.
      const bool due = work() >= next_offer;
      if (improving && !due) continue;
      offer();
      run.progress.set_statistic("work", static_cast<double>(next_offer));
      if (within_gap(run) || (due && until == Until::Stalled && stalled())) return;
      if (due) next_offer = (work() / interval + 1) * interval;
    }
  }

  Run run;
  Offer take;
  Motions motions;
  Random random;
  PathSearch search;
  std::optional<Lacam> lacam;
  std::optional<PrioritizedPlanner> orders;
  std::optional<NeighbourhoodSearch> repair;
  std::optional<Traffic> traffic;

  std::optional<Cost> offered;
  bool seeking = false;
  std::int64_t reported = 0;
  std::int64_t lacam_steps = 0;
  std::int64_t guided_patience = 0;
  std::int64_t orders_work = 0;
  std::int64_t earlier_repair_work = 0;
  std::int64_t rounds = 0;
  std::int64_t last_gain = 0;
};

AnytimePlanner::AnytimePlanner(const Run& run, Offer offer)
    : parts_(std::make_unique<Parts>(run, std::move(offer))) {}
AnytimePlanner::~AnytimePlanner() = default;

void AnytimePlanner::plan(Until until) {
  try {
    parts_->plan(until);
  } catch (const LimitReached&) {
    parts_->offer();
    throw;
  }
  parts_->offer();
}

bool within_gap(const Run& run) {
  const std::optional<Cost> cost = run.progress.best_cost();
  const Cost bound = run.progress.bound();
  return cost && run.options.gap &&
         100 * static_cast<double>(std::abs(*cost - bound)) <=
             *run.options.gap * static_cast<double>(bound);
}

void plan_anytime(const Run& run, AnytimePlanner::Until until, const AnytimePlanner::Offer& offer,
                  const std::function<void(Cost)>& prove) {
  bool found = false;
  const auto plan_for = [&](const Problem& problem) {
    AnytimePlanner planner({problem, run.options, run.budget, run.progress, run.distances},
                           [&](Plan plan) {
                             found = true;
                             offer(std::move(plan));
                           });
    if (run.problem.kind == Kind::Mapf) prove(run.progress.bound());
    planner.plan(until);
  };
  if (const std::optional<Problem> assigned = with_assigned_targets(run)) plan_for(*assigned);
  // The assignment may leave no plan where another choice of goals has one.
  if (!found && has_own_goals(run.problem)) plan_for(run.problem);
}

Outcome solve_anytime(const Run& run) {
  run.progress.set_statistic("work", 0);
  plan_anytime(
      run, AnytimePlanner::Until::Stalled, [&](Plan plan) { run.progress.offer(std::move(plan)); },
      [](Cost /*bound*/) {});
  std::optional<Plan> plan = run.progress.best_plan();
  return plan ? Outcome::feasible(std::move(*plan)) : Outcome::gave_up("no plan was found");
}

}  // namespace weft
