#include "lazy/tolls/path_mix.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "lazy/tolls/tuning.hpp"

namespace weft {
namespace {

/// The checker takes no higher amount.
constexpr float kHighestPrice = 4000;

std::int32_t amount_of(float price) {
  return static_cast<std::int32_t>(std::lrint(price * static_cast<float>(kTollScale)));
}

}  // namespace

PathMix::PathMix(const Graph& graph, const Rules& rules, IndexVector<AgentId, Step> least)
    : least_(std::move(least)), shares_(least_.size()), contention_(graph, rules) {}

void PathMix::add(AgentId payer, Column column) {
  shares_[payer].push_back({std::move(column), shares_[payer].empty() ? 1.0F : 0.0F});
}

void PathMix::add(const Cut& cut, float price) {
  CutRow row{cut, -1, kHighestPrice, price};
  for (const auto& [agent, cost, only_parked] : cut) {
    assert(cost >= least_[agent]);
    if (cost == kUnreachable) continue;
    ++row.capacity;
    row.depth = std::min(row.depth, static_cast<float>(cost + 1 - least_[agent]));
  }
  if (row.capacity >= 0) cuts_.push_back(std::move(row));
}

void PathMix::retire_broken(AgentId payer) {
  std::vector<Share>& shares = shares_[payer];
  std::erase_if(shares, [](const Share& share) { return share.column.broken_off; });
}

float PathMix::weight_within(Lateness limit) const {
  float weight = 0;
  for (const Share& share : shares_[limit.agent])
    weight += share.column.cost <= limit.cost ? share.weight : 0;
  return weight;
}

/// The weights of a payer then add up to 1 again, whatever it has lost.
void PathMix::drop_idle() {
  for (std::vector<Share>& shares : shares_) {
    assert(!shares.empty());
    float total = 0;
    for (Share& share : shares) {
      share.idle = share.weight > 0 ? 0 : share.idle + 1;
      total += share.weight;
    }
    shares.back().weight += std::max(0.0F, 1 - total);
    std::erase_if(shares, [](const Share& share) {
      return share.weight == 0 && share.idle > tuning::kMostIdleRounds;
    });
  }
}

void PathMix::build_rows(const Budget& budget) {
  std::size_t steps = 0;
  std::vector<Contention::User> users;
  for (const AgentId payer : shares_.indices()) {
    for (Share& share : shares_[payer]) {
      share.rows.clear();
      steps += share.column.path.size();
      users.push_back({payer, &share.column, &share.rows});
    }
  }
  std::erase_if(places_, [](const Place& place) { return place.price == 0; });
  if (steps > 0 || !places_.empty()) places_ = contention_.find(std::move(users), places_);
  rows_.slope.assign(places_.size(), tuning::kTollSlope);
  for (const CutRow& row : cuts_) {
    const RowId id = rows_.slope.add(tuning::kPriceSlope * row.depth);
    for (const auto& [agent, cost, only_parked] : row.cut) {
      for (Share& share : shares_[agent]) {
        if (cost < kUnreachable && share.column.cost <= cost) share.rows.push_back(id);
      }
    }
  }
  marked_.assign(rows_.slope.size(), 0);
  budget.check(static_cast<int>((steps + rows_.slope.size()) / tuning::kColumnStepsPerMicrosecond));
}

void PathMix::load_rows() {
  rows_.pressure.clear();
  for (const Place& place : places_)
    rows_.pressure.push_back(place.price - rows_.slope[RowId(rows_.pressure.count())]);
  for (const CutRow& row : cuts_)
    rows_.pressure.push_back(row.price - row.capacity * rows_.slope[RowId(rows_.pressure.count())]);
  for (const std::vector<Share>& shares : shares_) {
    for (const Share& share : shares) {
      if (share.weight == 0) continue;
      for (const RowId row : share.rows) rows_.pressure[row] += share.weight * rows_.slope[row];
    }
  }
}

/// A step of Newton's method, which counts every row whose price the move could change.
void PathMix::shift(Share& from, Share& to, float gain) {
  float curvature = 0;
  for (const RowId row : from.rows) marked_[row] = 1;
  for (const RowId row : to.rows) {
    const bool rises =
        marked_[row] == 0 && rows_.pressure[row] + from.weight * rows_.slope[row] > 0;
    curvature += rises ? rows_.slope[row] : 0;
    marked_[row] = 0;
  }
  for (const RowId row : from.rows) {
    curvature += marked_[row] != 0 && rows_.pressure[row] > 0 ? rows_.slope[row] : 0;
    marked_[row] = 0;
  }
  gain *= tuning::kOverRelaxation;
  const float moved = gain >= curvature * from.weight ? from.weight : gain / curvature;
  for (const RowId row : from.rows) rows_.pressure[row] -= moved * rows_.slope[row];
  for (const RowId row : to.rows) rows_.pressure[row] += moved * rows_.slope[row];
  from.weight -= moved;
  to.weight += moved;
}

std::size_t PathMix::rebalance(std::vector<Share>& shares) {
  if (shares.size() < 2) return 0;
  std::size_t entries = 0;
  prices_.clear();
  for (const Share& share : shares) {
    auto price = static_cast<float>(share.column.cost - shares.front().column.cost);
    for (const RowId row : share.rows) price += std::max(0.0F, rows_.pressure[row]);
    prices_.push_back(price);
    entries += share.rows.size();
  }
  const std::size_t best = std::ranges::min_element(prices_) - prices_.begin();
  std::size_t worst = best;
  for (std::size_t i = 0; i < shares.size(); ++i) {
    if (shares[i].weight > 0 && prices_[i] > prices_[worst]) worst = i;
  }
  const float gain = prices_[worst] - prices_[best];
  if (gain < tuning::kLeastGain) return entries;
  shift(shares[worst], shares[best], gain);
  return entries + 3 * (shares[worst].rows.size() + shares[best].rows.size());
}

Tariff PathMix::tariff() const {
  Tariff tariff;
  IndexVector<RowId, std::int32_t> amounts;
  for (const auto& [step, at, towards, price] : places_) {
    amounts.push_back(amount_of(price));
    if (amounts.back() > 0) tariff.tolls.push_back({step, at, towards, amounts.back()});
  }
  for (const CutRow& row : cuts_) {
    amounts.push_back(amount_of(row.price));
    if (amounts.back() > 0) tariff.cuts.push_back({row.cut, amounts.back()});
  }
  for (const std::vector<Share>& shares : shares_) {
    Cost least = std::numeric_limits<Cost>::max();
    for (const Share& share : shares) {
      Cost payment = kTollScale * share.column.cost;
      for (const RowId row : share.rows) payment += amounts[row];
      least = std::min(least, payment);
    }
    tariff.payments.push_back({AgentId(static_cast<int>(tariff.payments.size())), least});
  }
  return tariff;
}

Tariff PathMix::settle(const Budget& budget) {
  drop_idle();
  build_rows(budget);
  load_rows();
  for (int sweep = 0; sweep < tuning::kSweepsPerRound; ++sweep) {
    std::size_t entries = shares_.size();
    for (std::vector<Share>& shares : shares_) entries += rebalance(shares);
    budget.check(static_cast<int>(entries / tuning::kRowEntriesPerMicrosecond));
  }
  int row = 0;
  const auto take = [&](float& price) {
    price = std::clamp(rows_.pressure[RowId(row++)], 0.0F, kHighestPrice);
  };
  for (Place& place : places_) take(place.price);
  for (CutRow& cut : cuts_) take(cut.price);
  return tariff();
}

}  // namespace weft
