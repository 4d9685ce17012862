#include "solve/shares.hpp"

#include <algorithm>

namespace weft {

Shares::Shares(const Run& run, const std::vector<Participant>& participants) : run_(run) {
  for (const Participant& participant : participants) accounts_.push_back({&participant});
}

bool Shares::has_prover() const {
  return std::ranges::any_of(accounts_, [](const Account& account) {
    return account.participant->role == Participant::Role::Prover && !account.finished;
  });
}

/// A prover counts for more while it is the one that raises the bound.
double Shares::prover_weight(const Account& account) const {
  constexpr double kBonus = 3;
  if (account.participant->role != Participant::Role::Prover || account.finished) return 0;
  return account.participant->weight * (account.raised_at > work_ / 2 ? kBonus : 1);
}

/// The provers have 1 between them. The planner's share follows how many times more the bound would
/// have to rise than it has so far, and falls away once the plans stop getting better.
double Shares::planner_share(const Account& account) const {
  constexpr double kLeast = 0.03;
  constexpr double kMost = 9;
  constexpr double kSecond = 1e6;
  constexpr std::int64_t kWarmUpPerAgent = 4000;
  const std::optional<Cost> best = run_.progress.best_cost();
  if (!best) {
    // The first plan for thousands of agents takes seconds, and a proof is far off.
    constexpr double kManyAgents = 500;
    const double crowd = std::max(1.0, run_.problem.agents.count() / kManyAgents);
    const double waning = crowd / (1 + static_cast<double>(account.work) / (4 * kSecond * crowd));
    return limit_needs_plan() ? kMost : std::min(waning, kMost);
  }
  const auto gap = static_cast<double>(*best - run_.progress.bound());
  const auto halfway = std::ranges::upper_bound(costs_, account.work / 2, {},
                                                [](const auto& entry) { return entry.first; });
  const double lately =
      halfway == costs_.begin() ? gap : static_cast<double>(std::prev(halfway)->second - *best);
  const double distance = gap / static_cast<double>(std::max<Cost>(
                                    2, run_.progress.bound() - run_.progress.first_bound()));
  const bool stalled =
      lately < 0.005 * gap && account.work > kWarmUpPerAgent * run_.problem.agents.count();
  if (stalled) return kLeast;
  if (run_.options.gap) return std::clamp(distance, 1.0, kMost);
  // A first plan says little of how far off the proof is, unless it is a jam. The longer the
  // provers fail, the more it counts. A makespan is mostly settled by a prover's own plan, so there
  // the provers get far longer.
  const bool sums = run_.problem.objective == Objective::Soc;
  const bool jammed = sums && gap > 0.25 * static_cast<double>(run_.progress.bound());
  const double patience = (sums ? 10 : 100) * kSecond;
  const double most =
      jammed ? kMost : std::min(kMost, 0.05 + static_cast<double>(work_) / patience);
  return std::clamp(distance * distance / 50, kLeast, most);
}

double Shares::share(const Account& account) const {
  constexpr double kRefuterShare = 0.2;
  if (account.participant->role == Participant::Role::Planner) return planner_share(account);
  if (account.participant->role == Participant::Role::Refuter)
    return run_.progress.best_cost() ? 0 : kRefuterShare;
  double all = 0;
  for (const Account& other : accounts_) all += prover_weight(other);
  return prover_weight(account) / all;
}

/// A short time limit must not pass before the planner has had its turn.
bool Shares::limit_needs_plan() const {
  return run_.budget.is_pressing() && !run_.progress.best_cost();
}

std::optional<Shares::Turn> Shares::begin_turn() {
  // Short turns keep a quick problem quick, and long ones keep the caches warm.
  constexpr std::int64_t kShortestTurn = 2'000;
  constexpr std::int64_t kLongestTurn = 20'000;
  const auto rank = [&](const Account& account) {
    const bool needed =
        account.participant->role == Participant::Role::Planner && limit_needs_plan();
    return std::pair(!needed && work_ < 1000 * account.participant->head_start, account.charged);
  };
  Account* next = nullptr;
  for (Account& account : accounts_) {
    if (account.running || account.finished || share(account) == 0) continue;
    // A participant that has had to wait does not catch up on the turns that it missed.
    account.charged = std::max(account.charged, now_);
    if (next == nullptr || rank(account) < rank(*next)) next = &account;
  }
  if (next == nullptr) return std::nullopt;
  next->running = true;
  if (std::ranges::count(accounts_, true, &Account::running) == 1) now_ = next->charged;
  return Turn{static_cast<int>(next - accounts_.data()),
              std::clamp(work_ / 20, kShortestTurn, kLongestTurn), run_.progress.bound()};
}

void Shares::end_turn(const Turn& turn, std::int64_t work, bool finished) {
  Account& account = accounts_[turn.participant];
  work_ += work;
  account.work += work;
  if (account.participant->role == Participant::Role::Prover &&
      run_.progress.bound() != turn.bound) {
    account.raised_at = work_;
    best_prover_ = account.participant;
  }
  const std::optional<Cost> best = run_.progress.best_cost();
  if (account.participant->role == Participant::Role::Planner && best &&
      (costs_.empty() || costs_.back().second != *best)) {
    costs_.emplace_back(account.work, *best);
  }
  if (const double part = share(account); part > 0)
    account.charged += static_cast<double>(work) / part;
  account.running = false;
  account.finished = finished;
}

}  // namespace weft
