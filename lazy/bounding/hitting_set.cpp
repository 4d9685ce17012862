#include "lazy/bounding/hitting_set.hpp"

#include <cassert>
#include <numeric>

#include "lazy/tuning.hpp"

namespace weft {

HittingSet::HittingSet(const MeteredRun& metered, const Fleet& fleet, const TeamPrices& prices)
    : metered_(metered),
      run_(metered.run()),
      least_(prices.payers, 0),
      base_(prices.offset),
      teams_(std::make_shared<std::vector<PricedTeam>>(prices.on_record())),
      bounding_(bound_by_cuts(run_, least_)) {
  for (const AgentId agent : fleet.agents()) {
    const Step least = least_[agent] = fleet.motion(agent).least_cost();
    base_ = run_.problem.objective == Objective::Soc ? base_ + least : std::max<Cost>(base_, least);
  }
  allowed_ = least_;
}

void HittingSet::add(const Cut& cut) {
  const auto certain = [&](Lateness lateness) { return lateness.cost < least_[lateness.agent]; };
  if (std::ranges::all_of(cut, [](Lateness lateness) { return lateness.cost == kUnreachable; })) {
    impossible_ = true;
  } else if (run_.problem.objective == Objective::Makespan) {
    base_ = std::max<Cost>(base_, std::ranges::min(cut, {}, &Lateness::cost).cost + 1);
    cuts_->push_back(cut);
  } else if (std::ranges::none_of(cut, certain)) {
    bounding_->add(cuts_->emplace_back(cut));
  }
}

void HittingSet::move_into(AgentGroup& group) {
  bounding_ = bound_in_group(group, least_);
  joint_ = true;
  for (const Cut& cut : *cuts_) bounding_->add(cut);
}

Cost HittingSet::sum() const {
  return base_ + std::accumulate(allowed_.begin(), allowed_.end(), Cost{0}) -
         std::accumulate(least_.begin(), least_.end(), Cost{0});
}

bool HittingSet::is_least() const {
  return run_.problem.objective != Objective::Soc || sum() == bound();
}

bool HittingSet::beats_best_plan() const {
  const std::optional<Cost> best = run_.progress.best_cost();
  return !best || sum() < *best;
}

bool HittingSet::solve_for_sum() {
  const auto report = [&](const ProvenDelay& delay) {
    run_.progress.record({base_ + delay.steps, cuts_, delay, joint_, teams_});
    proven_delay_ = std::max(proven_delay_, delay.steps);
  };
  if (!run_.uses(Technique::Guesses)) return bounding_->solve(allowed_, report);
  if (!bounding_->guess(allowed_, report, tuning::kGuessPatience)) return false;
  if (is_least()) return true;
  if (!beats_best_plan()) bounding_->guess(allowed_, report, tuning::kLastGuessPatience);
  const std::int64_t before = metered_.work();
  if (!beats_best_plan()) {
    bounding_->prove(allowed_, report, {});
  } else if (work_on_proofs_ * tuning::kWorkPerProofWork < before) {
    bounding_->prove(allowed_, report, tuning::kInterimProofEffort);
  }
  work_on_proofs_ += metered_.work() - before;
  return true;
}

bool HittingSet::solve() {
  if (impossible_) return false;
  run_.progress.record({.bound = base_, .cuts = cuts_, .teams = teams_});
  if (run_.problem.objective == Objective::Soc) {
    if (!solve_for_sum()) return false;
  } else {
    // Another solver may have proven more.
    std::ranges::fill(allowed_, static_cast<Step>(run_.progress.bound()));
  }
  assert(std::ranges::none_of(*cuts_, [&](const Cut& cut) { return is_broken(cut); }));
  return true;
}

bool HittingSet::is_broken(const Cut& cut) const {
  return std::ranges::all_of(
      cut, [&](const Lateness& lateness) { return allowed_[lateness.agent] <= lateness.cost; });
}

}  // namespace weft
