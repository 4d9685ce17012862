#include "tools/certificate/tariff_evidence.hpp"

#include <set>

namespace weft {

checker::Group group_of_tariff(const Tariff& tariff, std::size_t proven, int first_cut,
                               checker::Motions& motions, checker::Meter& meter) {
  checker::Group group;
  checker::Tariff& own = group.tariff.emplace(checker::Tariff{kTollScale});
  Tariff claimed{tariff.tolls, {}, {}};
  for (const auto& [step, at, towards, amount] : tariff.tolls) {
    own.tolls.push_back({step == kUnreachable ? checker::kNever : step, at.value(),
                         towards.valid() ? towards.value() : checker::kOffGraph, amount});
  }
  std::map<int, Cost> payments;
  for (const auto& [payer, amount] : tariff.payments) payments[payer.value()] = amount;
  std::set<int> named;
  for (std::size_t i = 0; i < tariff.cuts.size(); ++i) {
    const auto& [cut, price] = tariff.cuts[i];
    for (const auto& [payer, limit, only_parked] : cut) {
      if (i < proven) named.insert(payer.value());
      if (i >= proven && limit < kUnreachable) payments[payer.value()] -= price;
    }
    if (i >= proven) continue;
    own.prices[first_cut + static_cast<int>(i)] = price;
    claimed.cuts.push_back(tariff.cuts[i]);
  }
  for (const auto& [payer, payment] : payments) {
    const Cost least = kTollScale * motions.least_cost(payer, meter);
    if (payment <= least && !named.contains(payer)) continue;
    group.together.push_back(payer);
    own.payments[payer] = std::max(payment, least);
    claimed.payments.push_back({AgentId(payer), own.payments[payer]});
  }
  group.at_least = bound_of(claimed);
  return group;
}

}  // namespace weft
