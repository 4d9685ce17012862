#include "solve/shares.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "solve/tuning.hpp"

namespace weft {

double remoteness_of(const Progress& progress, Cost best) {
  const Cost rise = progress.bound() - progress.first_bound();
  return static_cast<double>(best - progress.bound()) /
         static_cast<double>(std::max(tuning::kLeastRise, rise));
}

Shares::Shares(const Run& run, const std::vector<Participant>& participants) : run_(run) {
  for (const Participant& participant : participants) accounts_.push_back({&participant});
}

bool Shares::has_prover() const {
  return std::ranges::any_of(accounts_, [](const Account& account) {
    return account.participant->role == Participant::Role::Prover && !account.finished &&
           account.participant->part.empty();
  });
}

/// A prover counts for more while it is the one that raises the bound.
double Shares::prover_weight(const Account& account) const {
  if (account.participant->role != Participant::Role::Prover || account.finished) return 0;
  return account.participant->weight * account.participant->emphasis(work_) *
         (account.raised_at > work_ / 2 ? tuning::kRaiserBonus : 1);
}

/// The share wanes as the planner fails, more slowly in a crowd.
double Shares::share_for_first_plan() const {
  if (limit_needs_plan()) return tuning::kMostPlannerShare;
  const double crowd = std::max(1.0, run_.problem.agents.count() / tuning::kManyAgents);
  const double failing = static_cast<double>(planner_work_) / (tuning::kFirstPlanWork * crowd);
  return std::min(crowd / (1 + failing), tuning::kMostPlannerShare);
}

/// Whether the planner's latest work has closed next to nothing of the gap.
bool Shares::has_stalled(Cost best) const {
  const auto is_starting = [](const Account& account) {
    return account.participant->is_starting();
  };
  if (planner_work_ <= tuning::kWarmUpPerAgent * run_.problem.agents.count() ||
      std::ranges::any_of(accounts_, is_starting))
    return false;
  const auto gap = static_cast<double>(best - run_.progress.bound());
  const std::int64_t since =
      planner_work_ / (run_.budget.is_pressing() ? tuning::kLastStallWindow : tuning::kStallWindow);
  const auto later =
      std::ranges::upper_bound(costs_, since, {}, [](const auto& entry) { return entry.first; });
  const double lately =
      later == costs_.begin() ? gap : static_cast<double>(std::prev(later)->second - best);
  return lately < tuning::kStalledGain * gap;
}

/// A first plan says little of how far off the proof is, unless it is a jam. The longer the provers
/// fail, the more the planner may have.
double Shares::ceiling_for_planner(double gap) const {
  const bool sums = run_.problem.objective == Objective::Soc;
  const bool jam = gap > tuning::kJamGap * static_cast<double>(run_.progress.bound());
  if (jam && (sums || run_.budget.is_pressing())) return tuning::kMostPlannerShare;
  const double patience = sums ? tuning::kPatienceForSum : tuning::kPatienceForMakespan;
  return std::min(tuning::kMostPlannerShare,
                  tuning::kFirstCeiling + static_cast<double>(work_) / patience);
}

/// The further off the proof is, the more the plan matters. At a remoteness of 5, the planner gets
/// half as much as the provers.
double Shares::planner_share() const {
  const std::optional<Cost> best = run_.progress.best_cost();
  if (!best) return share_for_first_plan();
  if (has_stalled(*best)) return tuning::kLeastPlannerShare;
  const auto gap = static_cast<double>(*best - run_.progress.bound());
  const Cost rise = run_.progress.bound() - run_.progress.first_bound();
  const double remoteness = remoteness_of(run_.progress, *best);
  // With a gap, a better plan ends the run as surely as a better bound does.
  if (run_.options.gap) return std::clamp(remoteness, 1.0, tuning::kMostPlannerShare);
  // On a large problem the first rise takes seconds, and is worth waiting for.
  if (run_.budget.is_pressing() && run_.problem.objective == Objective::Soc && rise > 0) {
    const double even = run_.progress.has_had_draft() ? tuning::kLastEvenRemotenessWithDrafts
                                                      : tuning::kLastEvenRemoteness;
    return std::clamp(std::pow(remoteness / even, tuning::kLastSteepness),
                      tuning::kLeastPlannerShare, tuning::kMostPlannerShare);
  }
  return std::clamp(remoteness * remoteness / tuning::kSquareForEqualShares,
                    tuning::kLeastPlannerShare, ceiling_for_planner(gap));
}

double Shares::share(const Account& account) const {
  if (account.participant->role == Participant::Role::Planner) {
    const auto threads = std::ranges::count_if(accounts_, [](const Account& other) {
      return other.participant->role == Participant::Role::Planner && other.can_work();
    });
    return planner_share() / std::max(1.0, static_cast<double>(threads));
  }
  if (account.participant->role == Participant::Role::Refuter)
    return run_.progress.best_cost() ? 0 : tuning::kRefuterShare;
  double all = 0;
  for (const Account& other : accounts_) all += prover_weight(other);
  return all > 0 ? prover_weight(account) / all : 0;
}

/// A short time limit must not pass before the planner has had its turn.
bool Shares::limit_needs_plan() const {
  return run_.budget.is_pressing() && !run_.progress.best_cost();
}

std::optional<Shares::Turn> Shares::begin_turn() {
  const auto rank = [&](const Account& account) {
    const bool needed =
        account.participant->role == Participant::Role::Planner && limit_needs_plan();
    return std::pair(!needed && work_ < account.participant->head_start, account.charged);
  };
  Account* next = nullptr;
  for (Account& account : accounts_) {
    if (account.running || !account.can_work()) continue;
    if (share(account) == 0) continue;
    // A participant that has had to wait does not catch up on the turns that it missed.
    account.charged = std::max(account.charged, now_);
    if (next == nullptr || rank(account) < rank(*next)) next = &account;
  }
  if (next == nullptr) return std::nullopt;
  assert(std::isfinite(next->charged) && "no share is so small that it starves a participant");
  next->running = true;
  if (std::ranges::count(accounts_, true, &Account::running) == 1) now_ = next->charged;
  return Turn{static_cast<int>(next - accounts_.data()),
              std::clamp(work_ / tuning::kTurnsPerRun, tuning::kShortestTurn, tuning::kLongestTurn),
              run_.progress.bound(), share(*next)};
}

void Shares::end_turn(const Turn& turn, std::int64_t work, bool finished) {
  Account& account = accounts_[turn.participant];
  assert(account.running && !account.finished && "each participant is in one turn at a time");
  work_ += work;
  if (account.participant->role == Participant::Role::Planner) planner_work_ += work;
  if (account.participant->role == Participant::Role::Prover &&
      run_.progress.bound() != turn.bound) {
    account.raised_at = work_;
    best_prover_ = account.participant;
  }
  const std::optional<Cost> best = run_.progress.best_cost();
  if (account.participant->role == Participant::Role::Planner && best &&
      (costs_.empty() || costs_.back().second != *best)) {
    assert((costs_.empty() || *best < costs_.back().second) && "the best plan never gets worse");
    costs_.emplace_back(planner_work_, *best);
  }
  if (const double part = share(account); part > 0)
    account.charged += static_cast<double>(work) / part;
  account.running = false;
  account.finished = finished;
}

}  // namespace weft
