#include "search/anytime/planner.hpp"

#include <cmath>

#include "search/anytime/annealing.hpp"
#include "search/anytime/first_plan.hpp"
#include "search/anytime/mending.hpp"
#include "search/anytime/squeeze.hpp"
#include "search/anytime/tuning.hpp"

namespace weft {

Planner::Planner(const Run& run, PlanningJob& job, const Motions& motions, std::uint64_t seed)
    : run_(run), job_(job), motions_(motions), random_(seed), timetable_(run, motions, random_) {
  for (const auto& motion : motions)
    work_between_offers_ += tuning::kOfferWorkPerStep * (1 + motion->least_cost());
}

bool Planner::find_first() {
  bool found = false;
  const auto take = [&](const Routes& routes) {
    found = true;
    job_.plan.replace(routes);
    offer();
    if (suffices()) job_.is_over = true;
    return job_.is_over.load();
  };
  offering([&] {
    if (find_first_plan(run_, motions_, timetable_, random_, take)) take(timetable_.routes());
  });
  return found;
}

void Planner::improve() {
  offering([&] { run_rounds(); });
}

void Planner::run_rounds() {
  SharedPlan& plan = job_.plan;
  const bool sums = run_.problem.objective == Objective::Soc;
  const bool anneals = sums && run_.uses(Technique::Annealing);
  NeighbourhoodSearch search(timetable_, random_);
  Annealing annealing(run_.budget, motions_.count());
  Squeeze squeeze(timetable_, random_, sums ? 0 : static_cast<Step>(job_.floor));
  Mender mender(timetable_, search, random_);
  SharedPlan::View view;
  while (!job_.is_over) {
    plan.merge(timetable_, view);
    timetable_.report_work();
    if (timetable_.work() >= offered_at_ + work_between_offers_) offer();
    if (suffices() || has_stalled()) {
      job_.is_over = true;
    } else if (const std::optional<Routes> draft = mender.is_due() ? take_draft() : std::nullopt) {
      if (!mender.mend(*draft, plan.best_cost() - job_.floor)) continue;
      plan.replace(timetable_.routes());
      offer();
    } else if (!sums && squeeze.is_due()) {
      squeeze.attempt([&](Step aim) { return plan.latest() <= aim || job_.is_over; });
      plan.shorten(timetable_.routes());
    } else {
      const double heat = anneals ? annealing.temperature(plan.rounds()) * timetable_.pace() : 0;
      search.step(static_cast<Cost>(-heat * std::log(1 - random_.fraction())), view.latest);
    }
  }
}

std::optional<Routes> Planner::take_draft() {
  std::optional<Plan> draft = run_.progress.take_draft();
  return draft ? std::optional(routes_of(motions_, std::move(*draft))) : std::nullopt;
}

void Planner::offering(const std::function<void()>& work) {
  try {
    work();
  } catch (const LimitReached&) {
    offer();
    throw;
  }
  offer();
}

void Planner::offer() {
  const std::int64_t work = timetable_.work() - std::exchange(offered_at_, timetable_.work());
  if (job_.duty == Duty::Alone) run_.progress.add_statistic("work", static_cast<double>(work));
  if (const std::optional<Routes> best = job_.plan.take_best()) run_.progress.offer(plan_of(*best));
}

bool Planner::suffices() const {
  const Cost cost = job_.plan.best_cost();
  return cost <= std::max(job_.floor, run_.progress.bound()) || within_gap(run_, cost);
}

/// The last cooling before a time limit gains nothing until near its end.
bool Planner::has_stalled() const {
  const std::int64_t last_gain = job_.plan.last_gain();
  const std::int64_t idle = job_.plan.rounds() - last_gain;
  const bool sums = run_.problem.objective == Objective::Soc;
  const Cost delay = sums ? job_.plan.best_cost() - job_.floor : 0;
  return job_.duty == Duty::Alone && idle > last_gain &&
         idle > tuning::kStallRounds * std::max<Cost>(motions_.count(), delay) &&
         !run_.budget.is_pressing();
}

}  // namespace weft
